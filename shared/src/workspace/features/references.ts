// Finds where a value is used, and where an interface declares it again.

import type { Flow, NameRecord, Trace } from "../../core/analysis";
import type { Evidence } from "../../core/contract/fix";
import type { Unit } from "../../core/contract/language";
import type { Item, Origin } from "../../core/items/item";
import type { Declaration, ModuleNode } from "../../core/syntax/tree";
import { TreeIndex } from "../../core/syntax/tree-index";
import { baseNameOf, extensionOf, isInside } from "../../text/paths";
import { countLeading } from "../../text/search";
import { contains, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { traceOf } from "./traces";

export interface Occurrence {
  readonly item: Item;
  readonly record: NameRecord;
}

export const sameOrigin = (a: Origin | undefined, b: Origin): boolean => a?.item === b.item && a.span.start === b.span.start;

const WORD_CHARACTER = /[\w']/;

/** The answers hold until the workspace next changes. */
export class References {
  private readonly traces = new Map<Item, Trace | undefined>();

  constructor(private readonly workspace: Workspace) {}

  trace(item: Item): Trace | undefined {
    if (!this.traces.has(item)) {
      const units = this.workspace.units(item.file.path);
      const unit = units[item.index]?.item === item ? units[item.index] : units.find((each) => each.item === item);
      this.traces.set(item, unit && traceOf(this.workspace, unit));
    }
    return this.traces.get(item);
  }

  /** Whether a module type that a value's module is matched against lists the value. */
  isSealed({ item, span }: Origin): boolean {
    const ends = item.holder ? item.file.items().filter((end) => end.role === "end" && end.holder?.holds(item)) : [];
    const isOwn = (flow: Flow): boolean =>
      !flow.expression && flow.span.start === span.start && (flow.origin?.item ?? item) === item;
    return [item, ...ends].some((each) => this.trace(each)?.flows.some(isOwn));
  }

  tree(item: Item): TreeIndex | undefined {
    const trace = this.trace(item);
    return trace && TreeIndex.of(trace);
  }

  /** The declaration at `origin`, then the others of the same value: in an interface, an implementation or a signature. */
  declarations(name: string, origin: Origin): Occurrence[] {
    const { path } = origin.item.file;
    const declaredIn = (file: string): Occurrence[] =>
      this.occurrences(file, name).filter(({ record }) => record.declares && record.name === name);
    const record = this.declaredAt(name, origin);
    if (!record) return [];
    const own = { item: origin.item, record };
    const place = this.modulesAround(own);
    if (place === undefined) return [own];
    const beside = (file: string): Occurrence[] => declaredIn(file).filter((other) => this.modulesAround(other) === place);
    const inFile = beside(path);
    if (this.workspace.frontend(path)?.declaresInParts) return [own, ...inFile.filter((other) => other.record !== record)];

    const twin = this.workspace.frontend(path)?.pairing?.(path).twin;
    const isWritten = (each: Occurrence): boolean =>
      this.isSignatureLine(each) && !this.workspace.isInterface(each.item.file.path);
    const lastOf = (found: readonly Occurrence[]): Occurrence[] => [
      ...found.filter(isWritten),
      ...found.filter((each) => !isWritten(each)).slice(-1),
    ];
    const visible = lastOf(inFile);
    if (!visible.some((each) => each.record === record)) return [own];
    const hasTwin = twin !== undefined && this.workspace.serves(twin) && this.workspace.text(twin) !== undefined;
    return [own, ...visible.filter((each) => each.record !== record), ...(hasTwin ? lastOf(beside(twin)) : [])];
  }

  /** With `nearby`, only in files that name the value's module, which misses those that open it through the manifest. */
  uses(name: string, origin: Origin, nearby = false): Occurrence[] {
    return this.usesIn(name, origin, () => this.filesThatMaySee(origin.item.file.path, nearby));
  }

  /** `files` is not asked for if the value is local. */
  usesIn(name: string, origin: Origin, files: () => readonly string[]): Occurrence[] {
    const declarations = this.declarations(name, origin);
    const origins = [origin, ...declarations.flatMap(({ record }) => record.origin ?? [])];
    const isUse = ({ record }: Occurrence): boolean =>
      !record.declares && record.value !== undefined && origins.some((each) => sameOrigin(record.origin, each));
    if (this.isLocal(name, origin)) return this.recordsOf(origin.item, name).filter(isUse);
    return files().flatMap((file) => this.occurrences(file, name).filter(isUse));
  }

  /** It is declared inside an expression, so only its own item can use it. */
  isLocal(name: string, origin: Origin): boolean {
    const record = this.declaredAt(name, origin);
    return record !== undefined && this.modulesAround({ item: origin.item, record }) === undefined;
  }

  /** The sources of the same language in the open folders, the file itself first. A build's copies are no sources. */
  filesThatMaySee(path: string, nearby: boolean): string[] {
    const { workspace } = this;
    const frontend = workspace.frontend(path);
    const { folder } = workspace.project(path);
    const roots = workspace.host.roots().filter((root) => isInside(path, root));
    const folders = nearby || roots.length === 0 ? [folder] : roots;
    const module = baseNameOf(path).slice(1, -extensionOf(path).length);
    const namesModules = nearby && frontend?.usesNameTheirFile;
    const files = folders
      .flatMap((each) => workspace.host.filesUnder(each))
      .filter((file) => workspace.serves(file) && workspace.frontend(file) === frontend && frontend?.builds(file));
    return [...new Set([path, ...files.filter((file) => !namesModules || workspace.text(file)?.includes(module))])];
  }

  /** The items of a file whose text has the word. */
  unitsNaming(path: string, name: string): Unit[] {
    const text = this.workspace.text(path) ?? "";
    const offsets: number[] = [];
    for (let at = name === "" ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
      if (!WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + name.length))) offsets.push(at);
    }
    if (offsets.length === 0) return [];
    const units = this.workspace.units(path);
    return [...new Set(offsets.flatMap((offset) => unitHolding(units, offset) ?? []))];
  }

  private declaredAt(name: string, origin: Origin): NameRecord | undefined {
    return this.tree(origin.item)
      ?.named(name)
      .find((each) => each.declares && sameOrigin(each.origin, origin));
  }

  private occurrences(path: string, name: string): Occurrence[] {
    const renamings = this.workspace.frontend(path)?.renamings?.(path, name) ?? [];
    return [...new Set([name, ...renamings])].flatMap((each) =>
      this.unitsNaming(path, each).flatMap(({ item }) => this.recordsOf(item, each)),
    );
  }

  private recordsOf(item: Item, name: string): Occurrence[] {
    return (this.tree(item)?.named(name) ?? []).map((record) => ({ item, record }));
  }

  /** The path of the modules that hold a declaration, or undefined if it is inside an expression. */
  private modulesAround({ item, record }: Occurrence): string | undefined {
    const trace = this.trace(item);
    if (!trace || record.value?.definedAs === "parameter") return undefined;
    if (trace.declarations.length > 0) {
      const place = placeOf(trace.declarations, record.span);
      return place && [...trace.modules, place.path].join(".");
    }
    const { parents } = TreeIndex.of(trace);
    return [...parents.keys()].some((node) => node.kind === "block" && contains(node, record.span)) ? undefined : "";
  }

  private isSignatureLine({ item, record }: Occurrence): boolean {
    return placeOf(this.trace(item)?.declarations ?? [], record.span)?.inSignature ?? false;
  }
}

