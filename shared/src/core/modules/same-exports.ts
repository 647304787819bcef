// Early cut-off: when an item is inferred again and declares the same things, other items keep what they have.

import type { Item, Origin } from "../items/item";
import { isData } from "../shapes/instantiate";
import {
  resolve,
  resolveFlag,
  type Constructor,
  type Field,
  type Flag,
  type Parameter,
  type Shape,
  type TypeDefinition,
} from "../shapes/shape";
import { HIDDEN, type Entries, type Functor, type Module, type Namespace, type Value } from "./scope";
import { NAMESPACES, NameTable, Structure, type Definitions } from "./structure";
import { ModuleView } from "./substitution";

/** If each pair of modules means the same, moves the origins in the earlier ones to where the later ones have them. */
export function carryOver(item: Item, before: readonly Module[], after: readonly Module[]): boolean {
  const comparison = new Comparison(item);
  if (!sameLists(before, after, (a, b) => comparison.modules(a, b))) return false;
  for (const [old, current] of comparison.moved) old.span = current.span;
  return true;
}

function sameLists<T>(a: readonly T[] | undefined, b: readonly T[] | undefined, same: (a: T, b: T) => boolean): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every((element, index) => same(element, b[index] as T));
}

function sameMaps<T>(
  a: Iterable<[string, T]> | undefined,
  b: Iterable<[string, T]> | undefined,
  same: (a: T, b: T) => boolean,
): boolean {
  return sameLists(a && [...a], b && [...b], (first, second) => first[0] === second[0] && same(first[1], second[1]));
}

/** What belongs to other items must be the very same object. The item's own things are compared by their parts. */
class Comparison {
  readonly moved: [Origin, Origin][] = [];
  private readonly partners = new Map<object, object>();
  private readonly taken = new Set<object>();
  private readonly entries: { [N in Namespace]: (a: Entries[N], b: Entries[N]) => boolean } = {
    value: (a, b) => this.values(a, b),
    type: (a, b) => this.definitions(a, b),
    module: (a, b) => this.modules(a, b),
    moduleType: (a, b) => this.modules(a, b),
    constructor: (a, b) => sameLists(a, b, (first, second) => this.constructors(first, second)),
    field: (a, b) => sameLists(a, b, (first, second) => this.definitions(first, second)),
  };

  constructor(private readonly item: Item) {}

  modules(a: Module | undefined, b: Module | undefined): boolean {
    if (a === b || !a || !b) return a === b;
    return this.paired(a, b, () => {
      if (a instanceof ModuleView && b instanceof ModuleView) return this.views(a, b);
      if (!(a instanceof Structure && b instanceof Structure) || a.owner !== this.item || b.owner !== this.item) return false;
      return (
        sameLists(a.layers, b.layers, (first, second) => this.layers(first, second)) &&
        this.modules(a.functor?.parameter, b.functor?.parameter) &&
        this.modules(a.functor?.result, b.functor?.result) &&
        this.partials(a.functor?.partial, b.functor?.partial)
      );
    });
  }

  /** Each object has one partner, which also ends the walk round a recursive type. */
  private paired(a: object, b: object, same: () => boolean): boolean {
    const partner = this.partners.get(a);
    if (partner || this.taken.has(b)) return partner === b;
    this.partners.set(a, b);
    this.taken.add(b);
    return same();
  }

  private views(a: ModuleView, b: ModuleView): boolean {
    const types = (view: ModuleView): TypeDefinition[] => [...view.substitution.pairs].flat();
    return (
      this.modules(a.inner, b.inner) &&
      sameLists(types(a), types(b), (first, second) => this.definitions(first, second)) &&
      sameLists([...(a.removedNames ?? [])], [...(b.removedNames ?? [])], Object.is)
    );
  }

  private layers(a: Definitions | Module, b: Definitions | Module): boolean {
    if (!(a instanceof NameTable) || !(b instanceof NameTable))
      return !(a instanceof NameTable || b instanceof NameTable) && this.modules(a, b);
    return NAMESPACES.every((namespace) =>
      sameMaps(
        a.entries(namespace),
        b.entries(namespace),
        (first, second) =>
          first === second ||
          (!!first && !!second && first !== HIDDEN && second !== HIDDEN && this.entry(namespace, first, second)),
      ),
    );
  }

