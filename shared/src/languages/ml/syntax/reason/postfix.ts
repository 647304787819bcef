import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Expression } from "../../../../core/syntax/tree";
import { pipeFirst } from "../../lowering/calls";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";
import { index, unary } from "../../lowering/operators";
import { startsWord } from "../common/lexemes";
import { bracketStep } from "../common/ml-cursor";
import { calls } from "./calls";
import { expression, nestedExpression, type ReasonContext } from "./expressions";
import { infixLevel, Level } from "./operators";
import type { ReasonParser } from "./parser";
import { primary } from "./primaries";

/**
 * What may follow. An `operand` may be assigned to. The `subject` of a `switch` takes no braces as its argument, and a
 * `child` of an element takes no argument at all.
 */
export type OperandPosition = "operand" | "simple" | "subject" | "child";

const ENDS_OPERAND = new Set([";", ",", ":", "?", "|", ".", ":=", "->", "let"]);

export const simpleExpression = (parser: ReasonParser, position: OperandPosition = "simple"): Expression =>
  postfixes(parser, primary(parser, position !== "subject"), position);

/** The calls, fields, indices and pipes after a primary, which all bind from left to right. */
export function postfixes(
  parser: ReasonParser,
  first: Expression,
  position: OperandPosition = "simple",
  context: ReasonContext = "plain",
): Expression {
  const allowsBraces = position !== "subject";
  let value = first;
  while (parser.atKind("symbol")) {
    const { text } = parser.token;
    if (text === "(" || text === "{") {
      if (!atArguments(parser, position)) break;
      value = calls(parser, value, allowsBraces);
    } else if (text === "->") value = pipe(parser, value, position);
    else if (text === ".") value = dotted(parser, value);
    else if (text === "[") value = indexed(parser, value, position, context);
    else if (text === "^" || (text[0] === "^" && atDereferences(parser))) {
      const { start } = parser.token;
      parser.acceptPrefix("^");
      value = unary(parser.dialect, nameOf("^", parser.spanFrom(start)), value);
    } else if (text[0] === "#") value = sharp(parser, value);
    else if (text === "=" && position === "operand" && isAssignable(value)) return assignment(parser, value, context);
    else break;
  }
  return value;
}

function atArguments(parser: ReasonParser, position: OperandPosition): boolean {
  if (position === "child") return false;
  // In a faulty item a line that falls back is the next statement.
  if (parser.followsLayout && parser.fallsBack()) return false;
  return parser.at("(") || (parser.at("{") && position !== "subject");
}

/** `r^^` reads a reference twice, unless an operand follows. */
function atDereferences(parser: ReasonParser): boolean {
  const next = parser.peek();
  const endsOperand =
    next.kind === "end" ||
    bracketStep(next) < 0 ||
    infixLevel(next) !== Level.none ||
    (next.kind === "symbol" && ENDS_OPERAND.has(next.text));
  return endsOperand && /^\^+$/.test(parser.token.text);
}

function pipe(parser: ReasonParser, value: Expression, position: OperandPosition): Expression {
  parser.next();
  const tagName = parser.at("`") ? nameOf(parser.peek().text, parser.peek()) : undefined;
  const allowsBraces = position !== "subject";
  const target = primary(parser, allowsBraces);
  return atArguments(parser, position)
    ? calls(parser, target, allowsBraces, value)
    : pipeFirst(parser.dialect, value, target, tagName);
}

/** `r.field`, a string's `s.[i]`, or a big array's `a.{i}`. */
function dotted(parser: ReasonParser, target: Expression): Expression {
  parser.next();
  if (parser.at("[") || parser.at("{")) {
    const positions = parser.bracketed(parser.token.text, parser.at("[") ? "]" : "}", expression);
    return opaque([target, ...positions], parser.spanFrom(target.start));
  }
  const path = parser.lowerPath("a field");
  return { kind: "access", start: target.start, end: path.end, through: "record", target, path };
}

function indexed(parser: ReasonParser, target: Expression, position: OperandPosition, context: ReasonContext): Expression {
  const { start } = parser.token;
  // `f[<A />, <B />]` passes a list.
  const isList = parser.peek().text.startsWith("<") && parser.peek().kind === "symbol";
  if (isList) return opaque([target, primary(parser, true)], parser.spanFrom(target.start));
  parser.enter();
  parser.next();
  const at = expression(parser);
  parser.close("]");
  const brackets = parser.spanFrom(start);
  const assigned = position === "operand" && parser.accept("=") ? nestedExpression(parser, context) : undefined;
  return index(parser.dialect, target, at, brackets, assigned);
}

/** `o##field`, `o##field #= value`, a method `o#m`, or another operator that starts so. */
function sharp(parser: ReasonParser, target: Expression): Expression {
  const { start } = target;
  const operator = parser.next().text;
  if (operator === "#=") {
    parser.enter();
    const value = simpleExpression(parser);
    parser.leave();
    return opaque([target, value], parser.spanFrom(start), "unit");
  }
  const isName =
    startsWord(parser.text.charCodeAt(parser.token.start)) && !(parser.atKind("upper") && isSymbol(parser.peek(), "."));
  if (operator === "##" && isName) {
    const name = parser.next();
    return { kind: "access", start, end: name.end, through: "object", target, path: pathOf(NONE, name.text, name) };
  }
  if (operator === "#") parser.lowerName("a method");
  else primary(parser, false);
  return opaque([target], parser.spanFrom(start));
}

const isAssignable = ({ kind }: Expression): boolean => kind === "access" || kind === "reference" || kind === "opaque";

/** A bare name is an object's variable. */
function assignment(parser: ReasonParser, target: Expression, context: ReasonContext): Expression {
  parser.next();
  const value = nestedExpression(parser, context);
  const span = parser.spanFrom(target.start);
  return target.kind === "access" ? { kind: "assign", ...span, target, value } : opaque([target, value], span, "unit");
}
