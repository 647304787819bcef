import type { Notation } from "../../../../core/contract/notation";
import type { Item } from "../../../../core/items/item";
import type { JavaScriptParameter } from "../../../../foreign/javascript-signature";
import { insert, type TextEdit } from "../../../../text/edits";
import type { Span } from "../../../../text/span";
import type { Dialect } from "../../lowering/dialect";
import type { JavaScriptCall } from "../call";

const TYPES = new Map([
  ["string", "string"],
  ["number", "float"],
  ["boolean", "bool"],
]);

/** Reason and OCaml are only built by compilers that know a prefix, and some of them need it. */
export function attributeText(name: string, { syntax, compiler }: Dialect, argument?: string): string {
  if (syntax === "rescript") return argument === undefined ? `@${name}` : `@${name}(${argument})`;
  return `[@${compiler === "melange" ? "mel" : "bs"}.${name}${argument === undefined ? "" : ` ${argument}`}]`;
}

/** An attribute of the whole external, which in OCaml has two signs. */
export const externalAttributeText = (name: string, dialect: Dialect, argument?: string): string =>
  attributeText(name, dialect, argument).replace("@", dialect.syntax === "ocaml" ? "@@" : "@");

export function addAttribute(item: Item, { external, dialect }: JavaScriptCall, name: string, argument?: string): TextEdit {
  const text = externalAttributeText(name, dialect, argument);
  if (dialect.syntax !== "ocaml") return insert(external.keyword.start, `${text} `);
  const afterType = item.file.text.slice(item.locate(external.writtenType).end, item.end);
  const symbolEnd = external.writtenType.end + (/^[^"]*"[^"]*"/.exec(afterType)?.[0].length ?? 0);
  return insert(Math.max(symbolEnd, ...external.attributes.map(({ end }) => end)), ` ${text}`);
}

/** The type for a parameter that a binding lacks. Where there is no plain counterpart, a variable leaves the choice to the author. */
export function typeFor({ name, type }: JavaScriptParameter, index: number, notation: Notation): string {
  const isUsable = name !== undefined && /^[a-z]\w*$/.test(name) && !notation.reserved.has(name);
  return TYPES.get(type) ?? notation.typeVariable(isUsable ? name : `p${index + 1}`);
}

/** With the space that follows it. */
export const attributeSpan = (item: Item, { start, end }: Span): Span => ({
  start,
  end: end + Number(item.textOf({ start: end, end: end + 1 }) === " "),
});
