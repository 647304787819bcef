import type { SignatureHelp } from "../../core/contract/answers";
import type { Notation } from "../../core/contract/notation";
import { stagesOf } from "../../core/shapes/chain";
import { expand } from "../../core/shapes/instantiate";
import { UNKNOWN, type Parameter } from "../../core/shapes/shape";
import { groupingOf, type Group } from "../../core/wording/arity";
import { ShapePrinter } from "../../core/wording/shape-text";
import { between, charAt, itemStart, lineBefore, nextToken } from "../../fixes/writing/site";
import { innermost, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { calledAt, calledOnceClosed, type Called } from "./callee-lookup";
import { openBrackets, type OpenBracket } from "./open-brackets";
import { caretAt, type Caret } from "./traces";

/** The signature of the innermost call around `offset`, with the parameter that an argument typed there would fill. */
export function signatureHelp(workspace: Workspace, path: string, offset: number): SignatureHelp | undefined {
  const typing = typingAt(workspace, path, offset);
  if (typing?.notation.juxtaposes) return juxtaposedHelp(typing, typing.last);
  const around = callAround(workspace, path, offset);
  if (!around) return undefined;
  const { caret, called, bracket } = around;
  return helpFor(called, caret.notation, activeParameter(caret, called, [...bracket.before, bracket]));
}

/** Blank text belongs to the next item, and the call that is being typed to the one before it, whose text ends at `last`. */
function typingAt(workspace: Workspace, path: string, offset: number): (Caret & { readonly last: number }) | undefined {
  const last = (workspace.text(path) ?? "").slice(0, offset).trimEnd().length;
  const found = caretAt(workspace, path, last);
  return found && { ...found, offset: found.offset + offset - last, last: found.offset };
}

interface OpenCall {
  readonly caret: Caret;
  readonly called: Called;
  readonly bracket: OpenBracket;
}

/** The innermost known call whose bracket is open at `offset`, among that many of the innermost brackets. */
export function callAround(workspace: Workspace, path: string, offset: number, levels = Infinity): OpenCall | undefined {
  const caret = typingAt(workspace, path, offset);
  if (!caret) return undefined;
  const open = bracketsAt(caret);
  const isBroken = caret.item.problems.length > 0;
  const calls = open.slice(0, levels).flatMap((bracket, depth) => {
    const { start } = bracket.before[0] ?? bracket;
    const opener = charAt(caret, start);
    const mayCall = opener === "(" || (opener === "{" && caret.notation.labelsInBraces);
    const isTouching = /[\w)'>\]]/.test(charAt(caret, start - 1)) || followsConstructor(caret, start);
    const outwards = [start, ...open.slice(depth + 1).map((outer) => outer.start)].map((at) => at + caret.item.shift);
    return mayCall ? [{ depth, called: calledAt(caret, start), outwards: isBroken && isTouching ? outwards : [] }] : [];
  });
  for (const { depth, called: known, outwards } of calls) {
    const called = known ?? calledOnceClosed(workspace, path, offset, outwards);
    // Asking again parses the item again, which may move its spans.
    const now = called && typingAt(workspace, path, offset);
    const bracket = now && bracketsAt(now)[depth];
    if (called && now && bracket) return { caret: now, called, bracket };
  }
  return undefined;
}

/** A blank may stand before the braces of named fields: `Point { x: 1 }`. */
const followsConstructor = (caret: Caret, start: number): boolean =>
  charAt(caret, start) === "{" && /\b[A-Z]\w* +$/.test(lineBefore(caret, start));

/** Innermost first. */
const bracketsAt = (caret: Caret): OpenBracket[] => openBrackets(caret, itemStart(caret), caret.offset).reverse();

/** The label of an entry, or undefined if it has none. */
function labelOf(caret: Caret, bracket: OpenBracket, index: number): string | undefined {
  const start = nextToken(caret, bracket.entries[index] ?? 0);
  const entry = between(caret, start, Math.max(start, bracket.entries[index + 1] ?? caret.offset + labelAfter(caret)));
  return (charAt(caret, bracket.start) === "{" ? /^(\w*)/ : /^\.?\s*~([\w']*)/).exec(entry)?.[1];
}

/** How much of a label may still follow the cursor. */
const labelAfter = (caret: Caret): number => /^[~\w']*/.exec(between(caret, caret.offset, caret.offset + 64))?.[0].length ?? 0;

/** Whether a pipe or a dot hands the call its first argument. */
function hasLeadingArgument(caret: Caret, bracket: OpenBracket): boolean {
  const { notation, trace } = caret;
  const hasHole = bracket.entries.some((start) => /^\s*_\s*[,)]/.test(between(caret, start, start + 8)));
  const call = trace.calls.find((each) => each.call.argumentsSpan?.start === bracket.start)?.call;
  if (call) return !hasHole && call.arguments.some(({ role }) => role === "piped-first" || role === "receiver");
  return !hasHole && notation.endsInFedCallee?.(lineBefore(caret, bracket.start)) === true;
}

function activeParameter(caret: Caret, { shape }: Called, brackets: readonly OpenBracket[]): Parameter | undefined {
  const stages = stagesOf(shape);
  let free: Parameter[] = [];
  let active: Parameter | undefined;
  for (const [depth, bracket] of brackets.entries()) {
    // An exact function takes one group a bracket, and a curried one goes on where the last bracket stopped.
    if (shape.convention === "exact") free = [...(stages[depth]?.parameters ?? [])];
    else if (depth === 0) free = stages.flatMap(({ parameters }) => parameters);
    const take = (index: number): Parameter | undefined => (index < 0 ? undefined : free.splice(index, 1)[0]);
    const positional = (): number => free.findIndex(({ label }) => label === undefined);
    if (hasLeadingArgument(caret, bracket)) take(positional());
    for (const index of bracket.entries.keys()) {
      const label = labelOf(caret, bracket, index);
      const exact = label === undefined ? positional() : free.findIndex((parameter) => parameter.label === label);
      const isAtCursor = depth === brackets.length - 1 && index === bracket.entries.length - 1;
      const isBlank =
        nextToken(caret, bracket.entries[index] ?? 0) >= caret.offset &&
        /^\s*(?:[)}]|$)/m.test(between(caret, caret.offset, caret.offset + 1));
      const next = free.findIndex(({ optional }) => !optional);
      const begun = free.findIndex((parameter) => parameter.label?.startsWith(label ?? ""));
      if (isAtCursor && label === undefined && isBlank && next >= 0) active = take(next);
      else active = take(isAtCursor && exact < 0 ? begun : exact);
    }
  }
  return active;
}

function juxtaposedHelp(caret: Caret, last: number): SignatureHelp | undefined {
  const { trace, offset, item, notation } = caret;
  if (/[\r\n]$/.test(between(caret, last, offset))) return undefined;
  const isClosed = (span: Span): boolean =>
    span.end === last && charAt(caret, span.start) === "(" && charAt(caret, last - 1) === ")";
  const record = innermost(trace.calls, last, ({ call }) =>
    isClosed(call) && call.start < call.callee.start ? undefined : call,
  );
  const name = trace.names.find(({ span, declares }) => span.end === last && offset > last && !declares);
  const shape = record?.callee.shape ?? expand(name?.shape ?? UNKNOWN);
  if (shape.kind !== "function") return undefined;
  const passed = record?.call.arguments.filter(({ end }) => end < offset).length ?? 0;
  const called = { name: record ? item.textOf(record.call.callee) : (name?.name ?? ""), shape };
  return helpFor(called, notation, stagesOf(shape).flatMap(({ parameters }) => parameters)[passed]);
}

/** `add(a: int, b: int)(c: int): int`, with one pair of brackets for each machine call. */
function helpFor({ name, shape }: Called, notation: Notation, active: Parameter | undefined): SignatureHelp {
  const printer = new ShapePrinter(notation);
  const groups = groupingOf(shape);
  const parameters: Span[] = [];
  let label = name;
  for (const group of groups) {
    const [open, close] = bracketsOf(group, notation);
    label += open;
    group.parameters.forEach((parameter, index) => {
      if (index > 0) label += ", ";
      const own = parameter.label === undefined ? parameter.name : notation.label(parameter.label);
      const text = `${own === undefined ? "" : `${own}${parameter.optional ? "?" : ""}: `}${printer.shape(parameter.shape)}`;
      parameters.push({ start: label.length, end: label.length + text.length });
      label += text;
    });
    label += close;
  }
  const index = groups.flatMap((group) => group.parameters).findIndex((parameter) => parameter === active);
  return {
    label: `${label}: ${printer.shape(stagesOf(shape).at(-1)?.result ?? UNKNOWN)}`,
    parameters,
    active: index < 0 ? undefined : index,
  };
}

function bracketsOf({ parameters }: Group, notation: Notation): readonly [string, string] {
  if (notation.juxtaposes) return [" [", "]"];
  return notation.labelsInBraces && parameters.some(({ label }) => label !== undefined) ? ["{", "}"] : ["(", ")"];
}
