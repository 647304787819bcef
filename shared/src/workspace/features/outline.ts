import type { OutlineEntry } from "../../core/contract/answers";
import type { Item } from "../../core/items/item";
import type { ConstructorDeclaration, Declaration, FieldDeclaration, Name, Pattern } from "../../core/syntax/tree";
import { nestedEntries, outlineEntry } from "../../core/wording/outline-entry";
import type { Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { bodiesOf } from "./references";

/** What a file declares, in the order of the text. It takes no inference. */
export function outline(workspace: Workspace, path: string): readonly OutlineEntry[] {
  const units = workspace.units(path);
  if (units.length === 0) return [];
  const entriesIn = (item: Item): OutlineEntry[] => entriesOf(item, units[item.index]?.declarations?.() ?? []);
  const items = units.map(({ item }) => item);
  return workspace.frontend(path)?.outline?.(path) ?? nestedEntries(items, entriesIn);
}

export interface NestedEntry {
  readonly entry: OutlineEntry;
  readonly parent: OutlineEntry | undefined;
}

export const flattened = (entries: readonly OutlineEntry[], parent?: OutlineEntry): NestedEntry[] =>
  entries.flatMap((entry) => [{ entry, parent }, ...flattened(entry.children, entry)]);

/** The declarations of a file whose names have the letters of `query` in order, in either case. */
export function symbolsMatching(workspace: Workspace, path: string, query: string): NestedEntry[] {
  const letters = [...query.toLowerCase().replace(/\s/g, "")];
  const matches = (name: string): boolean => hasInOrder(name.toLowerCase(), letters);
  // A file with no such word need not be parsed.
  if (
    !workspace
      .text(path)
      ?.split(/[\s(),:]+/)
      .some(matches)
  )
    return [];
  return flattened(outline(workspace, path)).filter(({ entry }) => matches(entry.name));
}

function hasInOrder(word: string, letters: readonly string[]): boolean {
  let from = 0;
  for (const letter of letters) {
    from = word.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

/** What sugar declares, such as a component's type of props, has no name in the text. */
const entriesOf = (item: Item, declarations: readonly Declaration[]): OutlineEntry[] =>
  declarations.flatMap((declaration) => declaredBy(item, declaration)).filter(({ nameSpan }) => nameSpan.end > nameSpan.start);

function declaredBy(item: Item, declaration: Declaration): OutlineEntry[] {
  // The first of several joined declarations starts at their keyword.
  const extent = ({ start, end }: Span, index: number): Span => ({ start: index === 0 ? declaration.start : start, end });
  switch (declaration.kind) {
    case "let":
      return declaration.bindings.flatMap((binding, index) => {
        const kind = binding.value.kind === "lambda" ? "function" : "constant";
        return namesIn(binding.pattern).map((name) => outlineEntry(item, kind, name, extent(binding, index)));
      });
    case "value":
      return [outlineEntry(item, declaration.type.kind === "function" ? "function" : "constant", declaration.name, declaration)];
    case "types":
      return declaration.types.map((type, index) => {
        const { name, fields = [], constructors = [] } = type;
        // A struct is its own only constructor.
        const own = constructors.find((each) => each.name.start === name.start);
        const variants = own ? [] : constructors.map((each) => constructorEntry(item, each));
        const children = [...fieldEntries(item, own?.fields ?? fields), ...variants];
        return outlineEntry(item, variants.length > 0 ? "enum" : "type", name, extent(type, index), children);
      });
    case "extension":
      return declaration.constructors.map((each) => constructorEntry(item, each));
    case "modules":
      return declaration.modules.map(({ name, value }, index) => {
        const span = extent({ start: name.start, end: value.end }, index);
        const kind = declaration.namespace === "module" ? "module" : "interface";
        return outlineEntry(item, kind, name, span, entriesOf(item, bodiesOf(value)));
      });
    case "open":
      return entriesOf(item, bodiesOf(declaration.module));
    case "evaluate":
      return [];
  }
}

const constructorEntry = (item: Item, declared: ConstructorDeclaration): OutlineEntry =>
  outlineEntry(item, "constructor", declared.name, declared, fieldEntries(item, declared.fields));

function fieldEntries(item: Item, fields: readonly FieldDeclaration[]): OutlineEntry[] {
  return fields.flatMap((field) => {
    const { name: text } = field;
    const at = text ? item.textOf(field).indexOf(text) : -1;
    if (!text || at < 0) return [];
    return [outlineEntry(item, "field", { text, start: field.start + at, end: field.start + at + text.length }, field)];
  });
}

function namesIn(pattern: Pattern): Name[] {
  switch (pattern.kind) {
    case "binding":
      return [{ text: pattern.name, start: pattern.start, end: pattern.end }];
    case "annotate":
      return namesIn(pattern.pattern);
    case "all":
      return pattern.patterns.flatMap(namesIn);
    case "tuple":
    case "collection":
      return pattern.elements.flatMap(namesIn);
    case "record":
      return pattern.fields.flatMap(({ value }) => namesIn(value));
    case "constructor":
      return (pattern.arguments ?? []).flatMap((argument) => namesIn(argument.pattern));
    default:
      return [];
  }
}
