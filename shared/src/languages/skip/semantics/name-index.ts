import type { AnySymbol, ClassSymbol, TypeSymbol, ValueSymbol } from "./symbols";

function add<T>(table: Map<string, T[]>, name: string, symbol: T): void {
  const same = table.get(name);
  if (same) same.push(symbol);
  else table.set(name, [symbol]);
}

/** The top-level declarations of one target, by qualified name. */
export class NameIndex {
  readonly values = new Map<string, ValueSymbol[]>();
  readonly types = new Map<string, TypeSymbol[]>();
  readonly extensions = new Map<string, ClassSymbol[]>();

  constructor(files: Iterable<readonly AnySymbol[]>) {
    for (const symbols of files) {
      for (const symbol of symbols) {
        if (symbol.holder) continue;
        if (symbol.kind === "function" || symbol.kind === "constant") add(this.values, symbol.name, symbol);
        else if (symbol.kind === "class" && symbol.isExtension) add(this.extensions, symbol.name, symbol);
        else add(this.types, symbol.name, symbol);
      }
    }
  }
}
