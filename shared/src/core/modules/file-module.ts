import type { Source } from "../../engine/engine";
import { Memo } from "../../engine/memo";
import { countLeading } from "../../text/search";
import type { Conventions } from "../contract/conventions";
import type { Host, Unit } from "../contract/language";
import type { Item } from "../items/item";
import type { SourceFile } from "../items/source-file";
import type { Declaration } from "../syntax/tree";
import { ItemUnit } from "./item-unit";
import { combine, HIDDEN, isFinal, type Found, type Module, type Namespace, type Scope } from "./scope";
import { NameTable } from "./structure";

export interface FileModuleOptions<Content> {
  declarations(content: Content): readonly Declaration[];
  /** What the file sees besides its own items. */
  outer(): Scope;
  conventions(): Conventions;
  /** Whether items before this declaration see it too. */
  hoisted?(declaration: Declaration): boolean;
}

/** Which items may declare a name, each list in the order of the file. */
interface Index<Content> {
  readonly units: readonly ItemUnit<Content>[];
  readonly declaring: NameTable<ItemUnit<Content>[]>;
  readonly hoisted: NameTable<ItemUnit<Content>>;
  /** Opens and includes, which may declare any name. */
  readonly opening: readonly ItemUnit<Content>[];
  readonly unparsed: boolean;
}

/** One namespace of a file, as an item sees it or, without one, as other files do. */
class Question<Content> implements Source<string, Found<Namespace>> {
  constructor(
    private readonly module: FileModule<Content>,
    private readonly item: Item | undefined,
    readonly namespace: Namespace,
    readonly next: Question<Content> | undefined,
  ) {}

  read(name: string): Found<Namespace> {
    return this.module.answer(this.item, this.namespace, name);
  }
}

/** A scope whose every answer is recorded, so that it can be asked again after a change. */
class TrackedScope<Content> implements Scope {
  /** A list, since every item keeps its own and few have more than three. */
  private questions: Question<Content> | undefined = undefined;

  constructor(
    private readonly module: FileModule<Content>,
    private readonly item: Item | undefined,
  ) {}

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    let question = this.questions;
    while (question && question.namespace !== namespace) question = question.next;
    question ??= this.questions = new Question(this.module, this.item, namespace, this.questions);
    return this.module.host.engine.track(question, name) as Found<N>;
  }
}

/** A file whose items each see those before them. An item is inferred when one of its names is first needed. */
export class FileModule<Content = readonly Declaration[]> implements Module {
  private readonly index: Memo<Index<Content>>;
  private readonly unitsByItem = new WeakMap<Item<Content>, ItemUnit<Content>>();
  private readonly exports: Scope;
  private readonly ownNames: Source<Namespace, string[]> = {
    read: (namespace) => this.throughIncludes("", [], () => this.listNames(namespace)),
  };
  /** The names that other files are looking up here at this moment, outermost first. */
  private readonly pending: string[] = [];

  constructor(
    readonly host: Host,
    readonly source: SourceFile<Content>,
    readonly options: FileModuleOptions<Content>,
  ) {
    this.index = new Memo(host.engine, () => this.buildIndex(), { region: source.region });
    this.exports = new TrackedScope(this, undefined);
  }

  units(): readonly Unit[] {
    this.source.requireParsed();
    return this.index.get().units;
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    return this.exports.lookup(namespace, name);
  }

  names(namespace: Namespace): Iterable<string> {
    return this.host.engine.track(this.ownNames, namespace);
  }

  /** The names that an item sees. */
  scopeAt(item: Item): Scope {
    return new TrackedScope(this, item);
  }

  /** A lookup that is not recorded. */
  answer(item: Item | undefined, namespace: Namespace, name: string): Found<Namespace> {
    if (!item) return this.throughIncludes<Found<Namespace>>(name, HIDDEN, () => this.find(namespace, name, undefined));
    let found = this.find(namespace, name, item);
    if (found === undefined && this.options.hoisted) {
      const later = this.index.read().hoisted.get(namespace, name);
      if (later && later.item.index > item.index) found = later.inferred.read().visible.lookup(namespace, name);
    }
    return isFinal(found) ? found : combine(found, this.options.outer().lookup(namespace, name));
  }

  /**
   * Files that include each other would pass a question round for ever, with no item inferred on the way.
   * It may come back once, which is how the engine learns of a cycle through an item.
   */
  private throughIncludes<T>(name: string, inCycle: T, ask: () => T): T {
    if (this.pending.indexOf(name) !== this.pending.lastIndexOf(name)) return inCycle;
    this.pending.push(name);
    try {
      return ask();
    } finally {
      this.pending.pop();
    }
  }

  /** What the items before `asker` show it or, without one, what all the items export. */
  private find(namespace: Namespace, name: string, asker: Item | undefined): Found<Namespace> {
    const { declaring, opening, unparsed } = this.index.read();
    if (unparsed) return HIDDEN;
    const limit = asker?.index ?? Infinity;
    const side = asker ? "visible" : "exported";
    const named = declaring.get(namespace, name) ?? NO_UNITS;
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

  private listNames(namespace: Namespace): string[] {
    const { declaring, opening } = this.index.read();
    const included = opening.flatMap((unit) =>
      unit.outline().onlyOpens ? [] : [...unit.inferred.read().exported.names(namespace)],
    );
    return [...new Set([...Array.from(declaring.entries(namespace), ([name]) => name), ...included])];
  }

  private buildIndex(): Index<Content> {
    const declaring = new NameTable<ItemUnit<Content>[]>();
    const hoisted = new NameTable<ItemUnit<Content>>();
    const opening: ItemUnit<Content>[] = [];
    const units = this.source.items().map((item) => {
      let unit = this.unitsByItem.get(item);
      if (!unit) this.unitsByItem.set(item, (unit = new ItemUnit(item, this)));
      return unit;
    });
    for (const unit of units) {
      const { names, opens } = unit.outline();
      for (const { namespace, name, isHoisted } of names) {
        const others = declaring.get(namespace, name);
        if (!others) declaring.of(namespace).set(name, [unit]);
        else if (others.at(-1) !== unit) others.push(unit);
        if (isHoisted) hoisted.of(namespace).set(name, unit);
      }
      if (opens) opening.push(unit);
    }
    return { units, declaring, hoisted, opening, unparsed: this.source.isUnparsed() };
  }
}

const NO_UNITS: readonly never[] = [];

/** The position in `units` of the last whose item comes before `limit`, or -1. */
const lastBefore = (units: readonly Unit[], limit: number): number => countLeading(units, ({ item }) => item.index < limit) - 1;
