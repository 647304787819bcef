// The expressions that stand in brackets.

import { isSymbol } from "../../../core/syntax/cursor";
import { argumentOf, opaque } from "../../../core/syntax/nodes";
import type { Argument, Expression } from "../../../core/syntax/tree";
import { continuesBlock, parseBlock, startsStatement } from "./blocks";
import { referenceTo } from "./calls";
import { ANYWHERE, BEFORE_COLON, BEFORE_FILTER, parseExpression } from "./expressions";
import { pathOf, type LayoutCursor } from "./layout-cursor";
import { parsePattern } from "./patterns";

export function parseArguments(cursor: LayoutCursor): Argument[] {
  cursor.enter();
  cursor.next();
  const given: Argument[] = [];
  while (!cursor.at(")")) {
    given.push(argumentOf(parseExpression(cursor, ANYWHERE), "written"));
    if (!cursor.accept(",")) break;
  }
  if (!cursor.accept(")")) cursor.expected("`,` or `)`");
  cursor.leave();
  return given;
}

/** Unit, a tuple, a nested block or plain grouping. */
export function parseParenthesised(cursor: LayoutCursor): Expression {
  const { start } = cursor.next();
  if (cursor.accept(")")) return { kind: "literal", type: "unit", start, end: cursor.previousEnd };
  // A binding in the first column is the next top-level item, and this bracket was left open.
  const { indent } = cursor.token;
  const isBlock = indent !== 0 && startsStatement(cursor);
  let first = isBlock ? parseBlock(cursor, ANYWHERE) : parseExpression(cursor, ANYWHERE);
  if (!isBlock && indent > 0 && continuesBlock(cursor, indent)) first = parseBlock(cursor, ANYWHERE, first);
  if (isBlock || !cursor.accept(",")) return { ...first, start, end: cursor.expect(")").end };
  const elements = [first, ...cursor.separated(")", () => parseExpression(cursor, ANYWHERE))];
  return { kind: "tuple", elements, start, end: cursor.previousEnd };
}

export function parseList(cursor: LayoutCursor): Expression {
  const { start } = cursor.next();
  const elements: Expression[] = [];
  const spreads: Expression[] = [];
  const element = (): boolean => {
    (cursor.accept("*") ? spreads : elements).push(parseExpression(cursor, ANYWHERE));
    return cursor.accept(",");
  };
  while (!cursor.at("]")) {
    // A whole test suite is often one list, so a fault costs only the element whose lines it is on.
    const { indent } = cursor.token;
    if (!(indent > cursor.indent ? cursor.recoverLines(element, () => cursor.token.indent === indent) : element())) break;
  }
  const list = (end: number): Expression => ({ kind: "collection", type: "List", elements, spreads, start, end });
  if (elements.length + spreads.length === 1 && cursor.atWord("for"))
    return parseComprehension(cursor, list(cursor.previousEnd), "]");
  return cursor.accept("]") ? list(cursor.previousEnd) : cursor.expected("`,` or `]`");
}

export function parseDictionary(cursor: LayoutCursor): Expression {
  const { start } = cursor.next();
  const parts: Expression[] = [];
  while (!cursor.at("}")) {
    parts.push(parseExpression(cursor, BEFORE_COLON));
    cursor.expect(":");
    parts.push(parseExpression(cursor, BEFORE_COLON));
    if (!cursor.accept(",")) break;
  }
  if (parts.length === 2 && cursor.atWord("for")) {
    return parseComprehension(cursor, opaque(parts, { start, end: cursor.previousEnd }), "}");
  }
  return opaque(parts, { start, end: cursor.expect("}").end });
}

/** `[e for p in xs if c]` has the shape of `[e]`, with `p` matched against an element of `xs`. */
function parseComprehension(cursor: LayoutCursor, body: Expression, closer: string): Expression {
  cursor.next();
  const pattern = parsePattern(cursor);
  if (!cursor.acceptWord("in")) cursor.expected("`in`");
  const value = parseExpression(cursor, BEFORE_FILTER);
  const guard = cursor.acceptWord("if") ? parseExpression(cursor, ANYWHERE) : undefined;
  const subject: Expression = { kind: "unwrap", wrapper: "List", value, start: value.start, end: value.end };
  return { kind: "match", subject, cases: [{ pattern, guard, body }], start: body.start, end: cursor.expect(closer).end };
}

/** A bare constructor or `P { a: 1, b, ..old }`. `P(1, 2)` is read as a call of the bare one. */
export function parseConstructor(cursor: LayoutCursor): Expression {
  const path = pathOf(cursor.next());
  const { start } = path;
  if (!cursor.atInline("{")) {
    return { kind: "construct", path, arguments: undefined, argumentsSpan: undefined, named: false, start, end: path.end };
  }
  const opener = cursor.next();
  const fields: Argument[] = [];
  while (!cursor.at("}") && !cursor.at("..")) {
    const label = cursor.valueName("a field");
    const value = cursor.accept(":") ? parseExpression(cursor, BEFORE_COLON) : referenceTo(label);
    fields.push({ role: "written", label, forwarded: false, value, start: label.start, end: value.end });
    if (!cursor.accept(",")) break;
  }
  const spread = cursor.accept("..") ? parseExpression(cursor, BEFORE_COLON) : undefined;
  if (spread && isSymbol(cursor.peek(), "}")) cursor.accept(",");
  const { end } = cursor.expect("}");
  return {
    kind: "construct",
    path,
    arguments: fields,
    argumentsSpan: { start: opener.start, end },
    named: true,
    spread,
    start,
    end,
  };
}
