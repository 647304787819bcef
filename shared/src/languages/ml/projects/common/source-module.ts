import type { Conventions } from "../../../../core/contract/conventions";
import type { Host } from "../../../../core/contract/language";
import { SourceFile } from "../../../../core/items/source-file";
import { FileModule } from "../../../../core/modules/file-module";
import { UNKNOWN_MODULE, type Module, type Scope } from "../../../../core/modules/scope";
import type { Grammar } from "../../../../core/syntax/grammar";
import type { Declaration } from "../../../../core/syntax/tree";
import { Memo } from "../../../../engine/memo";
import { asksForUncurried, type Dialect } from "../../lowering/dialect";
import { ocamlGrammar } from "../../syntax/ocaml/grammar";
import { reasonGrammar } from "../../syntax/reason/grammar";
import { rescriptGrammar } from "../../syntax/rescript/grammar";
import { isInterfaceFile, moduleNameOf, sourceKindOf, type ModuleFiles, type Sources } from "./sources";

type Content = readonly Declaration[];

const GRAMMARS = { rescript: rescriptGrammar, reason: reasonGrammar, ocaml: ocamlGrammar };
const implementationGrammars = new Map<Dialect, Grammar<Content>>();
const interfaceGrammars = new Map<Dialect, Grammar<Content>>();

function grammarOf(dialect: Dialect, isInterface: boolean): Grammar<Content> {
  const grammars = isInterface ? interfaceGrammars : implementationGrammars;
  let grammar = grammars.get(dialect);
  if (!grammar) grammars.set(dialect, (grammar = GRAMMARS[dialect.syntax](dialect, isInterface)));
  return grammar;
}

/** One source file, as one package builds it. */
export class SourceModule {
  readonly module: FileModule;
  readonly isInterface: boolean;
  private readonly rules: Memo<Conventions>;
  private readonly uncurried: Memo<boolean>;

  constructor(
    readonly owner: SourceOwner,
    readonly path: string,
  ) {
    const { host } = owner;
    this.isInterface = isInterfaceFile(path);
    const source = new SourceFile(host, path, () => grammarOf(this.dialect(), this.isInterface));
    const { region } = source;
    this.rules = new Memo(host.engine, () => owner.conventions(this.dialect(), host.text(path) ?? ""), { region });
    this.uncurried = new Memo(host.engine, () => asksForUncurried(host.text(path) ?? ""), { region });
    const outer = owner.scopeOf(this);
    this.module = new FileModule(host, source, {
      declarations: (content) => content,
      outer: () => outer,
      conventions: () => this.conventions(),
    });
  }

  dialect(): Dialect {
    return this.owner.dialect(sourceKindOf(this.path)?.syntax ?? "rescript", this.path);
  }

  conventions(): Conventions {
    return this.rules.get();
  }

  asksForUncurried(): boolean {
    return this.uncurried.get();
  }
}

/** A package, a Dune stanza or a standard library: a set of files that know each other by their module names. */
export abstract class SourceOwner {
  private readonly files = new Map<string, SourceModule>();

  constructor(
    readonly host: Host,
    readonly folder: string,
  ) {}

  abstract sources(): Sources;
  abstract dialect(syntax: Dialect["syntax"], path: string): Dialect;
  abstract conventions(dialect: Dialect, text: string): Conventions;
  /** What a file sees besides itself. It must read nothing until a name is looked up. */
  abstract scopeOf(file: SourceModule): Scope;

  file(path: string): SourceModule {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = new SourceModule(this, path)));
    return file;
  }

  /** The key of a file's module in `sources`. */
  moduleNameOf(path: string): string {
    return moduleNameOf(path);
  }

  /** What other files see of a module. A name that two files have does not build, and is unknown. */
  protected moduleOf(files: ModuleFiles | undefined): Module | undefined {
    if (!files) return undefined;
    const [path, another] = files.interfaces.length > 0 ? files.interfaces : files.implementations;
    return path === undefined || another !== undefined ? UNKNOWN_MODULE : this.file(path).module;
  }
}

/** A module that holds only other modules. */
export function moduleOfModules(find: (name: string) => Module | undefined, list: () => Iterable<string>): Module {
  return {
    lookup: ((namespace, name) => (namespace === "module" ? find(name) : undefined)) as Module["lookup"],
    names: (namespace) => (namespace === "module" ? list() : []),
  };
}
