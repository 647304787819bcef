import type { Conventions } from "../../../../core/contract/conventions";
import type { Host } from "../../../../core/contract/language";
import { EMPTY_MODULE, lookupIn, type Module, type Scope } from "../../../../core/modules/scope";
import { Structure } from "../../../../core/modules/structure";
import { Memo } from "../../../../engine/memo";
import { childOf } from "../../../../text/paths";
import { dialectOf, type Dialect } from "../../lowering/dialect";
import { JS_OBJECT, PREDEFINED } from "../common/predefined";
import { moduleOfModules, SourceOwner, type SourceModule } from "../common/source-module";
import { moduleNameOf, SourceList, type Sources } from "../common/sources";
import { conventionsOf } from "./conventions";
import type { Version } from "./releases";

/** The library of one installed compiler. That of 11 is curried in either mode, so every project shares it. */
export class StandardLibrary extends SourceOwner {
  /** Its files, by module name. */
  readonly modules: Module = moduleOfModules(
    (name) => this.find(name),
    () => this.sources().modules.keys(),
  );
  private readonly listing: Memo<Sources>;
  private readonly jsModules = new WeakMap<Module, Module>();

  constructor(
    host: Host,
    folder: string,
    readonly version: Version,
  ) {
    super(host, folder);
    this.listing = new Memo<Sources>(host.engine, () => {
      const list = new SourceList();
      for (const { name } of host.entries(folder)) list.add(childOf(folder, name));
      return list;
    });
  }

  manifest(): undefined {
    return undefined;
  }

  release(): undefined {
    return undefined;
  }

  seesEveryModule(): boolean {
    return false;
  }

  sources(): Sources {
    return this.listing.get();
  }

  dialect(syntax: Dialect["syntax"]): Dialect {
    return dialectOf(this.version === 11 ? "11-curried" : `${this.version}`, syntax);
  }

  pervasives(uncurried: boolean): Module {
    return (uncurried && this.version === 11 ? this.find("PervasivesU") : undefined) ?? this.find("Pervasives") ?? EMPTY_MODULE;
  }

  /** The module that 12 opens after `Pervasives`. */
  prelude(): Module {
    return (this.version === 12 ? this.find("Stdlib") : undefined) ?? EMPTY_MODULE;
  }

  conventions(dialect: Dialect, text: string): Conventions {
    return conventionsOf(dialect, this, text);
  }

  scopeOf(file: SourceModule): Scope {
    const isPervasives = moduleNameOf(file.path).startsWith("Pervasives");
    return {
      lookup: (namespace, name) =>
        lookupIn(
          [
            PREDEFINED,
            this.modules,
            isPervasives ? EMPTY_MODULE : this.pervasives(this.version === 11 && file.asksForUncurried()),
          ],
          namespace,
          name,
        ),
    };
  }

  private find(name: string): Module | undefined {
    const module = this.moduleOf(this.sources().modules.get(name));
    if (name !== "Js" || !module) return module;
    let amended = this.jsModules.get(module);
    if (!amended) {
      const structure = new Structure();
      structure.include(module);
      structure.define("type", "t", JS_OBJECT);
      this.jsModules.set(module, (amended = structure));
    }
    return amended;
  }
}
