import { MAX_NESTING } from "../../../../core/limits";
import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Expression, ParameterNode } from "../../../../core/syntax/tree";
import type { Dot } from "../../lowering/calls";
import { lambda, parameter, type LambdaHead } from "../../lowering/functions";
import { binding, NONE, wildcard } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import { withAbstractTypes } from "../common/value-forms";
import { braced } from "./braces";
import { expression, nestedExpression, type ReasonContext } from "./expressions";
import { valueText, type ReasonParser } from "./parser";
import { annotatedPattern, withAnnotation } from "./patterns";
import { type, typeBeforeArrow } from "./types";

/** No pattern or type holds one of these. A default value or a payload may. */
const ONLY_IN_EXPRESSIONS = new Set([";", "let", "switch", "if", "fun", "->", "|>", "++", "==", "##"]);

/** Whether a lambda starts here. In a guard none does, since the `=>` ends the guard. */
export function atLambda(parser: ReasonParser, context: ReasonContext): boolean {
  const { token } = parser;
  if (context === "guard") return false;
  const isBare = token.kind === "lower" || isSymbol(token, "_");
  if (!isBare && !parser.at("(")) return false;
  const closer = isBare ? token : parameterListEnd(parser);
  if (!closer) return false;
  const following = parser.after(closer);
  if (!isSymbol(following, ":")) return isSymbol(following, "=>");
  if (isBare && context === "then") return false;
  if (token.kind === "lower" && context === "annotatable" && endsAnnotation(parser, following)) return false;
  if (isSymbol(parser.peek(), "~") || isSymbol(parser.peek(), ".")) return true;

  // `(a): t => e` is a lambda, `(a + b): t => u` is annotated, and in `c ? (a) : b => b` the colon is the ternary's.
  const hasArrow = parser.looksAhead(() => {
    parser.resumeAt(following.end);
    typeBeforeArrow(parser);
    return parser.at("=>") && (context !== "then" || hasSpareColon(parser, parser.token));
  });
  if (!hasArrow) return false;
  return isBare || holdsLabel(parser, closer) || readsAsParameters(parser);
}

/** Whether a type and nothing else follows the colon, as in `(f: a => b)`. */
function endsAnnotation(parser: ReasonParser, colon: Token): boolean {
  return parser.looksAhead(() => {
    parser.resumeAt(colon.end);
    type(parser);
    return parser.at(",") || parser.at(":>") || bracketStep(parser.token) < 0;
  });
}

/** The `)` of the bracket at the cursor, unless it is plain on the way that these are no parameters. */
function parameterListEnd(parser: ReasonParser): Token | undefined {
  let mayHoldExpressions = false;
  let depth = 0;
  for (let token = parser.token; token.kind !== "end" && depth <= MAX_NESTING; token = parser.after(token)) {
    if (token.kind !== "symbol") continue;
    const { text } = token;
    depth += bracketStep(token);
    if (depth === 0) return token;
    if (text === "~" || text === "[@" || text === "[%") mayHoldExpressions = true;
    else if (mayHoldExpressions ? depth === 1 && (text === ";" || text === "let") : ONLY_IN_EXPRESSIONS.has(text)) break;
  }
  return undefined;
}

function holdsLabel(parser: ReasonParser, closer: Token): boolean {
  let depth = 0;
  for (let token = parser.token; token !== closer; token = parser.after(token)) {
    depth += bracketStep(token);
    if (depth === 1 && isSymbol(token, "~")) return true;
  }
  return false;
}

function readsAsParameters(parser: ReasonParser): boolean {
  return parser.looksAhead(() => Boolean(parameterList(parser, parser.token.start)));
}

/** Whether, after `from`, the expression has a colon that no `?` of its own takes. */
function hasSpareColon(parser: ReasonParser, from: Token): boolean {
  let depth = 0;
  let questions = 0;
  for (let token = from; token.kind !== "end"; token = parser.after(token)) {
    depth += bracketStep(token);
    if (depth < 0) break;
    if (depth > 0 || token.kind !== "symbol") continue;
    if (token.text === ";" || token.text === "," || token.text === "|" || token.text === "let") break;
    if (token.text === "?") questions++;
    else if (token.text === ":") questions--;
    if (questions < 0) return true;
  }
  return false;
}

/** `x => e` or `(a, b): t => e`. `start` is that of any `fun` before it. */
export function arrowFunction(parser: ReasonParser, context: ReasonContext, start = parser.token.start): Expression {
  const head = parser.at("(") ? parameterList(parser, start) : bareParameter(parser);
  const resultType = parser.accept(":") ? typeBeforeArrow(parser) : undefined;
  if (!parser.at("{")) parser.expect("=>");
  return lambdaOf(parser, resultType ? { ...head, resultType } : head, nestedExpression(parser, context));
}

/** What follows the name in `let f(a, b) = e` and `pub m(a) {…}`. */
export function definition(parser: ReasonParser): Expression {
  const head = parameterList(parser, parser.token.start);
  const resultType = parser.accept(":") ? type(parser) : undefined;
  if (!parser.atPrefix("=") && !parser.at("{")) parser.expected("`=`");
  const body = parser.acceptPrefix("=") ? expression(parser) : braced(parser);
  return lambdaOf(parser, { ...head, resultType, form: "definition" }, body);
}

function lambdaOf(parser: ReasonParser, head: LambdaHead, body: Expression): Expression {
  if (head.parameters.length > 0 || !head.abstractTypes) return lambda(parser.dialect, head, body);
  // `(type a) => e` takes no argument.
  return body.kind === "lambda" ? withAbstractTypes(body, head.abstractTypes) : opaque(NONE, parser.spanFrom(head.start));
}

function bareParameter(parser: ReasonParser): LambdaHead {
  const name = parser.next();
  const only = name.kind === "lower" ? binding(valueText(name.text), name) : wildcard(name);
  return {
    start: name.start,
    parameters: [parameter(only)],
    parametersSpan: parser.spanFrom(name.start),
    dots: NONE,
    abstractTypes: undefined,
  };
}

function parameterList(parser: ReasonParser, start: number): LambdaHead {
  parser.enter();
  const opener = parser.expect("(");
  const parameters: ParameterNode[] = [];
  let dots: Dot[] | undefined;
  let abstractTypes: string[] | undefined;
  if (parser.at(".")) dots = parser.withDot(dots, 0);
  while (!parser.at(")")) {
    if (parser.accept("type")) (abstractTypes ??= []).push(parser.lowerName("a type's name").text);
    else parameters.push(parser.at("~") ? labelledParameter(parser) : parameter(annotatedPattern(parser)));
    if (!parser.accept(",")) break;
  }
  parser.close(")");
  return { start, parameters, parametersSpan: parser.spanFrom(opener.start), dots: dots ?? NONE, abstractTypes };
}

function labelledParameter(parser: ReasonParser): ParameterNode {
  const { start } = parser.next();
  const label = parser.lowerName("a label");
  const bound = parser.accept("as") ? annotatedPattern(parser) : withAnnotation(parser, binding(valueText(label.text), label));
  const optional = parser.acceptPrefix("=");
  const initial = optional && !parser.accept("?") ? expression(parser) : undefined;
  return parameter(bound, parser.spanFrom(start), label.text, optional, initial);
}
