import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { FieldNode, Pattern } from "../../../../core/syntax/tree";
import { binding, findAttribute, literalPattern, NONE, tagPattern, wildcard } from "../../lowering/nodes";
import { constructorPatternOf, opaquePattern, patternInParentheses } from "../common/value-forms";
import { attributes, skipExtension } from "./attributes";
import { moduleType } from "./modules";
import { valueText, type ReasonParser } from "./parser";
import { collection } from "./primaries";
import { typeOrPackage } from "./types";

/** The built-in type of a constant. */
export function constantType({ kind, text }: Token): string | undefined {
  switch (kind) {
    case "integer":
      return text.endsWith("L") ? "int64" : "int";
    case "float":
    case "string":
      return kind;
    case "character":
      return "char";
    default:
      return kind === "symbol" && (text === "true" || text === "false") ? "bool" : undefined;
  }
}

export function pattern(parser: ReasonParser): Pattern {
  const first = attributedPattern(parser);
  if (!parser.at("|") && !parser.at("as") && !parser.at("::")) return first;
  const patterns = [first];
  let isList = false;
  for (;;) {
    if (parser.accept("as")) patterns.push(namePattern(parser));
    else if (parser.at("|") || parser.at("::")) {
      isList ||= parser.at("::");
      parser.next();
      patterns.push(attributedPattern(parser));
    } else break;
  }
  return isList
    ? opaquePattern(parser, first.start, patterns)
    : { kind: "all", start: first.start, end: parser.previousEnd, patterns };
}

/** A pattern where brackets allow an annotation. */
export function annotatedPattern(parser: ReasonParser): Pattern {
  const { start } = parser.token;
  if (!parser.accept("module")) return withAnnotation(parser, pattern(parser));
  const name = parser.accept("_") ? "_" : parser.upperName("a module name").text;
  const isAnnotated = parser.accept(":");
  if (isAnnotated) parser.accept("module");
  return { kind: "unpack", start, name, type: isAnnotated ? moduleType(parser) : undefined, end: parser.previousEnd };
}

export function withAnnotation(parser: ReasonParser, bare: Pattern): Pattern {
  return parser.accept(":")
    ? { kind: "annotate", start: bare.start, pattern: bare, type: typeOrPackage(parser), end: parser.previousEnd }
    : bare;
}

function namePattern(parser: ReasonParser): Pattern {
  const name = parser.valueName();
  return binding(name.text, name);
}

function attributedPattern(parser: ReasonParser): Pattern {
  const { start } = parser.token;
  const own = attributes(parser);
  let isWrapped = false;
  while (parser.accept("exception") || parser.accept("lazy")) isWrapped = true;
  const inner = simplePattern(parser);
  // This attribute lets a tuple and several fields stand for each other, as in OCaml.
  if (inner.kind === "constructor" && findAttribute(own, "implicit_arity")) {
    return opaquePattern(parser, start, inner.arguments?.map((each) => each.pattern) ?? NONE);
  }
  return isWrapped ? opaquePattern(parser, start, [inner]) : inner;
}

function simplePattern(parser: ReasonParser): Pattern {
  const { token } = parser;
  const { start } = token;
  if (token.kind === "lower" || parser.atOperatorName()) return namePattern(parser);
  if (token.kind === "upper") return constructorPattern(parser);
  switch (token.kind === "symbol" ? token.text : "") {
    case "_":
      return wildcard(parser.next());
    case "(":
      return tuplePattern(parser);
    case "{": {
      const fields = parser.bracketed("{", "}", field).flat();
      return { kind: "record", start, end: parser.previousEnd, flavour: "record", fields };
    }
    case "[":
      return collection(parser, "list", "]", pattern);
    case "[|":
      return collection(parser, "array", "|]", pattern);
    case "`": {
      parser.next();
      const name = parser.anyName("a tag");
      return tagPattern(name, startsPayload(parser) ? [payload(parser)] : NONE, parser.spanFrom(start));
    }
    case "#":
      parser.next();
      parser.typePath("a type", false);
      return opaquePattern(parser, start, NONE);
    case "[%":
      skipExtension(parser);
      return opaquePattern(parser, start, NONE);
    default:
      return constantPattern(parser);
  }
}

function constantPattern(parser: ReasonParser): Pattern {
  const { start } = parser.token;
  let type: string | undefined;
  do {
    if (!parser.accept("-")) parser.accept("+");
    type = constantType(parser.token) ?? parser.expected("a pattern");
    parser.next();
  } while (parser.accept("..") || parser.accept("."));
  return literalPattern(type, parser.spanFrom(start));
}

const PAYLOAD_OPENERS = new Set(["(", "{", "[", "[|", "_", "`", "true", "false"]);

const startsPayload = ({ token }: ReasonParser): boolean =>
  token.kind === "symbol" ? PAYLOAD_OPENERS.has(token.text) : token.kind !== "end" && token.kind !== "invalid";

function payload(parser: ReasonParser): Pattern {
  if (parser.at("(")) return simplePattern(parser);
  parser.enter();
  const inner = simplePattern(parser);
  parser.leave();
  return inner;
}

function tuplePattern(parser: ReasonParser): Pattern {
  const { start } = parser.token;
  return patternInParentheses(parser.bracketed("(", ")", annotatedPattern), parser.spanFrom(start));
}

function constructorPattern(parser: ReasonParser): Pattern {
  const path = parser.upperPath("a constructor");
  const { start } = path;
  if (parser.accept(".")) return opaquePattern(parser, start, bindingsOf(payload(parser)));
  const bracketsStart = parser.token.start;
  const hasBrackets = parser.at("(");
  let given: Pattern[] | undefined;
  if (hasBrackets) given = isSymbol(parser.peek(), ")") ? [tuplePattern(parser)] : parser.bracketed("(", ")", annotatedPattern);
  else if (parser.atKind("upper") || parser.at("{") || parser.at("[") || parser.at("[|")) given = [payload(parser)];
  const argumentsSpan = hasBrackets ? parser.spanFrom(bracketsStart) : undefined;
  return constructorPatternOf(path, given, argumentsSpan, parser.previousEnd);
}

/** None for the `_` that stands for the other fields. */
function field(parser: ReasonParser): FieldNode<Pattern>[] {
  if (parser.accept("_")) return [];
  const path = parser.lowerPath("a field");
  const punned = { start: path.end - path.name.length, end: path.end };
  if (parser.accept(":")) return [{ path, forwarded: false, value: pattern(parser) }];
  const value = parser.accept("as") ? namePattern(parser) : binding(valueText(path.name), punned);
  return [{ path, forwarded: false, value }];
}

/** The names that a pattern binds, for where its constructors and fields mean something that is not in scope. */
export function bindingsOf(whole: Pattern): Pattern[] {
  switch (whole.kind) {
    case "binding":
    case "unpack":
      return [whole];
    case "all":
      return whole.patterns.flatMap(bindingsOf);
    case "tuple":
      return whole.elements.flatMap(bindingsOf);
    case "collection":
      return [...whole.elements, ...whole.spreads].flatMap(bindingsOf);
    case "record":
      return whole.fields.flatMap(({ value }) => bindingsOf(value));
    case "annotate":
      return bindingsOf(whole.pattern);
    case "opaque":
      return whole.parts.flatMap(bindingsOf);
    case "constructor":
      return whole.arguments?.flatMap((each) => bindingsOf(each.pattern)) ?? [];
    case "wildcard":
    case "literal":
      return [];
  }
}
