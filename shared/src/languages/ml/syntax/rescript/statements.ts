import { isSymbol } from "../../../../core/syntax/cursor";
import { recovering } from "../../../../core/syntax/recovery";
import type { Declaration } from "../../../../core/syntax/tree";
import { afterFileAttribute } from "../../lowering/dialect";
import { statement } from "../../lowering/control";
import type { WrittenAttribute } from "../../lowering/nodes";
import { attributedExpression } from "../../lowering/functions";
import { madePrivate, valueDeclarations } from "../../lowering/values";
import { bracketStep } from "../common/ml-cursor";
import { parseAnnotation, parseAnnotationName, parseAttributes } from "./attributes";
import { parseLet } from "./bindings";
import { parseExpression } from "./expressions";
import { parseModule, parseModuleDeclaration, parseModuleType } from "./modules";
import { isWord, type RescriptParser } from "./parser";
import { salvageStatement } from "./salvage";
import { parseExtensions, parseTypeDeclarations } from "./type-declarations";
import { parsePolymorphicType } from "./types";

export type RescriptPlace = "structure" | "signature" | "block";

const STATEMENT = { kind: "statement", parse: parseWhole, salvage: salvageStatement, attributes: parseAttributes } as const;

/** Parses one statement or item with its semicolons, and adds what it declares to `into`, which it gives back. */
export function parseStatement(parser: RescriptParser, place: RescriptPlace, into: Declaration[]): Declaration[] {
  if (!parser.at(";")) append(into, recovering(parser, STATEMENT, place));
  while (parser.accept(";"));
  return into;
}

function append(into: Declaration[], declarations: readonly Declaration[]): void {
  for (const declaration of declarations) into.push(declaration);
}

export function expectEndOfStatement(parser: RescriptParser): void {
  const { token } = parser;
  const ends =
    token.startsLine || token.kind === "end" || parser.at(";") || (!parser.isTopLevel && (parser.at("}") || parser.at("|")));
  if (!ends && !(parser.isInPayload && parser.at(")")))
    parser.expected(bracketStep(token) < 0 ? "the end of the statement" : "`;` or a line break");
}

function parseWhole(parser: RescriptParser, place: RescriptPlace): readonly Declaration[] {
  const { start } = parser.token;
  if (place !== "block") parser.typeAliases = undefined;
  const attributes = parseAttributes(parser);
  if (atGenTypeWord(parser, "export") && (isSymbol(parser.peek(), "let") || isSymbol(parser.peek(), "type"))) parser.next();
  const isLet = parser.at("let") || atGenTypeWord(parser, "export");
  if (isLet && place !== "signature") return parseLet(parser, start, attributes, place);
  if (isLet) return parseValue(parser, start, attributes);
  if (atGenTypeWord(parser, "import")) return parseImport(parser);
  const declarations =
    parseDeclaration(parser, place, start, attributes) ??
    (place === "signature"
      ? parser.expected("a declaration")
      : [statement(attributedExpression(parser.dialect, parseExpression(parser), attributes))]);
  expectEndOfStatement(parser);
  return declarations;
}

function parseDeclaration(
  parser: RescriptParser,
  place: RescriptPlace,
  start: number,
  attributes: readonly WrittenAttribute[],
): readonly Declaration[] | undefined {
  switch (parser.token.symbol) {
    case "external":
      return parseValue(parser, start, attributes);
    case "type":
      return parseTypeDeclarations(parser, start, attributes);
    case "exception":
      parser.next();
      return parseExtensions(parser, start, true);
    case "module":
      return isSymbol(parser.peek(), "(") ? undefined : [parseModuleDeclaration(parser, start, place === "signature")];
    case "open":
    case "include": {
      const exported = parser.next().text === "include";
      if (!exported) parser.accept("!");
      const module = exported && place === "signature" ? parseModuleType(parser) : parseModule(parser);
      return [{ kind: "open", start, end: parser.previousEnd, module, exported }];
    }
    case "@@":
      parser.dialect = afterFileAttribute(parser.dialect, parseAnnotation(parser), parser.text);
      return [];
    case "%%":
      return parseItemExtension(parser, place);
    default:
      return undefined;
  }
}

function parseValue(parser: RescriptParser, start: number, attributes: readonly WrittenAttribute[]): Declaration[] {
  const keyword = parser.next();
  const name = parser.lowerName();
  parser.expect(":");
  const type = parsePolymorphicType(parser);
  let external;
  if (keyword.text === "external") {
    parser.expect("=");
    external = {
      symbol: parser.expectKind("string", "the JavaScript name in quotes").text,
      keyword: { start: keyword.start, end: keyword.end },
    };
    while (parser.atKind("string") && !parser.token.startsLine) parser.next();
  }
  return valueDeclarations(parser.dialect, { start, end: parser.previousEnd, name, type, attributes, external });
}

/** Before 10, `export` and `import` start items for genType. */
function atGenTypeWord(parser: RescriptParser, word: string): boolean {
  if (parser.dialect.version !== 9 || !parser.atKeyword(word)) return false;
  const following = parser.peek();
  return !following.startsLine && (isWord(following) || isSymbol(following, "{"));
}

/** `import a: t from "m"`, or `import {a as b: t} from "m"`. */
function parseImport(parser: RescriptParser): Declaration[] {
  const parseImported = (): Declaration[] => {
    parseAttributes(parser);
    const first = parser.lowerName();
    const name = parser.accept("as") ? parser.lowerName() : first;
    parser.expect(":");
    return valueDeclarations(parser.dialect, {
      start: first.start,
      name,
      type: parsePolymorphicType(parser),
      end: parser.previousEnd,
      attributes: [],
    });
  };
  parser.next();
  const declarations = parser.at("{") ? parser.bracketed("{", "}", parseImported).flat() : parseImported();
  if (parser.acceptWord("from"))
    do parser.next();
    while (parser.accept("."));
  return declarations;
}

function parseItemExtension(parser: RescriptParser, place: RescriptPlace): Declaration[] {
  if (!isSymbol(parser.peek(), "private")) {
    parseAnnotation(parser);
    return [];
  }
  parseAnnotationName(parser);
  parser.open("(");
  const declarations: Declaration[] = [];
  const { isInPayload } = parser;
  parser.isInPayload = true;
  try {
    while (!parser.at(")")) {
      declarations.push(...parseWhole(parser, place));
      parser.accept(";");
    }
  } finally {
    parser.isInPayload = isInPayload;
  }
  parser.close(")");
  return madePrivate(declarations);
}
