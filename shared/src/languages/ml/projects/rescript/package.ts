import type { Conventions } from "../../../../core/contract/conventions";
import { MemoisedScope } from "../../../../core/modules/memoised-scope";
import {
  combine,
  HIDDEN,
  isFinal,
  known,
  layered,
  lookupIn,
  lookupPath,
  UNKNOWN_MODULE,
  type Found,
  type Module,
  type Namespace,
  type Scope,
} from "../../../../core/modules/scope";
import { Memo } from "../../../../engine/memo";
import { dialectOf, type Dialect, type RescriptMode } from "../../lowering/dialect";
import { fallbackOperators, isOperator, PREDEFINED } from "../common/predefined";
import { moduleOfModules, SourceOwner, type SourceModule } from "../common/source-module";
import { moduleNameOf, sourceKindOf, SourceList, type Sources } from "../common/sources";
import { conventionsOf } from "./conventions";
import { valuesOfFlag, type Jsx, type Manifest } from "./manifest";
import type { Projects } from "./projects";
import { isNewerThanKnown, type Release } from "./releases";
import { listSources, missingFolders } from "./sources";
import type { StandardLibrary } from "./standard-library";

/** What the root of a build decides for every package in it. */
export interface RescriptBuild {
  readonly mode: RescriptMode;
  readonly release: Release | undefined;
  readonly library: StandardLibrary | undefined;
  readonly jsx: Jsx | undefined;
  /** Where to look for a dependency that a package cannot find from its own folder. */
  readonly root: string | undefined;
}

/** All that the names outside a file depend on, but for its own name. */
interface Viewpoint {
  readonly syntax: Dialect["syntax"];
  /** It sees the uncurried `Pervasives`. */
  readonly uncurried: boolean;
}

/** Names that the standard libraries and their common replacements open, so that a project's own file may be hidden. */
const OFTEN_OPENED = new Set(
  (
    "Array BigInt Bool Console Date Dict Error Exn Float Int Intl Iterator JSON Lazy List Map Math Null Nullable Object Option " +
    "Ordering Pair Promise Range Re RegExp Result Set String Symbol Type"
  ).split(" "),
);

/** A folder with a manifest, in one build. With `loneFiles`, files that have no manifest. */
export class Package extends SourceOwner {
  private readonly listing: Memo<Sources>;
  private readonly needed: Memo<readonly Package[]>;
  private readonly isComplete: Memo<boolean>;
  private readonly opened: Memo<readonly Module[]>;
  private readonly dialects: Memo<Readonly<Record<Dialect["syntax"], Dialect>>>;
  private readonly sharedScopes: Record<Dialect["syntax"], Scope[]> = { rescript: [], reason: [], ocaml: [] };
  private readonly namespaceModule = moduleOfModules(
    (name) => this.ownModule(name),
    () => this.sources().modules.keys(),
  );

  constructor(
    private readonly projects: Projects,
    folder: string,
    readonly build: RescriptBuild,
    private readonly loneFiles?: readonly string[],
  ) {
    super(projects.host, folder);
    const { engine } = this.host;
    this.listing = new Memo(engine, () => this.list(), { reconcile: keepIfSameFiles });
    this.needed = new Memo(engine, () => this.dependencyNames().flatMap((name) => projects.dependency(this, name) ?? []));
    this.isComplete = new Memo(engine, () => this.findIsComplete());
    this.opened = new Memo(engine, () => this.resolveOpens(), { inCycle: () => [UNKNOWN_MODULE] });
    this.dialects = new Memo(engine, () => {
      const { version = build.mode === "12" ? 4 : 0, react = true } = build.jsx ?? this.manifest()?.jsx ?? {};
      const ppx = this.manifest()?.hasPpx;
      // A syntax that the compiler has dropped is read as its last compiler did.
      const reasonMode = build.mode === "9" ? "9" : "10";
      return {
        rescript: dialectOf(build.mode, "rescript", version, react, ppx),
        reason: dialectOf(reasonMode, "reason", version, react, ppx),
        ocaml: dialectOf(build.mode === "12" ? "11-curried" : build.mode, "ocaml", version, react, ppx),
      };
    });
  }

  manifest(): Manifest | undefined {
    return this.loneFiles ? undefined : this.projects.manifest(this.folder);
  }

  sources(): Sources {
    return this.listing.get();
  }

  dialect(syntax: Dialect["syntax"]): Dialect {
    return this.dialects.get()[syntax];
  }

  dependencyNames(): readonly string[] {
    const manifest = this.manifest();
    return manifest ? [...manifest.dependencies, ...manifest.devDependencies] : [];
  }

  dependencies(): readonly Package[] {
    return this.needed.get();
  }

  missingDependencies(): string[] {
    return this.dependencyNames().filter((name) => !this.projects.dependency(this, name));
  }

  /** The modules of its `-open` flags that cannot be followed. */
  unfollowedOpens(): string[] {
    const opened = this.opened.get();
    return this.openedPaths().filter((_, index) => opened[index] === UNKNOWN_MODULE);
  }

  release(): Release | undefined {
    return this.build.release;
  }

  seesEveryModule(): boolean {
    return this.isComplete.get();
  }

  conventions(dialect: Dialect, text: string): Conventions {
    return conventionsOf(dialect, this, text);
  }

