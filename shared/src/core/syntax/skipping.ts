import { isSymbol, type Token } from "./cursor";
import type { RecoveringCursor } from "./layout";

/** What is given up after a syntax error. A `binding` is one of several that are joined, and a `child` is in a tag. */
export type UnitKind = "statement" | "binding" | "case" | "element" | "child";

interface Skipping {
  readonly kind: UnitKind;
  readonly failedAt: number;
  /** The brackets that are open, and the closer of each. */
  readonly openers: Token[];
  readonly closers: string[];
  indent: number;
  declaresType: boolean;
}

/** Passes the unit at the cursor by its layout and brackets alone, and gives the innermost bracket that it leaves open. */
export function skipUnit(cursor: RecoveringCursor, kind: UnitKind, failedAt: number): Token | undefined {
  const { rules, token: first } = cursor;
  const skip: Skipping = { kind, failedAt, openers: [], closers: [], indent: cursor.indent, declaresType: false };
  let adoptsIndent = cursor.placement === "shallow" && (kind === "statement" || kind === "binding");
  for (let token = first; token.kind !== "end"; token = cursor.token) {
    if (token !== first && token.startsLine && adoptsIndent) {
      skip.indent = Math.max(skip.indent, token.indent);
      adoptsIndent = false;
    }
    if (token !== first && endsHere(cursor, skip)) break;
    if (cursor.at(rules.typeWord) && skip.openers.length === 0) skip.declaresType = true;
    trackBracket(cursor, skip);
    if (rules.skipToken) rules.skipToken(cursor, failedAt);
    else cursor.next();
  }
  if (rules.statementOwnsEnd && kind === "statement") cursor.accept(rules.statementEnd);
  return skip.openers.at(-1);
}

function trackBracket(cursor: RecoveringCursor, { openers, closers }: Skipping): void {
  const { token } = cursor;
  const closer = token.kind === "symbol" ? cursor.rules.brackets.get(token.text) : undefined;
  const closed = cursor.atCloser() ? closers.lastIndexOf(token.text) : -1;
  if (closer !== undefined) {
    openers.push(token);
    closers.push(closer);
  } else if (closed >= 0) openers.length = closers.length = closed;
}

function endsHere(cursor: RecoveringCursor, skip: Skipping): boolean {
  const { token, rules } = cursor;
  if (token.startsLine && token.indent < skip.indent) return true;
  if (cursor.atCloser()) return closesOuter(cursor, skip);
  if (cursor.at(rules.caseStart)) return startsCase(cursor, skip);
  if (token.indent === skip.indent)
    return !rules.continuesLine(cursor) || (skip.kind === "binding" && cursor.at(rules.bindingJoiner));
  const endsStatement = cursor.at(rules.statementEnd) && token.start >= skip.failedAt && !skip.closers.includes(rules.blockEnd);
  return endsStatement && skip.kind !== "case";
}

function closesOuter(cursor: RecoveringCursor, { kind, closers, indent }: Skipping): boolean {
  const { token, rules } = cursor;
  if (cursor.isTopLevel || closers.includes(token.text)) return false;
  if (token.text !== rules.blockEnd && kind !== "element") return false;
  if (token.indent !== indent) return true;
  // A closer that is level with the unit has lost its opener, if the outer closer would stand further out or a case follows.
  const caseFollows = kind === "case" && isSymbol(cursor.peek(), rules.caseStart) && cursor.peek().indent === indent;
  return cursor.placement !== "indented" && !caseFollows;
}

function startsCase({ token, rules, isTopLevel, placement }: RecoveringCursor, skip: Skipping): boolean {
  if (isTopLevel || skip.declaresType || skip.closers.includes(rules.blockEnd)) return false;
  if (token.indent === skip.indent) return skip.kind === "case" || placement !== "indented";
  return !token.startsLine && skip.closers.length === 0 && token.start >= skip.failedAt;
}
