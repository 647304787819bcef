import { cached } from "../../engine/cached";
import type { Engine, Source } from "../../engine/engine";
import { Memo } from "../../engine/memo";
import type { Conventions } from "../contract/conventions";
import type { Host, Unit } from "../contract/language";
import type { Item } from "../items/item";
import type { SourceFile } from "../items/source-file";
import type { Declaration } from "../syntax/tree";
import { ItemTable } from "./item-table";
import { ItemUnit } from "./item-unit";
import { MemoisedScope } from "./memoised-scope";
import { combine, HIDDEN, isFinal, type Found, type Module, type Namespace, type Scope } from "./scope";

export interface FileModuleOptions<Content> {
  declarations(content: Content): readonly Declaration[];
  /** What the file sees besides its own items. */
  outer(): Scope;
  conventions(): Conventions;
  /** Whether items before this declaration see it too. */
  hoisted?(declaration: Declaration): boolean;
}

interface Index<Content> {
  readonly units: readonly ItemUnit<Content>[];
  /** Undefined if the file was refused as a whole. */
  readonly top: ItemTable<Content> | undefined;
  /** Of each split module, by its head. */
  readonly bodies: ReadonlyMap<Item, ItemTable<Content>>;
}

/** One namespace of a scope, as something that the engine can ask again. */
class Question implements Source<string, Found<Namespace>> {
  constructor(
    private readonly scope: TrackedScope,
    readonly namespace: Namespace,
    readonly next: Question | undefined,
  ) {}

  read(name: string): Found<Namespace> {
    return this.scope.answer(this.namespace, name);
  }
}

/** A scope whose every answer is recorded, so that it can be asked again after a change. */
abstract class TrackedScope implements Scope {
  /** A list, since every item keeps its own and few have more than three. */
  private questions: Question | undefined = undefined;

  constructor(protected readonly engine: Engine) {}

  /** A lookup that is not recorded. */
  abstract answer(namespace: Namespace, name: string): Found<Namespace>;

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    let question = this.questions;
    while (question && question.namespace !== namespace) question = question.next;
    question ??= this.questions = new Question(this, namespace, this.questions);
    return this.engine.track(question, name) as Found<N>;
  }
}

/** The names that an item sees. */
class ItemScope<Content> extends TrackedScope {
  constructor(
    private readonly module: FileModule<Content>,
    private readonly item: Item,
  ) {
    super(module.host.engine);
  }

  answer(namespace: Namespace, name: string): Found<Namespace> {
    const { module } = this;
    let { item } = this;
    let found: Found<Namespace>;
    for (let head = item.holder; head; item = head, head = head.holder) {
      found = combine(found, module.tableOf(head)?.find(namespace, name, item));
      if (isFinal(found)) return found;
      const { inside } = module.unitOf(head).inferred.read();
      found = combine(found, inside ? inside.scope.lookup(namespace, name) : HIDDEN);
      if (isFinal(found)) return found;
    }
    const top = module.tableOf(undefined);
    found = combine(found, top ? top.find(namespace, name, item) : HIDDEN);
    if (found === undefined && module.options.hoisted) {
      const later = top?.hoisted.get(namespace, name);
      if (later && later.item.index > item.index) found = later.inferred.read().visible.lookup(namespace, name);
    }
    return isFinal(found) ? found : combine(found, module.options.outer().lookup(namespace, name));
  }
}

/** The lookups behind `Exports`. */
class ExportedScope<Content> extends TrackedScope {
  constructor(
    private readonly module: FileModule<Content>,
    private readonly head: Item | undefined,
  ) {
    super(module.host.engine);
  }

  answer(namespace: Namespace, name: string): Found<Namespace> {
    const table = this.module.tableOf(this.head);
    return table ? table.find(namespace, name, undefined) : HIDDEN;
  }
}

/** What the top level of a file, or the body of a split module, shows to others. */
class Exports<Content> extends MemoisedScope implements Module, Source<Namespace, string[]> {
  /** How many times its names are being listed at this moment. */
  private listings = 0;

  constructor(
    private readonly module: FileModule<Content>,
    private readonly head: Item | undefined,
  ) {
    super(module.host.engine, new ExportedScope(module, head), module.source.region);
  }

  names(namespace: Namespace): Iterable<string> {
    return this.module.host.engine.track(this, namespace);
  }

  /**
   * Modules that include each other would pass the question round for ever, with no item inferred on the way.
   * It may come back once, which is how the engine learns of a cycle through an item.
   */
  read(namespace: Namespace): string[] {
    if (this.listings > 1) return [];
    this.listings++;
    try {
      return this.module.tableOf(this.head)?.names(namespace) ?? [];
    } finally {
      this.listings--;
    }
  }
}

/** A file whose items each see those before them. An item is inferred when one of its names is first needed. */
export class FileModule<Content = readonly Declaration[]> implements Module {
  private readonly index: Memo<Index<Content>>;
  private readonly unitsByItem = new WeakMap<Item, ItemUnit<Content>>();
  private readonly exports: Module;
  private bodies: WeakMap<Item, Module> | undefined = undefined;

  constructor(
    readonly host: Host,
    readonly source: SourceFile<Content>,
    readonly options: FileModuleOptions<Content>,
  ) {
    this.index = new Memo(host.engine, () => this.buildIndex(), { region: source.region });
    this.exports = new Exports(this, undefined);
  }

  units(): readonly Unit[] {
    this.source.requireParsed();
    return this.index.get().units;
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    return this.exports.lookup(namespace, name);
  }

  names(namespace: Namespace): Iterable<string> {
    return this.exports.names(namespace);
  }

  /** The names that an item sees. */
  scopeAt(item: Item): Scope {
    return new ItemScope(this, item);
  }

  /** `item` is of this file. */
  unitOf(item: Item): ItemUnit<Content> {
    let unit = this.unitsByItem.get(item);
    if (!unit) this.unitsByItem.set(item, (unit = new ItemUnit(item as Item<Content>, this)));
    return unit;
  }

  /** The module of the members that follow a head. It stays the same object while they are edited. */
  bodyOf(head: Item): Module {
    return cached((this.bodies ??= new WeakMap<Item, Module>()), head, () => new Exports(this, head));
  }

  /** Without a head, that of the top level. The read is not recorded. */
  tableOf(head: Item | undefined): ItemTable<Content> | undefined {
    const { top, bodies } = this.index.read();
    return head ? bodies.get(head) : top;
  }

  private buildIndex(): Index<Content> {
    const top = new ItemTable<Content>();
    const bodies = new Map<Item, ItemTable<Content>>();
    const units = this.source.items().map((item) => this.unitOf(item));
    for (const unit of units) {
      const { holder, role } = unit.item;
      (holder ? bodies.get(holder) : top)?.add(unit);
      if (role === "head") bodies.set(unit.item, new ItemTable());
    }
    return { units, top: this.source.isUnparsed() ? undefined : top, bodies };
  }
}
