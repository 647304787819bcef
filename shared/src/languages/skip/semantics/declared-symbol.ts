import { shapeOfType } from "../../../core/inference/types";
import type { Item, Origin } from "../../../core/items/item";
import type { Scope } from "../../../core/modules/scope";
import { GENERIC, type Shape } from "../../../core/shapes/shape";
import type { TypeNode } from "../../../core/syntax/tree";
import { Memo } from "../../../engine/memo";
import type { DeclaredSyntax, SkipContent } from "../syntax";
import type { SkipFile } from "./skip-file";
import type { ClassSymbol } from "./symbols";

/** Where a symbol is declared. */
export interface Home {
  readonly file: SkipFile;
  readonly item: Item<SkipContent>;
  readonly module: string;
  /** Reading it brings the item's symbols up to date with its text. */
  readonly declarations: Memo<unknown>;
}

const keepIfSameHead = <Syntax extends DeclaredSyntax>(before: Syntax, after: Syntax): Syntax =>
  before.fingerprint === after.fingerprint ? before : after;

/** A declaration that outlives edits. Its users read only its head, so an edit of a body never reaches them. */
export abstract class DeclaredSymbol<Syntax extends DeclaredSyntax> {
  /** Of its name. */
  readonly origin: Origin;
  readonly item: Item<SkipContent>;
  /** As the compiler qualifies it: `f`, `M.f`, `M.C::m`. */
  readonly name: string;
  readonly shortName: string;
  private headMemo: Memo<Syntax> | undefined = undefined;

  constructor(
    readonly home: Home,
    protected current: Syntax,
    readonly holder?: ClassSymbol,
  ) {
    this.item = home.item;
    this.origin = { item: home.item, span: current.name };
    this.shortName = current.name.text;
    const qualifier = holder ? `${holder.name}::` : current.global || home.module === "" ? "" : `${home.module}.`;
    this.name = qualifier + this.shortName;
  }

  /** The declaration as of the last edit that changed its head or `// arity:` comments. Its spans and members may be stale. */
  head(): Syntax {
    return (this.headMemo ??= this.memo(() => this.syntax(), keepIfSameHead)).get();
  }

  /** Today's declaration, in the spans of `item`. It changes with any edit of the item. */
  syntax(): Syntax {
    this.home.declarations.get();
    return this.current;
  }

  /** As it was last updated. The read is not recorded. */
  get lastSyntax(): Syntax {
    return this.current;
  }

  update(syntax: Syntax): void {
    this.current = syntax;
    this.origin.span = syntax.name;
  }

  /** Most symbols are never asked anything, so each memo is made on first use. */
  memo<T>(compute: () => T, reconcile?: (before: T, after: T) => T): Memo<T> {
    const { engine, region } = this.home.file.source;
    return new Memo(engine, compute, { region, reconcile });
  }

  /** The names that its head sees. */
  scope(): Scope {
    return this.holder ? this.holder.scope() : this.home.file.scope(this.home.module);
  }

  /** Over rigid type parameters. */
  shapeOf(node: TypeNode, scope = this.scope()): Shape {
    return shapeOfType(node, { scope, conventions: this.home.file.program().conventions, variables: new Map(), level: GENERIC });
  }
}
