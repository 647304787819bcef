// Expressions that 11 or 12 no longer has, and that can be said in another way.

import { known, type Scope } from "../../../../core/modules/scope";
import { expand } from "../../../../core/shapes/instantiate";
import type { Shape } from "../../../../core/shapes/shape";
import type { Call, Opaque } from "../../../../core/syntax/tree";
import { between, nextToken, skipSpaces, startsAt } from "../../../../fixes/writing/site";
import { insert, remove, replace } from "../../../../text/edits";
import { contains } from "../../../../text/span";
import { leave, substitute, type SiteChange } from "../change";
import type { SurveyedItem, TargetVersion } from "../survey";

/** `scope` is what the item sees, and `rewritten` holds the calls that another change writes anew. */
export function droppedFormChanges(
  entry: SurveyedItem,
  scope: Scope,
  rewritten: ReadonlySet<Call>,
  target: TargetVersion,
): SiteChange[] {
  return entry.nodes.flatMap((node): SiteChange[] => {
    if (node.kind === "call") return partialAttributeChanges(entry, node, rewritten.has(node), target);
    if (node.kind !== "opaque") return [];
    let { start } = node;
    while (startsAt(entry, start, "(")) start = nextToken(entry, start + 1);
    if (startsAt(entry, start, "j`") && "type" in node) return interpolationChanges(entry, node, scope);
    const isLazy = target === 12 && /^lazy\b/.test(between(entry, start, start + "lazy ".length)) && node.parts.length === 1;
    if (!isLazy) return [];
    return ["type" in node ? lazyChange(entry, node, start) : leave(node, `${NO_LAZY} Use \`Lazy.get\` on the value.`, false)];
  });
}

const NO_LAZY = "ReScript 12 has no `lazy`.";

function lazyChange(entry: SurveyedItem, node: Opaque, start: number): SiteChange {
  const [operand] = node.parts;
  const isRecursive = entry.nodes.some(
    (each) =>
      each.kind === "let" &&
      each.recursive &&
      each.bindings.some(({ value }) => value.kind !== "lambda" && contains(value, node)),
  );
  if (!operand || isRecursive) return leave(node, `${NO_LAZY} A call cannot take its place in a \`let rec\`.`, false);
  const keyword = { start, end: skipSpaces(entry, start + "lazy".length) };
  return {
    span: node,
    reason: NO_LAZY,
    stopsBuild: false,
    write: (inner) => [replace(keyword, "Lazy.from_fun(() => "), ...inner, insert(operand.end, ")")],
  };
}

const INTERPOLATION = /\\[^]|\$(?:\(([\w']+)\)|([a-z_][\w']*))/g;

/** `$name` in a `j` string took a value of any type. */
function interpolationChanges(entry: SurveyedItem, node: Opaque, scope: Scope): SiteChange[] {
  const isString = (shape: Shape): boolean => {
    const type = expand(shape);
    return type.kind === "named" && type.definition.name === "string";
  };
  return [...entry.item.textOf(node).matchAll(INTERPOLATION)].flatMap(({ 0: text, 1: bracketed, 2: bare, index }) => {
    const name = bracketed ?? bare;
    const span = { start: node.start + index, end: node.start + index + text.length };
    if (name === undefined || node.parts.some((part) => contains(part, span))) return [];
    // Inference did not see this use, so every value that it may mean has to be a string.
    const locals = entry.trace.names.filter((record) => record.declares && record.name === name);
    const meant = [...locals, known<"value">(scope.lookup("value", name)) ?? []].flat();
    const value = meant.length > 0 && meant.every(({ shape }) => isString(shape)) ? name : `Js.String2.make(${name})`;
    return [substitute(span, "ReScript 11 has no j`..` strings.", `\${${value}}`)];
  });
}

/** `@res.partial f(a)` is what the parser of 11 makes of `f(a, ...)`. */
function partialAttributeChanges(entry: SurveyedItem, call: Call, isRewritten: boolean, target: TargetVersion): SiteChange[] {
  const { rest, argumentsSpan } = call;
  if (!rest || !startsAt(entry, rest.start, "@") || (target === 11 && !isRewritten)) return [];
  const reason = "ReScript 12 ignores `@res.partial`.";
  const attribute = { start: rest.start, end: skipSpaces(entry, rest.end) };
  if (isRewritten) return [substitute(attribute, reason, "", false)];
  const last = call.arguments.findLast(({ role }) => role === "written");
  if (!last || !argumentsSpan) return [leave(rest, reason, false)];
  const span = { start: Math.min(rest.start, call.start), end: call.end };
  return [{ span, reason, stopsBuild: false, write: (inner) => [remove(attribute), ...inner, insert(last.end, ", ...")] }];
}
