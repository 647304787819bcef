import type { Item } from "../../../core/items/item";
import { Memo } from "../../../engine/memo";
import type { ClassSyntax, MemberSyntax, SkipContent, SkipHeads } from "../syntax";
import type { Home } from "./declared-symbol";
import type { SkipFile } from "./skip-file";
import { AliasSymbol, ClassSymbol, ConstantSymbol, FunctionSymbol, type AnySymbol } from "./symbols";

export interface Declarations extends SkipHeads {
  /** Each class comes before its members, which have it as their `holder`. */
  readonly symbols: readonly AnySymbol[];
}

/** The symbols of one item. After an edit a declaration keeps its symbol for as long as it keeps its name and type parameters. */
export class ItemSymbols {
  private readonly memo: Memo<Declarations>;
  private known = new Map<string, AnySymbol>();
  /** The class that the item was last a member of. */
  private holder: ClassSymbol | undefined = undefined;

  constructor(
    private readonly file: SkipFile,
    private readonly item: Item<SkipContent>,
  ) {
    this.memo = new Memo(file.source.engine, () => this.declare(item.content), { region: file.source.region });
  }

  current(): Declarations {
    return this.memo.get();
  }

  private declare({ module, declaration, children }: SkipHeads): Declarations {
    const home: Home = { file: this.file, item: this.item, module, declarations: this.memo };
    const [around] = this.item.holder ? this.file.declaredBy(this.item.holder).symbols : [];
    const ownHolder = around?.kind === "class" ? around : undefined;
    const before = ownHolder === this.holder ? this.known : new Map<string, AnySymbol>();
    const known = new Map<string, AnySymbol>();
    const repeats = new Map<string, number>();

    const declare = (syntax: MemberSyntax | ClassSyntax, holder: ClassSymbol | undefined, holderKey: string): AnySymbol => {
      let key = `${holderKey} ${identityOf(syntax)}`;
      const earlier = repeats.get(key) ?? 0;
      repeats.set(key, earlier + 1);
      if (earlier > 0) key += earlier;
      const symbol = before.get(key) ?? create(home, syntax, holder);
      // The key holds the kind, so the two agree.
      symbol.update(syntax as never);
      known.set(key, symbol);
      if (symbol.kind === "class" && syntax.kind === "class") {
        const members = syntax.members.filter(({ kind }) => kind !== "alias").map((member) => declare(member, symbol, key));
        symbol.memberSymbols = members.filter((member) => member.kind === "function" || member.kind === "constant");
        for (const child of syntax.children) declare(child, undefined, key);
      }
      return symbol;
    };

    const isTypeConstant = ownHolder !== undefined && declaration?.kind === "alias";
    if (declaration && declaration.kind !== "module-alias" && !isTypeConstant) declare(declaration, ownHolder, module);
    for (const child of children ?? []) declare(child, undefined, module);
    this.known = known;
    this.holder = ownHolder;
    return { module, declaration, children, symbols: [...known.values()] };
  }
}

function identityOf(syntax: MemberSyntax | ClassSyntax): string {
  const kind = syntax.kind === "class" && syntax.extension ? "extension" : syntax.kind;
  const parameters = syntax.kind === "constant" ? "" : syntax.typeParameters.map(({ name }) => name.text).join();
  return `${kind} ${syntax.global ? "." : ""}${syntax.name.text}<${parameters}>`;
}

function create(home: Home, syntax: MemberSyntax | ClassSyntax, holder: ClassSymbol | undefined): AnySymbol {
  switch (syntax.kind) {
    case "function":
      return new FunctionSymbol(home, syntax, holder);
    case "constant":
      return new ConstantSymbol(home, syntax, holder);
    case "alias":
      return new AliasSymbol(home, syntax);
    case "class":
      return new ClassSymbol(home, syntax);
  }
}
