import { cover, type Span } from "../../text/span";
import type { OutlineEntry } from "../contract/answers";
import type { Item } from "../items/item";
import type { Name } from "../syntax/tree";

/** `name` and `span` are of the item's tree. */
export function outlineEntry(
  item: Item,
  kind: OutlineEntry["kind"],
  name: Name,
  span: Span,
  children: readonly OutlineEntry[] = [],
): OutlineEntry {
  return { name: name.text, kind, nameSpan: item.locate(name), span: item.locate(cover(span, name)), children };
}
