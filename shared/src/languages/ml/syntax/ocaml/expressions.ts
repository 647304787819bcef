// Operators, and the forms that start with a keyword.

import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { argumentOf, opaque } from "../../../../core/syntax/nodes";
import type { Branch, Expression, Name } from "../../../../core/syntax/tree";
import { spanOf } from "../../../../text/span";
import { casesLambda, forLoop, whileLoop } from "../../lowering/control";
import type { Dialect } from "../../lowering/dialect";
import { attributedExpression } from "../../lowering/functions";
import { nameOf, reference } from "../../lowering/nodes";
import { assertion, binary, unary } from "../../lowering/operators";
import type { CamlReader } from "../common/caml-reader";
import { attributes, keywordSuffix } from "./attributes";
import { application, labelledArgumentOf, simpleExpression } from "./calls";
import { cases, funExpression } from "./functions";
import { pattern } from "./patterns";
import { sequence } from "./sequences";
import { CONS, groupsToTheRight, Precedence, precedenceOf } from "./tokens";

/** Inference recurses to the right, so of a longer chain such as `a ^ b ^ …` only the operands are checked. */
const MAX_RIGHT_CHAIN = 60;

/** Without `;`. */
export function expression(reader: CamlReader): Expression {
  const target = tuple(reader);
  if (!reader.at(":=") && !reader.at("<-")) return target;
  const operator = reader.next();
  reader.enter();
  const value = expression(reader);
  reader.leave();
  return operator.text === ":=" ? binary(reader.dialect, nameOf(":=", operator), target, value) : assignment(target, value);
}

function assignment(target: Expression, value: Expression): Expression {
  const span = { start: target.start, end: value.end };
  if (target.kind === "access") return { kind: "assign", ...span, target, value };
  const isIndex = target.kind === "call" && target.callee.kind === "reference" && target.callee.path.name === "get";
  if (!isIndex || target.callee.kind !== "reference") return opaque([target, value], span, "unit");
  const callee = reference({ ...target.callee.path, name: "set" });
  return { ...target, ...span, callee, arguments: [...target.arguments, argumentOf(value)] };
}

function tuple(reader: CamlReader): Expression {
  const { start } = reader.token;
  const elements: Expression[] = [];
  let isLabelled = false;
  do {
    isLabelled ||= reader.at("~");
    const first = reader.at("~") ? labelledArgumentOf(reader).value : operand(reader);
    elements.push(operators(reader, first, Precedence.or));
  } while (reader.accept(","));
  if (isLabelled) return opaque(elements, reader.spanFrom(start));
  return elements.length === 1 && elements[0] ? elements[0] : { kind: "tuple", start, end: reader.previousEnd, elements };
}

/** The operators after `first` that bind at least as tightly as `least`. */
function operators(reader: CamlReader, first: Expression, least: number): Expression {
  let left = first;
  for (let level = precedenceOf(reader.token); level >= least; level = precedenceOf(reader.token)) {
    const links: Link[] = [];
    do {
      const operator = reader.next();
      links.push({ operator: nameOf(operator.text, operator), right: operators(reader, operand(reader), level + 1) });
    } while (groupsToTheRight(level) && precedenceOf(reader.token) === level);
    left = joined(reader.dialect, left, links);
  }
  return left;
}

interface Link {
  readonly operator: Name;
  readonly right: Expression;
}

/** Groups to the right. */
function joined(dialect: Dialect, first: Expression, links: readonly Link[]): Expression {
  const operands = [first, ...links.map(({ right }) => right)];
  let result = operands.pop() ?? first;
  const span = { start: first.start, end: result.end };
  if (links[0]?.operator.text === "::")
    return { kind: "collection", ...span, type: "list", elements: operands, spreads: [result], constructorName: CONS };
  if (links.length > MAX_RIGHT_CHAIN) return opaque([...operands, result], span);
  for (const { operator } of links.toReversed()) result = binary(dialect, operator, operands.pop() ?? first, result);
  return result;
}

const SIGNS = new Set(["-", "-.", "+", "+."]);
const FORMS = new Set("match try fun function if for while assert lazy".split(" "));

function operand(reader: CamlReader): Expression {
  const { token } = reader;
  const word = token.kind === "symbol" ? token.text : "";
  if (!word.startsWith("let") && !SIGNS.has(word) && !FORMS.has(word)) return application(reader);
  reader.enter();
  let value: Expression;
  if (word.startsWith("let")) value = sequence(reader);
  else if (SIGNS.has(word)) value = unary(reader.dialect, nameOf(word, reader.next()), operand(reader));
  else value = keywordForm(reader);
  reader.leave();
  return attributedExpression(reader.dialect, value, attributes(reader, "[@"));
}

function keywordForm(reader: CamlReader): Expression {
  const keyword = reader.next();
  const { transform, attributes: own } = keywordSuffix(reader);
  // Under a ppx, as in `match%lwt`, the first part has another type than its place suggests.
  const head = (): Expression => {
    const value = sequence(reader);
    return transform === undefined ? value : opaque([value], value);
  };
  const form = attributedExpression(reader.dialect, formAfter(reader, keyword, head), own);
  return transform === undefined ? form : opaque([form], form);
}

function formAfter(reader: CamlReader, keyword: Token, head: () => Expression): Expression {
  const { start, text } = keyword;
  switch (text) {
    case "fun":
      return funExpression(reader, start);
    case "function":
      return casesLambda(reader.dialect, spanOf(keyword), cases(reader), reader.previousEnd);
    case "match":
    case "try": {
      const subject = head();
      reader.expect("with");
      return { kind: "match", start, subject, cases: cases(reader), end: reader.previousEnd, catches: text === "try" };
    }
    case "if":
      return branch(reader, start, head());
    case "while":
      return whileLoop(head(), loopBody(reader), reader.spanFrom(start));
    case "for": {
      const counter = pattern(reader);
      reader.expectPrefix("=");
      const from = sequence(reader);
      if (!reader.accept("downto")) reader.expect("to");
      return forLoop(counter, from, sequence(reader), loopBody(reader), reader.spanFrom(start));
    }
    case "assert":
      return assertion(simpleExpression(reader), reader.spanFrom(start));
    default:
      return opaque([simpleExpression(reader)], reader.spanFrom(start));
  }
}

function loopBody(reader: CamlReader): Expression {
  reader.expect("do");
  const body = sequence(reader);
  reader.expect("done");
  return body;
}

/** A chain of `else if` stays flat. */
function branch(reader: CamlReader, start: number, first: Expression): Expression {
  const arms: Branch["arms"][number][] = [];
  let otherwise: Expression | undefined;
  for (let condition = first; ; condition = sequence(reader)) {
    reader.expect("then");
    arms.push({ condition, body: expression(reader) });
    if (!reader.accept("else")) break;
    if (!reader.at("if") || isSymbol(reader.peek(), "%") || isSymbol(reader.peek(), "[@")) {
      otherwise = expression(reader);
      break;
    }
    reader.next();
  }
  return { kind: "branch", start, end: reader.previousEnd, arms, otherwise };
}
