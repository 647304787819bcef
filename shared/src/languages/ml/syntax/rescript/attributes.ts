import type { TypeNode } from "../../../../core/syntax/tree";
import { attribute, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import { isWord, type RescriptParser } from "./parser";
import { TEMPLATE } from "./scanner";
import { parseType } from "./types";

export function parseAttributes(parser: RescriptParser): readonly WrittenAttribute[] {
  if (!parser.at("@")) return NONE;
  const attributes: WrittenAttribute[] = [];
  while (parser.at("@")) attributes.push(parseAnnotation(parser));
  return attributes;
}

/** The name after the current `@`, `@@`, `%` or `%%`. */
export function parseAnnotationName(parser: RescriptParser): string {
  parser.next();
  let name = "";
  for (;;) {
    if (!isWord(parser.token) || parser.token.startsLine) parser.expected("the name of an attribute or extension");
    name += parser.next().text;
    if (!parser.at(".") || !parser.touching()) return name;
    name += parser.next().text;
  }
}

/** An attribute or an extension, from its `@`, `@@`, `%` or `%%`. Of a payload only the strings, words and type are kept. */
export function parseAnnotation(parser: RescriptParser): WrittenAttribute {
  const { start } = parser.token;
  const holdsItems = parser.token.text.startsWith("%");
  const name = parseAnnotationName(parser);
  if (!parser.at("(") || !parser.touching()) return attribute(name, parser.spanFrom(start));
  parser.next();
  const type = parser.at(":") ? parsePayloadType(parser) : undefined;
  const strings: string[] = [];
  const words: string[] = [];
  for (let depth = 1; depth > 0; parser.next()) {
    const { token } = parser;
    const startsItem = !holdsItems && parser.fallsBack() && (parser.at("external") || parser.at("let"));
    if (token.kind === "end" || token.kind === "invalid" || (startsItem && depth === 1 && strings.length + words.length > 0))
      parser.expected("`)`");
    depth += bracketStep(token);
    if (depth === 0 && token.text !== ")") parser.expected("`)`");
    else if (token.kind === "string") strings.push(token.text);
    else if (token.kind === "lower") words.push(token.text);
    else if (token.kind === "other" && token.text === TEMPLATE) strings.push(parser.text.slice(token.start + 1, token.end - 1));
  }
  return attribute(name, parser.spanFrom(start), strings, words, type);
}

function parsePayloadType(parser: RescriptParser): TypeNode | undefined {
  parser.next();
  return parser.attempt(() => parseType(parser));
}

/** Passes an `and` and gives the attributes around it, or stays and gives undefined. */
export function acceptAnd(parser: RescriptParser): readonly WrittenAttribute[] | undefined {
  if (!atAnd(parser)) return undefined;
  const before = parseAttributes(parser);
  parser.next();
  return [...before, ...parseAttributes(parser)];
}

export function atAnd(parser: RescriptParser): boolean {
  if (!parser.at("@")) return parser.at("and");
  return parser.looksAhead(() => {
    parseAttributes(parser);
    return parser.at("and");
  });
}
