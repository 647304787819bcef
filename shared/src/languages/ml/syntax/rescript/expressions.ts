import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { argumentOf, opaque } from "../../../../core/syntax/nodes";
import type { Argument, Expression, Name } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { call, placeholder, type Dot } from "../../lowering/calls";
import { attributedExpression } from "../../lowering/functions";
import { labelledArgument, nameOf, NONE, pathOf, reference } from "../../lowering/nodes";
import { assertion, binary, index, unary } from "../../lowering/operators";
import { bracketStep } from "../common/ml-cursor";
import { atRecord, parseAtom, parseTemplate } from "./atoms";
import { parseAttributes } from "./attributes";
import { parseBlock, parseFor, parseIf, parseSwitch, parseTry, parseWhile } from "./control";
import { atLambda, parseLambda } from "./lambdas";
import { elements } from "./lists";
import type { RescriptParser } from "./parser";
import { isBlank, TEMPLATE } from "./scanner";
import { parseType } from "./types";

/** In a `guard`, `=>` ends the expression. In the `consequent` of a ternary, `:` does. */
export type RescriptContext = "ordinary" | "guard" | "consequent";

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [
    ":= #=",
    "||",
    "&&",
    "|||",
    "^^^",
    "&&&",
    "== === != !== < > <= >= |>",
    "<< >> >>>",
    "+ +. - -. ++",
    "* *. / /. %",
    "**",
    "->",
  ].flatMap((level, rank) => level.split(" ").map((operator) => [operator, rank + 1] as const)),
);
const PIPE_PRECEDENCE = PRECEDENCE.get("->") ?? 0;

/** The usual ends, which spare looking for an operator. */
const endsExpression = ({ symbol }: Token): boolean => symbol === undefined || symbol === ")" || symbol === "," || symbol === "}";

export function parseExpression(parser: RescriptParser, context: RescriptContext = "ordinary"): Expression {
  const operand = parseOperand(parser, context);
  if (endsExpression(parser.token)) return operand;
  let value = parseOperators(parser, operand, 1, context);
  if (parser.at("?")) value = parseTernary(parser, value, context);
  return parser.at(":>") ? parseAnnotations(parser, value) : value;
}

/** Where `e: t` needs no brackets of its own. */
export function parseAnnotatedExpression(parser: RescriptParser): Expression {
  const value = parseExpression(parser);
  return endsExpression(parser.token) ? value : parseAnnotations(parser, value, true);
}

function parseAnnotations(parser: RescriptParser, first: Expression, takesColon = false): Expression {
  let value = first;
  for (let levels = 1; parser.at(":>") || (takesColon && parser.at(":")); levels++) {
    parser.limitNesting(levels);
    const converts = parser.next().text === ":>";
    value = { kind: "annotate", start: value.start, type: parseType(parser), end: parser.previousEnd, value, converts };
  }
  return value;
}

function parseTernary(parser: RescriptParser, first: Expression, context: RescriptContext): Expression {
  const arms: { condition: Expression; body: Expression }[] = [];
  let last = first;
  while (parser.accept("?")) {
    parser.enter();
    arms.push({ condition: last, body: parseExpression(parser, "consequent") });
    parser.leave();
    parser.expect(":");
    last = parseOperators(parser, parseOperand(parser, context), 1, context);
  }
  return { kind: "branch", start: first.start, end: last.end, arms, otherwise: last };
}

/** The infix operator at the cursor, if there is one. */
function operatorAt(parser: RescriptParser): string | undefined {
  const { token, text } = parser;
  if (token.kind !== "symbol") return undefined;
  let operator = token.text;
  if (operator === "<" || operator === ">") {
    if (text.startsWith("=", token.end)) return operator === "<" ? "<=" : ">=";
    if (text.startsWith(operator, token.end))
      operator = operator === "<" ? "<<" : text.startsWith(">>>", token.start) ? ">>>" : ">>";
    // Only a closing tag has `</`.
    else if (operator === "<" && text.startsWith("/", token.end)) return undefined;
  }
  const mayStartStatement = token.startsLine && (operator === "-" || operator === "-." || operator === "<" || operator === "%");
  return mayStartStatement && !(isBlank(text.charCodeAt(token.start - 1)) && isBlank(text.charCodeAt(token.end)))
    ? undefined
    : operator;
}