  scopeOf(file: SourceModule): Scope {
    const ownName = moduleNameOf(file.path);
    const syntax = sourceKindOf(file.path)?.syntax ?? "rescript";
    const { mode } = this.build;
    return {
      lookup: (namespace, name) => {
        const uncurried = mode === "11-uncurried" || (mode === "11-curried" && file.asksForUncurried());
        if (namespace === "module" && name === ownName) return this.find({ syntax, uncurried }, namespace, name, true);
        return this.sharedScope(syntax, uncurried).lookup(namespace, name);
      },
    };
  }

  private findIsComplete(): boolean {
    const manifest = this.manifest();
    if (!manifest || !this.build.library || isNewerThanKnown(this.build.release)) return false;
    const isPlain = (each: Manifest | undefined): boolean =>
      each !== undefined &&
      !each.fault &&
      !each.hasPpx &&
      !each.flags.includes("-I") &&
      !each.sources.some(({ hasGenerators }) => hasGenerators);
    return (
      [this, ...this.dependencies()].every((each) => isPlain(each.manifest())) &&
      this.missingDependencies().length === 0 &&
      missingFolders(this.host, this.folder, manifest).length === 0
    );
  }

  private openedPaths(): string[] {
    return valuesOfFlag(this.manifest()?.flags ?? [], "-open").flatMap((list) => list.split(","));
  }

  private sharedScope(syntax: Dialect["syntax"], uncurried: boolean): Scope {
    return (this.sharedScopes[syntax][Number(uncurried)] ??= new MemoisedScope(this.host.engine, {
      lookup: (namespace, name) => this.find({ syntax, uncurried }, namespace, name, false),
    }));
  }

  /** From the highest priority down: `-open`, the own namespace, what the compiler opens, files, the standard library. */
  private find<N extends Namespace>({ syntax, uncurried }: Viewpoint, namespace: N, name: string, isOwnName: boolean): Found<N> {
    const { library, mode } = this.build;
    const opened = this.opened.get();
    const unknownAt = opened.lastIndexOf(UNKNOWN_MODULE);
    let found = lookupIn(unknownAt < 0 ? opened : opened.slice(unknownAt + 1), namespace, name);
    if (isFinal(found)) return found;
    const isModule = namespace === "module";
    const isNamespaced = isModule && this.manifest()?.namespace !== undefined;
    // A missing library may declare anything, but a file that it hid could not be used at all.
    const isIncomplete = unknownAt >= 0 || (!library && mode === "12" && !isNamespaced);
    if (isModule && isIncomplete && OFTEN_OPENED.has(name)) return HIDDEN;
    const own = isModule && !isOwnName ? this.ownModule(name) : undefined;
    if (own && isNamespaced) return own as Found<N>;

    if (library) {
      const implicit = lookupIn([library.pervasives(uncurried), library.prelude()], namespace, name);
      if (unknownAt >= 0 && isFinal(implicit) && namespace !== "type" && !isOperator(name)) return HIDDEN;
      found = combine(found, implicit);
    } else if (namespace === "value") return fallbackOperators(this.dialect(syntax)).lookup(namespace, name);
    if (isFinal(found)) return found;
    if (!isModule) return combine(found, PREDEFINED.lookup(namespace, name));
    return (own ?? this.outsideModule(name) ?? (unknownAt >= 0 ? HIDDEN : undefined)) as Found<N>;
  }

  private ownModule(name: string): Module | undefined {
    return this.moduleOf(this.sources().modules.get(name));
  }

  private outsideModule(name: string): Found<"module"> {
    if (name === this.manifest()?.namespace) return this.namespaceModule;
    for (const dependency of this.dependencies()) {
      const module = dependency.exportedModule(name);
      if (module) return module;
    }
    return this.build.library?.modules.lookup("module", name);
  }

  private exportedModule(name: string): Module | undefined {
    const { namespace, namespaceEntry } = this.manifest() ?? {};
    if (namespace !== undefined)
      return name !== namespace ? undefined : namespaceEntry ? this.ownModule(namespaceEntry) : this.namespaceModule;
    const files = this.sources().modules.get(name);
    return files?.isDev ? undefined : this.moduleOf(files);
  }

  private resolveOpens(): readonly Module[] {
    const { library } = this.build;
    const files = moduleOfModules(
      (name) => known<"module">(this.outsideModule(name)) ?? this.ownModule(name),
      () => [],
    );
    const scopes: Scope[] = library ? [files, library.prelude()] : [files];
    const opened: Module[] = [];
    for (const path of this.openedPaths()) {
      const steps = path.split(".");
      const resolved = opened.filter((module) => module !== UNKNOWN_MODULE);
      opened.push(
        known<"module">(lookupPath(layered([...scopes, ...resolved]), "module", steps.slice(0, -1), steps.at(-1) ?? "")) ??
          UNKNOWN_MODULE,
      );
    }
    return opened;
  }

  private list(): Sources {
    const manifest = this.manifest();
    const { version } = dialectOf(this.build.mode, "rescript");
    if (manifest) return listSources(this.host, this.folder, manifest, version);
    const list = new SourceList();
    for (const path of this.loneFiles ?? []) if (this.host.text(path) !== undefined) list.add(path);
    return list;
  }
}

function keepIfSameFiles(before: Sources, after: Sources): Sources {
  const same =
    before.paths.size === after.paths.size &&
    [...after.paths].every((path) => before.paths.has(path)) &&
    [...after.modules].every(([name, { isDev }]) => before.modules.get(name)?.isDev === isDev);
  return same ? before : after;
}
