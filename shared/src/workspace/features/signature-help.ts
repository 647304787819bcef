import type { Notation } from "../../core/contract/notation";
import { stagesOf } from "../../core/shapes/chain";
import { expand } from "../../core/shapes/instantiate";
import { UNKNOWN, type Parameter } from "../../core/shapes/shape";
import { groupingOf, type Group } from "../../core/wording/arity";
import { ShapePrinter } from "../../core/wording/shape-text";
import { between, charAt, itemStart, lineBefore, nextToken } from "../../fixes/writing/site";
import { innermost, type Span } from "../../text/span";
import type { SignatureHelp } from "../../core/contract/answers";
import type { Workspace } from "../workspace";
import { calledAt, calledOnceClosed, type Called } from "./callee-lookup";
import { openBrackets, type OpenBracket } from "./open-brackets";
import { cursorAt, type Cursor } from "./traces";

/** The signature of the innermost call around `offset`, with the parameter that an argument typed there would fill. */
export function signatureHelp(workspace: Workspace, path: string, offset: number): SignatureHelp | undefined {
  // Blank text belongs to the next item, and the call that is being typed to the one before it.
  const last = (workspace.text(path) ?? "").slice(0, offset).trimEnd().length;
  const here = (): Cursor | undefined => {
    const found = cursorAt(workspace, path, last);
    return found && { ...found, offset: found.offset + offset - last };
  };
  const cursor = here();
  if (!cursor) return undefined;
  if (cursor.notation.juxtaposes) return juxtaposedHelp(cursor, cursor.offset - offset + last);

  const open = bracketsAt(cursor);
  const isBroken = cursor.item.problems.length > 0;
  const calls = open.flatMap((bracket, depth) => {
    const { start } = bracket.before[0] ?? bracket;
    const opener = charAt(cursor, start);
    const mayCall = opener === "(" || (opener === "{" && cursor.notation.labelsInBraces);
    const isTouching = /[\w)'>\]]/.test(charAt(cursor, start - 1));
    const outwards = [start, ...open.slice(depth + 1).map((outer) => outer.start)].map((at) => at + cursor.item.shift);
    return mayCall ? [{ depth, called: calledAt(cursor, start), outwards: isBroken && isTouching ? outwards : [] }] : [];
  });
  for (const { depth, called: known, outwards } of calls) {
    const called = known ?? calledOnceClosed(workspace, path, offset, outwards);
    // Asking again parses the item again, which may move its spans.
    const now = called && here();
    const bracket = now && bracketsAt(now)[depth];
    if (called && now && bracket)
      return helpFor(called, now.notation, activeParameter(now, called, [...bracket.before, bracket]));
  }
  return undefined;
}

/** Innermost first. */
const bracketsAt = (cursor: Cursor): OpenBracket[] => openBrackets(cursor, itemStart(cursor), cursor.offset).reverse();

/** The label of an entry, or undefined if it has none. */
function labelOf(cursor: Cursor, bracket: OpenBracket, index: number): string | undefined {
  const start = nextToken(cursor, bracket.entries[index] ?? 0);
  const entry = between(cursor, start, Math.max(start, bracket.entries[index + 1] ?? cursor.offset + labelAfter(cursor)));
  return (charAt(cursor, bracket.start) === "{" ? /^(\w*)/ : /^\.?\s*~([\w']*)/).exec(entry)?.[1];
}

/** How much of a label may still follow the cursor. */
const labelAfter = (cursor: Cursor): number =>
  /^[~\w']*/.exec(between(cursor, cursor.offset, cursor.offset + 64))?.[0].length ?? 0;

/** Whether a pipe or a dot hands the call its first argument. */
function hasLeadingArgument(cursor: Cursor, bracket: OpenBracket): boolean {
  const { notation, trace } = cursor;
  const hasHole = bracket.entries.some((start) => /^\s*_\s*[,)]/.test(between(cursor, start, start + 8)));
  const call = trace.calls.find((each) => each.call.argumentsSpan?.start === bracket.start)?.call;
  if (call) return !hasHole && call.arguments.some(({ role }) => role === "piped-first" || role === "receiver");
  const before = lineBefore(cursor, bracket.start);
  return notation.hasDots
    ? !hasHole && /(?:->|\|\.)\s*[\w.']+$/.test(before)
    : notation.lineComment === "#" && /\.\w+$/.test(before);
}

function activeParameter(cursor: Cursor, { shape }: Called, brackets: readonly OpenBracket[]): Parameter | undefined {
  const stages = stagesOf(shape);
  let free: Parameter[] = [];
  let active: Parameter | undefined;
  for (const [depth, bracket] of brackets.entries()) {
    // An exact function takes one group a bracket, and a curried one goes on where the last bracket stopped.
    if (shape.convention === "exact") free = [...(stages[depth]?.parameters ?? [])];
    else if (depth === 0) free = stages.flatMap(({ parameters }) => parameters);
    const take = (index: number): Parameter | undefined => (index < 0 ? undefined : free.splice(index, 1)[0]);
    const positional = (): number => free.findIndex(({ label }) => label === undefined);
    if (hasLeadingArgument(cursor, bracket)) take(positional());
    for (const index of bracket.entries.keys()) {
      const label = labelOf(cursor, bracket, index);
      const exact = label === undefined ? positional() : free.findIndex((parameter) => parameter.label === label);
      const isAtCursor = depth === brackets.length - 1 && index === bracket.entries.length - 1;
      const isBlank =
        nextToken(cursor, bracket.entries[index] ?? 0) >= cursor.offset &&
        /^\s*(?:[)}]|$)/m.test(between(cursor, cursor.offset, cursor.offset + 1));
      const next = free.findIndex(({ optional }) => !optional);
      const begun = free.findIndex((parameter) => parameter.label?.startsWith(label ?? ""));
      active = take(!isAtCursor ? exact : label === undefined && isBlank && next >= 0 ? next : exact >= 0 ? exact : begun);
    }
  }
  return active;
}

function juxtaposedHelp(cursor: Cursor, last: number): SignatureHelp | undefined {
  const { trace, offset, item, notation } = cursor;
  if (/[\r\n]$/.test(between(cursor, last, offset))) return undefined;
  const isClosed = (span: Span): boolean =>
    span.end === last && charAt(cursor, span.start) === "(" && charAt(cursor, last - 1) === ")";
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
