import { recovering, type UnitReader } from "../../../../core/syntax/recovery";
import type { Declaration } from "../../../../core/syntax/tree";
import { letOf, NONE, unknownType, wildcard } from "../../lowering/nodes";
import { madePrivate, valueDeclarations } from "../../lowering/values";
import type { CamlReader } from "../common/caml-reader";
import { unknownModule } from "../common/module-forms";
import { attributes, keywordSuffix } from "./attributes";
import { classItem } from "./classes";
import { letHead } from "./lets";
import { moduleExpression, moduleItem, moduleType } from "./modules";
import { valueName } from "./names";
import { salvage } from "./salvage";
import { sequence } from "./sequences";
import { startsExpression } from "./tokens";
import { extension, typeItem } from "./type-declarations";
import { quantifiedType } from "./types";

const ITEM: UnitReader<CamlReader, readonly Declaration[], boolean> = {
  kind: "statement",
  parse: soundItem,
  salvage: (reader, _inSignature, end) => salvage(reader, end),
};

export const item = (reader: CamlReader, inSignature: boolean): readonly Declaration[] => recovering(reader, ITEM, inSignature);

function soundItem(reader: CamlReader, inSignature: boolean): readonly Declaration[] {
  const { start } = reader.token;
  const declarations = keywordItem(reader, inSignature);
  if (declarations) return declarations;
  if (inSignature || !startsExpression(reader.token)) reader.expected("a declaration");
  const head = reader.at("let") ? letHead(reader) : undefined;
  if (head && !reader.at("in")) return head.declarations;
  if (head) reader.next();
  // An expression at the top may have any type, as that of `let _ =` may.
  const value = sequence(reader, head && { start, head });
  attributes(reader, "[@@");
  return [letOf(wildcard({ start, end: start }), value, reader.spanFrom(start))];
}

/** Any item but a `let` or an expression, before which it reads nothing. */
export function keywordItem(reader: CamlReader, inSignature: boolean): readonly Declaration[] | undefined {
  const { start, kind, text } = reader.token;
  if (kind === "other") {
    reader.next();
    attributes(reader, "[@@");
    return NONE;
  }
  switch (kind === "symbol" ? text : "") {
    case "val":
    case "external":
      return valueItem(reader);
    case "type":
      return typeItem(reader);
    case "exception":
      reader.next();
      keywordSuffix(reader);
      return [extension(reader, start)];
    case "module":
      return [moduleItem(reader)];
    case "open":
    case "include":
      return [openItem(reader, inSignature)];
    case "class":
      return classItem(reader, inSignature);
    case "[@@@":
    case "[%%":
      reader.skipBrackets();
      attributes(reader, "[@@");
      return NONE;
    case ";;":
      reader.next();
      return NONE;
    default:
      return undefined;
  }
}

function valueItem(reader: CamlReader): Declaration[] {
  const keyword = reader.next();
  const { transform, attributes: leading } = keywordSuffix(reader);
  const name = valueName(reader);
  reader.expect(":");
  const quantified = quantifiedType(reader);
  // A declared value is generic in its variables anyway.
  const written = quantified.kind === "forall" ? quantified.type : quantified;
  const external = reader.at("=") ? reader.externalTail(keyword, written) : undefined;
  const own = [...leading, ...attributes(reader, "[@@")];
  const span = reader.spanFrom(keyword.start);
  const declared = valueDeclarations(reader.dialect, { ...span, name, type: written, attributes: own, external });
  if (transform === undefined) return declared;
  return transform === "private" ? madePrivate(declared) : [{ kind: "value", ...span, name, type: unknownType(written) }];
}

function openItem(reader: CamlReader, inSignature: boolean): Declaration {
  const { start, text } = reader.next();
  const exported = text === "include";
  reader.acceptPrefix("!");
  const { transform } = keywordSuffix(reader);
  const written = exported && inSignature ? moduleType(reader) : moduleExpression(reader);
  const module = transform === undefined ? written : unknownModule(reader, written.start);
  attributes(reader, "[@@");
  return { kind: "open", start, end: reader.previousEnd, module, exported };
}
