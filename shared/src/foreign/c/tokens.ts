import type { Span } from "../../text/span";

export interface CToken extends Span {
  readonly text: string;
}

const [LINE_FEED, RETURN, SPACE, QUOTE, HASH, APOSTROPHE, STAR, SLASH, BACKSLASH] = [10, 13, 32, 34, 35, 39, 42, 47, 92];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isWordPart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code) || code === 36 || code > 127;
const isLineEnd = (code: number): boolean => code === LINE_FEED || code === RETURN;

export const isName = (text: string): boolean => isWordPart(text.charCodeAt(0)) && !isDigit(text.charCodeAt(0));

/** Steps through C or C++ without making objects, since most of a file is bodies that nobody reads. */
export class CScanner {
  start = 0;
  end = 0;
  /** No other token is before this one on its line. A line that ends in a backslash goes on. */
  startsLine = true;

  constructor(private readonly text: string) {}

  get atEnd(): boolean {
    return this.start >= this.text.length;
  }

  get code(): number {
    return this.text.charCodeAt(this.start);
  }

  get atDirective(): boolean {
    return this.startsLine && this.code === HASH;
  }

  token(): CToken {
    return { text: this.text.slice(this.start, this.end), start: this.start, end: this.end };
  }

  advance(): void {
    const { text } = this;
    this.startsLine = this.end === 0;
    let at = (this.start = this.skipBlank(this.end));
    const first = text.charCodeAt(at++);
    if (isWordPart(first)) {
      // In a number, an apostrophe separates digits.
      while (isWordPart(text.charCodeAt(at)) || (isDigit(first) && text.charCodeAt(at) === APOSTROPHE)) at++;
      if (text.charCodeAt(at) === QUOTE && text.charAt(at - 1) === "R") at = this.skipRawString(at);
    } else if (first === QUOTE || first === APOSTROPHE) {
      while (at < text.length && text.charCodeAt(at) !== first && !isLineEnd(text.charCodeAt(at))) {
        at = text.charCodeAt(at) === BACKSLASH ? this.skipEscape(at) : at + 1;
      }
      if (text.charCodeAt(at) === first) at++;
    } else if (text.startsWith("...", this.start)) {
      at += 2;
    } else if (PAIRS.has(first * 128 + text.charCodeAt(at))) {
      at++;
    }
    this.end = at;
  }

  /** The tokens after this one on its line. */
  restOfLine(): CToken[] {
    const tokens: CToken[] = [];
    for (this.advance(); !this.atEnd && !this.startsLine; this.advance()) tokens.push(this.token());
    return tokens;
  }

  private skipEscape(at: number): number {
    return at + (this.text.startsWith("\r\n", at + 1) ? 3 : 2);
  }

  private skipBlank(from: number): number {
    const { text } = this;
    for (let at = from; ;) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) {
        if (isLineEnd(code)) this.startsLine = true;
        at++;
      } else if (code === BACKSLASH && isLineEnd(text.charCodeAt(at + 1))) {
        at = this.skipEscape(at);
      } else if (code === SLASH && text.charCodeAt(at + 1) === SLASH) {
        while (at < text.length && !isLineEnd(text.charCodeAt(at)))
          at = text.charCodeAt(at) === BACKSLASH ? this.skipEscape(at) : at + 1;
      } else if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
        const close = text.indexOf("*/", at + 2);
        at = close < 0 ? text.length : close + 2;
      } else {
        return at;
      }
    }
  }

  private skipRawString(quote: number): number {
    const delimiter = /^"([^\s()\\]{0,16})\(/.exec(this.text.slice(quote, quote + 18))?.[1];
    if (delimiter === undefined) return quote;
    const close = this.text.indexOf(`)${delimiter}"`, quote);
    return close < 0 ? this.text.length : close + delimiter.length + 2;
  }
}

const PAIRS = new Set(["::", "->", "&&", "||", "##"].map((pair) => pair.charCodeAt(0) * 128 + pair.charCodeAt(1)));

/** The index just past the bracket that closes the one at `open`. */
export function pastBrackets(tokens: readonly CToken[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const text = tokens[at]?.text;
    if (text === "(" || text === "[") depth++;
    else if ((text === ")" || text === "]") && --depth === 0) return at + 1;
  }
  return tokens.length;
}

const ATTRIBUTES = new Set(["__attribute__", "__attribute", "__declspec", "alignas", "_Alignas", "__asm__", "__asm", "asm"]);
const DECORATIONS = new Set([
  "_Noreturn",
  "noreturn",
  "__extension__",
  "__inline",
  "__inline__",
  "restrict",
  "__restrict",
  "__restrict__",
  "register",
  "_Nullable",
  "_Nonnull",
  "__cdecl",
  "__stdcall",
]);

/** Drops what has no bearing on a signature. */
export function withoutAttributes(tokens: readonly CToken[]): CToken[] {
  const kept: CToken[] = [];
  for (let at = 0, token; (token = tokens[at]);) {
    const next = tokens[at + 1]?.text;
    if (ATTRIBUTES.has(token.text) && next === "(") at = pastBrackets(tokens, at + 1);
    else if (token.text === "[" && next === "[") at = pastBrackets(tokens, at);
    else {
      if (!DECORATIONS.has(token.text)) kept.push(token);
      at++;
    }
  }
  return kept;
}

/** The tokens as they are written, on one line and without comments. */
export function spell(tokens: readonly CToken[]): string {
  const words = tokens.map(({ text, start }, index) => {
    const before = tokens[index - 1];
    const touches = !before || before.end === start || before.text === "(" || text === ")" || text === ",";
    return touches ? text : ` ${text}`;
  });
  return words.join("");
}
