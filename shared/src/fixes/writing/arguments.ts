// Edits to the arguments of a call, wherever the language lets them stand.

import type { Argument, Call } from "../../core/syntax/tree";
import { insert, remove, replace, type TextEdit } from "../../text/edits";
import type { Span } from "../../text/span";
import { asAtom } from "./atoms";
import { argumentsText, bracketed } from "./lambdas";
import { insertEntries, isBracketed, removeEntries, spaceBefore, type List } from "./lists";
import { between, charAt, nextToken, rendered, skipSpaces, type Site } from "./site";

/** Not a value that is piped into a `_`: that one is written outside the brackets. */
export const writtenArguments = (call: Call): Argument[] =>
  call.arguments.filter(({ role }) => role === "written").sort((a, b) => a.start - b.start);

export const pipedArgument = (call: Call): Argument | undefined =>
  call.arguments.find(({ role }) => role === "piped-first" || role === "piped-last");

/** Where a pipe passes the only argument, no other can follow it either. */
export const isPipedLast = ({ notation }: Site, { role }: Argument): boolean =>
  role === "piped-last" || (role === "piped-first" && !notation.pipeJoinsArguments);

/** The list between a call's brackets. A `_` that a pipe fills is an entry too. */
export function argumentList(site: Site, call: Call): List | undefined {
  const span = call.argumentsSpan;
  if (site.notation.juxtaposes || !isBracketed(site, span)) return undefined;
  const entries: Span[] = writtenArguments(call).filter(({ start }) => start > span.start);
  const hole = holeOf(site, call, span, entries);
  return { span, entries: hole ? [...entries, hole].sort((a, b) => a.start - b.start) : entries };
}

function holeOf(site: Site, call: Call, span: Span, entries: readonly Span[]): Span | undefined {
  if (!site.notation.hasHoles || !call.arguments.some(({ start }) => start < span.start)) return undefined;
  for (const [index, from] of [span.start + 1, ...entries.map(({ end }) => end)].entries()) {
    let start = nextToken(site, from);
    if (",.".includes(charAt(site, start))) start = nextToken(site, start + 1);
    const hole = /^(?:~[\w']+\s*=\s*\??)?_(?![\w'])/.exec(between(site, start, entries[index]?.start ?? span.end));
    if (hole) return { start, end: start + hole[0].length };
  }
  return undefined;
}

export const fillsHole = (site: Site, call: Call): boolean => {
  const list = argumentList(site, call);
  return list !== undefined && list.entries.some((entry) => !(call.arguments as readonly Span[]).includes(entry));
};

export interface Addition {
  readonly text: string;
  /** It goes before this argument, or else last. */
  readonly before?: Argument | undefined;
  readonly labelled: boolean;
}

/**
 * Adds arguments. `dropsUnit` lets them take the place of the unit that empty brackets pass. Undefined where the form
 * of the call leaves no place for them.
 */
export function addArguments(site: Site, call: Call, additions: readonly Addition[], dropsUnit = false): TextEdit[] | undefined {
  if (site.notation.juxtaposes) return addJuxtaposed(call, additions);
  const written = writtenArguments(call);
  if (call.style !== "brackets" && call.style !== "named") return undefined;
  const list = argumentList(site, call);
  const outside = fillsHole(site, call)
    ? undefined
    : call.arguments.find((argument) => isPipedLast(site, argument) || argument.role === "continuation");
  const isPlaced = ({ before, labelled }: Addition): boolean =>
    labelled || (before ? before.role === "written" || before.role === "implicit-unit" || before === outside : !outside);
  if (!additions.every(isPlaced) || (pipedArgument(call) && !site.notation.pipeJoinsArguments)) return undefined;

  const labelled = additions.some((addition) => addition.labelled);
  if (!list) {
    if (written.length > 0 || call.argumentsSpan) return undefined;
    const texts = additions.map(({ text }) => text);
    return [insert(call.callee.end, bracketed(site, texts, { labelled }))];
  }
  if (list.entries.length === 0) {
    const unit = dropsUnit ? undefined : call.arguments.find(({ role }) => role === "implicit-unit");
    const early = additions.filter(({ before, labelled }) => unit && (before === unit || labelled));
    const texts = [
      ...early.map(({ text }) => text),
      ...(unit ? [site.notation.unit] : []),
      ...additions.filter((each) => !early.includes(each)).map(({ text }) => text),
    ];
    const isBlank = /^\(\s*\.?\s*(?:\(\))?\s*\)$/.test(site.item.textOf(list.span));
    return [
      isBlank
        ? replace(list.span, bracketed(site, texts, { dotted: call.dot !== undefined, labelled }))
        : insertEntries(site, list, 0, texts),
    ];
  }
  const byIndex = new Map<number, string[]>();
  for (const { text, before } of additions) {
    const index = before && list.entries.includes(before) ? list.entries.indexOf(before) : list.entries.length;
    byIndex.set(index, [...(byIndex.get(index) ?? []), text]);
  }
  return [...byIndex].map(([index, texts]) => insertEntries(site, list, index, texts));
}

