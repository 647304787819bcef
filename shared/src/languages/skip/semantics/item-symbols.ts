import type { Item } from "../../../core/items/item";
import { append } from "../../../engine/cached";
import { Memo } from "../../../engine/memo";
import { trimmed } from "../parser/skip-cursor";
import type { ClassSyntax, MemberSyntax, SkipContent, SkipHeads } from "../syntax";
import type { Home } from "./declared-symbol";
import type { SkipFile } from "./skip-file";
import { AliasSymbol, ClassSymbol, ConstantSymbol, FunctionSymbol, type AnySymbol } from "./symbols";

export interface Declarations extends SkipHeads {
  /** Each class comes before its members, which have it as their `holder`. */
  readonly symbols: readonly AnySymbol[];
}

const NO_SYMBOLS: readonly AnySymbol[] = [];

/** The symbols of one item. After an edit a declaration keeps its symbol for as long as it keeps its name and type parameters. */
export class ItemSymbols {
  private readonly memo: Memo<Declarations>;
  private latest: Declarations | undefined = undefined;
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
    const before = ownHolder === this.holder && module === this.latest?.module ? this.latest.symbols : NO_SYMBOLS;
    const byIdentity = new Map<string, AnySymbol[]>();
    for (const symbol of before) append(byIdentity, identityOf(symbol.lastSyntax), symbol);
    const symbols: AnySymbol[] = [];

    const declare = (syntax: MemberSyntax | ClassSyntax, holder: ClassSymbol | undefined): AnySymbol => {
      const alike = before.length > 0 ? byIdentity.get(identityOf(syntax)) : undefined;
      const index = alike?.findIndex((each) => each.holder === holder) ?? -1;
      const symbol = (index < 0 ? undefined : alike?.splice(index, 1)[0]) ?? create(home, syntax, holder);
      // The identity holds the kind, so the two agree.
      symbol.update(syntax as never);
      symbols.push(symbol);
      if (symbol.kind === "class" && syntax.kind === "class") {
        const members = syntax.members.filter(({ kind }) => kind !== "alias").map((member) => declare(member, symbol));
        symbol.memberSymbols = trimmed(members.filter((member) => member.kind === "function" || member.kind === "constant"));
        for (const child of syntax.children) declare(child, undefined);
      }
      return symbol;
    };

    const isTypeConstant = ownHolder !== undefined && declaration?.kind === "alias";
    if (declaration && declaration.kind !== "module-alias" && !isTypeConstant) declare(declaration, ownHolder);
    for (const child of children ?? []) declare(child, undefined);
    this.holder = ownHolder;
    return (this.latest = { module, declaration, children, symbols: trimmed(symbols) });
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
