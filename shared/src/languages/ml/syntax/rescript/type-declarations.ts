import { isSymbol } from "../../../../core/syntax/cursor";
import type { ConstructorDeclaration, Declaration, Name, TypeNode } from "../../../../core/syntax/tree";
import { nameOf, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { typeDeclarations, type WrittenField, type WrittenType } from "../../lowering/types";
import { positionalField } from "../common/type-forms";
import { acceptAnd, parseAttributes } from "./attributes";
import type { RescriptParser } from "./parser";
import { parseBraces, parseType, parseVariable } from "./types";

interface Representation {
  alias: TypeNode | undefined;
  fields: readonly WrittenField[] | undefined;
  constructors: readonly ConstructorDeclaration[] | undefined;
  spreads: readonly TypeNode[] | undefined;
  isPrivate: boolean;
}

export function parseTypeDeclarations(parser: RescriptParser, start: number, first: readonly WrittenAttribute[]): Declaration[] {
  parser.expect("type");
  const recursive = parser.accept("rec");
  if (parser.atKeyword("nonrec") && parser.peek().kind === "lower") parser.next();
  const types: WrittenType[] = [];
  for (let attributes: typeof first | undefined = first; attributes; attributes = acceptAnd(parser)) {
    const path = parser.lowerPath("the name of a type");
    const parameters = parseTypeParameters(parser);
    if (parser.accept("+=")) {
      parser.accept("private");
      return parseExtensions(parser, start);
    }
    const representation: Representation = {
      alias: undefined,
      fields: undefined,
      constructors: undefined,
      spreads: undefined,
      isPrivate: false,
    };
    while (parser.accept("=")) parseRepresentation(parser, representation);
    skipConstraints(parser);
    types.push({
      start: path.start,
      end: parser.previousEnd,
      name: nameOf(path.name, path),
      parameters,
      attributes,
      ...representation,
    });
  }
  return typeDeclarations(parser.dialect, types, recursive, parser.spanFrom(start));
}

export function parseTypeParameters(parser: RescriptParser): readonly string[] {
  if (!parser.atOnLine("<")) return NONE;
  return parser.bracketed("<", ">", () => {
    if (!parser.accept("+")) parser.accept("-");
    return parser.accept("_") ? "_" : parseVariable(parser);
  });
}

export function skipConstraints(parser: RescriptParser): void {
  while (parser.accept("constraint")) {
    parseType(parser);
    parser.expect("=");
    parseType(parser);
  }
}

function parseRepresentation(parser: RescriptParser, into: Representation): void {
  if (parser.accept("private")) into.isPrivate = true;
  if (parser.accept("..")) return;
  const began = parser.mark();
  const attributes = parseAttributes(parser);
  const isConstructor = (parser.atKind("upper") && !isSymbol(parser.peek(), ".")) || parser.at("true") || parser.at("false");
  if (isConstructor || parser.at("|") || parser.at("...")) return parseVariant(parser, into);
  if (!parser.at("{")) {
    into.alias = parseType(parser, attributes);
    return;
  }
  const braces = parseBraces(parser);
  if (braces.isObject) {
    // An object may be the parameter of a function type.
    parser.reset(began);
    into.alias = parseType(parser);
  } else {
    into.fields = braces.fields;
    into.spreads = braces.spreads.length > 0 ? braces.spreads : undefined;
  }
}

function parseVariant(parser: RescriptParser, into: Representation): void {
  const constructors: ConstructorDeclaration[] = [];
  const spreads: TypeNode[] = [];
  parser.accept("|");
  do {
    parseAttributes(parser);
    if (parser.accept("...")) spreads.push(parseType(parser));
    else constructors.push(parseConstructor(parser));
  } while (parser.accept("|"));
  into.constructors = constructors;
  into.spreads = spreads.length > 0 ? spreads : undefined;
}

function parseConstructor(parser: RescriptParser): ConstructorDeclaration {
  const name: Name =
    parser.at("true") || parser.at("false") ? nameOf(parser.token.text, parser.next()) : parser.upperName("a constructor");
  const types = parser.atOnLine("(") ? parser.bracketed("(", ")", () => parseType(parser)) : NONE;
  const refinesResult = parser.accept(":");
  if (refinesResult) parseType(parser);
  const only = types.length === 1 ? types[0] : undefined;
  const inline = only?.kind === "record" && only.flavour === "record" ? only.fields : undefined;
  const fields = inline ?? types.map(positionalField);
  return { start: name.start, end: parser.previousEnd, name, fields, inlineRecord: inline !== undefined, refinesResult };
}

/** The constructors after `exception` or `+=`. */
export function parseExtensions(parser: RescriptParser, start: number, isException = false): Declaration[] {
  const declarations: Declaration[] = [];
  if (!isException) parser.accept("|");
  do {
    parseAttributes(parser);
    const constructor = parseConstructor(parser);
    const unknownFields = parser.accept("=");
    if (unknownFields) parser.path("upper", "a constructor");
    declarations.push({ kind: "extension", start, end: parser.previousEnd, constructors: [constructor], unknownFields });
  } while (!isException && parser.accept("|"));
  return declarations;
}
