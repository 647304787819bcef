// Expressions, from the loosest operator down to the operands.

import { opaque } from "../../../../core/syntax/nodes";
import type { Expression, Name } from "../../../../core/syntax/tree";
import { attributedExpression } from "../../lowering/functions";
import { findAttribute, nameOf, NONE } from "../../lowering/nodes";
import { assertion, binary, unary } from "../../lowering/operators";
import { attributes } from "./attributes";
import { braced } from "./braces";
import { controlForm } from "./control";
import { arrowFunction, atLambda } from "./functions";
import { moduleOrSealed } from "./modules";
import { groupsRight, infixLevel, Level } from "./operators";
import type { ReasonParser } from "./parser";
import { postfixes, simpleExpression } from "./postfix";
import { primary } from "./primaries";
import { typeOrPackage } from "./types";

/** Where a `=>` or a `:` may belong to the form around: in a `when` guard, between `?` and `:`, and before an annotation. */
export type ReasonContext = "plain" | "guard" | "then" | "annotatable";

/** Both sides of these have one type, so a chain of them may be grouped to the left, which inference walks by a loop. */
const ASSOCIATIVE = new Set(["++", "@", "&&", "||"]);

/** A longer chain of other operators that group to the right is checked operand by operand. */
const MAX_RIGHT_CHAIN = 50;

export function expression(parser: ReasonParser, context: ReasonContext = "plain"): Expression {
  const first = operation(parser, operand(parser, context), Level.or, context);
  if (parser.at("?")) return ternary(parser, first, context);
  if (!parser.at(":=")) return first;
  return binary(parser.dialect, operatorAt(parser), first, nestedExpression(parser, context));
}

/** An expression that is a level of nesting of its own, unless it starts with a brace, which is one. */
export function nestedExpression(parser: ReasonParser, context: ReasonContext): Expression {
  if (parser.at("{")) return expression(parser, context);
  parser.enter();
  const value = expression(parser, context);
  parser.leave();
  return value;
}

/** An expression where brackets allow an annotation, a coercion or a packed module. */
export function annotatedExpression(parser: ReasonParser): Expression {
  const { start } = parser.token;
  if (parser.accept("module")) return { kind: "pack", start, module: moduleOrSealed(parser), end: parser.previousEnd };
  const value = expression(parser, "annotatable");
  return parser.at(":") || parser.at(":>") ? annotated(parser, value) : value;
}

export function annotated(parser: ReasonParser, bare: Expression): Expression {
  let value = bare;
  for (const symbol of [":", ":>"]) {
    if (!parser.accept(symbol)) continue;
    value = {
      kind: "annotate",
      start: bare.start,
      value,
      type: typeOrPackage(parser),
      end: parser.previousEnd,
      converts: symbol === ":>",
    };
  }
  return value;
}

function ternary(parser: ReasonParser, first: Expression, context: ReasonContext): Expression {
  const arms: { condition: Expression; body: Expression }[] = [];
  let last = first;
  while (parser.accept("?")) {
    arms.push({ condition: last, body: nestedExpression(parser, "then") });
    parser.expect(":");
    last = operation(parser, operand(parser, context), Level.or, context);
  }
  if (parser.at(":=")) last = binary(parser.dialect, operatorAt(parser), last, nestedExpression(parser, context));
  return { kind: "branch", start: first.start, end: last.end, arms, otherwise: last };
}

function operatorAt(parser: ReasonParser): Name {
  const token = parser.next();
  return nameOf(token.text, token);
}

/** `first`, and the operands that operators of at least the level `loosest` join to it. */
export function operation(parser: ReasonParser, first: Expression, loosest: number, context: ReasonContext): Expression {
  let left = first;
  for (let level = infixLevel(parser.token); level >= loosest; level = infixLevel(parser.token)) {
    if (groupsRight(level)) left = rightChain(parser, left, level, context);
    else left = binary(parser.dialect, operatorAt(parser), left, operation(parser, operand(parser, context), level + 1, context));
  }
  return left;
}

function rightChain(parser: ReasonParser, first: Expression, level: number, context: ReasonContext): Expression {
  const links: { operator: Name; operand: Expression }[] = [];
  while (infixLevel(parser.token) === level) {
    links.push({ operator: operatorAt(parser), operand: operation(parser, operand(parser, context), level + 1, context) });
  }
  const { dialect } = parser;
  const spelling = links[0]?.operator.text ?? "";
  if (links.length === 1 || (ASSOCIATIVE.has(spelling) && links.every(({ operator }) => operator.text === spelling))) {
    return links.reduce((left, link) => binary(dialect, link.operator, left, link.operand), first);
  }
  const operands = [first, ...links.map((link) => link.operand)];
  if (links.length > MAX_RIGHT_CHAIN) return opaque(operands, parser.spanFrom(first.start));
  const last = operands.at(-1) ?? first;
  return links.reduceRight((right, { operator }, index) => binary(dialect, operator, operands[index] ?? first, right), last);
}

export function operand(parser: ReasonParser, context: ReasonContext): Expression {
  if (atLambda(parser, context)) return arrowFunction(parser, context);
  const { kind, text, start } = parser.token;
  switch (kind === "symbol" ? text : "") {
    case "[@":
      return attributedOperand(parser, context);
    case "!":
    case "-":
    case "-.":
    case "+":
    case "+.":
      return unary(parser.dialect, operatorAt(parser), nestedOperand(parser, context));
    case "assert":
      parser.next();
      return assertion(simpleExpression(parser), parser.spanFrom(start));
    case "lazy":
      parser.next();
      return opaque([simpleExpression(parser)], parser.spanFrom(start));
    case "fun":
    case "switch":
    case "try":
    case "if":
    case "while":
    case "for":
      return controlForm(parser, context);
    case "{":
      return postfixes(parser, braced(parser), "operand", context);
    default:
      return postfixes(parser, primary(parser, true), "operand", context);
  }
}

function nestedOperand(parser: ReasonParser, context: ReasonContext): Expression {
  if (parser.at("(")) return operand(parser, context);
  parser.enter();
  const value = operand(parser, context);
  parser.leave();
  return value;
}

function attributedOperand(parser: ReasonParser, context: ReasonContext): Expression {
  const own = attributes(parser);
  const value = operand(parser, context);
  if (findAttribute(own, "JSX")) return opaque(NONE, value);
  // This attribute lets a tuple and several fields stand for each other, as in OCaml.
  if (value.kind === "construct" && findAttribute(own, "implicit_arity")) {
    return opaque(value.arguments?.map((each) => each.value) ?? NONE, value);
  }
  return attributedExpression(parser.dialect, value, own);
}