  private entry<N extends Namespace>(namespace: N, a: Entries[N], b: Entries[N]): boolean {
    return this.entries[namespace](a, b);
  }

  private partials(a: Functor["partial"], b: Functor["partial"]): boolean {
    return a?.name === b?.name && a?.given === b?.given && this.origins(a?.origin, b?.origin);
  }

  private origins(a: Origin | undefined, b: Origin | undefined): boolean {
    if (a === b) return true;
    if (a?.item !== this.item || b?.item !== this.item) return false;
    this.moved.push([a, b]);
    return true;
  }

  private values(a: Value, b: Value): boolean {
    return a.definedAs === b.definedAs && a.sink === b.sink && this.origins(a.origin, b.origin) && this.shapes(a.shape, b.shape);
  }

  private definitions(a: TypeDefinition, b: TypeDefinition): boolean {
    if (a === b) return true;
    if (a.origin?.item !== this.item) return false;
    return this.paired(
      a,
      b,
      () =>
        a.name === b.name &&
        a.nature === b.nature &&
        a.dependent === b.dependent &&
        this.origins(a.origin, b.origin) &&
        this.shapeLists(a.parameters, b.parameters) &&
        (a.alias && b.alias ? this.shapes(a.alias, b.alias) : a.alias === b.alias) &&
        sameMaps(a.fields, b.fields, (first, second) => this.fields(first, second)) &&
        sameMaps(a.constructors, b.constructors, (first, second) => this.constructors(first, second)),
    );
  }

  private constructors(a: Constructor, b: Constructor): boolean {
    return (
      a === b ||
      (a.name === b.name &&
        this.origins(a.origin, b.origin) &&
        this.shapes(a.result, b.result) &&
        a.refinesResult === b.refinesResult &&
        this.parameters(a.positional, b.positional) &&
        this.parameters(a.named, b.named))
    );
  }

  private fields(a: Field, b: Field): boolean {
    return a.name === b.name && a.optional === b.optional && this.shapes(a.shape, b.shape);
  }

  private parameters(a: readonly Parameter[] | undefined, b: readonly Parameter[] | undefined): boolean {
    return sameLists(
      a,
      b,
      (first, second) =>
        first.label === second.label &&
        first.name === second.name &&
        first.optional === second.optional &&
        this.flags(resolveFlag(first.flag), resolveFlag(second.flag)) &&
        this.shapes(first.shape, second.shape),
    );
  }

  private flags(a: Flag, b: Flag): boolean {
    return a.value === b.value && a.declared === b.declared && (a.value !== undefined || this.paired(a, b, () => true));
  }

  private shapeLists(a: readonly Shape[], b: readonly Shape[]): boolean {
    return sameLists(a, b, (first, second) => this.shapes(first, second));
  }

  private shapes(first: Shape, second: Shape): boolean {
    const a = resolve(first);
    const b = resolve(second);
    if (a === b) return true;
    if (isData(a) !== isData(b)) return false;
    switch (a.kind) {
      case "unknown":
        return false;
      case "variable":
        return b.kind === "variable" && a.level === b.level && a.name === b.name && this.paired(a, b, () => true);
      case "package":
        return b.kind === "package" && this.modules(a.module, b.module);
      case "tuple":
        return b.kind === "tuple" && this.shapeLists(a.elements, b.elements);
      case "record":
        return (
          b.kind === "record" && a.flavour === b.flavour && sameLists(a.fields, b.fields, (own, other) => this.fields(own, other))
        );
      case "named":
        return b.kind === "named" && this.definitions(a.definition, b.definition) && this.shapeLists(a.arguments, b.arguments);
      case "function": {
        if (b.kind !== "function" || a.convention !== b.convention || a.guessed !== b.guessed) return false;
        // A partial call points into the tree that it came from, so one from a later parse is never the same.
        const mayBeBlamed = [a, b].some(
          ({ remainder }) => remainder?.kind === "partial-call" || remainder?.kind === "long-callback",
        );
        return (
          (!mayBeBlamed || a.remainder === b.remainder) &&
          this.parameters(a.parameters, b.parameters) &&
          this.shapes(a.result, b.result)
        );
      }
    }
  }
}
