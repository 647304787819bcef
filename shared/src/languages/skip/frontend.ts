import type { OutlineEntry } from "../../core/contract/answers";
import type { Frontend, Host, ManifestContents, Notice, ProjectSummary, Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import type { PlacedFact } from "../../core/facts";
import type { Item } from "../../core/items/item";
import type { Scope } from "../../core/modules/scope";
import { cached } from "../../engine/cached";
import { MemoTable } from "../../engine/memo";
import { childOf, parentOf } from "../../text/paths";
import { countLeading } from "../../text/search";
import { contains, type Span } from "../../text/span";
import { skipNotation } from "./notation";
import { skipOutline } from "./outline";
import { MANIFEST_NAME } from "./project/manifest";
import { Packages, type BuildTarget, type SkargoPackage } from "./project/packages";
import { SkipUnit } from "./semantics/bodies";
import { NameIndex } from "./semantics/name-index";
import { SKIP_METHODS } from "./semantics/overrides";
import { SkipProgram } from "./semantics/program";
import { SkipFile } from "./semantics/skip-file";
import type { AnySymbol, FunctionSymbol } from "./semantics/symbols";
import { skipSettings } from "./settings";
import type { CaseSyntax, SkipContent, SkipHeads } from "./syntax";

interface Enclosing {
  /** Undefined in a constant or a field's default. */
  readonly function: FunctionSymbol | undefined;
  readonly case: CaseSyntax | undefined;
}

const NO_PRELUDE =
  "Skip's prelude was not found, so calls into it are not checked. " +
  'Add `std = { path = "…/skiplang/prelude" }` to the dependencies in Skargo.toml, or put the prelude in the workspace.';

export class SkipFrontend implements Frontend {
  readonly methods = SKIP_METHODS;
  private readonly allPackages: Packages;
  private readonly files = new Map<string, SkipFile>();
  private readonly programs = new Map<BuildTarget, SkipProgram>();
  private readonly unitsByItem = new WeakMap<Item, Unit>();
  private readonly indexes: MemoTable<BuildTarget, NameIndex>;
  private readonly functionLists: MemoTable<string, readonly FunctionSymbol[]>;

  constructor(private readonly host: Host) {
    this.allPackages = new Packages(host);
    this.indexes = new MemoTable(host.engine, (target) => new NameIndex(target.files().map((path) => this.file(path).symbols())));
    this.functionLists = new MemoTable(host.engine, (path) =>
      this.file(path)
        .symbols()
        .filter((symbol) => symbol.kind === "function"),
    );
  }

  units(path: string): readonly Unit[] {
    const file = this.file(path);
    file.isChecked = true;
    return file.source.requireParsed().map((item) => {
      return cached(this.unitsByItem, item, () => new SkipUnit(file, item));
    });
  }

  fileFacts(): readonly PlacedFact[] {
    return [];
  }

  builds(path: string): boolean {
    return this.allPackages.builds(path);
  }

  manifestContents(folder: string): ManifestContents {
    return { sources: this.allPackages.of(childOf(folder, MANIFEST_NAME))?.files() ?? [], notices: [] };
  }

  project(path: string): ProjectSummary {
    const visible = this.allPackages.targetOf(path).visible();
    const owner = this.allPackages.of(path);
    const folder = owner?.folder ?? parentOf(path);
    const owners = new Set([owner, ...visible.map((target) => target.owner)]);
    const notices: Notice[] = [...owners].flatMap((each) => each?.manifest().notices ?? []);
    if (!visible.some(({ isPrelude }) => isPrelude)) notices.push({ kind: "missing", path: folder, message: NO_PRELUDE });
    const obstacle = notices.some(({ kind }) => kind === "missing") ? "the prelude or a dependency is missing" : undefined;
    return {
      folder,
      obstacle,
      mode: skipSettings(this.host, path).proposedSyntax ? "Skip, with proposed syntax" : "Skip",
      notices,
    };
  }

  notation(): Notation {
    return skipNotation;
  }

  outline(path: string): readonly OutlineEntry[] {
    return skipOutline(this.items(path), (item) => this.headsOf(item));
  }

  /** Every package below the workspace's roots. */
  packages(): readonly SkargoPackage[] {
    return this.allPackages.all();
  }

  packageOf(path: string): SkargoPackage | undefined {
    return this.allPackages.of(path);
  }

  programOf(path: string): SkipProgram {
    return this.file(path).program();
  }

  items(path: string): readonly Item<SkipContent>[] {
    return this.file(path).source.items();
  }

  /** The functions and methods of a file, in order. The list stays equal while only bodies change. */
  functions(path: string): readonly FunctionSymbol[] {
    return this.functionLists.get(path);
  }

  headsOf(item: Item): SkipHeads {
    return this.file(item.file.path).declaredBy(item);
  }

  /** The names that an item sees, without locals and type parameters. */
  scopeOf(item: Item): Scope {
    return this.file(item.file.path).scope(this.headsOf(item).module);
  }

  /** Where a span of an item's tree lies, such as that of an `Instantiation`. */
  enclosing(item: Item, span: Span): Enclosing {
    const [first] = this.file(item.file.path).declaredBy(item).symbols;
    const candidates = first?.kind === "class" ? first.memberSymbols : first ? [first] : [];
    const candidate = candidates[countLeading<AnySymbol>(candidates, (each) => each.syntax().start <= span.start) - 1];
    const found = candidate?.kind === "function" && contains(candidate.syntax(), span) ? candidate : undefined;
    return { function: found, case: found?.syntax().cases.find((each) => contains(each, span)) };
  }

  private file(path: string): SkipFile {
    return cached(this.files, path, () => new SkipFile(this.host, path, () => this.program(this.allPackages.targetOf(path))));
  }

  private program(target: BuildTarget): SkipProgram {
    return cached(this.programs, target, () => new SkipProgram(this.host.engine, target, (visible) => this.indexes.get(visible)));
  }
}
