import type { Item } from "../items/item";
import { combine, isFinal, type Entries, type Found, type Functor, type HIDDEN, type Module, type Namespace } from "./scope";

export const NAMESPACES: readonly Namespace[] = ["value", "type", "module", "moduleType", "constructor", "field"];

/** A map for each namespace, made when it is first needed. */
export class NameTable<T> {
  private readonly maps: (Map<string, T> | undefined)[] = [undefined, undefined, undefined, undefined, undefined, undefined];

  get(namespace: Namespace, name: string): T | undefined {
    return this.maps[slotOf(namespace)]?.get(name);
  }

  /** The map itself, to change or to list. */
  of(namespace: Namespace): Map<string, T> {
    return (this.maps[slotOf(namespace)] ??= new Map<string, T>());
  }

  entries(namespace: Namespace): Iterable<[string, T]> {
    return this.maps[slotOf(namespace)] ?? [];
  }
}

function slotOf(namespace: Namespace): number {
  switch (namespace) {
    case "value":
      return 0;
    case "type":
      return 1;
    case "module":
      return 2;
    case "moduleType":
      return 3;
    case "constructor":
      return 4;
    case "field":
      return 5;
  }
}

export type Definitions = NameTable<Found<Namespace>>;

/** A module that is filled in order, so that later names hide earlier ones. */
export class Structure implements Module {
  readonly layers: (Definitions | Module)[] = [];
  functor: Functor | undefined = undefined;

  /** `owner` is the item that declares it. */
  constructor(readonly owner?: Item) {}

  define<N extends Namespace>(namespace: N, name: string, entry: Entries[N] | typeof HIDDEN): void {
    let top = this.layers.at(-1);
    if (!(top instanceof NameTable)) this.layers.push((top = new NameTable()));
    const names = top.of(namespace);
    names.set(name, isFinal(entry) ? entry : combine<Namespace>(entry, names.get(name)));
  }

  include(module: Module): void {
    this.layers.push(module);
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    let found: Found<N>;
    for (let index = this.layers.length - 1; index >= 0 && !isFinal(found); index--) {
      const layer = this.layers[index];
      found = combine(
        found,
        layer instanceof NameTable ? (layer.get(namespace, name) as Found<N>) : layer?.lookup(namespace, name),
      );
    }
    return found;
  }

  names(namespace: Namespace): Iterable<string> {
    const namesOf = (layer: Definitions | Module): string[] =>
      layer instanceof NameTable ? Array.from(layer.entries(namespace), ([name]) => name) : [...layer.names(namespace)];
    return new Set(this.layers.flatMap(namesOf));
  }
}
