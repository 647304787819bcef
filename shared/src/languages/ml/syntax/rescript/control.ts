import { opaque } from "../../../../core/syntax/nodes";
import { recovering } from "../../../../core/syntax/recovery";
import type { Case, Declaration, Expression } from "../../../../core/syntax/tree";
import { forLoop, whileLoop } from "../../lowering/control";
import { block, NONE } from "../../lowering/nodes";
import { lostCase } from "../common/salvage";
import { parseExpression } from "./expressions";
import type { RescriptParser } from "./parser";
import { parsePattern } from "./patterns";
import { parseStatement } from "./statements";

export function parseBlock(parser: RescriptParser): Expression {
  const opening = parser.mark();
  const start = parser.open("{");
  const declarations: Declaration[] = [];
  while (!parser.atEndOfBlock()) parseStatement(parser, "block", declarations);
  const last = declarations.at(-1)?.kind === "evaluate" ? declarations.pop() : undefined;
  const result = last?.kind === "evaluate" ? last.value : undefined;
  // The value of an unfinished block is not written yet.
  const isClosed = parser.closeBlock(opening);
  parser.leave();
  return block(
    declarations,
    isClosed ? result : opaque(result ? [result] : NONE, result ?? parser.spanFrom(parser.previousEnd)),
    parser.spanFrom(start),
  );
}

/** Statements without braces of their own: the body of a case, or what a template interpolates. */
export function parseSequence(parser: RescriptParser): Expression {
  const { start } = parser.token;
  const declarations: Declaration[] = [];
  while (!parser.at("|") && !parser.atEndOfBlock()) parseStatement(parser, "block", declarations);
  const last = declarations.at(-1);
  if (!last) return parser.expected("an expression");
  if (last.kind !== "evaluate") return block(declarations, undefined, parser.spanFrom(start));
  declarations.pop();
  return declarations.length === 0 ? last.value : block(declarations, last.value, parser.spanFrom(start));
}

function parseCase(parser: RescriptParser): Case {
  parser.expect("|");
  const pattern = parsePattern(parser);
  const guard = parser.accept("if") || parser.accept("when") ? parseExpression(parser, "guard") : undefined;
  parser.expect("=>");
  return { pattern, guard, body: parseSequence(parser) };
}

function parseCases(parser: RescriptParser): Case[] {
  const opening = parser.mark();
  parser.open("{");
  const cases: Case[] = [];
  if (!parser.at("|")) parser.expected("a case that starts with `|`");
  while (parser.at("|") && !parser.isOutdented())
    cases.push(recovering(parser, { kind: "case", parse: parseCase, salvage: lostCase }, undefined));
  parser.closeBlock(opening);
  parser.leave();
  return cases;
}

/** What stands between a keyword and its braces. */
function parseHead(parser: RescriptParser): Expression {
  const nests = !parser.at("{") && !parser.at("(");
  if (nests) parser.enter();
  const head = parseExpression(parser, "guard");
  if (nests) parser.leave();
  return head;
}

export function parseSwitch(parser: RescriptParser): Expression {
  const { start } = parser.next();
  const subject = parseHead(parser);
  const cases = parseCases(parser);
  return { kind: "match", start, end: parser.previousEnd, subject, cases, catches: false };
}

export function parseTry(parser: RescriptParser): Expression {
  const { start } = parser.next();
  const subject = parseHead(parser);
  if (!parser.acceptWord("catch")) parser.expected("`catch`");
  const cases = parseCases(parser);
  return { kind: "match", start, end: parser.previousEnd, subject, cases, catches: true };
}

export function parseIf(parser: RescriptParser): Expression {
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

export function parseWhile(parser: RescriptParser): Expression {
  const { start } = parser.next();
  return whileLoop(parseHead(parser), parseBlock(parser), parser.spanFrom(start));
}

/** A bracket after `for` may hold the whole head, or belong to the counter's pattern. */
function atCounter(parser: RescriptParser): boolean {
  return parser.looksAhead(() => {
    parsePattern(parser);
    return parser.at("in");
  });
}

export function parseFor(parser: RescriptParser): Expression {
  const { start } = parser.next();
  const isBracketed = parser.at("(") && !atCounter(parser);
  if (isBracketed) parser.next();
  const counter = parsePattern(parser);
  parser.expect("in");
  const from = parseHead(parser);
  if (!parser.acceptWord("to") && !parser.acceptWord("downto")) parser.expected("`to` or `downto`");
  const to = parseHead(parser);
  if (isBracketed) parser.expect(")");
  return forLoop(counter, from, to, parseBlock(parser), parser.spanFrom(start));
}
