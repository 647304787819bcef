// Every place where the value, type, constructor or field under the cursor is named.

import type { Trace } from "../../core/analysis";
import type { ListedName } from "../../core/contract/language";
import { locate, type Item, type Origin } from "../../core/items/item";
import { resolve } from "../../core/shapes/shape";
import { touches, type Location, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { flattened, outline, type NestedEntry } from "./outline";
import { nameAt } from "./pointed";
import { References } from "./references";
import { caretAt, traceOf, type Caret } from "./traces";

export interface Mention extends Location {
  readonly declares: boolean;
}

/** What a name stands for. A record's field is known by the place of its type. */
interface Meaning {
  readonly name: string;
  readonly place: Location;
}

export function mentions(workspace: Workspace, path: string, offset: number, reach: "file" | "workspace"): Mention[] {
  const listed = listedIn(workspace, path).find(({ span }) => touches(span, offset))?.declaration;
  const caret = caretAt(workspace, listed?.path ?? path, listed?.span.start ?? offset);
  if (!caret) return [];
  const references = new References(workspace);
  const filesFor = (declaredIn: string): string[] =>
    reach === "file" ? [path] : [...new Set([path, ...references.filesThatMaySee(declaredIn, false)])];
  const found = ofValue(references, caret, filesFor) ?? ofDeclared(workspace, references, caret, filesFor);
  const declarations = found.filter(({ declares }) => declares);
  const inLists = (declarations[0] ? filesFor(declarations[0].path) : []).flatMap((file) =>
    listedIn(workspace, file)
      .filter(({ declaration }) => declarations.some((each) => isSamePlace(each, declaration)))
      .map(({ span }) => ({ path: file, span, declares: false })),
  );
  const byPlace = new Map([...found, ...inLists].map((each) => [`${each.span.start} ${each.path}`, each]));
  return [...byPlace.values()]
    .filter((each) => reach === "workspace" || each.path === path)
    .sort((a, b) => a.path.localeCompare(b.path) || a.span.start - b.span.start);
}

const isSamePlace = (a: Location, b: Location): boolean => a.path === b.path && a.span.start === b.span.start;

function listedIn(workspace: Workspace, path: string): readonly ListedName[] {
  const frontend = workspace.frontend(path);
  return frontend?.listedNames && workspace.units(path).length > 0 ? frontend.listedNames(path) : [];
}

type FilesFor = (declaredIn: string) => readonly string[];

/** Undefined unless inference has seen the declaration, which it has not of a class's field. */
function ofValue(references: References, caret: Caret, filesFor: FilesFor): Mention[] | undefined {
  const { value, origin } = nameAt(caret) ?? {};
  const declarations = value && origin ? references.declarations(value.name, origin) : [];
  if (!value || !origin || declarations.length === 0) return undefined;
  const uses = references.usesIn(value.name, origin, () => filesFor(origin.item.file.path));
  return [...uses, ...declarations].map(({ item, record }) => ({
    path: item.file.path,
    span: nameWithin(item, record.span, record.name) ?? item.locate(record.span),
    declares: record.declares,
  }));
}

function ofDeclared(workspace: Workspace, references: References, caret: Caret, filesFor: FilesFor): Mention[] {
  const { item, trace } = caret;
  const { path } = item.file;
  const offset = caret.offset + item.shift;
  const declared = flattened(outline(workspace, path)).find(({ entry }) => touches(entry.nameSpan, offset));
  const meanings = declared ? meaningsOf(path, declared) : namedIn(item, trace).filter(({ span }) => touches(span, offset));
  const [first] = meanings;
  if (!first) return [];
  const isMeant = ({ name, place }: Meaning): boolean =>
    meanings.some((each) => each.name === name && isSamePlace(each.place, place));

  const home = first.place.path;
  const declarations = flattened(outline(workspace, home))
    .filter((nested) => meaningsOf(home, nested).some(isMeant))
    .map(({ entry }) => ({ path: home, span: entry.nameSpan, declares: true }));
  const uses = filesFor(home).flatMap((file) =>
    references
      .unitsNaming(file, first.name)
      .flatMap((unit) => namedIn(unit.item, traceOf(workspace, unit), first.name))
      .filter(isMeant)
      .map(({ span }) => ({ path: file, span, declares: false })),
  );
  return [...uses, ...declarations];
}

function meaningsOf(path: string, { entry, parent }: NestedEntry): Meaning[] {
  const owners = entry.kind === "field" && parent ? [entry, parent] : [entry];
  return owners.map(({ nameSpan }) => ({ name: entry.name, place: { path, span: nameSpan } }));
}

/** The names in an item whose declarations are known, or `only` those of one spelling. */
function namedIn(item: Item, trace: Trace, only?: string): (Meaning & { readonly span: Span })[] {
  const types = trace.typeNames.flatMap(({ span, shape }) => {
    const type = resolve(shape);
    if (type.kind !== "named") return [];
    const { name, origin } = type.definition;
    return [{ span, name: name.slice(name.lastIndexOf(".") + 1), origin }];
  });
  const constructors = trace.constructors.map(({ site: { path }, constructor }) => ({
    span: path,
    name: path.name,
    origin: constructor.origin,
  }));
  const all: readonly { span: Span; name: string; origin: Origin | undefined }[] = [...trace.names, ...constructors, ...types];
  return all.flatMap(({ span: whole, name, origin }) => {
    const span = origin && (only ?? name) === name ? nameWithin(item, whole, name) : undefined;
    return origin && span ? [{ span, name, place: locate(origin) }] : [];
  });
}

/** The name alone, in today's text: without the modules before it or the type arguments after it. */
function nameWithin(item: Item, span: Span, name: string): Span | undefined {
  const text = item.textOf(span);
  const word = [...text.matchAll(/[\w']+(?![\w'.])/g)].find(([each]) => each === name);
  const at = word?.index ?? (text.endsWith(name) ? text.length - name.length : undefined);
  return at === undefined ? undefined : item.locate({ start: span.start + at, end: span.start + at + name.length });
}
