import type { Host } from "../../../core/contract/language";
import { cached } from "../../../engine/cached";
import { keepIfEqualJson, Memo, MemoTable } from "../../../engine/memo";
import { ancestorsOf, baseNameOf, childOf, extensionOf, isInside, parentOf, resolvePath } from "../../../text/paths";
import { hasManifest, MANIFEST_NAME, readManifest, type SkargoManifest } from "./manifest";

const PRELUDE_NAME = "std";
/** Where the prelude lies in a checkout of the toolchain, from any folder above a package. */
const PRELUDE_PLACES = ["prelude", "skiplang/prelude"];

/** Files that are compiled together. */
export class BuildTarget {
  private readonly filesMemo: Memo<readonly string[]>;
  private readonly visibleMemo: Memo<readonly BuildTarget[]>;

  constructor(
    host: Host,
    readonly owner: SkargoPackage | undefined,
    files: () => readonly string[],
    libraries: () => readonly SkargoPackage[],
  ) {
    this.filesMemo = new Memo(host.engine, files);
    this.visibleMemo = new Memo(host.engine, () => [...new Set([this, ...libraries().map(({ library }) => library)])]);
  }

  files(): readonly string[] {
    return this.filesMemo.get();
  }

  /** Itself first and the prelude last, which is the order in which names win. */
  visible(): readonly BuildTarget[] {
    return this.visibleMemo.get();
  }

  get isPrelude(): boolean {
    return this.owner?.library === this && this.owner.name === PRELUDE_NAME;
  }
}

export class SkargoPackage {
  readonly library: BuildTarget;
  readonly tests: BuildTarget;
  readonly buildScript: BuildTarget;
  private readonly manifestMemo: Memo<SkargoManifest>;
  private readonly extraSourcesMemo: Memo<readonly string[]>;

