// Moves the brackets of a chain of calls: `f(1, 2)` and `f(1)(2)` become each other.

import { matchGroup } from "../../core/inference/matching";
import type { FunctionShape, Parameter } from "../../core/shapes/shape";
import type { Argument, Call, Convention } from "../../core/syntax/tree";
import type { Group } from "../../core/wording/arity";
import { insert, replace, type TextEdit } from "../../text/edits";
import { cover, type Span } from "../../text/span";
import { argumentList, dropDot, fillsHole, pipedArgument, pipeRemoval } from "./arguments";
import { FreshNames } from "./names";
import { bareCall, breaksLine, charAt, needsDot, nextToken, rendered, skipSpaces, skipSpacesBack, type Site } from "./site";

/** How the arguments of a chain of calls fall into the callee's groups. */
export interface Distribution {
  /** For each argument of each call, in order, the index of its group. */
  readonly groupOf: ReadonlyMap<Argument, number>;
  readonly last: number;
  /** The last group still lacks a required argument. */
  readonly short: boolean;
}

/** Undefined if an argument fits no group, or a group is left short before the last. */
export function distribute(given: readonly Argument[], groups: readonly Group[]): Distribution | undefined {
  const groupOf = new Map<Argument, number>();
  let index = 0;
  let free = [...(groups[0]?.parameters ?? [])];
  for (const argument of given) {
    const fits = (): number => free.findIndex(({ label }) => label === argument.label?.text);
    if (fits() < 0) {
      if (groupOf.size === 0 || free.some(({ optional }) => !optional)) return undefined;
      free = [...(groups[++index]?.parameters ?? [])];
      if (fits() < 0) return undefined;
    }
    free.splice(fits(), 1);
    groupOf.set(argument, index);
  }
  return { groupOf, last: index, short: free.some(({ optional }) => !optional) };
}

/**
 * `calls` starts with the innermost; each of the others calls the result of the one before. The edits only touch
 * commas and brackets, unless a `|>` has to go. Undefined where the arguments do not fall into `groups` in their order.
 */
export function rebracketEdits(
  site: Site,
  calls: readonly Call[],
  groups: readonly Group[],
  plain: Convention,
): TextEdit[] | undefined {
  const [first, last] = [calls[0], calls.at(-1)];
  const all = calls.flatMap((call) => call.arguments);
  const distribution = distribute(all, groups);
  if (!first || !last || !distribution || !calls.every((call, index) => isPlain(site, call, calls[index + 1], index === 0)))
    return undefined;
  const opening = (argument: Argument): string =>
    needsDot(site, groups[distribution.groupOf.get(argument) ?? 0]?.convention ?? plain, plain) ? "(. " : "(";
  const piped = pipedArgument(first);
  const splitsAfterPipe = piped?.role === "piped-first" && site.notation.pipeJoinsArguments && distribution.last > 0;
  // Such a pipe goes into the last call of a chain, so the first needs brackets of its own.
  const closing = (argument: Argument): string => (splitsAfterPipe && distribution.groupOf.get(argument) === 0 ? "))" : ")");
  const edits: TextEdit[] = splitsAfterPipe ? [insert(bareCall(site, first).start, "(")] : [];

  const given = calls.flatMap((call) => call.arguments.map((argument) => ({ argument, call })));
  for (const [index, { argument, call }] of given.entries()) {
    const before = given[index - 1];
    if (!before) continue;
    const wantsBreak = distribution.groupOf.get(argument) !== distribution.groupOf.get(before.argument);
    const hasBreak = before.call !== call;
    const closer = closing(before.argument);
    if (wantsBreak && hasBreak && closer !== ")") edits.push(insert(before.call.end, ")"));
    if (wantsBreak === hasBreak) continue;
    const change = hasBreak
      ? join(site, before.call, call)
      : split(site, call, before.argument, argument, closer, opening(argument));
    if (!change) return undefined;
    edits.push(...change);
  }
  const outside = pipedArgument(last);
  if (outside?.role !== "piped-last") return edits;
  const sharesGroup = distribution.groupOf.get(outside) === distribution.groupOf.get(last.arguments.at(-2) ?? outside);
  return sharesGroup ? edits : pipeIntoOwnCall(site, last, outside, opening(outside), edits);
}

