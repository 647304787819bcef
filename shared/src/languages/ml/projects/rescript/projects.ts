import type { Host } from "../../../../core/contract/language";
import { keepIfEqualJson, MemoTable } from "../../../../engine/memo";
import { ancestorsOf, childOf, extensionOf, parentOf } from "../../../../text/paths";
import { dialectOf } from "../../lowering/dialect";
import { isInterfaceFile, sourceKindOf, twinOf } from "../common/sources";
import { findCompiler, guessMode, libraryVersionOf, modeOf, type Compiler } from "./compiler";
import { MANIFEST_NAMES, readManifest, type Manifest } from "./manifest";
import { findPackage, workspaceMembers } from "./npm";
import { Package, type RescriptBuild } from "./package";
import type { Release, Version } from "./releases";
import { rescriptSettings } from "./settings";
import { listSources } from "./sources";
import { StandardLibrary } from "./standard-library";

const NODE_MODULES = "/node_modules/";

/** Finds the package of each file. Packages and libraries with one real folder and one build are made once, and shared. */
export class Projects {
  private readonly libraries = new Map<string, StandardLibrary>();
  private readonly packages = new Map<string, Package>();
  private readonly manifests: MemoTable<string, Manifest | undefined>;
  private readonly compilers: MemoTable<string, Compiler | undefined>;
  /** By the root of a workspace, those of its packages that have a manifest. */
  private readonly members: MemoTable<string, readonly string[]>;
  private readonly owners: MemoTable<string, Package | StandardLibrary | undefined>;
  private readonly loneOwners: MemoTable<string, Package>;

  constructor(readonly host: Host) {
    const { engine } = host;
    this.manifests = new MemoTable(engine, (folder) => this.readManifestIn(folder), { reconcile: keepIfEqualJson });
    this.compilers = new MemoTable(engine, (folder) => findCompiler(host, folder), { reconcile: keepIfEqualJson });
    this.members = new MemoTable<string, readonly string[]>(
      engine,
      (root) => workspaceMembers(host, root).filter((folder) => this.manifest(folder)),
      { reconcile: keepIfEqualJson },
    );
    this.owners = new MemoTable(engine, (folder) => this.findOwner(folder));
    this.loneOwners = new MemoTable(engine, (path) => this.lonePackage(path));
  }

  manifest(folder: string): Manifest | undefined {
    return this.manifests.get(folder);
  }

  /** A package that asks for none uses the one that a sibling brings into their workspace. */
  compiler(folder: string): Compiler | undefined {
    return (
      this.compilers.get(folder) ??
      this.siblingsOf(folder)
        .map((sibling) => this.compilers.get(sibling))
        .find(Boolean)
    );
  }

  ownerOf(path: string): Package | StandardLibrary {
    return this.owners.get(parentOf(path)) ?? this.loneOwners.get(isInterfaceFile(path) ? twinOf(path) : path);
  }

  /** The package that holds a folder, if any does. */
  packageAt(folder: string): Package | undefined {
    const owner = this.owners.get(folder);
    return owner instanceof Package ? owner : undefined;
  }

  dependency(user: Package, name: string): Package | undefined {
    const { root } = user.build;
    const folder =
      findPackage(this.host, user.folder, name) ??
      (root === undefined ? undefined : findPackage(this.host, root, name)) ??
      this.siblingsOf(user.folder).find((sibling) => this.manifest(sibling)?.name === name);
    return folder !== undefined && this.manifest(folder)
      ? this.packageIn(folder, { ...user.build, root: root ?? user.folder })
      : undefined;
  }

  /** The other packages of the workspace that lists `folder`. */
  private siblingsOf(folder: string): readonly string[] {
    for (const above of folder.includes(NODE_MODULES) ? [] : ancestorsOf(parentOf(folder))) {
      const members = this.members.get(above);
      if (members.includes(folder)) return members.filter((member) => member !== folder);
    }
    return [];
  }

  /** A package that leaves its mode open takes that of a sibling which depends on it, and has the same compiler. */
  private builderOf(folder: string, passed: readonly string[] = []): string {
    const { name, uncurried } = this.manifest(folder) ?? {};
    if (name === undefined || uncurried !== undefined) return folder;
    const version = this.compilers.get(folder)?.version;
    const user = this.siblingsOf(folder).find((sibling) => {
      const { dependencies = [], devDependencies = [] } = this.manifest(sibling) ?? {};
      const uses = dependencies.includes(name) || devDependencies.includes(name);
      return uses && !passed.includes(sibling) && (version === undefined || version === this.compiler(sibling)?.version);
    });
    return user === undefined ? folder : this.builderOf(this.rootOf(user), [...passed, folder, user]);
  }

