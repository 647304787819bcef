import type { Conventions } from "../../../../core/contract/conventions";
import { HIDDEN, UNKNOWN_MODULE, type Found, type Module, type Namespace, type Scope } from "../../../../core/modules/scope";
import { keepIfEqualJson, Memo, MemoTable } from "../../../../engine/memo";
import { duneDialect, type Dialect } from "../../lowering/dialect";
import { moduleOfModules, SourceOwner, type SourceModule } from "../common/source-module";
import { SourceList, type Sources } from "../common/sources";
import { conventionsOf } from "./conventions";
import { OuterNames } from "./outer-names";
import { plainPlan, type Plan, type PlannedModule } from "./plan";
import type { DuneProjects } from "./projects";

const CPPO_DIRECTIVE = /^[ \t]*#[ \t]*(?:if|ifdef|ifndef|define|def|include|ext)\b/m;

interface Listing {
  readonly sources: Sources;
  readonly byPath: ReadonlyMap<string, PlannedModule>;
  /** By the name of a folder under `(include_subdirs qualified)`, the names of its modules. The top is "". */
  readonly members: ReadonlyMap<string, ReadonlySet<string>>;
}

const qualified = (group: string, name: string): string => (group === "" ? name : `${group}.${name}`);

/** A library, an executable, or a folder of sources that no stanza builds. */
export class Component extends SourceOwner {
  readonly outerNames = new OuterNames(this);
  private readonly planned: Memo<Plan>;
  private readonly listing: Memo<Listing>;
  private readonly visible: Memo<readonly Component[]>;
  private readonly readable: MemoTable<string, boolean>;
  private readonly groups = new Map<string, Module>();
  /** One that the build makes. It may declare anything, but would not hide the files beside it from those that open it. */
  private readonly generatedModule: Module = {
    ...UNKNOWN_MODULE,
    lookup: <N extends Namespace>(namespace: N, name: string): Found<N> => {
      if (namespace !== "module") return HIDDEN;
      return (this.sources().modules.has(name) ? undefined : this.generatedModule) as Found<N>;
    },
  };

  /** `home` is the folder for which the toolchain and the libraries are looked up. */
  constructor(
    readonly projects: DuneProjects,
    folder: string,
    readonly home: string,
    plan: () => Plan | undefined,
  ) {
    super(projects.host, folder);
    const { engine } = this.host;
    this.planned = new Memo(engine, () => plan() ?? plainPlan("loose", folder, []), { reconcile: keepIfEqualJson });
    this.listing = new Memo(engine, () => listingOf(this.plan().modules));
    this.visible = new Memo<readonly Component[]>(engine, () => {
      const seesAll = projects.folders.at(folder)?.seesIndirectLibraries ?? true;
      return seesAll ? this.linkedLibraries() : this.reach(({ reExported }) => reExported);
    });
    this.readable = new MemoTable(engine, (path) => {
      const preprocessor = this.preprocessorOf(path);
      return preprocessor === "cppo" ? !CPPO_DIRECTIVE.test(this.host.text(path) ?? "") : preprocessor !== "action";
    });
  }

  plan(): Plan {
    return this.planned.get();
  }

  sources(): Sources {
    return this.listing.get().sources;
  }

  override moduleNameOf(path: string): string {
    return this.listing.get().byPath.get(path)?.name ?? super.moduleNameOf(path);
  }

  dialect(syntax: Dialect["syntax"], path: string): Dialect {
    const { compiler, ppxs, kind } = this.plan();
    const jsx = compiler === "melange" && ppxs.some((name) => /^(?:reason-react|reactjs-jsx)-ppx$/.test(name)) ? 3 : 0;
    // Nothing says how sources without a stanza are built.
    const mayHavePpx =
      (kind !== "library" && kind !== "executable" && kind !== "standard") || this.preprocessorOf(path) === "ppx";
    return duneDialect(compiler, syntax, jsx, mayHavePpx);
  }

