// Calls whose spelling 11 or 12 drops, or reads differently.

import type { Argument, Call, Expression } from "../../../../core/syntax/tree";
import { addArguments, unpipe } from "../../../../fixes/writing/arguments";
import { isInert } from "../../../../fixes/writing/bindings";
import { splitAtDot } from "../../../../fixes/writing/regrouping";
import { between, charAt, nextToken, rendered, skipSpaces, skipSpacesBack } from "../../../../fixes/writing/site";
import { insert, replace, type TextEdit } from "../../../../text/edits";
import { contains } from "../../../../text/span";
import { isPlaceholder } from "../../lowering/calls";
import type { SiteChange } from "../change";
import { nodesOf, type SurveyedItem, type TargetVersion } from "../survey";

/** `rewritten` holds the calls that another change writes anew, which leaves no `|>`. */
export function pipeChanges(entry: SurveyedItem, rewritten: ReadonlySet<Call>, target: TargetVersion): SiteChange[] {
  if (target === 11) {
    const pipes = entry.trace.calls.filter(
      ({ call }) => !call.argumentsSpan && call.arguments[0]?.role === "piped-last" && !rewritten.has(call),
    );
    const reason = "Uncurried, `|>` still makes a function of unknown type curried.";
    return pipes
      .filter(
        ({ call, callee }) =>
          callee.shape.convention === "curried" &&
          call.callee.kind !== "lambda" &&
          (callee.shape.guessed || callee.definedAs === "parameter"),
      )
      .map(({ call }) => ({ span: call, reason, stopsBuild: false, write: (inner) => pipeEdits(entry, call, inner) }));
  }
  return entry.nodes.flatMap((node): SiteChange[] => {
    if (node.kind !== "call" || rewritten.has(node)) return [];
    const { dot, callee } = node;
    const before = callee.kind === "call" ? callee.arguments.at(-1) : undefined;
    if (dot && before && dot.start === node.argumentsSpan?.start) {
      const reason = "A dot among the arguments starts a second call, which ReScript 12 would join to the first.";
      return [
        {
          span: { start: before.end, end: dot.start },
          shownAt: dot,
          reason,
          stopsBuild: false,
          write: () => splitAtDot(entry, before, dot, ")("),
        },
      ];
    }
    if (!node.arguments.some(({ role }) => role === "piped-last")) return [];
    return [
      { span: node, reason: "ReScript 12 has no `|>`.", stopsBuild: false, write: (inner) => pipeEdits(entry, node, inner) },
    ];
  });
}

/** Whether it can stand before `->`, which binds more tightly than any other operator. */
function bindsTightly(entry: SurveyedItem, value: Expression): boolean {
  if (value.kind === "call")
    return (
      value.style !== "operator" ||
      value.arguments.some(({ role }) => role !== "written") ||
      (charAt(entry, value.end - 1) === "]" && value.callee.start === value.callee.end)
    );
  const isBracketed = charAt(entry, value.start) === "(" && value.kind === "lambda" && value.body.end < value.end;
  return (
    isBracketed || ["literal", "reference", "access", "construct", "tuple", "record", "collection", "block"].includes(value.kind)
  );
}

function keepsItsPipe(entry: SurveyedItem, value: Expression, inner: readonly TextEdit[]): boolean {
  const piped = value.kind === "call" ? value.arguments.findLast(({ role }) => role === "piped-last") : undefined;
  const start = piped && nextToken(entry, piped.end);
  return start !== undefined && !inner.some(({ span }) => contains(span, { start, end: start + 1 }));
}

function pipeEdits(entry: SurveyedItem, call: Call, inner: readonly TextEdit[]): TextEdit[] | undefined {
  const [piped, another] = call.arguments.filter(({ role }) => role === "piped-last");
  if (!piped || another || call.arguments.some(({ role }) => role === "piped-first")) return undefined;
  const operator = nextToken(entry, piped.end);
  const others = call.arguments.filter((argument) => argument !== piped);
  const inert = ({ value }: Argument): boolean => isInert(entry, value) && !isPlaceholder(value);
  // `x |> f(a)` evaluates `a` first, and `x->f(a, _)` evaluates `x` first.
  const keepsOrder = isInert(entry, piped.value) || (others.every(inert) && (isInert(entry, call.callee) || others.length === 0));
  const isIndexed = !call.argumentsSpan && call.callee.kind === "call" && call.callee.style === "operator";
  // `_` makes a lambda of the call, and that lambda is not async.
  const awaits = nodesOf([call.callee, others]).some(({ kind }) => kind === "unwrap");
  if (!keepsOrder || awaits || isIndexed || call.rest || keepsItsPipe(entry, piped.value, inner)) {
    const moved = unpipe(entry, call, piped, rendered(entry, piped, inner), [], false);
    return moved && [...inner.filter((edit) => !contains(piped, edit.span)), ...moved];
  }

  const hole = call.argumentsSpan ? addArguments(entry, { ...call, arguments: others }, [{ text: "_", labelled: false }]) : [];
  if (!hole) return undefined;
  const from = skipSpacesBack(entry, operator);
  const start = /[\r\n]/.test(between(entry, from, operator)) ? operator : from;
  const arrow = replace({ start, end: skipSpaces(entry, operator + "|>".length) }, "->");
  const isWrapped =
    charAt(entry, piped.start) === "(" && charAt(entry, piped.end - 1) === ")" && /^\([^()]*\)$/.test(entry.item.textOf(piped));
  const brackets =
    bindsTightly(entry, piped.value) || isWrapped ? undefined : ([insert(piped.start, "("), insert(piped.end, ")")] as const);
  // What is to the right of `|>` may be any sum, and to the right of `->` only an operand.
  const isLoose =
    !call.argumentsSpan &&
    !bindsTightly(entry, call.callee) &&
    !(call.callee.kind === "lambda" && call.callee.form === "placeholder");
  const around = isLoose ? [insert(call.callee.start, "("), insert(call.callee.end, ")")] : [];
  return [
    ...(brackets ? [brackets[0]] : []),
    ...around.slice(0, 1),
    ...inner,
    ...(brackets ? [brackets[1]] : []),
    arrow,
    ...hole,
    ...around.slice(1),
  ];
}