function parseOperators(parser: RescriptParser, first: Expression, lowest: number, context: RescriptContext): Expression {
  let left = first;
  for (let spelling = operatorAt(parser); spelling !== undefined; spelling = operatorAt(parser)) {
    const precedence = PRECEDENCE.get(spelling) ?? 0;
    if (precedence < lowest) break;
    const { start, end } = parser.token;
    const operator = { start, end: start + spelling.length, text: spelling };
    if (operator.end === end) parser.next();
    else parser.resumeAt(operator.end);
    if (spelling === "|>" && parser.dialect.version === 12)
      parser.report("ReScript 12 has no `|>`. Use `->`, or pass the value as the last argument.", operator);
    const operand = parseOperand(parser, context);
    const right = precedence === PIPE_PRECEDENCE ? operand : parseOperators(parser, operand, precedence + 1, context);
    left =
      spelling === "#="
        ? opaque([left, right], parser.spanFrom(left.start), "unit")
        : binary(parser.dialect, operator, left, right);
  }
  return left;
}

function parseOperand(parser: RescriptParser, context: RescriptContext): Expression {
  const { token } = parser;
  if (token.kind === "symbol") {
    switch (token.text) {
      case "@": {
        const attributes = parseAttributes(parser);
        return attributedExpression(parser.dialect, parseOperand(parser, context), attributes);
      }
      case "if":
        return parseIf(parser);
      case "switch":
        return parseSwitch(parser);
      case "try":
        return parseTry(parser);
      case "for":
        return parseFor(parser);
      case "while":
        return parseWhile(parser);
      case "assert":
      case "-":
      case "-.":
      case "+":
      case "+.":
      case "!":
      case "~~~":
        return parsePrefixed(parser);
    }
  } else if (token.kind === "lower" && atPrefixWord(parser)) return parsePrefixed(parser);
  const mayBeLambda = token.kind === "lower" || token.symbol === "(" || token.symbol === "_";
  if (mayBeLambda && context !== "guard" && atLambda(parser, context)) return parseLambda(parser, context);
  // Blocks nest most deeply, so they take the shortest way.
  return parsePostfix(parser, token.symbol === "{" && !atRecord(parser) ? parseBlock(parser) : parseAtom(parser), true);
}

/** `await` was a name before 10.1, and `lazy` is one from 12. */
function atPrefixWord(parser: RescriptParser): boolean {
  const { version } = parser.dialect;
  if (!(parser.atKeyword("await") && version >= 10) && !(parser.atKeyword("lazy") && version <= 11)) return false;
  const following = parser.peek();
  return !(bracketStep(following) < 0 || isSymbol(following, ",") || isSymbol(following, "=>") || isSymbol(following, "->"));
}

function parsePrefixed(parser: RescriptParser): Expression {
  const operator = parser.next();
  const nests = !parser.at("(");
  if (nests) parser.enter();
  let operand = parseOperand(parser, "guard");
  if (operator.text === "await") operand = parseOperators(parser, operand, PIPE_PRECEDENCE, "ordinary");
  if (nests) parser.leave();
  const span = parser.spanFrom(operator.start);
  if (operator.text === "await") return { kind: "unwrap", start: span.start, end: span.end, wrapper: "promise", value: operand };
  if (operator.text === "lazy") return opaque([operand], span);
  return operator.text === "assert" ? assertion(operand, span) : unary(parser.dialect, nameOf(operator.text, operator), operand);
}

