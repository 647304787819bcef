// Functor application, `with type`, and each use of a module type all view a module with some of its types replaced.

import { copyShape, type Replacements } from "../shapes/copy";
import {
  UNKNOWN,
  type Constructor,
  type Field,
  type Parameter,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "../shapes/shape";
import { HIDDEN, known, type Entries, type Found, type Functor, type Module, type Namespace, type Value } from "./scope";

export const UNKNOWN_TYPE: TypeDefinition = {
  name: "_",
  parameters: [],
  nature: "provisional",
  origin: undefined,
  alias: UNKNOWN,
};

/** Signatures nest far less deeply; recursive modules would otherwise be walked for ever. */
export const MAX_MODULE_DEPTH = 6;

/** Each functor applied to a functor's result adds a view, and a lookup passes through them all. */
const MAX_STACKED_VIEWS = 40;

/** Pairs each type that `signature` declares with the type of that name in `module`. */
export function pairTypes(signature: Module, module: Module | undefined): Map<TypeDefinition, TypeDefinition> {
  const pairs = new Map<TypeDefinition, TypeDefinition>();
  const seen = new Set<Module>();
  const walk = (declaring: Module, defining: Module | undefined, depth: number): void => {
    if (declaring === defining || depth > MAX_MODULE_DEPTH || seen.has(declaring)) return;
    seen.add(declaring);
    for (const name of declaring.names("type")) {
      const declared = known<"type">(declaring.lookup("type", name));
      if (declared && !declared.alias) pairs.set(declared, known<"type">(defining?.lookup("type", name)) ?? UNKNOWN_TYPE);
    }
    for (const name of declaring.names("module")) {
      const inner = known<"module">(declaring.lookup("module", name));
      if (inner) walk(inner, known<"module">(defining?.lookup("module", name)), depth + 1);
    }
  };
  walk(signature, module, 0);
  return pairs;
}

export const NO_PAIRS: ReadonlyMap<TypeDefinition, TypeDefinition> = new Map();

/** Pairs each type that a module type leaves open with a replacement. */
export function pairAbstractTypes(
  signature: Module,
  replacementOf: (open: TypeDefinition) => TypeDefinition,
): Map<TypeDefinition, TypeDefinition> {
  const open = [...pairTypes(signature, undefined).keys()].filter(
    ({ nature, dependent }) => nature === "provisional" && dependent,
  );
  return new Map(open.map((definition) => [definition, replacementOf(definition)]));
}

/** `module` with the paired types replaced, and a copy of each other dependent type. Nothing is copied until it is read. */
export function withTypes(
  module: Module,
  pairs: ReadonlyMap<TypeDefinition, TypeDefinition>,
  removed?: ReadonlySet<string>,
): Module {
  return new ModuleView(module, new Substitution(pairs), removed);
}

export class ModuleView implements Module {
  private readonly stacked: number;

  constructor(
    readonly inner: Module,
    readonly substitution: Substitution,
    /** Types and modules, whose names cannot be alike. */
    readonly removedNames?: ReadonlySet<string>,
  ) {
    this.stacked = inner instanceof ModuleView ? inner.stacked + 1 : 1;
  }

  get functor(): Functor | undefined {
    const { functor } = this.inner;
    return (
      functor && {
        parameter: functor.parameter && this.substitution.module(functor.parameter),
        result: this.substitution.module(functor.result),
        partial: functor.partial,
      }
    );
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    if (this.stacked > MAX_STACKED_VIEWS) return HIDDEN;
    if ((namespace === "type" || namespace === "module") && this.removedNames?.has(name)) return undefined;
    const found = this.inner.lookup(namespace, name);
    return found === undefined || found === HIDDEN ? found : this.substitution.entry(namespace, found);
  }

  names(namespace: Namespace): Iterable<string> {
    return this.inner.names(namespace);
  }
}

export class Substitution implements Replacements {
  /** A lookup must give the same object each time. */
  private readonly copies = new WeakMap<object, object>();
  private readonly entries: { [N in Namespace]: (entry: Entries[N]) => Entries[N] } = {
    value: (value) => this.once(value, (): Value => ({ ...value, shape: this.shape(value.shape) })),
    type: (definition) => this.definition(definition),
    module: (module) => this.module(module),
    moduleType: (module) => this.module(module),
    constructor: (candidates) => candidates.map((candidate) => this.variant(candidate)),
    field: (candidates) => candidates.map((candidate) => this.definition(candidate)),
  };

  /** With `entersAliases`, a paired type is also replaced where an alias that is not dependent stands for it. */
  constructor(
    readonly pairs: ReadonlyMap<TypeDefinition, TypeDefinition>,
    private readonly entersAliases = false,
  ) {}

  entry<N extends Namespace>(namespace: N, entry: Entries[N]): Entries[N] {
    return this.entries[namespace](entry);
  }

  module(module: Module): Module {
    return this.once(module, () => new ModuleView(module, this));
  }

  variable(variable: Variable): Shape {
    return variable;
  }

  definition(definition: TypeDefinition): TypeDefinition {
    const isCopied =
      definition.dependent || (this.entersAliases && definition.alias !== undefined && definition !== UNKNOWN_TYPE);
    return (
      this.pairs.get(definition) ?? (isCopied ? this.once(definition, () => new DefinitionCopy(definition, this)) : definition)
    );
  }

  /** A paired type as it was declared, with the replacements made in its parts. */
  inside(definition: TypeDefinition): TypeDefinition {
    return new DefinitionCopy(definition, this);
  }

  shape(shape: Shape): Shape {
    return copyShape(shape, this);
  }

  variant(original: Constructor): Constructor {
    const fields = (list: readonly Parameter[] | undefined): Parameter[] | undefined =>
      list?.map((each) => ({ ...each, shape: this.shape(each.shape) }));
    return this.once(original, () => ({
      ...original,
      positional: fields(original.positional),
      named: fields(original.named),
      result: this.shape(original.result),
    }));
  }

  private once<T extends object>(original: T, copy: () => T): T {
    let made = this.copies.get(original) as T | undefined;
    if (!made) this.copies.set(original, (made = copy()));
    return made;
  }
}

/** Its parts are copied when they are read, since a type may mention itself. */
class DefinitionCopy implements TypeDefinition {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly nature: TypeDefinition["nature"];
  readonly origin: TypeDefinition["origin"];
  readonly dependent = true;
  private copiedAlias: Shape | undefined;
  private copiedFields: ReadonlyMap<string, Field> | undefined;
  private copiedConstructors: ReadonlyMap<string, Constructor> | undefined;

  constructor(
    private readonly original: TypeDefinition,
    private readonly substitution: Substitution,
  ) {
    ({ name: this.name, parameters: this.parameters, nature: this.nature, origin: this.origin } = original);
  }

  get alias(): Shape | undefined {
    return (this.copiedAlias ??= this.original.alias && this.substitution.shape(this.original.alias));
  }

  get fields(): ReadonlyMap<string, Field> | undefined {
    return (this.copiedFields ??= mapValues(this.original.fields, (field) => ({
      ...field,
      shape: this.substitution.shape(field.shape),
    })));
  }

  get constructors(): ReadonlyMap<string, Constructor> | undefined {
    return (this.copiedConstructors ??= mapValues(this.original.constructors, (each) => this.substitution.variant(each)));
  }
}

const mapValues = <T>(map: ReadonlyMap<string, T> | undefined, change: (value: T) => T): Map<string, T> | undefined =>
  map && new Map(Array.from(map, ([name, value]) => [name, change(value)]));
