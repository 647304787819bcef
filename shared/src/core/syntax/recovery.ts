import { UNBOUNDED } from "../limits";
import { Refusal, type Checkpoint } from "./cursor";
import type { RecoveringCursor } from "./layout";
import { lineEnd } from "./lines";
import { skipUnit, type UnitKind } from "./skipping";

/** Nested recoveries can read the same text again and again. Past this many characters only whole items are recovered. */
const MAX_WASTED = 1_000_000;
const WASTED_BY_EACH_RECOVERY = 200;

/** How one kind of unit is read. It takes what it needs as `given`, since a closure would cost a stack frame at each level. */
export interface UnitReader<C, T, Given> {
  readonly kind: UnitKind;
  readonly parse: (cursor: C, given: Given) => T;
  /** What is made of the skipped text, up to `end`. It starts at the unit's first token and may leave the cursor anywhere. */
  readonly salvage: (cursor: C, given: Given, end: number) => T;
  /** Reads the attributes before a statement, which belong to it even on lines of their own. */
  readonly attributes?: (cursor: C) => unknown;
}

/** How the cursor stood where a unit began. */
interface Outer extends Checkpoint, Pick<RecoveringCursor, "indent" | "placement" | "isTopLevel" | "previousIndent"> {}

/** Parses one unit. After a syntax error it skips the unit, reports the error once, and gives what can be salvaged. */
export function recovering<C extends RecoveringCursor, T, Given>(cursor: C, unit: UnitReader<C, T, Given>, given: Given): T {
  const outer = begin(cursor, unit.kind);
  try {
    return unit.parse(cursor, given);
  } catch (error) {
    const willBeReadAgain = cursor.lostBlockEnd && !cursor.followsLayout;
    const leavesItToItem = !cursor.isTopLevel && (willBeReadAgain || cursor.wasted > MAX_WASTED);
    if (!(error instanceof Refusal) || leavesItToItem) throw error;
    return giveUp(cursor, unit, given, outer, error);
  } finally {
    cursor.previousIndent = unit.kind === "statement" ? cursor.indent : UNBOUNDED;
    cursor.indent = outer.indent;
    cursor.placement = outer.placement;
    cursor.isTopLevel = outer.isTopLevel;
  }
}

function begin(cursor: RecoveringCursor, kind: UnitKind): Outer {
  const { indent, placement, isTopLevel, previousIndent, token, previousEnd, depth } = cursor;
  cursor.previousIndent = UNBOUNDED;
  if (kind !== "binding") {
    cursor.isTopLevel = indent < 0;
    if (cursor.isTopLevel || token.indent > indent) cursor.placement = "indented";
    else cursor.placement = token.startsLine ? "shallow" : "inline";
    cursor.indent = token.startsLine ? token.indent : Math.max(indent, 0);
  }
  return { token, previousEnd, depth, problemCount: cursor.problems.length, indent, placement, isTopLevel, previousIndent };
}

function giveUp<C extends RecoveringCursor, T, Given>(
  cursor: C,
  unit: UnitReader<C, T, Given>,
  given: Given,
  outer: Outer,
  refusal: Refusal,
): T {
  const began: Checkpoint = outer;
  const { previousIndent } = outer;
  const { rules } = cursor;
  const failedAt = cursor.token.start;
  // What was reported inside, such as an opener without its closer, is likely the cause.
  const { message, start, end: faultEnd } = cursor.problems[began.problemCount] ?? refusal;
  cursor.reset(began);
  if (unit.kind === "statement") {
    cursor.attempt(() => unit.attributes?.(cursor));
    if (cursor.atCloser() || cursor.atKind("end")) cursor.reset(began);
    // Lines that have lost their opening bracket are given up together, with its partner.
    const startsItem = cursor.atKind("symbol") && rules.itemWords.has(cursor.token.text);
    if (previousIndent > outer.indent && previousIndent < cursor.indent && !startsItem) cursor.indent = previousIndent;
  }
  const unclosed = skipUnit(cursor, unit.kind, failedAt);
  const { token, previousEnd: end } = cursor;
  cursor.wasted += WASTED_BY_EACH_RECOVERY + Math.max(failedAt - end, 0);
  if ((unit.kind === "element" || unit.kind === "child") && hasLeftList(cursor, outer)) cursor.refuse(refusal.message, refusal);

  const resumed = cursor.mark();
  cursor.reset(began);
  const salvaged = unit.salvage(cursor, given, end);
  cursor.reset(resumed);
  // The unit before failed only because it read on into this one.
  if (cursor.lastFault.start === start && cursor.lastFault.count === cursor.problems.length) cursor.problems.pop();
  // A fault that shows only in what follows is that this unit stops short.
  if (start < end) cursor.report(message, { start, end: Math.min(faultEnd, lineEnd(cursor.text, start)) });
  else if (unclosed) cursor.reportUnclosed(unclosed);
  else cursor.reportAtEnd(start <= token.start ? message : "This is not finished.");
  cursor.lastFault = { start, count: cursor.problems.length };
  return salvaged;
}

function hasLeftList(cursor: RecoveringCursor, list: Outer): boolean {
  const { token } = cursor;
  if (token.kind === "end") return true;
  return token.startsLine && token.indent <= list.indent && !cursor.atCloser() && !cursor.rules.atTagEnd?.(cursor);
}
