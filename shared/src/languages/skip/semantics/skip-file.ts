import type { Host } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import { SourceFile } from "../../../core/items/source-file";
import type { Module } from "../../../core/modules/scope";
import { cached } from "../../../engine/cached";
import { keepIfEqualJson, Memo } from "../../../engine/memo";
import { skipGrammar } from "../parser/grammar";
import { skipSettings } from "../settings";
import type { SkipContent, SkipHeads } from "../syntax";
import { ItemSymbols, type Declarations } from "./item-symbols";
import { ModuleScope } from "./module-scope";
import type { SkipProgram } from "./program";
import type { AnySymbol } from "./symbols";

type Alias = readonly [alias: string, module: string];

const aliasOf = ({ declaration }: SkipHeads): Alias[] =>
  declaration?.kind === "module-alias" ? [[declaration.name.text, declaration.target]] : [];

export class SkipFile {
  readonly source: SourceFile<SkipContent>;
  /** Someone has asked for its units. */
  isChecked = false;
  private readonly byItem = new WeakMap<Item, ItemSymbols>();
  private readonly insides = new Map<string, Module>();
  private readonly outsides = new Map<string, Module>();
  private readonly programMemo: Memo<SkipProgram>;
  private readonly symbolsMemo: Memo<readonly AnySymbol[]>;
  private readonly aliasesMemo: Memo<readonly Alias[]>;

  constructor(host: Host, path: string, program: () => SkipProgram) {
    const { engine } = host;
    this.source = new SourceFile(host, path, () => skipGrammar(skipSettings(host, path).proposedSyntax ?? false));
    const { region } = this.source;
    this.programMemo = new Memo(engine, program);
    this.symbolsMemo = new Memo(engine, () => this.source.items().flatMap((item) => this.declaredBy(item).symbols), { region });
    this.aliasesMemo = new Memo(engine, () => this.source.items().flatMap((item) => aliasOf(this.declaredBy(item))), {
      region,
      reconcile: keepIfEqualJson,
    });
  }

  program(): SkipProgram {
    return this.programMemo.get();
  }

  /** With the members of classes. */
  symbols(): readonly AnySymbol[] {
    return this.symbolsMemo.get();
  }

  /** Reading this never parses a released item again. */
  declaredBy(item: Item): Declarations {
    const known = this.byItem.get(item);
    if (known) return known.current();
    const symbols = new ItemSymbols(this, item as Item<SkipContent>);
    this.byItem.set(item, symbols);
    const declarations = symbols.current();
    // A name may be declared in any file, so all are read at once. Their bodies would fill the memory until they are checked.
    if (!this.isChecked) item.release();
    return declarations;
  }

  /** What the members of a split class declare. Empty for any other item. */
  declaredInside(head: Item): Declarations[] {
    const members = head.role === "head" ? this.source.items().filter(({ holder }) => holder === head) : [];
    return members.map((item) => this.declaredBy(item));
  }

  /** The module that a name stands for in this file. */
  moduleNamed(name: string): string {
    return this.aliasesMemo.get().find(([alias]) => alias === name)?.[1] ?? name;
  }

  /** What the code inside a module sees, or else the module's own names. */
  scope(module: string, inside = true): Module {
    return cached(inside ? this.insides : this.outsides, module, () => new ModuleScope(this, module, inside));
  }
}