/** Where the arguments that follow the callee end. A callee such as a lambda would take in whatever is put after it. */
function juxtaposedEnd(call: Call): number | undefined {
  const { callee, style } = call;
  if (style === "operator") return undefined;
  const takesArguments = !pipedArgument(call) || callee.kind === "reference" || callee.kind === "access";
  return writtenArguments(call).at(-1)?.end ?? (takesArguments ? callee.end : undefined);
}

function addJuxtaposed(call: Call, additions: readonly Addition[]): TextEdit[] | undefined {
  const end = juxtaposedEnd(call);
  const piped = call.arguments.filter(({ role }) => role === "piped-last");
  const isPlaced = ({ before, labelled }: Addition): boolean =>
    labelled || (before ? before.role === "written" || before === piped[0] : piped.length === 0);
  if (end === undefined || !additions.every(isPlaced)) return undefined;
  return additions.map(({ text, before }) =>
    before?.role === "written" ? insert(before.start, `${text} `) : insert(end, ` ${text}`),
  );
}

/** Undefined if one of them stands outside the brackets. */
export function removeArguments(site: Site, call: Call, removed: readonly Argument[]): TextEdit[] | undefined {
  if (!removed.every(({ role }) => role === "written" || role === "implicit-unit")) return undefined;
  if (call.style === "operator") return undefined;
  if (site.notation.juxtaposes || call.style === "element")
    return removed.map((argument) => remove({ start: spaceBefore(site, argument), end: argument.end }));
  const list = argumentList(site, call);
  if (!list) return undefined;
  const edits = removeEntries(site, list, new Set(removed));
  const emptied = list.entries.every((entry) => (removed as readonly Span[]).includes(entry));
  const others = call.arguments.filter((argument) => !removed.includes(argument));
  if (!emptied || !site.notation.emptyCallPassesUnit || others.length === 0 || others.some(({ role }) => role === "receiver"))
    return edits;
  // Empty brackets would pass a unit beside the piped value, so they go too.
  if (call.dot) return undefined;
  const inside = rendered(site, { start: list.span.start + 1, end: list.span.end - 1 }, edits);
  return [replace(list.span, inside.trim() === "" ? "" : ` ${inside}`)];
}

/**
 * Moves the piped value into the brackets, with `extra` arguments last: `x |> f(a)` becomes `f(a, x, ...extra)`.
 * `text` is what the value is written as there.
 */
export function unpipe(
  site: Site,
  call: Call,
  piped: Argument,
  text: string,
  extra: readonly string[],
  dotted: boolean,
): TextEdit[] | undefined {
  const removal = pipeRemoval(site, call, piped);
  if (!removal) return undefined;
  if (site.notation.juxtaposes) {
    const end = piped.role === "piped-last" ? juxtaposedEnd(call) : undefined;
    return end === undefined ? undefined : [insert(end, argumentsText(site, [asAtom(site, text), ...extra])), removal];
  }
  const edits = [removal];
  const list = argumentList(site, call);
  if (list && list.entries.length > 0) {
    if (fillsHole(site, call)) return undefined;
    if (dotted && !call.dot) edits.push(addDot(site, list.span));
    const last = piped.role === "piped-last" ? [text, ...extra] : extra;
    if (piped.role !== "piped-last") edits.push(insertEntries(site, list, 0, [text]));
    return last.length > 0 ? [...edits, insertEntries(site, list, list.entries.length, last)] : edits;
  }
  const unit = call.arguments.some(({ role }) => role === "implicit-unit") ? [site.notation.unit] : [];
  const texts = piped.role === "piped-last" ? [...unit, text, ...extra] : [text, ...unit, ...extra];
  const brackets = bracketed(site, texts, { dotted: dotted || call.dot !== undefined });
  return [...edits, list ? replace(list.span, brackets) : insert(call.callee.end, brackets)];
}

/** Takes away the piped value and its operator, and keeps the comments between them. */
export function pipeRemoval(site: Site, call: Call, piped: Argument): TextEdit | undefined {
  const { callee, argumentsSpan } = call;
  if (piped.start >= callee.end) {
    const start = (argumentsSpan ?? callee).end;
    return between(site, start, piped.start).trim() === "@@" ? remove({ start, end: piped.end }) : undefined;
  }
  const operator = nextToken(site, piped.end);
  if (!["->", "|>", "|."].includes(between(site, operator, operator + 2)) || nextToken(site, operator + 2) !== callee.start)
    return undefined;
  const comments = between(site, skipSpaces(site, piped.end), operator) + between(site, operator + 2, callee.start);
  return replace({ start: piped.start, end: callee.start }, comments.trimStart());
}

/** `list` has its brackets. */
export const addDot = (site: Site, list: Span): TextEdit =>
  insert(list.start + 1, /[\s)]/.test(charAt(site, list.start + 1)) ? "." : ". ");

export const dropDot = (site: Site, dot: Span): TextEdit =>
  remove({ start: dot.start, end: dot.end + (charAt(site, dot.end) === " " ? 1 : 0) });
