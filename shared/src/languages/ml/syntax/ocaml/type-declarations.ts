import type { ConstructorDeclaration, Declaration, FieldDeclaration, Name, TypeNode } from "../../../../core/syntax/tree";
import { findAttribute, nameOf, NONE, unknownType } from "../../lowering/nodes";
import { typeDeclarations, type WrittenField, type WrittenType } from "../../lowering/types";
import { isSymbol, type Reader } from "./reader";
import { attributes, factors, polymorphicType, type } from "./types";

export function typeParameters(reader: Reader): readonly string[] {
  if (reader.accept("(")) return reader.separated(")", () => reader.typeParameter());
  return reader.atKind("lower") || reader.atKind("upper") ? NONE : [reader.typeParameter()];
}

/** From the word `type`. */
export function typeItem(reader: Reader): Declaration[] {
  const { start } = reader.next();
  attributes(reader, "[@");
  const recursive = !reader.accept("nonrec");
  const types: WrittenType[] = [];
  do {
    const ownStart = reader.token.start;
    const parameters = typeParameters(reader);
    const path = reader.lowerPath("a type's name");
    if (reader.accept("+=")) {
      reader.accept("private");
      return [extension(reader, start)];
    }
    types.push(typeDefinition(reader, ownStart, nameOf(path.name, path), parameters));
  } while (reader.accept("and"));
  return typeDeclarations(reader.dialect, types, recursive, reader.spanFrom(start));
}

function typeDefinition(reader: Reader, start: number, name: Name, parameters: readonly string[]): WrittenType {
  let alias: TypeNode | undefined;
  let fields: WrittenField[] | undefined;
  let constructors: ConstructorDeclaration[] | undefined;
  let isPrivate = false;
  while (reader.acceptPrefix("=") || reader.accept(":=")) {
    isPrivate = reader.accept("private");
    if (reader.at("{")) fields = recordFields(reader);
    else if (atConstructor(reader)) constructors = constructorList(reader);
    else if (!reader.accept("..")) alias = type(reader);
  }
  while (reader.accept("constraint")) {
    type(reader);
    reader.expectPrefix("=");
    type(reader);
  }
  const own = attributes(reader, "[@@");
  return { start, end: reader.previousEnd, name, parameters, alias, fields, constructors, attributes: own, isPrivate };
}

function atConstructor(reader: Reader): boolean {
  const following = reader.peek();
  if (reader.atKind("upper")) return !isSymbol(following, ".") && !isSymbol(following, "(");
  if (reader.at("(")) return isSymbol(following, ")") || isSymbol(following, "::");
  return reader.at("|") || reader.at("true") || reader.at("false") || (reader.at("[") && isSymbol(following, "]"));
}

function recordFields(reader: Reader): WrittenField[] {
  reader.next();
  const fields: WrittenField[] = [];
  while (!reader.accept("}")) {
    const mutable = reader.accept("mutable");
    const { start, text: name } = reader.lowerName("a field");
    reader.expect(":");
    const written = polymorphicType(reader);
    const own = [...attributes(reader, "[@"), ...(reader.accept(";") ? attributes(reader, "[@") : NONE)];
    // Here `[@bs]` belongs to the field, and what the compilers make of that differs.
    const fieldType = findAttribute(own, "bs") ? unknownType(written) : written;
    fields.push({ start, end: written.end, name, optional: false, type: fieldType, attributes: own, mutable });
  }
  return fields;
}

function constructorList(reader: Reader): ConstructorDeclaration[] {
  const constructors: ConstructorDeclaration[] = [];
  reader.accept("|");
  do constructors.push(constructor(reader));
  while (reader.accept("|"));
  return constructors;
}

function constructor(reader: Reader): ConstructorDeclaration {
  const { start } = reader.token;
  if (reader.at("(") || reader.at("[")) reader.skipBrackets();
  else reader.next();
  const name = nameOf(reader.text.slice(start, reader.previousEnd), reader.spanFrom(start));
  const refinesResult = reader.accept(":");
  const hasFields = refinesResult || reader.accept("of");
  const inlineRecord = hasFields && reader.at("{");
  let fields: readonly FieldDeclaration[] = !hasFields
    ? NONE
    : inlineRecord
      ? recordFields(reader)
      : factors(reader).map(positionalField);
  if (refinesResult && reader.acceptPrefix("->")) factors(reader);
  else if (refinesResult) fields = NONE;
  attributes(reader, "[@");
  return { start, end: reader.previousEnd, name, fields, inlineRecord, refinesResult };
}

export const positionalField = (fieldType: TypeNode): FieldDeclaration => ({
  start: fieldType.start,
  end: fieldType.end,
  name: undefined,
  optional: false,
  type: fieldType,
});

/** What follows `exception` or `+=`. */
export function extension(reader: Reader, start: number): Declaration {
  const constructors: ConstructorDeclaration[] = [];
  let unknownFields = false;
  do {
    constructors.push(...constructorList(reader));
    if (!reader.accept("=")) break;
    reader.upperPath("a constructor");
    unknownFields = true;
  } while (reader.at("|"));
  attributes(reader, "[@@");
  return { kind: "extension", start, end: reader.previousEnd, constructors, unknownFields };
}