const unitHolding = (units: readonly Unit[], offset: number): Unit | undefined =>
  units[countLeading(units, ({ item }) => item.end <= offset)];

function placeOf(declarations: readonly Declaration[], name: Span): { path: string; inSignature: boolean } | undefined {
  for (const declaration of declarations) {
    if (declaration.kind === "value" && contains(declaration.name, name)) return { path: "", inSignature: !declaration.external };
    if (declaration.kind === "let" && declaration.bindings.some(({ pattern }) => contains(pattern, name)))
      return { path: "", inSignature: false };
    for (const module of declaration.kind === "modules" ? declaration.modules : []) {
      const inner = placeOf(bodiesOf(module.value), name);
      if (inner) return { ...inner, path: `${module.name.text}.${inner.path}` };
    }
    const included = declaration.kind === "open" ? placeOf(bodiesOf(declaration.module), name) : undefined;
    if (included) return included;
  }
  return undefined;
}

export function bodiesOf(module: ModuleNode | undefined): readonly Declaration[] {
  switch (module?.kind) {
    case "structure":
      return module.declarations;
    case "seal":
      return [...bodiesOf(module.signature), ...bodiesOf(module.module)];
    case "functor":
      return bodiesOf(module.body);
    case "refine":
      return bodiesOf(module.signature);
    default:
      return [];
  }
}

export function evidenceOf(workspace: Workspace): Evidence {
  const references = new References(workspace);
  return {
    trace: (item) => references.trace(item),
    tree: (item) => references.tree(item),
    uses: (name, origin) => references.uses(name, origin, true).map(({ item, record }) => ({ item, span: record.span })),
    declaredShape: (name, origin) => references.declarations(name, origin)[1]?.record.shape,
  };
}
