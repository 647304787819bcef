import { isSymbol } from "../../../core/syntax/cursor";
import { opaque } from "../../../core/syntax/nodes";
import type { Branch, Case, Expression } from "../../../core/syntax/tree";
import { parseBody } from "./blocks";
import { armOf, caseOf } from "./conditions";
import { ANYWHERE, BEFORE_COLON, parseExpression } from "./expressions";
import { isOpener, isWord, type LayoutCursor } from "./layout-cursor";
import { startsBareCase } from "./lookahead";
import { parseCasePattern } from "./patterns";

/** Every `if` has an `else`, so indentation is not needed to pair them. */
export function parseIf(cursor: LayoutCursor): Expression {
  const { start } = cursor.token;
  const arms: Branch["arms"][number][] = [];
  do {
    cursor.next();
    const condition = parseExpression(cursor, BEFORE_COLON);
    cursor.expect(":");
    arms.push(armOf(condition, parseBody(cursor, ANYWHERE)));
  } while (cursor.atWord("elif"));
  if (!cursor.acceptWord("else")) {
    cursor.reportLacking("An `if` needs an `else`.");
    return { kind: "branch", arms, otherwise: opaque([], { start, end: start }), start, end: cursor.previousEnd };
  }
  cursor.expect(":");
  return { kind: "branch", arms, otherwise: parseBody(cursor, ANYWHERE), start, end: cursor.previousEnd };
}

/** `loop` is a name too, and starts a match only where an operand follows it. */
export function atMatch(cursor: LayoutCursor): boolean {
  if (cursor.atKeyword("match") || cursor.atKeyword("recur")) return true;
  if (!cursor.atKeyword("loop")) return false;
  const next = cursor.peek();
  if (next.startsLine || cursor.isReserved(next) || isWord(next, "for")) return false;
  return next.kind === "symbol" ? isOpener(next) : next.kind !== "end";
}

export function parseMatch(cursor: LayoutCursor): Expression {
  const { start } = cursor.next();
  const subject = parseExpression(cursor, BEFORE_COLON);
  cursor.expect(":");
  const outer = cursor.indent;
  if (cursor.token.startsLine) {
    if (cursor.token.indent <= outer) cursor.expected("an indented `case`");
    cursor.indent = cursor.token.indent;
  }
  const cases: Case[] = [];
  const readCase = (): boolean => cases.push(parseCase(cursor)) > 0;
  do {
    if (cursor.indent > outer) cursor.recoverLines(readCase, () => false);
    else readCase();
  } while (cursor.token.indent === cursor.indent && (cursor.atWord("case") || (cursor.indent > outer && startsBareCase(cursor))));
  cursor.indent = outer;
  return { kind: "match", subject, cases, start, end: cursor.previousEnd };
}

/** Older compilers need no `case`. */
function parseCase(cursor: LayoutCursor): Case {
  if (cursor.atKeyword("case") && !isSymbol(cursor.peek(), ":")) cursor.next();
  const pattern = parseCasePattern(cursor);
  const guard = !cursor.token.startsLine && cursor.acceptWord("if") ? parseExpression(cursor, BEFORE_COLON) : undefined;
  cursor.expect(":");
  return caseOf(pattern, guard, parseBody(cursor, ANYWHERE));
}
