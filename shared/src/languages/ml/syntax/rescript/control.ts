import type { Case, Declaration, Expression } from "../../../../core/syntax/tree";
import { forLoop, whileLoop } from "../../lowering/control";
import { block, NONE, opaque, wildcard } from "../../lowering/nodes";
import { parseExpression } from "./expressions";
import { isSymbol, type Parser } from "./parser";
import { parsePattern } from "./patterns";
import { atEndOfBlock, closeBlock, recovering } from "./recovery";
import { parseStatement } from "./statements";

export function parseBlock(parser: Parser): Expression {
  const start = parser.open("{");
  const declarations: Declaration[] = [];
  while (!atEndOfBlock(parser)) parseStatement(parser, "block", declarations);
  const last = declarations.at(-1)?.kind === "evaluate" ? declarations.pop() : undefined;
  const result = last?.kind === "evaluate" ? last.value : undefined;
  // The value of an unfinished block is not written yet.
  const isClosed = closeBlock(parser);
  return block(
    declarations,
    isClosed ? result : opaque(result ? [result] : NONE, result ?? parser.from(parser.previousEnd)),
    parser.from(start),
  );
}

/** Statements without braces of their own: the body of a case, or what a template interpolates. */
export function parseSequence(parser: Parser): Expression {
  const { start } = parser.token;
  const declarations: Declaration[] = [];
  while (!parser.at("|") && !atEndOfBlock(parser)) parseStatement(parser, "block", declarations);
  const last = declarations.at(-1);
  if (!last) return parser.expected("an expression");
  if (last.kind !== "evaluate") return block(declarations, undefined, parser.from(start));
  declarations.pop();
  return declarations.length === 0 ? last.value : block(declarations, last.value, parser.from(start));
}

function parseCase(parser: Parser): Case {
  parser.expect("|");
  const pattern = parsePattern(parser);
  const guard = parser.accept("if") || parser.accept("when") ? parseExpression(parser, "guard") : undefined;
  parser.expect("=>");
  return { pattern, guard, body: parseSequence(parser) };
}

function lostCase({ token: { start } }: Parser, _given: undefined, end: number): Case {
  return { pattern: wildcard({ start, end }), guard: undefined, body: opaque(NONE, { start, end }) };
}

function parseCases(parser: Parser): Case[] {
  parser.open("{");
  const cases: Case[] = [];
  if (!parser.at("|")) parser.expected("a case that starts with `|`");
  while (parser.at("|") && !parser.isOutdented())
    cases.push(recovering(parser, { unit: "case", parse: parseCase, salvage: lostCase }, undefined));
  closeBlock(parser);
  return cases;
}

/** What stands between a keyword and its braces. */
function parseHead(parser: Parser): Expression {
  const nests = !parser.at("{") && !parser.at("(");
  if (nests) parser.enter();
  const head = parseExpression(parser, "guard");
  if (nests) parser.leave();
  return head;
}

export function parseSwitch(parser: Parser): Expression {
  const { start } = parser.next();
  const subject = parseHead(parser);
  const cases = parseCases(parser);
  return { kind: "match", start, end: parser.previousEnd, subject, cases, catches: false };
}

export function parseTry(parser: Parser): Expression {
  const { start } = parser.next();
  const subject = parseHead(parser);
  if (!parser.acceptWord("catch")) parser.expected("`catch`");
  const cases = parseCases(parser);
  return { kind: "match", start, end: parser.previousEnd, subject, cases, catches: true };
}

export function parseIf(parser: Parser): Expression {
  const { start } = parser.token;
  const arms: { condition: Expression; body: Expression }[] = [];
  let otherwise: Expression | undefined;
  while (!otherwise && parser.accept("if")) {
    arms.push({ condition: parseHead(parser), body: parseBlock(parser) });
    if (!parser.accept("else")) break;
    if (!parser.at("if")) otherwise = parseBlock(parser);
  }
  return { kind: "branch", start, end: parser.previousEnd, arms, otherwise };
}

export function parseWhile(parser: Parser): Expression {
  const { start } = parser.next();
  return whileLoop(parseHead(parser), parseBlock(parser), parser.from(start));
}

export function parseFor(parser: Parser): Expression {
  const { start } = parser.next();
  const isBracketed = parser.at("(") && isSymbol(parser.after(parser.peek()), "in");
  if (isBracketed) parser.next();
  const counter = parsePattern(parser);
  parser.expect("in");
  const from = parseHead(parser);
  if (!parser.acceptWord("to") && !parser.acceptWord("downto")) parser.expected("`to` or `downto`");
  const to = parseHead(parser);
  if (isBracketed) parser.expect(")");
  return forLoop(counter, from, to, parseBlock(parser), parser.from(start));
}
