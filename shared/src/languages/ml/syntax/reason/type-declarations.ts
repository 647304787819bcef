import { isSymbol } from "../../../../core/syntax/cursor";
import type { ConstructorDeclaration, Declaration, FieldDeclaration } from "../../../../core/syntax/tree";
import { nameOf, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { typeDeclarations, type WrittenField, type WrittenType } from "../../lowering/types";
import { positionalField, representations, type Representation } from "../common/type-forms";
import { attributes, attributesBefore } from "./attributes";
import type { ReasonParser } from "./parser";
import { fieldType, type, typeList } from "./types";

export const typeParameters = (parser: ReasonParser): readonly string[] => typeList(parser, () => parser.typeParameter());

/** From the word `type`. */
export function typeItem(parser: ReasonParser, start: number, leading: readonly WrittenAttribute[]): Declaration[] {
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
    const written = representations(parser, "pri", representation, type);
    types.push({ ...parser.spanFrom(path.start), name: nameOf(path.name, path), parameters, attributes: own, ...written });
  }
  return typeDeclarations(parser.dialect, types, recursive, parser.spanFrom(start));
}

function representation(parser: ReasonParser): Partial<Representation> {
  const began = parser.mark();
  attributes(parser);
  if (atRecord(parser)) return { fields: recordFields(parser) };
  if (atConstructor(parser)) return { constructors: constructorList(parser) };
  if (parser.accept("..")) return {};
  parser.reset(began);
  return { alias: type(parser) };
}

function atRecord(parser: ReasonParser, brace = parser.token): boolean {
  return isSymbol(brace, "{") && ![".", "..", "}"].some((symbol) => isSymbol(parser.after(brace), symbol));
}

function atConstructor(parser: ReasonParser): boolean {
  if (parser.at("(")) return isSymbol(parser.peek(), ")");
  if (parser.at("[")) return isSymbol(parser.peek(), "]");
  if (!parser.atKind("upper")) return parser.at("|") || parser.at("true") || parser.at("false") || parser.at("::");
  // `F(A).t` is a type, and `F(A.t)` a constructor.
  return !parser.looksAhead(() => {
    parser.next();
    if (parser.peek().kind === "upper") while (parser.at("(")) parser.skipBrackets();
    return parser.at(".");
  });
}

const recordFields = (parser: ReasonParser): WrittenField[] => parser.bracketed("{", "}", recordField);

function recordField(parser: ReasonParser): WrittenField {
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

function constructorList(parser: ReasonParser): ConstructorDeclaration[] {
  const constructors: ConstructorDeclaration[] = [];
  // A lone bar is a type without values.
  if (attributesBefore(parser, "|") && (parser.at(";") || parser.at("and"))) return constructors;
  do constructors.push(constructor(parser));
  while (attributesBefore(parser, "|"));
  return constructors;
}

function constructor(parser: ReasonParser): ConstructorDeclaration {
  attributes(parser);
  const { start } = parser.token;
  if (parser.at("(") || parser.at("[")) parser.skipBrackets();
  else if (!parser.accept("::") && !parser.accept("true") && !parser.accept("false")) parser.expectKind("upper", "a constructor");
  const name = nameOf(parser.text.slice(start, parser.previousEnd), parser.spanFrom(start));
  const isEnclosed = parser.at("(") && atRecord(parser, parser.peek());
  const inlineRecord = isEnclosed || atRecord(parser);
  let fields: readonly FieldDeclaration[] = NONE;
  if (inlineRecord) fields = isEnclosed ? parser.bracketed("(", ")", recordFields).flat() : recordFields(parser);
  else if (parser.at("(")) fields = parser.bracketed("(", ")", type).map(positionalField);
  else if (parser.at("{")) fields = [positionalField(type(parser))];
  const refinesResult = parser.accept(":");
  if (refinesResult) type(parser);
  return { start, end: parser.previousEnd, name, fields, inlineRecord, refinesResult };
}

/** What follows `exception` or `+=`. */
export function extension(parser: ReasonParser, start: number, isException = false): Declaration {
  const constructors: ConstructorDeclaration[] = [];
  let unknownFields = false;
  attributesBefore(parser, "|");
  do {
    constructors.push(constructor(parser));
    if (parser.accept("=")) {
      parser.upperPath("a constructor");
      unknownFields = true;
    }
  } while (!isException && attributesBefore(parser, "|"));
  return { kind: "extension", start, end: parser.previousEnd, constructors, unknownFields };
}
