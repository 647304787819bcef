import type { ConstructorDeclaration, Declaration, FieldDeclaration, Name, TypeNode } from "../../../../core/syntax/tree";
import { isSymbol } from "../ocaml/reader";
import { positionalField } from "../ocaml/type-declarations";
import { nameOf, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { typeDeclarations, type WrittenField, type WrittenType } from "../../lowering/types";
import { attributes, attributesBefore } from "./attributes";
import type { Parser } from "./parser";
import { fieldType, type, typeList } from "./types";

export const typeParameters = (parser: Parser): readonly string[] => typeList(parser, () => parser.typeParameter());

/** From the word `type`. */
export function typeItem(parser: Parser, start: number, leading: readonly WrittenAttribute[]): Declaration[] {
  parser.next();
  const recursive = !parser.accept("nonrec");
  const types: WrittenType[] = [];
  for (let own: readonly WrittenAttribute[] | undefined = leading; own; own = attributesBefore(parser, "and")) {
    const path = parser.lowerPath("a type's name");
    const parameters = typeParameters(parser);
    if (parser.accept("+=")) {
      parser.accept("pri");
      return [extension(parser, start)];
    }
    types.push(typeDefinition(parser, nameOf(path.name, path), parameters, own));
  }
  return typeDeclarations(parser.dialect, types, recursive, parser.spanFrom(start));
}

function typeDefinition(
  parser: Parser,
  name: Name,
  parameters: readonly string[],
  own: readonly WrittenAttribute[],
): WrittenType {
  let alias: TypeNode | undefined;
  let fields: WrittenField[] | undefined;
  let constructors: ConstructorDeclaration[] | undefined;
  let isPrivate = false;
  while (parser.acceptPrefix("=") || parser.accept(":=")) {
    isPrivate = parser.accept("pri");
    const began = parser.mark();
    attributes(parser);
    if (atRecord(parser)) fields = recordFields(parser);
    else if (atConstructor(parser)) constructors = constructorList(parser);
    else if (!parser.accept("..")) {
      parser.reset(began);
      alias = type(parser);
    }
  }
  while (parser.accept("constraint")) {
    type(parser);
    parser.expectPrefix("=");
    type(parser);
  }
  return {
    start: name.start,
    end: parser.previousEnd,
    name,
    parameters,
    alias,
    fields,
    constructors,
    attributes: own,
    isPrivate,
  };
}

function atRecord(parser: Parser, brace = parser.token): boolean {
  return isSymbol(brace, "{") && ![".", "..", "}"].some((symbol) => isSymbol(parser.after(brace), symbol));
}

function atConstructor(parser: Parser): boolean {
  if (parser.at("(")) return isSymbol(parser.peek(), ")");
  if (parser.at("[")) return isSymbol(parser.peek(), "]");
  if (!parser.atKind("upper")) return parser.at("|") || parser.at("true") || parser.at("false") || parser.at("::");
  // `F(A).t` is a type, and `F(A.t)` a constructor.
  const began = parser.mark();
  parser.next();
  const isPath =
    parser.at(".") || (parser.at("(") && parser.peek().kind === "upper" && parser.attempt(() => passesApplication(parser)));
  parser.reset(began);
  return !isPath;
}

function passesApplication(parser: Parser): boolean {
  while (parser.at("(")) parser.skipBrackets();
  return parser.at(".");
}

const recordFields = (parser: Parser): WrittenField[] => parser.bracketed("}", recordField);

function recordField(parser: Parser): WrittenField {
  const own = attributes(parser);
  const mutable = parser.accept("mutable");
  const name = parser.lowerName("a field");
  const written = fieldType(parser, name.text, name);
  return {
    start: name.start,
    end: parser.previousEnd,
    name: name.text,
    optional: false,
    type: written,
    attributes: own,
    mutable,
  };
}

function constructorList(parser: Parser): ConstructorDeclaration[] {
  const constructors: ConstructorDeclaration[] = [];
  // A lone bar is a type without values.
  if (attributesBefore(parser, "|") && (parser.at(";") || parser.at("and"))) return constructors;
  do constructors.push(constructor(parser));
  while (attributesBefore(parser, "|"));
  return constructors;
}

function constructor(parser: Parser): ConstructorDeclaration {
  attributes(parser);
  const { start } = parser.token;
  if (parser.at("(") || parser.at("[")) parser.skipBrackets();
  else if (!parser.accept("::") && !parser.accept("true") && !parser.accept("false")) parser.expectKind("upper", "a constructor");
  const name = nameOf(parser.text.slice(start, parser.previousEnd), parser.spanFrom(start));
  const isEnclosed = parser.at("(") && atRecord(parser, parser.peek());
  const inlineRecord = isEnclosed || atRecord(parser);
  let fields: readonly FieldDeclaration[] = NONE;
  if (inlineRecord) fields = isEnclosed ? parser.bracketed(")", recordFields).flat() : recordFields(parser);
  else if (parser.at("(")) fields = parser.bracketed(")", type).map(positionalField);
  else if (parser.at("{")) fields = [positionalField(type(parser))];
  const refinesResult = parser.accept(":");
  if (refinesResult) type(parser);
  return { start, end: parser.previousEnd, name, fields, inlineRecord, refinesResult };
}

/** What follows `exception` or `+=`. */
export function extension(parser: Parser, start: number, isException = false): Declaration {
  const constructors: ConstructorDeclaration[] = [];
  let unknownFields = false;
  attributesBefore(parser, "|");
  do {
    constructors.push(constructor(parser));
    if (parser.accept("=")) unknownFields = parser.upperPath("a constructor").name !== "";
  } while (!isException && attributesBefore(parser, "|"));
  return { kind: "extension", start, end: parser.previousEnd, constructors, unknownFields };
}