/** Brackets that follow each other directly, with no pipe in between and no `_`. */
function isPlain(site: Site, call: Call, outer: Call | undefined, isFirst: boolean): boolean {
  const list = argumentList(site, call);
  if (!list || call.style !== "brackets" || call.rest || fillsHole(site, call)) return false;
  if (call.arguments.some(({ value }) => value.kind === "reference" && site.item.textOf(value) === "_")) return false;
  const hasOutside = call.arguments.some(({ role }) => role === "piped-last" || role === "continuation");
  if (outer && (call.end !== list.span.end || hasOutside)) return false;
  return isFirst || pipedArgument(call)?.role !== "piped-first";
}

function split(
  site: Site,
  call: Call,
  before: Argument,
  after: Argument,
  closing: string,
  opening: string,
): TextEdit[] | undefined {
  const list = call.argumentsSpan;
  if (!list) return undefined;
  if (after.role === "continuation") {
    // `p <- g(a)` always joins the last brackets, so a lambda has to hand the continuation on.
    const name = new FreshNames(site, call).take("next");
    const start = nextToken(site, after.end);
    return start > call.callee.start
      ? undefined
      : [insert(start, `${name} ${site.notation.lambda.arrow} `), insert(call.end, `(${name})`)];
  }
  if (after.role === "piped-last") return [];
  if (before.role === "receiver") return [insert(list.start, "()")];
  if (before.role === "piped-first")
    return call.dot
      ? undefined
      : [insert(list.start, closing.slice(1)), ...(opening === "(" ? [] : [insert(list.start + 1, ". ")])];
  const comma = nextToken(site, before.end);
  if (charAt(site, comma) !== ",") return undefined;
  const isSameLine = !breaksLine(site, comma, skipSpaces(site, comma + 1));
  if (!isSameLine) return [replace({ start: comma, end: comma + 1 }, closing + opening.trimEnd())];
  return [replace({ start: comma, end: skipSpaces(site, comma + 1) }, closing + opening)];
}

function join(site: Site, inner: Call, outer: Call): TextEdit[] | undefined {
  const [left, right] = [argumentList(site, inner), argumentList(site, outer)];
  if (!left || !right || nextToken(site, left.span.end) !== right.span.start) return undefined;
  const unitOf = (call: Call): string => (call.arguments.some(({ role }) => role === "implicit-unit") ? site.notation.unit : "");
  const last = left.entries.at(-1);
  const edits = outer.dot ? [dropDot(site, outer.dot)] : [];
  const closer: Span = { start: left.span.end - 1, end: left.span.end };
  const comma = last && nextToken(site, last.end);
  const endsInComma = comma !== undefined && charAt(site, comma) === ",";
  const needsComma = (last !== undefined || unitOf(inner) !== "") && !endsInComma;
  const isTight = skipSpacesBack(site, closer.start) === closer.start;
  const space =
    (needsComma || endsInComma) && (isTight || !endsInComma) && !/\s/.test(charAt(site, right.span.start + 1)) ? " " : "";
  if (needsComma && last && !isTight) edits.push(insert(last.end, ","));
  edits.push(replace(closer, unitOf(inner) + (needsComma && (!last || isTight) ? "," : "") + (isTight ? space : "")));
  edits.push(replace({ start: right.span.start, end: right.span.start + 1 }, unitOf(outer)));
  return edits;
}

/** `x |> f(a)`, where `f(a)` is a call of its own, becomes `f(a)(x)`. */
function pipeIntoOwnCall(
  site: Site,
  call: Call,
  piped: Argument,
  opening: string,
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  const removal = pipeRemoval(site, call, piped);
  if (!removal || !call.argumentsSpan) return undefined;
  return [...edits, removal, insert(call.argumentsSpan.end, `${opening}${rendered(site, piped, [])})`)];
}

/** The first calls of `chain` as one, with as many of them as the first group of `shape` takes whole. */
export function joinedCall(
  chain: readonly Call[],
  shape: FunctionShape,
): { calls: Call[]; call: Call; remaining: Parameter[] } | undefined {
  const calls: Call[] = [];
  let remaining = [...shape.parameters];
  for (const call of chain) {
    if (calls.length > 0 && remaining.every(({ optional }) => optional)) break;
    const { unfilled, surplus, strays } = matchGroup(remaining, call.arguments);
    if (surplus.length + strays.length > 0) return undefined;
    calls.push(call);
    remaining = unfilled;
  }
  const [first, last] = [calls[0], calls.at(-1)];
  if (!first?.argumentsSpan || !last?.argumentsSpan) return undefined;
  const argumentsSpan = cover(first.argumentsSpan, last.argumentsSpan);
  const given = calls.flatMap((call) => call.arguments);
  return { calls, remaining, call: { ...first, start: last.start, end: last.end, argumentsSpan, arguments: given } };
}
