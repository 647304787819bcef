import { isSymbol } from "../../../../core/syntax/cursor";
import type { FieldNode, Pattern } from "../../../../core/syntax/tree";
import { binding, literalPattern, NONE, tagPattern, wildcard } from "../../lowering/nodes";
import { constructorPatternOf, opaquePattern, patternInParentheses } from "../common/value-forms";
import { parseAnnotation, parseAttributes } from "./attributes";
import { parseModuleType } from "./modules";
import type { RescriptParser } from "./parser";
import { TEMPLATE } from "./scanner";
import { parseType } from "./types";

export function parsePattern(parser: RescriptParser): Pattern {
  const first = parseAtom(parser);
  if (!parser.at("|") && !parser.at("as")) return first;
  const patterns = [first];
  for (;;) {
    if (parser.accept("|")) patterns.push(parseAtom(parser));
    else if (parser.accept("as")) patterns.push(binding(parser.token.text, parser.expectKind("lower", "a name")));
    else return { kind: "all", start: first.start, end: parser.previousEnd, patterns };
  }
}

export function parseAnnotatedPattern(parser: RescriptParser): Pattern {
  return annotatedPattern(parser, parsePattern(parser));
}

/** Adds a following `: type`. */
export function annotatedPattern(parser: RescriptParser, pattern: Pattern): Pattern {
  if (!parser.accept(":")) return pattern;
  const type = parseType(parser);
  return { kind: "annotate", start: pattern.start, end: parser.previousEnd, pattern, type };
}

function parseAtom(parser: RescriptParser): Pattern {
  parseAttributes(parser);
  const { token } = parser;
  const { start } = token;
  if (token.kind === "lower") {
    if (parser.atCollection("list") || parser.atCollection("dict")) return parseCollection(parser, parser.next().text, start);
    if (parser.atKeyword("lazy") && parser.dialect.version < 12) return parsePrefixed(parser);
    parser.next();
    const isTagged = parser.atKind("other") && parser.touching();
    return isTagged ? literalPattern("string", { start, end: parser.next().end }) : binding(token.text, token);
  }
  if (token.kind === "upper") return parseConstructor(parser);
  switch (token.kind === "symbol" ? token.text : "") {
    case "_":
      return wildcard(parser.next());
    case "true":
    case "false":
      return literalPattern("bool", parser.next());
    case "(":
      return patternInParentheses(parser.bracketed("(", ")", parseAnnotatedPattern), parser.spanFrom(start));
    case "[":
      return parseCollection(parser, "array", start);
    case "{": {
      const fields = parser.bracketed("{", "}", parseField).flat();
      return { kind: "record", start, end: parser.previousEnd, flavour: "record", fields };
    }
    case "#": {
      if (isSymbol(parser.peek(), "...")) return parseTypeSpread(parser, parser.next().start);
      const name = parser.tagName();
      const payloads = parser.at("(") ? parser.bracketed("(", ")", parseAnnotatedPattern) : undefined;
      const span = parser.spanFrom(start);
      return tagPattern(name, payloads?.length === 0 ? [literalPattern("unit", span)] : (payloads ?? NONE), span);
    }
    case "...":
      return parseTypeSpread(parser, start);
    case "exception":
      return parsePrefixed(parser);
    case "module":
      return parseUnpack(parser);
    case "%":
      return opaquePattern(parser, parseAnnotation(parser).start, NONE);
    default: {
      const type = parseConstant(parser);
      if (parser.accept("..")) parseConstant(parser);
      return literalPattern(type, parser.spanFrom(start));
    }
  }
}

/** Gives the constant's type. */
function parseConstant(parser: RescriptParser): string {
  if (parser.at("-") || parser.at("+") || parser.at("-.")) parser.next();
  const { kind, text } = parser.token;
  const isString = kind === "string" || (kind === "other" && text === TEMPLATE);
  if (!isString && kind !== "integer" && kind !== "float" && kind !== "character") parser.expected("a pattern");
  parser.next();
  if (isString) return "string";
  return kind === "character" ? "char" : text;
}

/** `lazy p` and `exception p`. */
function parsePrefixed(parser: RescriptParser): Pattern {
  const { start } = parser.next();
  parser.enter();
  const inner = parseAtom(parser);
  parser.leave();
  return opaquePattern(parser, start, [inner]);
}

function parseTypeSpread(parser: RescriptParser, start: number): Pattern {
  parser.expect("...");
  parser.lowerPath("the name of a type");
  return opaquePattern(parser, start, NONE);
}

function parseConstructor(parser: RescriptParser): Pattern {
  const path = parser.path("upper", "a constructor");
  const { start } = parser.token;
  const written = parser.at("(") ? parser.bracketed("(", ")", parseAnnotatedPattern) : undefined;
  const argumentsSpan = written && parser.spanFrom(start);
  const patterns = argumentsSpan && written.length === 0 ? [literalPattern("unit", argumentsSpan)] : written;
  return constructorPatternOf(path, patterns, argumentsSpan, parser.previousEnd);
}

function parseField(parser: RescriptParser): readonly FieldNode<Pattern>[] {
  parseAttributes(parser);
  if (parser.accept("_")) return NONE;
  const isPunnedOption = parser.accept("?");
  const path = parser.lowerPath("the name of a field");
  if (parser.accept(":")) return [{ path, forwarded: parser.accept("?"), value: parsePattern(parser) }];
  const punned = { start: path.modules.length === 0 ? path.start : path.end - path.name.length, end: path.end };
  return [{ path, forwarded: isPunnedOption, value: binding(path.name, punned) }];
}

function parseCollection(parser: RescriptParser, type: string, start: number): Pattern {
  const elements: Pattern[] = [];
  const spreads: Pattern[] = [];
  parser.bracketed(type === "array" ? "[" : "{", type === "array" ? "]" : "}", () => {
    if (type !== "dict") return (parser.accept("...") ? spreads : elements).push(parseAnnotatedPattern(parser));
    parser.expectKind("string", "a key");
    parser.expect(":");
    const from = parser.token.start;
    return elements.push(parser.accept("?") ? opaquePattern(parser, from, [parsePattern(parser)]) : parsePattern(parser));
  });
  return { kind: "collection", start, end: parser.previousEnd, type, elements, spreads };
}

function parseUnpack(parser: RescriptParser): Pattern {
  const { start } = parser.next();
  parser.open("(");
  const name = parser.accept("_") ? "_" : parser.expectKind("upper", "the name of a module").text;
  const type = parser.accept(":") ? parseModuleType(parser) : undefined;
  parser.close(")");
  return { kind: "unpack", start, end: parser.previousEnd, name, type };
}
