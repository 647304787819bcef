import { cached } from "../../../engine/cached";
import type { AnySymbol, ClassSymbol, TypeSymbol, ValueSymbol } from "./symbols";

/** The top-level declarations of one target, by qualified name. */
export class NameIndex {
  readonly values = new Map<string, ValueSymbol[]>();
  readonly types = new Map<string, TypeSymbol[]>();
  readonly extensions = new Map<string, ClassSymbol[]>();

  constructor(files: Iterable<readonly AnySymbol[]>) {
    for (const symbols of files) {
      for (const symbol of symbols) {
        if (symbol.holder) continue;
        if (symbol.kind === "function" || symbol.kind === "constant") cached(this.values, symbol.name, () => []).push(symbol);
        else if (symbol.kind === "class" && symbol.isExtension) cached(this.extensions, symbol.name, () => []).push(symbol);
        else cached(this.types, symbol.name, () => []).push(symbol);
      }
    }
  }
}
