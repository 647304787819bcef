import { recovering } from "../../../../core/syntax/recovery";
import type { Declaration, Name } from "../../../../core/syntax/tree";
import { NONE } from "../../lowering/nodes";
import { madePrivate, valueDeclarations } from "../../lowering/values";
import { letItem, valueName } from "./lets";
import { classTypes } from "../common/module-forms";
import { moduleExpression, moduleItem, moduleType } from "./modules";
import type { CamlReader } from "../common/caml-reader";
import { skipExpression } from "./skipping";
import { extension, typeItem } from "./type-declarations";
import { attributes, type } from "./types";

/** Up to the `end` of a `struct` or `sig`. */
export function items(reader: CamlReader, inSignature: boolean): Declaration[] {
  const declarations: Declaration[] = [];
  while (!reader.atEndOfBlock()) declarations.push(...item(reader, inSignature));
  return declarations;
}

export function item(reader: CamlReader, inSignature: boolean): readonly Declaration[] {
  return recovering(reader, { kind: "statement", parse: soundItem, salvage: lostItem }, inSignature);
}

/** An item that cannot be read may declare anything, so it hides every earlier name. */
function lostItem({ token: { start } }: CamlReader, _inSignature: boolean, end: number): readonly Declaration[] {
  return [{ kind: "open", start, end, module: { kind: "unknown", start, end }, exported: true }];
}

function soundItem(reader: CamlReader, inSignature: boolean): readonly Declaration[] {
  const { start, kind, text } = reader.token;
  switch (kind === "symbol" ? text : "") {
    case "let":
      return letItem(reader);
    case "val":
    case "external":
      return valueItem(reader);
    case "type":
      return typeItem(reader);
    case "exception":
      reader.next();
      return [extension(reader, start)];
    case "module":
      return [moduleItem(reader)];
    case "open":
    case "include":
      return [openItem(reader, inSignature)];
    case "class":
      return classItem(reader);
    case "[@@@":
    case "[%%":
      reader.skipBrackets();
      attributes(reader, "[@@");
      return NONE;
    case ";;":
      reader.next();
      return NONE;
    default:
      skipExpression(reader);
      return reader.token.start === start ? reader.expected("a declaration") : NONE;
  }
}

function valueItem(reader: CamlReader): Declaration[] {
  const keyword = reader.next();
  const isPrivate = reader.accept("%") && reader.attributeName() === "private";
  const leading = attributes(reader, "[@");
  const name = valueName(reader);
  reader.expect(":");
  const written = type(reader);
  const symbol = reader.accept("=") ? reader.expectKind("string", "a string").text : undefined;
  while (reader.atKind("string")) reader.next();
  const own = [...leading, ...attributes(reader, "[@@")];
  const external = symbol === undefined ? undefined : { symbol, keyword: { start: keyword.start, end: keyword.end } };
  const span = reader.spanFrom(keyword.start);
  const declared = valueDeclarations(reader.dialect, { ...span, name, type: written, attributes: own, external });
  return isPrivate ? madePrivate(declared) : declared;
}

function openItem(reader: CamlReader, inSignature: boolean): Declaration {
  const { start, text } = reader.next();
  const exported = text === "include";
  reader.accept("!");
  const module = exported && inSignature ? moduleType(reader) : moduleExpression(reader);
  attributes(reader, "[@@");
  return { kind: "open", start, end: reader.previousEnd, module, exported };
}

function classItem(reader: CamlReader): Declaration[] {
  const { start } = reader.next();
  const names: Name[] = [];
  reader.accept("type");
  do {
    reader.accept("virtual");
    if (reader.at("[")) reader.skipBrackets();
    names.push(reader.lowerName("a class's name"));
    skipExpression(reader);
    attributes(reader, "[@@");
  } while (reader.accept("and"));
  return [classTypes(names, start, reader.previousEnd)];
}
