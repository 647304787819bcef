import type { Declaration, Name } from "../../../../core/syntax/tree";
import { NONE } from "../../lowering/nodes";
import { madePrivate, valueDeclarations } from "../../lowering/values";
import { letItem, valueName } from "./lets";
import { classTypes, unknownModule } from "./module-forms";
import { moduleExpression, moduleItem, moduleType } from "./modules";
import type { Reader } from "./reader";
import { skipExpression, skipItem } from "./skipping";
import { extension, typeItem } from "./type-declarations";
import { attributes, type } from "./types";

/** Up to the `end` of a `struct` or `sig`. */
export function items(reader: Reader, inSignature: boolean): Declaration[] {
  const declarations: Declaration[] = [];
  while (!reader.at("end") && !reader.atKind("end")) declarations.push(...item(reader, inSignature));
  return declarations;
}

/** An item that cannot be read may declare anything, so it hides every earlier name. */
export function item(reader: Reader, inSignature: boolean): readonly Declaration[] {
  const { start } = reader.token;
  return reader.recover(
    () => soundItem(reader, inSignature),
    (began): readonly Declaration[] => {
      reader.reset(began);
      skipItem(reader);
      return [{ kind: "open", start, end: reader.previousEnd, module: unknownModule(reader, start), exported: true }];
    },
  );
}

function soundItem(reader: Reader, inSignature: boolean): readonly Declaration[] {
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

function valueItem(reader: Reader): Declaration[] {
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

function openItem(reader: Reader, inSignature: boolean): Declaration {
  const { start, text } = reader.next();
  const exported = text === "include";
  reader.accept("!");
  const module = exported && inSignature ? moduleType(reader) : moduleExpression(reader);
  attributes(reader, "[@@");
  return { kind: "open", start, end: reader.previousEnd, module, exported };
}

function classItem(reader: Reader): Declaration[] {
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