  constructor(
    host: Host,
    packages: Packages,
    readonly folder: string,
  ) {
    this.manifestMemo = new Memo(host.engine, () => readManifest(host, folder), { reconcile: keepIfEqualJson });
    const sourcesIn = (name: string): string[] =>
      host.allFilesUnder(childOf(folder, name)).filter((path) => extensionOf(path) === ".sk" && packages.of(path) === this);
    const existing = (paths: readonly string[]): string[] => paths.filter((path) => host.kind(path) === "file");
    const testFiles = (): string[] => {
      const { tests } = this.manifest();
      return tests ? existing(tests).filter((path) => !isInside(path, childOf(folder, "src"))) : sourcesIn("tests");
    };
    this.library = new BuildTarget(
      host,
      this,
      () => sourcesIn("src"),
      () => packages.reachedFrom(folder, [folder]),
    );
    this.tests = new BuildTarget(host, this, testFiles, () =>
      packages.reachedFrom(folder, [folder, ...this.manifest().devDependencies]),
    );
    this.buildScript = new BuildTarget(
      host,
      this,
      () => existing([childOf(folder, "build.sk")]),
      () => packages.reachedFrom(folder, this.manifest().buildDependencies),
    );
    this.extraSourcesMemo = new Memo(host.engine, () => {
      const mentions = this.buildScript
        .files()
        .flatMap((script) => [...(host.text(script) ?? "").matchAll(/["=]([\w./-]+\.sk)["`]/g)]);
      return existing(mentions.map(([, written = ""]) => resolvePath(folder, written)));
    });
  }

  get name(): string {
    return this.manifest().name;
  }

  manifest(): SkargoManifest {
    return this.manifestMemo.get();
  }

  targets(): readonly BuildTarget[] {
    return [this.library, this.tests, this.buildScript];
  }

  /** The sources that its build script names. The script picks among them by target, so each is checked apart from the others. */
  extraSources(): readonly string[] {
    return this.extraSourcesMemo.get();
  }

  /** Library, tests and build script. */
  files(): readonly string[] {
    return [...new Set([...this.targets().flatMap((target) => target.files()), ...this.extraSources()])];
  }

  /** Direct and indirect, with the prelude. */
  dependencies(): readonly SkargoPackage[] {
    return this.library.visible().flatMap(({ owner }) => (owner && owner !== this ? [owner] : []));
  }
}

/** The Skargo packages of a workspace, and the target that each file belongs to. */
export class Packages {
  private readonly byFolder = new Map<string, SkargoPackage>();
  private readonly loneTargets = new Map<string, BuildTarget>();
  private readonly nearest: MemoTable<string, SkargoPackage | undefined>;
  private readonly builtBy: MemoTable<SkargoPackage, ReadonlyMap<string, BuildTarget>>;
  private readonly preludes: MemoTable<string, SkargoPackage | undefined>;
  private readonly everyPackage: Memo<readonly SkargoPackage[]>;

  constructor(private readonly host: Host) {
    const { engine } = host;
    this.nearest = new MemoTable(engine, (start) => {
      const folder = [...ancestorsOf(start)].find((candidate) => hasManifest(host, candidate));
      return folder === undefined ? undefined : this.at(folder);
    });
    this.builtBy = new MemoTable(
      engine,
      (owner) => new Map(owner.targets().flatMap((target) => target.files().map((path) => [path, target] as const))),
    );
    this.preludes = new MemoTable(engine, (folder) => this.findPrelude(folder));
    this.everyPackage = new Memo(engine, () => {
      const manifests = host
        .roots()
        .flatMap((root) => host.filesUnder(root).filter((path) => baseNameOf(path) === MANIFEST_NAME));
      const around = host.roots().flatMap((root) => this.nearest.get(root) ?? []);
      return [...new Set([...around, ...manifests.map((path) => this.at(parentOf(path)))])];
    });
  }

  all(): readonly SkargoPackage[] {
    return this.everyPackage.get();
  }

  of(path: string): SkargoPackage | undefined {
    return this.nearest.get(parentOf(path));
  }

  /** Undefined for a file that no manifest builds. */
  private builtTargetOf(path: string): BuildTarget | undefined {
    const owner = this.of(path);
    return owner && this.builtBy.get(owner).get(path);
  }

  builds(path: string): boolean {
    const owner = this.of(path);
    return owner === undefined || this.builtTargetOf(path) !== undefined || owner.extraSources().includes(path);
  }

  targetOf(path: string): BuildTarget {
    return this.builtTargetOf(path) ?? this.loneTarget(path);
  }

  /** The packages in `folders` with all that they depend on, and last the prelude that serves the folder `from`. */
  reachedFrom(from: string, folders: readonly string[]): SkargoPackage[] {
    const reached = new Map<string, SkargoPackage>();
    const waiting = [...folders];
    for (const folder of waiting) {
      const real = this.host.realPath(folder);
      if (reached.has(real)) continue;
      reached.set(real, this.at(folder));
      waiting.push(...this.at(folder).manifest().dependencies);
    }
    const libraries = [...reached.values()];
    const prelude = libraries.find(({ name }) => name === PRELUDE_NAME) ?? this.preludes.get(from);
    return prelude ? [...libraries.filter((library) => library !== prelude), prelude] : libraries;
  }

  /** Nothing sees it. Inside a package it sees what the tests see, since a build script may add it to either. */
  private loneTarget(path: string): BuildTarget {
    let target = this.loneTargets.get(path);
    if (target) return target;
    target = new BuildTarget(
      this.host,
      undefined,
      () => [path],
      () => {
        const owner = this.of(path);
        return this.reachedFrom(
          owner?.folder ?? parentOf(path),
          owner ? [owner.folder, ...owner.manifest().devDependencies] : [],
        );
      },
    );
    this.loneTargets.set(path, target);
    return target;
  }

  /** Skargo takes the prelude from the toolchain, so without a path to it the nearest one in the workspace serves. */
  private findPrelude(from: string): SkargoPackage | undefined {
    const isPrelude = (candidate: SkargoPackage): boolean => candidate.name === PRELUDE_NAME;
    const own = hasManifest(this.host, from) ? this.at(from) : undefined;
    const declared = own && [own, ...own.manifest().dependencies.map((folder) => this.at(folder))].find(isPrelude);
    if (declared) return declared;
    const inWorkspace = this.all().filter(isPrelude);
    for (const above of ancestorsOf(from)) {
      const beside = PRELUDE_PLACES.map((place) => resolvePath(above, place)).filter((folder) => hasManifest(this.host, folder));
      const found =
        beside.map((folder) => this.at(folder)).find(isPrelude) ?? inWorkspace.find(({ folder }) => isInside(folder, above));
      if (found) return found;
    }
    return inWorkspace[0];
  }

  private at(folder: string): SkargoPackage {
    return cached(this.byFolder, folder, () => new SkargoPackage(this.host, this, folder));
  }
}