  conventions(dialect: Dialect, text: string): Conventions {
    return conventionsOf(dialect, this.plan().flags, text);
  }

  scopeOf(file: SourceModule): Scope {
    return this.outerNames.scopeOf(file);
  }

  /** False where a program rewrites the text, so that it need not even be OCaml. */
  isReadable(path: string): boolean {
    return this.readable.get(path);
  }

  /** The libraries whose modules it sees, the direct ones first. */
  visibleLibraries(): readonly Component[] {
    return this.visible.get();
  }

  /** Its dependencies, and theirs. */
  linkedLibraries(): Component[] {
    return this.reach(({ libraries }) => libraries);
  }

  /** With those that Melange adds by itself. */
  libraryNames(): readonly string[] {
    const { libraries, compiler, kind } = this.plan();
    return compiler === "melange" && kind !== "standard" ? [...libraries, "melange.js"] : libraries;
  }

  /** `name` may have folders before it, as in "Shapes.Rect". */
  ownModule(name: string): Module | undefined {
    const { sources, members } = this.listing.get();
    const files = sources.modules.get(name);
    // The empty name lists the members of the component itself, and is no module.
    if (!files) return name !== "" && members.has(name) ? this.group(name, name.slice(name.lastIndexOf(".") + 1)) : undefined;
    const shown = files.interfaces.length > 0 ? files.interfaces : files.implementations;
    if (shown.length === 0) return this.generatedModule;
    return shown.every((path) => this.isReadable(path)) ? this.moduleOf(files) : UNKNOWN_MODULE;
  }

  /** What its users see under a name. */
  exportedModule(name: string): Module | undefined {
    const { wrapper, privateModules } = this.plan();
    if (wrapper === undefined) return privateModules.includes(name) ? undefined : this.ownModule(name);
    if (name === wrapper) return this.group("", wrapper);
    if (!name.startsWith(`${wrapper}__`)) return undefined;
    const inner = name.slice(wrapper.length + "__".length);
    return inner === "" ? this.aliases("") : (this.ownModule(inner) ?? this.ownModule(inner.replaceAll("__", ".")));
  }

  /** A file that has the name of its library or folder is all of that module. */
  private group(group: string, ownName: string): Module {
    return this.ownModule(qualified(group, ownName)) ?? this.aliases(group);
  }

  /** The module that Dune writes, which lists the files of a library or folder. */
  private aliases(group: string): Module {
    let module = this.groups.get(group);
    if (!module) {
      module = moduleOfModules(
        (name) =>
          this.plan().privateModules.includes(qualified(group, name)) ? undefined : this.ownModule(qualified(group, name)),
        () => this.listing.get().members.get(group) ?? [],
      );
      this.groups.set(group, module);
    }
    return module;
  }

  private preprocessorOf(path: string): PlannedModule["preprocessor"] {
    return this.listing.get().byPath.get(path)?.preprocessor ?? "none";
  }

  /** Its own libraries, and those to which `next` leads from them. */
  private reach(next: (plan: Plan) => readonly string[]): Component[] {
    const reached = new Set<Component>([this]);
    for (const user of reached) {
      for (const name of user === this ? this.libraryNames() : next(user.plan())) {
        const [library, rival] = this.projects.libraries(user, name);
        // Of two with one name, a condition that we cannot tell picks one.
        if (library && !rival) reached.add(library);
      }
    }
    return [...reached].slice(1);
  }
}

function listingOf(modules: readonly PlannedModule[]): Listing {
  const sources = new SourceList();
  const byPath = new Map<string, PlannedModule>();
  const members = new Map<string, Set<string>>();
  for (const module of modules) {
    sources.modules.set(module.name, { implementations: [], interfaces: [], isDev: false });
    for (const path of module.paths) {
      sources.add(path, false, module.name);
      byPath.set(path, module);
    }
    let group = "";
    for (const step of module.name.split(".")) {
      members.set(group, (members.get(group) ?? new Set<string>()).add(step));
      group = qualified(group, step);
    }
  }
  return { sources, byPath, members };
}
