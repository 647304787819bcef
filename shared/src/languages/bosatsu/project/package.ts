import type { Conventions } from "../../../core/contract/conventions";
import type { Host } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import { SourceFile } from "../../../core/items/source-file";
import { FileModule } from "../../../core/modules/file-module";
import { HIDDEN, type Found, type Namespace, type Scope } from "../../../core/modules/scope";
import { keepIfEqualJson, Memo } from "../../../engine/memo";
import type { Span } from "../../../text/span";
import { bosatsuConventions } from "../conventions";
import { bosatsuGrammar, type Statement } from "../parser/grammar";
import { builtInPredef, isStructural } from "./predef";

export const PREDEF = "Bosatsu/Predef";

/** Finds the package of a name, as the file at `path` sees it. */
export type PackageFinder = (name: string, path: string) => BosatsuPackage | undefined;

/** The exports of a package that the file at `path` can import and has no source for, if they are known. */
export type CompiledFinder = (name: string, path: string) => Scope | undefined;

interface ImportLine {
  readonly item: Item;
  readonly from: string;
  readonly names: readonly string[];
  readonly span: Span;
}

interface Import {
  readonly from: string;
  readonly name: string;
}

/** A header without its spans, so that an edit which leaves its meaning disturbs nobody. */
interface HeaderFacts {
  readonly imports: readonly (readonly [string, Import])[];
  readonly exports: readonly string[];
}

interface Header {
  /** By local name. */
  readonly imports: ReadonlyMap<string, Import>;
  /** A type that is exported with its constructors is listed a second time, as `T()`. */
  readonly exports: ReadonlySet<string>;
}

const indexed = ({ imports, exports }: HeaderFacts): Header => ({ imports: new Map(imports), exports: new Set(exports) });

/** One file: what it declares, what it sees and what it lets others see. */
export class BosatsuPackage {
  readonly source: SourceFile<Statement>;
  readonly module: FileModule<Statement>;
  private readonly header: Memo<Header>;
  private readonly predefSource: Memo<BosatsuPackage | undefined>;

  constructor(
    host: Host,
    readonly path: string,
    private readonly find: PackageFinder,
    private readonly findCompiled: CompiledFinder,
  ) {
    this.source = new SourceFile(host, path, () => bosatsuGrammar);
    const { region } = this.source;
    const facts = new Memo(host.engine, () => this.readHeader(), { region, reconcile: keepIfEqualJson });
    this.header = new Memo(host.engine, () => indexed(facts.get()), { region });
    this.predefSource = new Memo(host.engine, () => find(PREDEF, path), { region });

    const outer: Scope = { lookup: (namespace, name) => this.lookupOuter(namespace, name) };
    const conventions: Conventions = bosatsuConventions({ lookup: (namespace, name) => this.lookupPredef(namespace, name) });
    this.module = new FileModule(host, this.source, {
      declarations: (statement) => statement.declarations,
      outer: () => outer,
      conventions: () => conventions,
      hoisted: (declaration) => declaration.kind !== "let",
    });
  }

  importLines(): ImportLine[] {
    return this.source.items().flatMap((item) => {
      const header = item.parsed.key.startsWith("from ") ? item.parsed.content.header : undefined;
      if (header?.kind !== "import") return [];
      const names = header.names.map(({ original }) => original.text);
      return [{ item, from: header.from, names, span: { start: header.start, end: item.parsed.end } }];
    });
  }

  private readHeader(): HeaderFacts {
    const imports: [string, Import][] = [];
    const exports: string[] = [];
    for (const item of this.source.items()) {
      // Asking for another item's content would parse it again.
      const { key } = item.parsed;
      const header = key.startsWith("from ") || key.startsWith("export ") ? item.parsed.content.header : undefined;
      if (header?.kind === "import") {
        for (const { original, local } of header.names) imports.push([local.text, { from: header.from, name: original.text }]);
      } else if (header?.kind === "export") {
        for (const { name, withConstructors } of header.names)
          exports.push(name.text, ...(withConstructors ? [`${name.text}()`] : []));
      }
    }
    return { imports, exports };
  }

  private lookupOuter<N extends Namespace>(namespace: N, name: string): Found<N> {
    const imported = this.header.get().imports.get(name);
    if (imported) return this.follow(namespace, imported) ?? HIDDEN;
    return this.predefSource.get() === this ? builtInPredef().lookup(namespace, name) : this.lookupPredef(namespace, name);
  }

  /** A project that has the Predef's source is checked against that, since it may be of another version. */
  private lookupPredef<N extends Namespace>(namespace: N, name: string): Found<N> {
    const predef = this.predefSource.get();
    const found = predef && !isStructural(name) ? predef.lookupExported(namespace, name) : undefined;
    return found ?? builtInPredef().lookup(namespace, name);
  }

  /** Follows an import through any packages that export it again. */
  private follow<N extends Namespace>(namespace: N, first: Import): Found<N> {
    const seen = new Set<Import>();
    let { path } = this;
    for (let step: Import | undefined = first; step && !seen.has(step);) {
      if (step.from === PREDEF) return this.lookupPredef(namespace, step.name);
      seen.add(step);
      const owner = this.find(step.from, path);
      if (!owner) return this.findCompiled(step.from, path)?.lookup(namespace, step.name);
      const found = owner.lookupExported(namespace, step.name);
      if (found !== undefined) return found;
      step = owner.header.get().imports.get(step.name);
      path = owner.path;
    }
    return undefined;
  }

  private lookupExported<N extends Namespace>(namespace: N, name: string): Found<N> {
    const { exports } = this.header.get();
    if (namespace !== "constructor") return exports.has(name) ? this.module.lookup(namespace, name) : undefined;
    const found = this.module.lookup("constructor", name);
    const result = found === HIDDEN ? undefined : found?.[0]?.result;
    return result?.kind === "named" && !exports.has(`${result.definition.name}()`) ? undefined : (found as Found<N>);
  }
}
