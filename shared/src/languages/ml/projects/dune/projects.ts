import { cached } from "../../../../engine/cached";
import type { Host } from "../../../../core/contract/language";
import { keepIfEqualJson, MemoTable } from "../../../../engine/memo";
import { parentOf } from "../../../../text/paths";
import { Component } from "./component";
import { DuneFolders } from "./folders";
import { folderPlan, installedPlan, standardPlan } from "./installed";
import type { Plan } from "./plan";
import { plansIn } from "./stanzas";
import { findToolchain, holdsStandardLibrary, type ProcessVariables, type Toolchain } from "./toolchain";

/** The libraries that sources without a stanza are taken to use. */
const LOOSE_LIBRARIES = ["unix", "str", "threads"];

/** All that the stanzas of one workspace build. */
interface Index {
  readonly byLibraryName: ReadonlyMap<string, readonly Component[]>;
  readonly byPath: ReadonlyMap<string, Component>;
}

/** Finds the component of each file, and the libraries that it names. Each component is made once. */
export class DuneProjects {
  readonly folders: DuneFolders;
  private readonly components = new Map<string, Component>();
  private readonly plans: MemoTable<string, readonly Plan[]>;
  private readonly indexes: MemoTable<string, Index>;
  private readonly toolchains: MemoTable<string, Toolchain>;
  /** By a home and a library's name, with a line break between them. */
  private readonly installedPlans: MemoTable<string, Plan | undefined>;
  private readonly owners: MemoTable<string, Component>;

  constructor(
    readonly host: Host,
    environment: ProcessVariables,
  ) {
    const { engine } = host;
    this.folders = new DuneFolders(host);
    this.plans = new MemoTable<string, readonly Plan[]>(
      engine,
      (path) => {
        const folder = this.folders.at(path);
        return folder ? plansIn(host, this.folders, folder) : [];
      },
      { reconcile: keepIfEqualJson },
    );
    this.indexes = new MemoTable(engine, (root) => this.index(root));
    this.toolchains = new MemoTable(engine, (home) => findToolchain(host, environment, home), { reconcile: keepIfEqualJson });
    this.installedPlans = new MemoTable(
      engine,
      (key) => {
        const divide = key.lastIndexOf("\n");
        return installedPlan(host, this.toolchain(key.slice(0, divide)), key.slice(divide + 1));
      },
      { reconcile: keepIfEqualJson },
    );
    this.owners = new MemoTable(engine, (path) => this.builderOf(path) ?? this.withoutStanza(parentOf(path)));
  }

  ownerOf(path: string): Component {
    return this.owners.get(path);
  }

  toolchain(home: string): Toolchain {
    return this.toolchains.get(home);
  }

  /** Those that the stanzas of one folder build. */
  componentsIn(path: string): Component[] {
    const root = this.folders.at(path)?.root ?? path;
    return this.plans
      .get(path)
      .map(({ id }) => this.component(["stanza", id], path, root, () => this.plans.get(path).find((plan) => plan.id === id)));
  }

  /** What a name in `libraries` may mean: none if it is missing, and several if only a build can tell. */
  libraries(user: Component, name: string): readonly Component[] {
    const project = this.folders.at(user.folder)?.project;
    const { kind, compiler } = user.plan();
    const named = kind === "library" || kind === "executable" ? (this.indexes.get(user.home).byLibraryName.get(name) ?? []) : [];
    const near = named.filter((library) => this.folders.at(library.folder)?.project === project);
    const local = near.length > 0 ? near : named.filter((library) => library.plan().names[1] === name);
    if (local.length > 1) return local.filter((library) => library.plan().compiler === compiler);
    if (local.length === 1) return local;
    const installed = this.installed(user.home, name);
    return installed ? [installed] : [];
  }

  /** Melange has its own. Where that is missing OCaml's serves, of which it is a copy. */
  standardLibrary(user: Component): Component | undefined {
    const { kind, compiler } = user.plan();
    if (kind === "standard") return user;
    const melange = compiler === "melange" ? this.installed(user.home, "melange") : undefined;
    if (melange?.plan().kind === "standard") return melange;
    const folder = this.toolchain(user.home).standardLibrary;
    return folder === undefined ? undefined : this.standardLibraryIn(folder);
  }

  private installed(home: string, name: string): Component | undefined {
    const plan = (): Plan | undefined => this.installedPlans.get(`${home}\n${name}`);
    const folder = plan()?.folder;
    if (folder === undefined) return undefined;
    return holdsStandardLibrary(this.host, folder)
      ? this.standardLibraryIn(folder)
      : this.component(["installed", name], folder, home, plan);
  }

  private standardLibraryIn(folder: string): Component {
    return this.component(["standard"], folder, folder, () => standardPlan(this.host, folder));
  }

  private withoutStanza(folder: string): Component {
    if (holdsStandardLibrary(this.host, folder)) return this.standardLibraryIn(folder);
    return this.component(["loose"], folder, folder, () => ({
      ...folderPlan(this.host, "loose", folder),
      libraries: LOOSE_LIBRARIES,
    }));
  }

  /** A stanza of the file's own folder comes before one that copies it. */
  private builderOf(path: string): Component | undefined {
    const folder = this.folders.at(parentOf(path));
    const own = folder && this.componentsIn(folder.group).find((component) => component.sources().paths.has(path));
    const root = this.folders.around(parentOf(path))?.root;
    return own ?? (root === undefined ? undefined : this.indexes.get(root).byPath.get(path));
  }

  private index(root: string): Index {
    const byLibraryName = new Map<string, Component[]>();
    const byPath = new Map<string, Component>();
    const top = this.folders.at(root);
    for (const { path } of top ? this.folders.below(top, () => true) : []) {
      for (const component of this.componentsIn(path)) {
        for (const name of new Set(component.plan().names))
          byLibraryName.set(name, [...(byLibraryName.get(name) ?? []), component]);
        for (const source of component.sources().paths) if (!byPath.has(source)) byPath.set(source, component);
      }
    }
    return { byLibraryName, byPath };
  }

  private component(identity: readonly string[], folder: string, home: string, plan: () => Plan | undefined): Component {
    const key = JSON.stringify([identity, folder, home]);
    return cached(this.components, key, () => new Component(this, folder, home, plan));
  }
}
