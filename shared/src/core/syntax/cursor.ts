import type { Span } from "../../text/span";
import { MAX_NESTING } from "../limits";
import type { SyntaxProblem } from "./grammar";

/** `symbol` covers punctuation, operators and reserved words; `invalid` is text that is no token, with the reason as its text. */
export type TokenKind = "symbol" | "lower" | "upper" | "integer" | "float" | "string" | "character" | "other" | "invalid" | "end";

export class Token implements Span {
  /** Tokens are scanned on demand and chained, so going back costs nothing. */
  following: Token | undefined = undefined;
  /** Its text, if it is a symbol. Parsers ask little else, and comparing names would cost a look at their characters. */
  readonly symbol: string | undefined;
  readonly startsLine: boolean;

  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    readonly start: number,
    readonly end: number,
    /** How far the token is from the start of its line, if it is the first on that line; else -1. */
    readonly indent: number,
  ) {
    this.symbol = kind === "symbol" ? text : undefined;
    this.startsLine = indent >= 0;
  }
}

export const isSymbol = (token: Token, symbol: string): boolean => token.symbol === symbol;

/** Skips blank text and comments from `offset`, and reads one token. */
export type TokenScanner = (text: string, offset: number) => Token;

/** Unwinds to the nearest point of recovery. Parsers try alternatives with it, so it takes no stack trace. */
export class Refusal implements SyntaxProblem {
  constructor(
    readonly message: string,
    readonly start: number,
    readonly end: number,
  ) {}
}

/** Ends the parse of the whole file, which then gets one finding. */
export class TooDeep extends Error {
  constructor(readonly span: Span) {
    super(`This code is nested more than ${MAX_NESTING} levels deep, which is Arity's limit. The file is not checked.`);
  }
}

export interface Checkpoint {
  readonly token: Token;
  readonly previousEnd: number;
  readonly depth: number;
  readonly problemCount: number;
}

const QUOTED_TOKEN_LENGTH = 30;

/** The token cursor of every parser, with look-ahead, backtracking and recovery. One cursor reads one item. */
export class Cursor {
  token: Token;
  previousEnd: number;
  reach: number;
  readonly problems: SyntaxProblem[] = [];
  /** How many recursive forms enclose the token. */
  depth = 0;

  constructor(
    readonly text: string,
    offset: number,
    private readonly scanner: TokenScanner,
  ) {
    this.previousEnd = offset;
    this.reach = offset;
    this.token = this.scan(offset);
  }

  /** The token after `token`. */
  after(token: Token): Token {
    return (token.following ??= token.kind === "end" ? token : this.scan(token.end));
  }

  peek(): Token {
    return this.after(this.token);
  }

  /** Moves on, and gives the token that was passed. */
  next(): Token {
    const passed = this.token;
    if (passed.kind !== "end") this.previousEnd = passed.end;
    this.token = this.after(passed);
    return passed;
  }

  /** The tokens from the cursor to `end`. */
  tokensUntil(end: number): Token[] {
    const tokens: Token[] = [];
    for (let { token } = this; token.start < end && token.kind !== "end"; token = this.after(token)) tokens.push(token);
    return tokens;
  }

  /** Goes on from `offset`, for text that the parser reads itself: half of `>>`, a regular expression, a template. */
  resumeAt(offset: number): void {
    this.previousEnd = offset;
    this.token = this.scan(offset);
  }

  at(symbol: string): boolean {
    return this.token.symbol === symbol;
  }

  /** For words that are names everywhere else. */
  atWord(word: string): boolean {
    return this.token.text === word && this.token.kind === "lower";
  }

