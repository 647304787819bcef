import { UNBOUNDED } from "../../../core/limits";
import { Cursor, isSymbol, Token } from "../../../core/syntax/cursor";
import { Splitter } from "../../../core/syntax/members";
import type { Expression, Name, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import type { SkipContent } from "../syntax";
import { scanSkip } from "./scanner";

export const isOneOf = (token: Token, symbols: ReadonlySet<string>): boolean =>
  token.kind === "symbol" && symbols.has(token.text);
export const symbolSet = (symbols: string): ReadonlySet<string> => new Set(symbols.split(" "));
export const NO_ELEMENTS: readonly never[] = [];
/** An array that has grown keeps spare room, and the tree holds very many short ones. */
export const trimmed = <T>(elements: readonly T[]): readonly T[] => (elements.length === 0 ? NO_ELEMENTS : elements.slice());
export const nameOf = ({ text, start, end }: Token): Name => ({ text, start, end });

const OPENERS = symbolSet("( [ {");
const CLOSERS = symbolSet(") ] }");
/** Even at the margin, a line that starts with one of these goes on with the line before. */
const CONTINUATIONS = symbolSet(") ] } | |> else catch");
const DECLARATION_WORDS = symbolSet("fun const module trait children native private protected overridable deferred frozen macro");
const MODIFIERS = symbolSet("native private protected async macro untracked deferred mutable readonly frozen static overridable");
/** These are names everywhere else. Only older compilers have `memoized`. */
const MODIFIER_WORDS: ReadonlySet<string> = new Set(["base", "value", "extension", "memoized"]);
/** No declaration has more, and the bound keeps a run of them from being read again at each word. */
const MAX_MODIFIERS = 8;

export const isModifier = (token: Token): boolean =>
  token.kind === "lower" ? MODIFIER_WORDS.has(token.text) : isOneOf(token, MODIFIERS);

const NEVER_SPLITS = new Splitter<SkipContent>(undefined);

interface Statement {
  anchor: Token;
  /** It starts a line that is indented more than what holds it, so a bracket that closes at its margin is its own. */
  readonly ownsMargin: boolean;
  /** It leaves a bracket open. */
  unclosed: boolean;
  /** Set if it is broken, and has to be read with that in mind. */
  end: number | undefined;
}

/**
 * A cursor that reads on past a fault, so that what was already read keeps its scope and is still checked.
 * Indentation means nothing in Skip, so it is consulted only after a fault.
 */
export class SkipCursor extends Cursor {
  /** Counts faults, reported or not. A statement puts it back when it ends, so each sees only its own. */
  faults = 0;
  /** The indentation of the statement or declaration that is being read. */
  margin = -1;
  /** What `return` must give; undefined inside a lambda. */
  returns: TypeNode | undefined = undefined;
  lastStatementBroke = false;
  /** See `SkipContent.bodies`. */
  readonly bodies = new Map<number, Expression>();
  splitter = NEVER_SPLITS;
  private current: Statement = { anchor: this.token, ownsMargin: false, unclosed: false, end: undefined };
  /** Inside a trial reading, a fault throws. */
  private trying = false;
  /** Tokens from here on read as the end of the file. */
  private fence = UNBOUNDED;
  /** By where they start, so that nested ones are not read twice at every level. */
  private broken: Map<number, Statement> | undefined = undefined;
  private lastBrokenStart = -1;
  /** The module around the item. */
  module = "";

  constructor(
    text: string,
    offset: number,
    readonly proposedSyntax: boolean,
  ) {
    super(text, offset, scanSkip);
  }

  override after(token: Token): Token {
    const following = super.after(token);
    return following.start < this.fence ? following : new Token("end", "", this.fence, this.fence, 0);
  }

  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.previousEnd) };
  }

  /** Notes that something is missing here. One mistake gives one finding, so only a statement's first fault is reported. */
  lacks(what: string): void {
    if (this.trying) this.refuse(what);
    if (this.faults++ > 0) return;
    const { token, previousEnd, text } = this;
    if (token.kind === "invalid") return this.report(token.text, token);
    const atEnd = token.start >= text.length;
    const following = token.kind === "end" ? scanSkip(text, token.start) : token;
    const found = atEnd ? "the file ends" : `found \`${/^.{0,30}/.exec(text.slice(following.start, following.end))?.[0]}\``;
    const onLineBefore = (token.startsLine || token.kind === "end") && previousEnd > this.current.anchor.start;
    this.report(`Expected ${what}, but ${found}.`, onLineBefore ? { start: previousEnd - 1, end: previousEnd } : token);
  }

  fault(message: string, span: Span): void {
    if (this.trying) this.refuse(message, span);
    if (this.faults++ === 0) this.report(message, span);
  }

  /** Takes the symbol, or notes that it is missing. */
  require(symbol: string): boolean {
    if (this.accept(symbol)) return true;
    this.lacks(`\`${symbol}\``);
    return false;
  }

  requireName(kind: "lower" | "upper", what: string): Name | undefined {
    if (this.token.kind === kind) return nameOf(this.next());
    this.lacks(what);
    return undefined;
  }

  /** Reports syntax that Skip's own parser refuses, unless the user asked for it. */
  proposed(what: string, span: Span): void {
    if (!this.proposedSyntax)
      this.report(`${what} proposed syntax, which the Skip compiler refuses. Set \`skip.proposedSyntax\` to allow it.`, span);
  }

  /** Gives undefined, and goes back, if `parse` meets a fault. */
  trial<T>(parse: () => T): T | undefined {
    const { trying } = this;
    this.trying = true;
    try {
      return this.attempt(parse);
    } finally {
      this.trying = trying;
    }
  }

  /** Reads a list from its opening bracket to its closing one. A trailing comma is allowed. */
  list<T>(close: string, element: (cursor: SkipCursor) => T): readonly T[] {
    const elements: T[] = [];
    this.next();
    this.enter();
    while (!this.at(close)) {
      elements.push(element(this));
      if (!this.at(",") && !this.at(close)) {
        this.lacks(`\`,\` or \`${close}\``);
        this.skipTo(",", close);
      }
      if (!this.accept(",")) break;
    }
    if (!this.require(close)) this.current.unclosed = true;
    this.leave();
    return trimmed(elements);
  }

  /** Passes whole brackets until one of the two symbols, or until the statement, the branch or the brackets around it end. */
  skipTo(first: string, second = first): void {
    for (let depth = 0; !this.endsStatement(this.token); this.next()) {
      if (depth === 0 && (this.at(first) || this.at(second) || this.at(";"))) return;
      if (depth === 0 && this.at("|") && this.token.indent === this.margin) return;
      if (isOneOf(this.token, OPENERS)) depth++;
      else if (isOneOf(this.token, CLOSERS) && depth-- === 0) return;
    }
  }

  startsDeclaration(token: Token): boolean {
    let at = token;
    for (let count = 0; count < MAX_MODIFIERS && isModifier(at); count++) at = this.after(at);
    if (at.kind !== "symbol") return isOneOf(token, DECLARATION_WORDS);
    if (at.text === "class") return !isSymbol(this.after(at), "(");
    // `value` may be the last word of the method before.
    if (token.kind === "lower" && token.text !== "memoized")
      return at.text === "trait" || (at.text === "children" && token.text === "extension");
    if (at.text !== "@") return DECLARATION_WORDS.has(at.text) || isOneOf(token, DECLARATION_WORDS);
    const annotation = this.after(at);
    return annotation.kind === "lower" && annotation.text !== "_";
  }

  /**
   * Reads a statement or a declaration. One with a fault may have run into the lines after it,
   * and is then read again up to the first line that is indented no more than its own.
   */
  statement<T>(parse: (cursor: SkipCursor) => T): T {
    const { faults, margin, current, token } = this;
    const began = this.mark();
    this.margin = token.startsLine ? token.indent : Math.max(margin, 0);
    const known = this.broken?.get(token.start);
    const statement = (this.current = known ?? {
      anchor: token,
      ownsMargin: token.indent > margin,
      unclosed: false,
      end: undefined,
    });
    this.faults = 0;
    let result = known ? undefined : parse(this);
    if (this.faults > 0) statement.end = this.firstLineAtMargin(statement.anchor) ?? (statement.unclosed ? UNBOUNDED : undefined);
    if (statement.end !== undefined) {
      (this.broken ??= new Map()).set(token.start, statement);
      this.lastBrokenStart = Math.max(this.lastBrokenStart, token.start);
      this.reset(began);
      this.faults = 0;
      result = this.fenced(statement.end, parse);
      if (this.faults === 0) this.lacks("`;`");
    }
    this.lastStatementBroke = this.faults > 0;
    this.faults = faults;
    this.margin = margin;
    this.current = current;
    return result as T;
  }

  /** All that the next member's parse depends on besides its text. Undefined where an earlier fault has a say in it. */
  memberContext(): string | undefined {
    return this.fence === UNBOUNDED && this.lastBrokenStart < this.previousEnd ? String(this.margin) : undefined;
  }

  /** Annotations stand on lines of their own, so a declaration's extent is measured from its keyword. */
  anchorHere(): void {
    this.current.anchor = this.token;
  }

  /** Whether the list that was read from `open` can be trusted. Where a bracket is unclosed, a list may have taken another's. */
  isSound(open: Token, faultsBefore: number): boolean {
    if (this.faults > faultsBefore) return false;
    return !this.current.unclosed || !/[\r\n]/.test(this.text.slice(open.start, this.previousEnd));
  }

  /** Whether a token is left over from a broken statement: on a deeper line, or closing it at its own margin. */
  isLeftOver(token: Token): boolean {
    if (this.endsStatement(token) || this.startsDeclaration(token)) return false;
    return this.current.ownsMargin || (token.startsLine ? token.indent > this.margin : !isOneOf(token, CLOSERS));
  }

  /** Reads as if the file ended at `end`. */
  fenced<T>(end: number, parse: (cursor: SkipCursor) => T): T {
    const { fence } = this;
    this.fence = Math.min(end, fence);
    const result = parse(this);
    this.fence = fence;
    if (this.token.kind === "end" && this.token.start < fence) this.resumeAt(this.previousEnd);
    return result;
  }

  /** Whether a broken statement ends before this token. */
  endsStatement(token: Token): boolean {
    if (token.kind === "end") return true;
    if (!token.startsLine || token.indent > this.margin) return false;
    return token.indent < this.margin || !isOneOf(token, CONTINUATIONS);
  }

  /** Among the tokens read since `first`. */
  private firstLineAtMargin(first: Token): number | undefined {
    for (let at = this.after(first); at.start < this.previousEnd; at = this.after(at))
      if (this.endsStatement(at)) return at.start;
    return undefined;
  }
}
