import { opaque } from "../../../../core/syntax/nodes";
import { recovering } from "../../../../core/syntax/recovery";
import type { Case, Expression } from "../../../../core/syntax/tree";
import { casesLambda, forLoop, whileLoop } from "../../lowering/control";
import { NONE } from "../../lowering/nodes";
import { lostCase } from "../common/salvage";
import { extensionSuffix } from "./attributes";
import { braced } from "./braces";
import { expression, nestedExpression, operand, operation, type ReasonContext } from "./expressions";
import { arrowFunction } from "./functions";
import { Level } from "./operators";
import type { ReasonParser } from "./parser";
import { pattern } from "./patterns";
import { postfixes, simpleExpression } from "./postfix";
import { parenthesised } from "./primaries";
import { blockOf, statements } from "./statements";

/** From `fun`, `switch`, `try`, `if`, `while` or `for`. */
export function controlForm(parser: ReasonParser, context: ReasonContext): Expression {
  const keyword = parser.next();
  const { start, text } = keyword;
  const isExtended = extensionSuffix(parser) !== undefined;
  let form: Expression;
  if (text === "switch" || text === "try") form = match(parser, start, text === "try");
  else if (text === "if") form = branch(parser, start, context);
  else if (text === "while") form = whileLoop(condition(parser), body(parser), parser.spanFrom(start));
  else if (text === "for") form = countingLoop(parser, start);
  else if (parser.at("(")) form = arrowFunction(parser, context, start);
  else form = casesLambda(parser.dialect, { start, end: keyword.end }, functionCases(parser, context), parser.previousEnd);
  return isExtended ? opaque(NONE, form) : form;
}

function condition(parser: ReasonParser): Expression {
  if (parser.at("{")) return braced(parser);
  return parser.at("(") ? parenthesised(parser) : parser.expected("`(`");
}

const body = (parser: ReasonParser): Expression =>
  parser.at("{") ? postfixes(parser, braced(parser)) : simpleExpression(parser);

function branch(parser: ReasonParser, start: number, context: ReasonContext): Expression {
  const arms: { condition: Expression; body: Expression }[] = [];
  let otherwise: Expression | undefined;
  for (;;) {
    arms.push({ condition: condition(parser), body: body(parser) });
    if (!parser.accept("else")) break;
    if (parser.at("if") && parser.peek().text !== "%") {
      parser.next();
      continue;
    }
    const isBraced = parser.at("{");
    if (!isBraced) parser.enter();
    otherwise = operation(parser, isBraced ? postfixes(parser, braced(parser)) : operand(parser, context), Level.or, context);
    if (!isBraced) parser.leave();
    break;
  }
  return { kind: "branch", start, end: parser.previousEnd, arms, otherwise };
}

function countingLoop(parser: ReasonParser, start: number): Expression {
  parser.enter();
  parser.expect("(");
  const counter = pattern(parser);
  parser.expect("in");
  const from = expression(parser);
  if (!parser.accept("downto")) parser.expect("to");
  const to = expression(parser);
  parser.close(")");
  return forLoop(counter, from, to, body(parser), parser.spanFrom(start));
}

function caseHead(parser: ReasonParser): Omit<Case, "body"> {
  parser.expect("|");
  const head = { pattern: pattern(parser), guard: parser.accept("when") ? expression(parser, "guard") : undefined };
  parser.expect("=>");
  return head;
}

function functionCases(parser: ReasonParser, context: ReasonContext): Case[] {
  const cases: Case[] = [];
  do {
    const head = caseHead(parser);
    cases.push({ pattern: head.pattern, guard: head.guard, body: nestedExpression(parser, context) });
  } while (parser.at("|"));
  return cases;
}

function matchCase(parser: ReasonParser): Case {
  const head = caseHead(parser);
  const { start } = parser.token;
  const declarations = statements(parser, "case");
  if (parser.token.start === start) parser.expected("an expression");
  const only = declarations.length === 1 ? declarations[0] : undefined;
  return {
    pattern: head.pattern,
    guard: head.guard,
    body: only?.kind === "evaluate" ? only.value : blockOf(parser, start, declarations),
  };
}

function match(parser: ReasonParser, start: number, catches: boolean): Expression {
  const subject = simpleExpression(parser, "subject");
  const opening = parser.mark();
  parser.open("{");
  const cases: Case[] = [];
  if (!parser.at("|")) parser.expected("`|`");
  while (parser.at("|")) cases.push(recovering(parser, { kind: "case", parse: matchCase, salvage: lostCase }, undefined));
  parser.closeBlock(opening);
  parser.leave();
  return { kind: "match", start, end: parser.previousEnd, subject, cases, catches };
}
