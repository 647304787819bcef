import { HIDDEN, type Found, type Module, type Namespace } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import { named } from "../../../core/shapes/shape";
import { cached } from "../../../engine/cached";
import { MemoTable } from "../../../engine/memo";
import { GLOBAL } from "../vocabulary";
import type { SkipProgram } from "./program";
import type { SkipFile } from "./skip-file";
import { classOf, type TypeSymbol } from "./symbols";

/** A module as one file sees it: from `inside`, where global names show through, or by `M.name`. */
export class ModuleScope implements Module {
  private readonly prefix: string;
  /** A memo for each name, so that a reader runs again only if the name comes to mean something else. */
  private readonly meanings = new Map<Namespace, MemoTable<string, unknown>>();

  constructor(
    private readonly file: SkipFile,
    module: string,
    private readonly inside: boolean,
  ) {
    this.prefix = module === "" ? "" : `${module}.`;
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    const { engine, region } = this.file.source;
    const table = cached(
      this.meanings,
      namespace,
      () => new MemoTable(engine, (wanted) => this.meaning(namespace, wanted), { region }),
    );
    return table.get(name) as Found<N>;
  }

  names(): Iterable<string> {
    return [];
  }

  private meaning(namespace: Namespace, name: string): Found<Namespace> {
    if (namespace === "module") return this.module(name);
    const own = this.declared(namespace, this.prefix + name);
    return own === undefined && this.inside && this.prefix !== "" ? this.declared(namespace, name) : own;
  }

  private declared(namespace: Namespace, name: string): Found<Namespace> {
    const program = this.file.program();
    if (namespace === "value") return this.value(program, name);
    if (namespace === "type") return this.type(program, name);
    return namespace === "constructor" ? this.constructors(program, name) : undefined;
  }

  /** The name of a class is also a value, which has the static members. */
  private value(program: SkipProgram, name: string): Found<"value"> {
    const symbol = program.findValue(name, this.file);
    if (symbol) return symbol === HIDDEN ? HIDDEN : symbol.value();
    const type = program.findType(name, this.file);
    if (type === undefined) return program.builtIns.valueNamed(name);
    return type === HIDDEN ? HIDDEN : program.classObject(type);
  }

  private type(program: SkipProgram, name: string): Found<"type"> {
    const symbol = program.findType(name, this.file);
    return symbol === HIDDEN ? HIDDEN : (symbol?.definition ?? program.builtIns.typeNamed(name));
  }

  private constructors(program: SkipProgram, name: string): Found<"constructor"> {
    const symbol = program.findType(name, this.file);
    if (symbol === undefined) return program.builtIns.constructorsNamed(name);
    const declared = symbol === HIDDEN ? undefined : classBehind(symbol);
    return declared ? [program.view(declared).constructorOf()] : HIDDEN;
  }

  private module(name: string): Module {
    const module = name === GLOBAL ? "" : this.file.moduleNamed(name);
    return this.file.scope(module, false);
  }
}

function classBehind(symbol: TypeSymbol): ReturnType<typeof classOf> {
  if (symbol.kind === "class") return symbol;
  const meaning = expand(named(symbol, symbol.parameters));
  return meaning.kind === "named" ? classOf(meaning.definition) : undefined;
}
