import { isSymbol } from "../../../../core/syntax/cursor";
import type { ConstructorDeclaration, Declaration, FieldDeclaration } from "../../../../core/syntax/tree";
import { findAttribute, nameOf, NONE, unknownType } from "../../lowering/nodes";
import { typeDeclarations, type WrittenField, type WrittenType } from "../../lowering/types";
import type { CamlReader } from "../common/caml-reader";
import { positionalField, representations, type Representation } from "../common/type-forms";
import { attributes, keywordSuffix } from "./attributes";
import { ITEM_WORDS } from "./tokens";
import { factors, polymorphicType, typeExpression } from "./types";

export function typeParameters(reader: CamlReader): readonly string[] {
  if (reader.accept("(")) return reader.separated(")", () => reader.typeParameter());
  return reader.atKind("lower") || reader.atKind("upper") ? NONE : [reader.typeParameter()];
}

/** From the word `type`. */
export function typeItem(reader: CamlReader): Declaration[] {
  const { start } = reader.next();
  const { attributes: leading } = keywordSuffix(reader);
  const recursive = !reader.accept("nonrec");
  const types: WrittenType[] = [];
  do {
    const before = types.length === 0 ? leading : attributes(reader, "[@");
    const ownStart = reader.token.start;
    const parameters = typeParameters(reader);
    const path = reader.lowerPath("a type's name");
    if (reader.accept("+=")) {
      reader.accept("private");
      return [extension(reader, start)];
    }
    const written = representations(reader, "private", representation, typeExpression);
    const own = [...before, ...attributes(reader, "[@@")];
    types.push({ ...reader.spanFrom(ownStart), name: nameOf(path.name, path), parameters, attributes: own, ...written });
  } while (reader.accept("and"));
  return typeDeclarations(reader.dialect, types, recursive, reader.spanFrom(start));
}

function representation(reader: CamlReader): Partial<Representation> {
  if (reader.at("{")) return { fields: recordFields(reader) };
  if (atConstructor(reader)) return { constructors: constructorList(reader) };
  return reader.accept("..") ? {} : { alias: typeExpression(reader) };
}

function atConstructor(reader: CamlReader): boolean {
  const following = reader.peek();
  if (reader.atKind("upper")) return !isSymbol(following, ".") && !isSymbol(following, "(");
  if (reader.at("(")) return isSymbol(following, ")") || isSymbol(following, "::");
  return reader.at("|") || reader.at("true") || reader.at("false") || (reader.at("[") && isSymbol(following, "]"));
}

function recordFields(reader: CamlReader): WrittenField[] {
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

function constructorList(reader: CamlReader): ConstructorDeclaration[] {
  const constructors: ConstructorDeclaration[] = [];
  reader.accept("|");
  // `type t = |` has no constructor.
  if (ITEM_WORDS.has(reader.token.text) || reader.atKind("end") || reader.at("end") || reader.at("[@@") || reader.at("and"))
    return constructors;
  do constructors.push(constructor(reader));
  while (reader.accept("|"));
  return constructors;
}

function constructor(reader: CamlReader): ConstructorDeclaration {
  const { start } = reader.token;
  if (reader.at("(") || reader.at("[")) reader.skipBrackets();
  else if (!reader.accept("true") && !reader.accept("false")) reader.upperName("a constructor");
  const name = nameOf(reader.text.slice(start, reader.previousEnd).replace(/\s/g, ""), reader.spanFrom(start));
  const refinesResult = reader.accept(":");
  if (refinesResult) reader.quantifiers();
  const hasFields = refinesResult || reader.accept("of");
  const inlineRecord = hasFields && reader.at("{");
  let fields: readonly FieldDeclaration[] = NONE;
  if (hasFields) fields = inlineRecord ? recordFields(reader) : factors(reader).map(positionalField);
  if (refinesResult && reader.acceptPrefix("->")) factors(reader);
  else if (refinesResult) fields = NONE;
  attributes(reader, "[@");
  return { start, end: reader.previousEnd, name, fields, inlineRecord, refinesResult };
}

/** What follows `exception` or `+=`. */
export function extension(reader: CamlReader, start: number): Declaration {
  const constructors: ConstructorDeclaration[] = [];
  let unknownFields = false;
  do {
    constructors.push(...constructorList(reader));
    if (!reader.accept("=")) break;
    reader.upperPath("a constructor");
    attributes(reader, "[@");
    unknownFields = true;
  } while (reader.at("|"));
  attributes(reader, "[@@");
  return { kind: "extension", start, end: reader.previousEnd, constructors, unknownFields };
}
