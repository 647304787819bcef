import { isSymbol, type Token, type TokenScanner } from "../../../../core/syntax/cursor";
import { RecoveringCursor, type LayoutRules } from "../../../../core/syntax/layout";
import { Splitter } from "../../../../core/syntax/members";
import type { Declaration, Name, Path } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import type { Dot } from "../../lowering/calls";
import type { Dialect } from "../../lowering/dialect";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";

/** The rules of layout that the three syntaxes share. */
export const ML_LAYOUT = {
  itemWords: new Set(["let", "type", "module", "external", "open", "include", "exception"]),
  caseStart: "|",
  typeWord: "type",
  bindingJoiner: "and",
} satisfies Partial<LayoutRules>;

/** 1 for a token that opens a bracket, -1 for one that closes it, else 0. */
export function bracketStep({ kind, text }: Token): number {
  if (kind !== "symbol") return 0;
  const first = text[0];
  if (first === "(" || first === "[" || first === "{") return 1;
  return first === ")" || first === "]" || first === "}" || text === "|]" ? -1 : 0;
}

const NEVER_SPLITS = new Splitter<readonly Declaration[]>(undefined);

/** A cursor with the names and paths that ReScript, Reason and OCaml spell alike. */
export class MlCursor extends RecoveringCursor {
  splitter = NEVER_SPLITS;

  constructor(
    text: string,
    offset: number,
    scanner: TokenScanner,
    rules: LayoutRules,
    /** Changes at a file-level attribute. */
    public dialect: Dialect,
  ) {
    super(text, offset, scanner, rules);
  }

  /** From `start` to the end of the last token that was passed. */
  spanFrom(start: number): Span {
    return { start, end: this.previousEnd };
  }

  /** Passes an opening bracket. */
  open(symbol: string): number {
    const { start } = this.expect(symbol);
    this.enter();
    return start;
  }

  close(symbol: string): void {
    if (this.isOutdented()) this.expected(`\`${symbol}\``);
    this.expect(symbol);
    this.leave();
  }

  /** The elements between two brackets, with commas. */
  bracketed<T>(open: string, close: string, element: (cursor: this) => T): T[] {
    this.open(open);
    const elements: T[] = [];
    while (!this.at(close)) {
      elements.push(element(this));
      if (!this.accept(",")) break;
    }
    this.close(close);
    return elements;
  }

  /** Passes the dot of an uncurried call or function, and adds it to `dots`. `index` is that of what follows it. */
  withDot(dots: Dot[] = [], index: number): Dot[] {
    const { start, end } = this.next();
    dots.push({ start, end, index });
    return dots;
  }

  lowerName(what = "a name"): Name {
    const token = this.expectKind("lower", what);
    return nameOf(token.text, token);
  }

  upperName(what: string): Name {
    const token = this.expectKind("upper", what);
    return nameOf(token.text, token);
  }

  anyName(what: string): Name {
    return this.atKind("upper") ? this.upperName(what) : this.lowerName(what);
  }

  /** Reads each `A.` that comes next. */
  qualifiers(): readonly string[] {
    let modules: string[] | undefined;
    while (this.token.kind === "upper" && this.peek().symbol === ".") {
      const { text } = this.next();
      // An array that starts empty gets room for 17 elements.
      if (modules) modules.push(text);
      else modules = [text];
      this.next();
    }
    return modules ?? NONE;
  }

  lowerPath(what = "a name"): Path {
    const { start } = this.token;
    return pathOf(this.qualifiers(), this.lowerName(what).text, this.spanFrom(start));
  }

  /** Reads the `'a 'b.` that starts a polymorphic type, if there is one. */
  quantifiers(): readonly string[] {
    let token = this.token;
    const variables: string[] = [];
    for (; isSymbol(token, "'"); token = this.after(this.after(token))) variables.push(this.after(token).text);
    if (variables.length === 0 || !isSymbol(token, ".")) return NONE;
    this.token = token;
    this.next();
    return variables;
  }
}