/** Fields, indexes and calls. A JSX child takes no brackets, which would be the next child. */
export function parsePostfix(parser: RescriptParser, first: Expression, takesBrackets: boolean): Expression {
  for (let value = first; ;) {
    const { token } = parser;
    if (
      token.kind === "other" &&
      token.text === TEMPLATE &&
      !token.startsLine &&
      value.kind === "reference" &&
      (takesBrackets || parser.touching())
    ) {
      value = parseTemplate(parser, value);
    } else if (token.symbol === ".") {
      parser.next();
      const path = parser.lowerPath("the name of a field");
      value = { kind: "access", start: value.start, end: path.end, through: "record", target: value, path };
      if (parser.at("=")) return parseAssignment(parser, value);
    } else if (!takesBrackets || token.kind !== "symbol" || token.startsLine) return value;
    else if (token.text === "(") value = parseCall(parser, value);
    else if (token.text === "[") value = parseIndex(parser, value);
    else return value;
  }
}

function parseAssigned(parser: RescriptParser): Expression {
  parser.expect("=");
  parser.enter();
  const value = parseExpression(parser);
  parser.leave();
  return value;
}

function parseAssignment(parser: RescriptParser, target: Expression): Expression {
  const value = parseAssigned(parser);
  return { kind: "assign", start: target.start, end: value.end, target, value };
}

function parseIndex(parser: RescriptParser, target: Expression): Expression {
  const start = parser.open("[");
  if (parser.atKind("string") && isSymbol(parser.peek(), "]")) {
    const key = parser.next();
    parser.close("]");
    const access: Expression = {
      kind: "access",
      start: target.start,
      end: parser.previousEnd,
      through: "object",
      target,
      path: pathOf(NONE, key.text, key),
    };
    return parser.at("=") ? parseAssignment(parser, access) : access;
  }
  const position = parseAnnotatedExpression(parser);
  parser.close("]");
  return index(parser.dialect, target, position, parser.spanFrom(start), parser.at("=") ? parseAssigned(parser) : undefined);
}

const LEADING_DOTS = "A partial call has three dots after its arguments, as in `sum(1, ...)`, and no `..` before them.";
const BARE_DOTS = "`...` must follow an argument between the brackets, and a piped one does not count. Write `f(x, ...)`.";

function parseCall(parser: RescriptParser, callee: Expression): Expression {
  const start = parser.open("(");
  const given: Argument[] = [];
  let dots: Dot[] | undefined;
  let rest: Span | undefined;
  const { isWhole } = elements(parser, ")", () => {
    if (parser.at(".")) {
      dots = parser.withDot(dots, given.length);
      if (parser.at(")")) return 0;
    }
    const { symbol } = parser.token;
    if (symbol === "..") parser.refuse(LEADING_DOTS, parser.token);
    if (symbol === "...") rest = parser.spanFrom(parser.next().start);
    else given.push(symbol === "~" ? parseLabelled(parser) : argumentOf(parseArgumentValue(parser)));
    return given.length;
  });
  if (!isWhole) return opaque([callee, ...given.map(({ value }) => value)], parser.spanFrom(callee.start));
  if (rest && given.length === 0 && !dots) parser.report(BARE_DOTS, rest);
  return call(parser.dialect, callee, given, parser.spanFrom(start), dots, rest);
}

export function parseArgumentValue(parser: RescriptParser): Expression {
  return parser.at("_") && !isSymbol(parser.peek(), "=>") ? placeholder(parser.next()) : parseAnnotatedExpression(parser);
}

function parseLabelled(parser: RescriptParser): Argument {
  const { start } = parser.next();
  const label: Name = parser.lowerName("a label");
  const isSpelt = parser.accept("=");
  const forwarded = parser.accept("?");
  const value = isSpelt ? parseArgumentValue(parser) : parseAnnotations(parser, reference(pathOf(NONE, label.text, label)), true);
  return labelledArgument(label, value, forwarded, parser.spanFrom(start));
}
