import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Expression, ParameterNode } from "../../../../core/syntax/tree";
import type { Dot } from "../../lowering/calls";
import { lambda, parameter, type LambdaHead } from "../../lowering/functions";
import { binding, wildcard } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import { withAbstractTypes } from "../common/value-forms";
import { parseAttributes } from "./attributes";
import { parseAnnotatedExpression, parseExpression, type RescriptContext } from "./expressions";
import type { RescriptParser } from "./parser";
import { annotatedPattern, parseAnnotatedPattern } from "./patterns";
import { parseTypeWithoutArrow } from "./types";

/** Seeing one of these before any label settles that brackets hold no parameters. */
const NOT_IN_PATTERNS = new Set(["let", "switch", "if", "->", "external", "open", "try", "|>", "++", "&&", "||", "=="]);

/** Whether a lambda starts here. */
export function atLambda(parser: RescriptParser, context: RescriptContext): boolean {
  const afterAsync = parser.atKeyword("async") && parser.dialect.version >= 10 && !isSymbol(parser.peek(), "=>");
  let token = afterAsync ? parser.peek() : parser.token;
  if (token.kind === "lower" || isSymbol(token, "_")) return isSymbol(parser.after(token), "=>");
  if (!isSymbol(token, "(")) return false;
  let previous = token;
  let isList = false;
  for (let depth = 1; depth > 0; previous = token) {
    token = parser.after(token);
    if (token.kind === "end") return false;
    if (token.kind !== "symbol") continue;
    if (bracketStep(token) > 0) depth++;
    else if (bracketStep(token) < 0) depth--;
    else if (depth === 1 && marksList(token, previous)) isList = true;
    else if (!isList && NOT_IN_PATTERNS.has(token.text)) return false;
    // `async(~delay=5)` may call a function of that name.
    if (isList && !afterAsync) return true;
  }
  const following = parser.after(token);
  return isSymbol(following, "=>") || (isSymbol(following, ":") && hasResultType(parser, following, context));
}

/** A label or a dot, which only a list of parameters or arguments has. */
function marksList({ text }: Token, previous: Token): boolean {
  if (text === ".") return isSymbol(previous, "(") || isSymbol(previous, ",");
  return text === "~" && !isSymbol(previous, ":") && !isSymbol(previous, "=>");
}

function hasResultType(parser: RescriptParser, colon: Token, context: RescriptContext): boolean {
  if (context === "consequent") return false;
  return parser.looksAhead(() => {
    parser.resumeAt(colon.end);
    parseTypeWithoutArrow(parser);
    return parser.at("=>");
  });
}

/** Up to and including `=>`. */
export function parseLambdaHead(parser: RescriptParser): LambdaHead {
  const { start } = parser.token;
  const isAsync = parser.atKeyword("async") && !isSymbol(parser.peek(), "=>");
  if (isAsync) parser.next();
  const listStart = parser.token.start;
  const parameters: ParameterNode[] = [];
  let dots: Dot[] | undefined;
  let abstractTypes: string[] | undefined;
  if (!parser.at("(")) {
    const token = parser.next();
    parameters.push(parameter(token.kind === "lower" ? binding(token.text, token) : wildcard(token)));
  } else {
    parser.bracketed("(", ")", () => {
      if (parser.at(".")) dots = parser.withDot(dots, parameters.length);
      const from = parser.token.start;
      parseAttributes(parser);
      if (parser.accept("type")) while (parser.atKind("lower")) (abstractTypes ??= []).push(parser.next().text);
      else if (!parser.at(")")) parameters.push(parseParameter(parser, from));
    });
  }
  const parametersSpan = parser.spanFrom(listStart);
  const resultType = parser.accept(":") ? parseTypeWithoutArrow(parser) : undefined;
  parser.expect("=>");
  return { start, parameters, parametersSpan, dots, resultType, isAsync, abstractTypes, form: "written" };
}

function parseParameter(parser: RescriptParser, start: number): ParameterNode {
  if (!parser.accept("~")) return parameter(parseAnnotatedPattern(parser), parser.spanFrom(start));
  const label = parser.expectKind("lower", "a label");
  const pattern = parser.accept("as") ? parseAnnotatedPattern(parser) : annotatedPattern(parser, binding(label.text, label));
  const optional = parser.accept("=");
  const initial = optional && !parser.accept("?") ? parseAnnotatedExpression(parser) : undefined;
  return parameter(pattern, parser.spanFrom(start), label.text, optional, initial);
}

export function parseLambda(parser: RescriptParser, context: RescriptContext): Expression {
  const head = parseLambdaHead(parser);
  const nests = !parser.at("{");
  if (nests) parser.enter();
  const body = parseExpression(parser, context);
  if (nests) parser.leave();
  if (head.parameters.length > 0 || !head.abstractTypes) return lambda(parser.dialect, head, body);
  // `(type a) => e` takes no argument, except in some uncurried releases.
  const scoped = withAbstractTypes(body, head.abstractTypes);
  return parser.dialect.uncurried || scoped === body ? opaque([scoped], parser.spanFrom(head.start)) : scoped;
}