  private readManifestIn(folder: string): Manifest | undefined {
    const [newer, older] = MANIFEST_NAMES.map((name) => childOf(folder, name)).filter((path) => this.host.kind(path) === "file");
    if (newer === undefined) return undefined;
    return readManifest(this.host, older !== undefined && (this.compilers.get(folder)?.version ?? 12) <= 10 ? older : newer);
  }

  private findOwner(folder: string): Package | StandardLibrary | undefined {
    const version = libraryVersionOf(this.host, folder);
    if (version !== undefined) return this.library(folder, version);
    if (this.manifest(folder)) return this.packageIn(folder, this.buildOf(this.builderOf(this.rootOf(folder))));
    return parentOf(folder) === folder ? undefined : this.packageAt(parentOf(folder));
  }

  /** A dependency is built in the mode of the project that uses it, also where it is a workspace below that project. */
  private rootOf(folder: string): string {
    const modules = folder.indexOf(NODE_MODULES);
    const name = this.manifest(folder)?.name;
    const real = this.host.realPath(folder);
    for (const above of ancestorsOf(modules < 0 ? parentOf(folder) : folder.slice(0, modules) || "/")) {
      const manifest = above === folder ? undefined : this.manifest(above);
      if (!manifest) continue;
      const uses = name !== undefined && [...manifest.dependencies, ...manifest.devDependencies].includes(name);
      if (modules >= 0 || (uses && (findPackage(this.host, above, name) ?? real) === real)) return this.rootOf(above);
    }
    return folder;
  }

  private buildOf(root: string): RescriptBuild {
    const { host } = this;
    const manifest = this.manifest(root);
    const compiler = this.compiler(root);
    const hasReason = (own: Manifest): boolean =>
      [...listSources(host, root, own, 10).paths].some((path) => sourceKindOf(path)?.syntax === "reason");
    const mode =
      rescriptSettings(host, manifest?.path ?? root).mode ??
      (compiler ? modeOf(compiler.version, manifest) : manifest ? guessMode(manifest, hasReason(manifest)) : "11-uncurried");
    return { mode, release: releaseFor(mode, compiler), library: this.libraryFor(mode, compiler), jsx: manifest?.jsx, root };
  }

  private lonePackage(path: string): Package {
    const folder = parentOf(path);
    const compiler = this.compiler(folder);
    const isOld = sourceKindOf(path)?.syntax === "reason" && (compiler?.version ?? 12) > 10;
    const mode =
      rescriptSettings(this.host, path).mode ?? (isOld ? "10" : compiler ? modeOf(compiler.version, undefined) : "11-uncurried");
    const jsx = { version: extensionOf(path) === ".re" || mode === "9" ? 3 : 4, react: true } as const;
    return this.packageIn(
      folder,
      { mode, release: releaseFor(mode, compiler), library: this.libraryFor(mode, compiler), jsx, root: undefined },
      [path, twinOf(path)],
    );
  }

  private libraryFor(mode: RescriptBuild["mode"], compiler: Compiler | undefined): StandardLibrary | undefined {
    const fits = compiler?.library !== undefined && compiler.version === dialectOf(mode, "rescript").version;
    return fits ? this.library(compiler.library, compiler.version) : undefined;
  }

  private library(folder: string, version: Version): StandardLibrary {
    const key = `${version} ${folder}`;
    let library = this.libraries.get(key);
    if (!library) this.libraries.set(key, (library = new StandardLibrary(this.host, folder, version)));
    return library;
  }

  private packageIn(
    folder: string,
    { mode, release, library, jsx, root }: RescriptBuild,
    loneFiles?: readonly string[],
  ): Package {
    // A package that finds all that it needs by itself is the same for every root.
    const needsRoot =
      root !== folder && this.manifest(folder)?.dependencies.some((name) => findPackage(this.host, folder, name) === undefined);
    const build = { mode, release, library, jsx, root: needsRoot ? root : undefined };
    const key = JSON.stringify([folder, mode, release, library?.folder, jsx, build.root, loneFiles]);
    let made = this.packages.get(key);
    if (!made) this.packages.set(key, (made = new Package(this, folder, build, loneFiles)));
    return made;
  }
}

/** Undefined where the settings ask for the mode of another compiler. */
const releaseFor = (mode: RescriptBuild["mode"], compiler: Compiler | undefined): Release | undefined =>
  compiler?.version === dialectOf(mode, "rescript").version ? compiler.release : undefined;
