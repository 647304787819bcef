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

/** The entries of a run of items, with those of each split module or class inside the entry of its head. */
export function nestedEntries(items: readonly Item[], entriesOf: (item: Item) => readonly OutlineEntry[]): OutlineEntry[] {
  const around: { readonly head: OutlineEntry | undefined; readonly siblings: OutlineEntry[] }[] = [];
  let entries: OutlineEntry[] = [];
  for (const item of items) {
    const own = entriesOf(item);
    if (item.role === "head") {
      // An `include` has no entry, and its members stand beside it.
      const head = own.find(({ span }) => span.end === item.end);
      around.push({ head, siblings: entries });
      entries = head ? [...head.children] : [...own];
      continue;
    }
    const closed = item.role === "end" ? around.pop() : undefined;
    if (!closed) for (const entry of own) entries.push(entry);
    else if (!closed.head) entries = closed.siblings.concat(entries);
    else
      entries = [
        ...closed.siblings,
        { ...closed.head, span: { start: closed.head.span.start, end: item.end }, children: entries },
      ];
  }
  return entries;
}
