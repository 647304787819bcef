import { countLeading } from "../../text/search";
import type { Unit } from "../contract/language";
import type { Item } from "../items/item";
import { UNBOUNDED } from "../limits";
import type { ItemUnit } from "./item-unit";
import { combine, isFinal, type Found, type Namespace } from "./scope";
import { NameTable } from "./structure";

/** Which items of a file's top level, or of one split module, may declare a name. Each list is in the order of the file. */
export class ItemTable<Content> {
  readonly hoisted = new NameTable<ItemUnit<Content>>();
  private readonly declaring = new NameTable<ItemUnit<Content>[]>();
  /** Opens and includes, which may declare any name. */
  private readonly opening: ItemUnit<Content>[] = [];

  add(unit: ItemUnit<Content>): void {
    const { names, opens } = unit.outline();
    for (const { namespace, name, isHoisted } of names) {
      const others = this.declaring.get(namespace, name);
      if (!others) this.declaring.of(namespace).set(name, [unit]);
      else if (others.at(-1) !== unit) others.push(unit);
      if (isHoisted) this.hoisted.of(namespace).set(name, unit);
    }
    if (opens) this.opening.push(unit);
  }

  /** What the items before `asker` show it or, without one, what all the items export. */
  find(namespace: Namespace, name: string, asker: Item | undefined): Found<Namespace> {
    const { opening } = this;
    const limit = asker?.index ?? UNBOUNDED;
    const side = asker ? "visible" : "exported";
    const named = this.declaring.get(namespace, name) ?? NO_UNITS;
    if (named.length + opening.length === 0) return undefined;
    let nextNamed = lastBefore(named, limit);
    let nextOpening = lastBefore(opening, limit);
    let found: Found<Namespace>;
    while (!isFinal(found) && (nextNamed >= 0 || nextOpening >= 0)) {
      const namedAt = nextNamed < 0 ? -1 : (named[nextNamed]?.item.index ?? -1);
      const openingAt = nextOpening < 0 ? -1 : (opening[nextOpening]?.item.index ?? -1);
      const unit = namedAt > openingAt ? named[nextNamed--] : opening[nextOpening--];
      if (side === "visible" || !unit?.outline().onlyOpens)
        found = combine(found, unit?.inferred.read()[side].lookup(namespace, name));
    }
    return found;
  }

  names(namespace: Namespace): string[] {
    const included = this.opening.flatMap((unit) =>
      unit.outline().onlyOpens ? [] : [...unit.inferred.read().exported.names(namespace)],
    );
    return [...new Set([...Array.from(this.declaring.entries(namespace), ([name]) => name), ...included])];
  }
}

const NO_UNITS: readonly never[] = [];

/** The position in `units` of the last whose item comes before `limit`, or -1. */
function lastBefore(units: readonly Unit[], limit: number): number {
  const last = units.length - 1;
  // Most lists are empty or lie wholly before the asker.
  return last < 0 || (units[last]?.item.index ?? 0) < limit ? last : countBefore(units, limit) - 1;
}

const countBefore = (units: readonly Unit[], limit: number): number => countLeading(units, ({ item }) => item.index < limit);
