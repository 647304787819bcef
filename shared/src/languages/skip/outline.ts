import type { OutlineEntry } from "../../core/contract/answers";
import type { Item } from "../../core/items/item";
import { nestedEntries, outlineEntry } from "../../core/wording/outline-entry";
import type { DeclarationSyntax, SkipHeads } from "./syntax";

/** A module is no item, but a run of them from `module M;` to `module end;` or the end of the file. */
export function skipOutline(items: readonly Item[], headsOf: (item: Item) => SkipHeads): OutlineEntry[] {
  const runs: { readonly module: string; readonly opener: Item | undefined; readonly members: Item[] }[] = [];
  for (const [index, item] of items.entries()) {
    const { module } = headsOf(item);
    if (runs.at(-1)?.module !== module) runs.push({ module, opener: items[index - 1], members: [] });
    runs.at(-1)?.members.push(item);
  }
  return runs.flatMap(({ module: name, opener, members }): OutlineEntry[] => {
    const children = nestedEntries(members, (item) => {
      const heads = headsOf(item);
      return (heads.children ?? [heads.declaration]).flatMap((each) =>
        entriesOf(item, each, item.holder ? "method" : "function"),
      );
    });
    if (name === "" || !opener) return children;
    const { text } = opener.file;
    const start = text.lastIndexOf(name, opener.end - name.length);
    const span = { start: text.lastIndexOf("module", start), end: (members.at(-1) ?? opener).end };
    return [{ name, kind: "module", nameSpan: { start, end: start + name.length }, span, children }];
  });
}

function entriesOf(item: Item, syntax: DeclarationSyntax | undefined, functionKind: "function" | "method"): OutlineEntry[] {
  if (!syntax?.name.text) return [];
  if (syntax.kind !== "class") {
    const kinds = { function: functionKind, constant: "constant", alias: "type", "module-alias": "module" } as const;
    return [outlineEntry(item, kinds[syntax.kind], syntax.name, syntax)];
  }
  const fields = (syntax.fields?.parameters ?? []).flatMap((field) =>
    field.name ? [outlineEntry(item, "field", field.name, field)] : [],
  );
  const members = [...syntax.children, ...syntax.members].flatMap((member) => entriesOf(item, member, "method"));
  const children = [...fields, ...members].sort((a, b) => a.span.start - b.span.start);
  return [outlineEntry(item, syntax.nature === "trait" ? "interface" : "class", syntax.name, syntax, children)];
}
