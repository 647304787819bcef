import { Cursor, type Token } from "../../../../core/syntax/cursor";
import type { Name, Path, TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import type { Dialect } from "../../lowering/dialect";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";
import { scan } from "./scanner";

/** Whether a statement starts a line and is indented past what holds it, starts a line and is not, or starts none. */
export type Placement = "indented" | "shallow" | "inline";

/** The cursor over one ReScript item, with the little context that the grammar needs. */
export class Parser extends Cursor {
  /** Of the line on which the innermost statement, case or list element starts; -1 outside the item. */
  indent = -1;
  placement: Placement = "indented";
  /** Of the statement before the one that starts next, if there is one in the same block. */
  previousIndent = 0;
  /** The innermost statement is the item itself. */
  isTopLevel = true;
  /** Inside `%%private(..)`, where a bracket ends a statement. */
  isInPayload = false;
  /** A brace was never closed, so the item is worth reading again by its layout. */
  lostBrace = false;
  /** Where the last recovered parse had failed, and how many problems there were after it. */
  lastFault = { start: -1, count: 0 };
  /** How much text recovery has read twice. */
  wasted = 0;
  /** The names bound by `type a b.` while its type is read. */
  abstractTypes: readonly string[] = NONE;
  /** What each variable stands for that the item names by `t as 'a`. */
  typeAliases: Map<string, TypeNode> | undefined = undefined;

  constructor(
    text: string,
    offset: number,
    /** Changes at a file-level attribute. */
    public dialect: Dialect,
    /** A brace is closed by the first line that is not indented past the statement that opened it. */
    readonly followsLayout: boolean,
  ) {
    super(text, offset, scan);
  }

  /** From `start` to the end of the last token that was passed. */
  from(start: number): Span {
    return { start, end: this.previousEnd };
  }

  /** A bracket on a line of its own starts a statement and continues nothing. */
  atOnLine(symbol: string): boolean {
    return this.at(symbol) && !this.token.startsLine;
  }

  /** A word that is reserved only in some places or versions, unless it is written `\"word"`. */
  atKeyword(word: string): boolean {
    return this.atWord(word) && this.token.end - this.token.start === word.length;
  }

  /** `list{` or `dict{`. */
  atCollection(word: string): boolean {
    return this.atKeyword(word) && this.text.startsWith("{", this.token.end);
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

  /** Whether the layout gives the current token to something further out. */
  isOutdented(): boolean {
    return this.followsLayout && this.token.startsLine && this.token.indent < this.indent;
  }

  /** The elements between two brackets, with commas. */
  bracketed<T>(open: string, close: string, element: (parser: Parser) => T): T[] {
    this.open(open);
    const elements: T[] = [];
    while (!this.at(close)) {
      elements.push(element(this));
      if (!this.accept(",")) break;
    }
    this.close(close);
    return elements;
  }

  name(kind: "lower" | "upper", what: string): Name {
    const token = this.expectKind(kind, what);
    return nameOf(token.text, token);
  }

  /** Passes each `Module.` before a name. */
  qualifiers(): readonly string[] {
    let modules: string[] | undefined;
    while (this.atKind("upper") && isSymbol(this.peek(), ".")) {
      (modules ??= []).push(this.next().text);
      this.next();
    }
    return modules ?? NONE;
  }

  path(kind: "lower" | "upper", what: string): Path {
    const { start } = this.token;
    const modules = this.qualifiers();
    const last = this.expectKind(kind, what);
    return pathOf(modules, last.text, { start, end: last.end });
  }

  /** The name after `#`. */
  tagName(): Name {
    const { start } = this.expect("#");
    const { kind } = this.token;
    const isName =
      kind === "lower" || kind === "upper" || kind === "string" || kind === "integer" || (isWord(this.token) && this.touching());
    if (!isName) this.expected("the name of a variant");
    const token = this.next();
    return nameOf(kind === "integer" ? this.text.slice(token.start, token.end) : token.text, this.from(start));
  }
}

export const isSymbol = (token: Token, symbol: string): boolean => token.text === symbol && token.kind === "symbol";

/** A name or a reserved word. */
export const isWord = ({ kind, text }: Token): boolean =>
  kind === "lower" || kind === "upper" || (kind === "symbol" && text.charCodeAt(0) >= 97 && text.charCodeAt(0) <= 122);

export const isOpener = ({ kind, text }: Token): boolean => kind === "symbol" && (text === "(" || text === "{" || text === "[");

export const isCloser = ({ kind, text }: Token): boolean => kind === "symbol" && (text === ")" || text === "}" || text === "]");
