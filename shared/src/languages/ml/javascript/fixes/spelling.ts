import type { Notation } from "../../../../core/contract/notation";
import type { Item } from "../../../../core/items/item";
import type { JavaScriptParameter } from "../../../../foreign/javascript-signature";
import type { Span } from "../../../../text/span";

const TYPES = new Map([
  ["string", "string"],
  ["number", "float"],
  ["boolean", "bool"],
]);

/** Reason is only built by compilers that know the `bs.` prefix, and the oldest of them need it. */
export const attributeText = (name: string, notation: Notation): string =>
  notation.language === "reason" ? `[@bs.${name}]` : `@${name}`;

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
