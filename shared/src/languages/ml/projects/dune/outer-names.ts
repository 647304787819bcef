import { MemoisedScope } from "../../../../core/modules/memoised-scope";
import {
  combine,
  EMPTY_MODULE,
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
import { duneDialect } from "../../lowering/dialect";
import { fallbackOperators, isOperator, PREDEFINED } from "../common/predefined";
import { moduleOfModules, type SourceModule } from "../common/source-module";
import type { Component } from "./component";

/** The files of the standard library that are compiled before the module that all others open. */
const BEFORE_STDLIB = new Set(["Stdlib", "Pervasives", "CamlinternalFormatBasics", "CamlinternalAtomic"]);

/** What the files of a component see besides themselves. */
export class OuterNames {
  private readonly opened: Memo<readonly Module[]>;
  /** All but the component's own files, which is the same for each of them. */
  private readonly shared: Scope;
  private readonly libraryModules = moduleOfModules(
    (name) => this.libraryModule(name),
    () => [],
  );

  constructor(private readonly component: Component) {
    const { engine } = component.host;
    this.opened = new Memo<readonly Module[]>(engine, () => this.resolveOpens(), { inCycle: () => [UNKNOWN_MODULE] });
    this.shared = new MemoisedScope(engine, { lookup: (namespace, name) => this.find(namespace, name) });
  }

  scopeOf({ path }: SourceModule): Scope {
    const { component } = this;
    return {
      lookup: <N extends Namespace>(namespace: N, name: string): Found<N> => {
        const { kind, wrapper } = component.plan();
        const user = component.moduleNameOf(path);
        const sibling = namespace === "module" ? this.sibling(user, name) : undefined;
        if (sibling) {
          // Dune opens a wrapper after the flags. Without one, the flags come last.
          const hiding = kind === "library" && wrapper === undefined ? this.followedOpens() : [];
          return lookupIn(hiding, namespace, name) ?? (sibling as Found<N>);
        }
        return (kind === "standard" && BEFORE_STDLIB.has(user) ? PREDEFINED : this.shared).lookup(namespace, name);
      },
    };
  }

  /** The modules of its `-open` flags that cannot be followed. */
  unfollowedOpens(): string[] {
    const opened = this.opened.get();
    return this.component.plan().flags.opens.filter((_, index) => opened[index]?.isUnread);
  }

  private followedOpens(): Module[] {
    return this.opened.get().filter(({ isUnread }) => !isUnread);
  }

  /** Searches from the folder of the module `user` outwards. A module does not see itself. */
  private sibling(user: string, name: string): Module | undefined {
    const { component } = this;
    const steps = user.split(".");
    for (let depth = steps.length - 1; depth >= 0; depth--) {
      const module = steps[depth] === name ? undefined : component.ownModule([...steps.slice(0, depth), name].join("."));
      if (module) return module;
    }
    const { implemented } = component.plan();
    return implemented === undefined || user === name
      ? undefined
      : component.projects.libraries(component, implemented)[0]?.ownModule(name);
  }

  /** From the highest priority down: `-open`, libraries, `Stdlib`, and what the compiler declares itself. */
  private find<N extends Namespace>(namespace: N, name: string): Found<N> {
    const opened = this.opened.get();
    const unknownAt = opened.findLastIndex(({ isUnread }) => isUnread);
    const found = lookupIn(opened.slice(unknownAt + 1), namespace, name);
    if (isFinal(found)) return found;
    // A module that cannot be read is most often a replacement of the standard library. It would not hide a whole library.
    if (unknownAt >= 0 && namespace !== "type" && !isOperator(name)) {
      const isOpenedEarlier = lookupIn(this.followedOpens(), namespace, name) !== undefined;
      return found ?? (isOpenedEarlier ? HIDDEN : this.libraryModules.lookup(namespace, name)) ?? HIDDEN;
    }
    return combine(found, lookupIn(this.withoutOpens(), namespace, name));
  }

  private withoutOpens(): Scope[] {
    const standard = this.component.projects.standardLibrary(this.component);
    if (!standard) return [PREDEFINED, fallbackOperators(duneDialect("native", "ocaml", 0, false)), this.libraryModules];
    const files = moduleOfModules(
      (name) => standard.ownModule(name.replace(/^Stdlib__/, "")),
      () => [],
    );
    return [
      PREDEFINED,
      files,
      standard.ownModule("Stdlib") ?? standard.ownModule("Pervasives") ?? EMPTY_MODULE,
      this.libraryModules,
    ];
  }

  private libraryModule(name: string): Module | undefined {
    const { component } = this;
    const { rootModule, wrapper } = component.plan();
    if (name === rootModule) return this.libraryModules;
    // Its own wrapper is in sight, unless a file of that name takes its place.
    const seesItself = wrapper !== undefined && (name !== wrapper || !component.sources().modules.has(name));
    for (const library of [...(seesItself ? [component] : []), ...component.visibleLibraries()]) {
      const module = library.plan().kind === "standard" ? undefined : library.exportedModule(name);
      if (module) return module;
    }
    return undefined;
  }

  private resolveOpens(): Module[] {
    const opened: Module[] = [];
    for (const path of this.component.plan().flags.opens) {
      const steps = path.split(".");
      const scope = layered([...this.withoutOpens(), ...opened.filter(({ isUnread }) => !isUnread)]);
      opened.push(known<"module">(lookupPath(scope, "module", steps.slice(0, -1), steps.at(-1) ?? "")) ?? UNKNOWN_MODULE);
    }
    return opened;
  }
}
