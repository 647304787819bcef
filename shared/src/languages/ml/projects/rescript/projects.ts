import type { Host } from "../../../../core/contract/language";
import { keepIfEqualJson, MemoTable } from "../../../../engine/memo";
import { ancestorsOf, childOf, extensionOf, parentOf } from "../../../../text/paths";
import { dialectOf } from "../../lowering/dialect";
import { findCompiler, findPackage, guessMode, libraryVersionOf, modeOf, type Compiler, type Version } from "./compiler";
import { MANIFEST_NAMES, readManifest, type Manifest } from "./manifest";
import { Package, type RescriptBuild } from "./package";
import { rescriptSettings } from "./settings";
import { isInterfaceFile, listSources, sourceKindOf, twinOf } from "./sources";
import { StandardLibrary } from "./standard-library";

const NODE_MODULES = "/node_modules/";

/** Finds the package of each file. Packages and libraries with one real folder and one build are made once, and shared. */
export class Projects {
  private readonly libraries = new Map<string, StandardLibrary>();
  private readonly packages = new Map<string, Package>();
  private readonly manifests: MemoTable<string, Manifest | undefined>;
  private readonly compilers: MemoTable<string, Compiler | undefined>;
  private readonly owners: MemoTable<string, Package | StandardLibrary | undefined>;
  private readonly loneOwners: MemoTable<string, Package>;

  constructor(readonly host: Host) {
    const { engine } = host;
    this.manifests = new MemoTable(engine, (folder) => this.readManifestIn(folder), { reconcile: keepIfEqualJson });
    this.compilers = new MemoTable(engine, (folder) => findCompiler(host, folder), { reconcile: keepIfEqualJson });
    this.owners = new MemoTable(engine, (folder) => this.findOwner(folder));
    this.loneOwners = new MemoTable(engine, (path) => this.lonePackage(path));
  }

  manifest(folder: string): Manifest | undefined {
    return this.manifests.get(folder);
  }

  compiler(folder: string): Compiler | undefined {
    return this.compilers.get(folder);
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
      findPackage(this.host, user.folder, name) ?? (root === undefined ? undefined : findPackage(this.host, root, name));
    return folder !== undefined && this.manifest(folder)
      ? this.packageIn(folder, { ...user.build, root: root ?? user.folder })
      : undefined;
  }

  private readManifestIn(folder: string): Manifest | undefined {
    const [newer, older] = MANIFEST_NAMES.map((name) => childOf(folder, name)).filter((path) => this.host.kind(path) === "file");
    if (newer === undefined) return undefined;
    return readManifest(this.host, older !== undefined && (this.compiler(folder)?.version ?? 12) <= 10 ? older : newer);
  }

  private findOwner(folder: string): Package | StandardLibrary | undefined {
    const version = libraryVersionOf(this.host, folder);
    if (version !== undefined) return this.library(folder, version);
    if (this.manifest(folder)) return this.packageIn(folder, this.buildOf(this.rootOf(folder)));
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
      listSources(host, root, own, ({ syntax }) => syntax === "reason").paths.size > 0;
    const mode =
      rescriptSettings(host, manifest?.path ?? root).mode ??
      (compiler ? modeOf(compiler.version, manifest) : manifest ? guessMode(manifest, hasReason(manifest)) : "11-uncurried");
    return { mode, library: this.libraryFor(mode, compiler), jsx: manifest?.jsx, root };
  }

  private lonePackage(path: string): Package {
    const folder = parentOf(path);
    const compiler = this.compiler(folder);
    const isOld = sourceKindOf(path)?.syntax === "reason" && (compiler?.version ?? 12) > 10;
    const mode =
      rescriptSettings(this.host, path).mode ?? (isOld ? "10" : compiler ? modeOf(compiler.version, undefined) : "11-uncurried");
    const jsx = { version: extensionOf(path) === ".re" || mode === "9" ? 3 : 4, react: true } as const;
    return this.packageIn(folder, { mode, library: this.libraryFor(mode, compiler), jsx, root: undefined }, [path, twinOf(path)]);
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

  private packageIn(folder: string, { mode, library, jsx, root }: RescriptBuild, loneFiles?: readonly string[]): Package {
    // A package that finds all that it needs by itself is the same for every root.
    const needsRoot =
      root !== folder && this.manifest(folder)?.dependencies.some((name) => findPackage(this.host, folder, name) === undefined);
    const build = { mode, library, jsx, root: needsRoot ? root : undefined };
    const key = JSON.stringify([folder, mode, library?.folder, jsx, build.root, loneFiles]);
    let made = this.packages.get(key);
    if (!made) this.packages.set(key, (made = new Package(this, folder, build, loneFiles)));
    return made;
  }
}