  atKind(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Whether nothing stands between the current token and the one before. */
  touching(): boolean {
    return this.token.start === this.previousEnd;
  }

  accept(symbol: string): boolean {
    if (this.token.symbol !== symbol) return false;
    this.next();
    return true;
  }

  acceptWord(word: string): boolean {
    if (!this.atWord(word)) return false;
    this.next();
    return true;
  }

  expect(symbol: string): Token {
    return this.token.symbol === symbol ? this.next() : this.expected(`\`${symbol}\``);
  }

  expectKind(kind: TokenKind, what: string): Token {
    return this.token.kind === kind ? this.next() : this.expected(what);
  }

  /** Refuses the current token. If that starts a line, the fault is what the line before lacks, and is shown there. */
  expected(what: string): never {
    const { token, previousEnd } = this;
    if (token.kind === "invalid") return this.refuse(token.text, token);
    const found = token.kind === "end" ? "the file ends" : `found \`${this.firstLineOf(token)}\``;
    const lacking = (token.startsLine || token.kind === "end") && this.depth > 0 && !this.atLoneSymbol();
    return this.refuse(
      `Expected ${what}, but ${found}.`,
      lacking ? { start: Math.max(previousEnd - 1, 0), end: previousEnd } : token,
    );
  }

  refuse(message: string, span: Span = this.token): never {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- see Refusal
    throw new Refusal(message, span.start, span.end);
  }

  /** Notes a fault that the parser can read past. */
  report(message: string, { start, end }: Span): void {
    if (this.problems.at(-1)?.start !== start) this.problems.push({ message, start, end });
  }

  /** Call once on the way into each bracket or other recursive form, and `leave` on the way out. */
  enter(): void {
    this.limitNesting(++this.depth);
  }

  /** For a loop that puts each node inside the next, as in `F(A)(B)`, where later passes recurse. */
  limitNesting(levels: number): void {
    if (levels > MAX_NESTING) throw new TooDeep({ start: this.token.start, end: this.token.end });
  }

  leave(): void {
    this.depth--;
  }

  mark(): Checkpoint {
    return { token: this.token, previousEnd: this.previousEnd, depth: this.depth, problemCount: this.problems.length };
  }

  reset(checkpoint: Checkpoint): void {
    this.token = checkpoint.token;
    this.previousEnd = checkpoint.previousEnd;
    this.depth = checkpoint.depth;
    this.problems.length = checkpoint.problemCount;
  }

  /** Tries one reading, and goes back if it is refused. Keep expressions out of it, or nesting costs exponential time. */
  attempt<T>(parse: () => T): T | undefined {
    const checkpoint = this.mark();
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.reset(checkpoint);
      return undefined;
    }
  }

  /** Reads ahead to answer `test`, and goes back. A refusal means no. */
  looksAhead(test: () => boolean): boolean {
    const checkpoint = this.mark();
    const found = this.attempt(test) ?? false;
    this.reset(checkpoint);
    return found;
  }

  /** Reports a refusal and lets `skip` move on from where the fault is, or `reset` to where `parse` began. */
  recover<T>(parse: () => T, skip: (began: Checkpoint, refusal: Refusal) => T): T {
    const began = this.mark();
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.depth = began.depth;
      const result = skip(began, error);
      this.report(error.message, error);
      return result;
    }
  }

  skipUntil(stop: (token: Token) => boolean): void {
    while (this.token.kind !== "end" && !stop(this.token)) this.next();
  }

  /** Reads elements up to and including `close`. A trailing separator is allowed. */
  separated<T>(close: string, element: () => T, separator = ","): T[] {
    const elements: T[] = [];
    while (!this.at(close)) {
      elements.push(element());
      if (!this.accept(separator)) break;
    }
    this.expect(close);
    return elements;
  }

  /** An operator or a reserved word that is alone on its line is the start of what is being typed. */
  private atLoneSymbol(): boolean {
    const { kind, text, indent } = this.token;
    return kind === "symbol" && indent > 0 && !/[()[\]{}]/.test(text) && this.peek().startsLine;
  }

  private firstLineOf({ start, end }: Token): string {
    return this.text.slice(start, Math.min(end, start + QUOTED_TOKEN_LENGTH)).replace(/[\r\n][^]*/, "");
  }

  private scan(offset: number): Token {
    const token = this.scanner(this.text, offset);
    if (token.end > this.reach) this.reach = token.end;
    // Any later text may close a comment or a string.
    if (token.kind === "invalid") this.reach = this.text.length;
    return token;
  }
}
