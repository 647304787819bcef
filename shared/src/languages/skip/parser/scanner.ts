import { MAX_NESTING } from "../../../core/limits";
import {
  APOSTROPHE,
  BACKSLASH,
  BACKTICK,
  BYTE_ORDER_MARK,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  HASH,
  isDigit,
  isUpper,
  LINE_FEED,
  MINUS,
  OPEN_BRACE,
  PLUS,
  SLASH,
  SPACE,
  STAR,
  TAB,
  UNDERSCORE,
  ZERO,
} from "../../../core/syntax/characters";
import { Token, type TokenKind } from "../../../core/syntax/cursor";
import { unclosedEnd } from "../../../core/syntax/unclosed-text";

export const RESERVED_WORDS: readonly string[] =
  `as async await break catch children class const continue deferred do else extends
  false final for frozen fun if in loop macro module mutable native overridable private protected readonly return static this throw
  trait true try untracked uses void while yield #forEachField #forEachFunction #log #env`.split(/\s+/);

/** Gives the one string of each word, which then compares by identity. */
const RESERVED: ReadonlyMap<string, string> = new Map(RESERVED_WORDS.map((word) => [word, word]));

const WORDS_AFTER_VALUES: ReadonlySet<string> = new Set(["match", "is", "as", "with", "else", "while"]);

/** Or-ing it in gives a letter's lower case. */
const CASE_BIT = 32;
const LOWER_E = 101;
const LOWER_O = 111;
const LOWER_X = 120;

const startsName = (code: number): boolean => (code >= 97 && code <= 122) || isUpper(code) || code === UNDERSCORE;
const endsLine = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

/** By first character, the longest first. */
const SYMBOLS: (string[] | undefined)[] = Array.from({ length: 128 }, () => undefined);
for (const symbol of ":: <= >= == => =. -> ~> != || |> && ( ) { } [ ] , : ; < > = . + - * / % ! | & ? ^ @".split(" ")) {
  (SYMBOLS[symbol.charCodeAt(0)] ??= []).push(symbol);
}

const UNCLOSED_TEMPLATE = "This template string has no closing backtick.";

/** A whole template string is one token of kind `other`; macro names (`#f`, `#ThisClass`) are names. */
export function scanSkip(text: string, offset: number): Token {
  let at = offset;
  let lineStart = offset === 0 ? 0 : -1;
  for (;;) {
    const code = text.charCodeAt(at);
    if (code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN) || code === BYTE_ORDER_MARK) {
      at++;
      if (endsLine(code)) lineStart = at;
    } else if (code === SLASH && text.charCodeAt(at + 1) === SLASH) {
      at = lineEnd(text, at);
    } else if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
      const close = text.indexOf("*/", at + 2);
      if (close < 0) return unclosedComment(text, at, lineStart < 0 ? -1 : at - lineStart);
      for (; at < close + 2; at++) if (endsLine(text.charCodeAt(at))) lineStart = at + 1;
    } else {
      return tokenAt(text, at, lineStart < 0 ? -1 : at - lineStart);
    }
  }
}

const unclosedComment = (text: string, start: number, indent: number): Token =>
  new Token("invalid", "This comment has no closing `*/`.", start, unclosedEnd(text, start, indent), indent);

function tokenAt(text: string, start: number, indent: number): Token {
  if (start >= text.length) return new Token("end", "", text.length, text.length, indent);
  const code = text.charCodeAt(start);
  const first = code === HASH ? text.charCodeAt(start + 1) : code;
  if (startsName(first)) {
    const end = nameEnd(text, start + 1);
    const word = text.slice(start, end);
    if (isUpper(first)) return new Token("upper", word, start, end, indent);
    const reserved = RESERVED.get(word);
    return new Token(reserved ? "symbol" : "lower", reserved ?? word, start, end, indent);
  }
  const candidates = code < SYMBOLS.length ? SYMBOLS[code] : undefined;
  if (candidates) {
    const second = text.charCodeAt(start + 1);
    for (const symbol of candidates) {
      if (symbol.length === 1 || symbol.charCodeAt(1) === second)
        return new Token("symbol", symbol, start, start + symbol.length, indent);
    }
  }
  if (isDigit(code)) return numberAt(text, start, indent);
  if (code === DOUBLE_QUOTE || code === APOSTROPHE) {
    const end = quotedEnd(text, start);
    if (end >= 0) return new Token(code === DOUBLE_QUOTE ? "string" : "character", "", start, end, indent);
    return new Token(
      "invalid",
      `This ${code === DOUBLE_QUOTE ? "string" : "character"} is not closed on its line.`,
      start,
      lineEnd(text, start),
      indent,
    );
  }
  if (code === BACKTICK) {
    const end = templateEnd(text, start);
    return end < 0 || opensNextTemplate(text, start, end)
      ? new Token("invalid", UNCLOSED_TEMPLATE, start, lineEnd(text, start), indent)
      : new Token("other", "", start, end, indent);
  }
  const character = String.fromCodePoint(text.codePointAt(start) ?? code);
  return new Token("invalid", `\`${character}\` has no meaning in Skip.`, start, start + character.length, indent);
}

function lineEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !endsLine(text.charCodeAt(at))) at++;
  return at;
}

function nameEnd(text: string, from: number): number {
  let at = from;
  for (let code = text.charCodeAt(at); startsName(code) || isDigit(code); code = text.charCodeAt(at)) at++;
  return at;
}

function digitsEnd(text: string, from: number): number {
  let at = from;
  while (isDigit(text.charCodeAt(at))) at++;
  return at;
}

function numberAt(text: string, start: number, indent: number): Token {
  const radix = text.charCodeAt(start) === ZERO ? text.charCodeAt(start + 1) | CASE_BIT : 0;
  if (radix === LOWER_X || radix === LOWER_O) return new Token("integer", "", start, nameEnd(text, start), indent);
  let kind: TokenKind = "integer";
  let end = digitsEnd(text, start);
  if (text.charCodeAt(end) === DOT && isDigit(text.charCodeAt(end + 1))) {
    kind = "float";
    end = digitsEnd(text, end + 1);
  }
  if ((text.charCodeAt(end) | CASE_BIT) === LOWER_E) {
    const sign = text.charCodeAt(end + 1);
    const digits = end + (sign === PLUS || sign === MINUS ? 2 : 1);
    if (isDigit(text.charCodeAt(digits))) return new Token("float", "", start, digitsEnd(text, digits), indent);
  }
  return new Token(kind, "", start, end, indent);
}

/** Past the closing quote, or -1 if the line has none. */
function quotedEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (endsLine(code)) break;
    if (code === BACKSLASH && !endsLine(text.charCodeAt(at + 1))) at++;
  }
  return -1;
}

/** Where the text of a template stops: at its closing backtick, at the `{` of a hole, or at the end of the file. */
export function templateTextEnd(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKTICK) return at;
    if (code === DOLLAR && text.charCodeAt(at + 1) === OPEN_BRACE) return at + 1;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}

/** Text that touches the closing backtick of a template of several lines shows that the backtick opens another. */
function opensNextTemplate(text: string, start: number, end: number): boolean {
  const next = text.charCodeAt(end);
  if (!startsName(next) && !isDigit(next) && next !== DOLLAR && next !== BACKSLASH) return false;
  return !WORDS_AFTER_VALUES.has(text.slice(end, nameEnd(text, end))) && lineEnd(text, start) < end;
}

/** Past the closing backtick, or -1. Holes hold code, with braces, strings, comments and templates of their own. */
function templateEnd(text: string, start: number): number {
  const open = [BACKTICK];
  let at = start + 1;
  while (open.length > 0) {
    const inText = open[open.length - 1] === BACKTICK;
    if (inText) at = templateTextEnd(text, at);
    if (at >= text.length) return -1;
    // The parser counts the same levels, and names the limit.
    if (open.length > 2 * MAX_NESTING + 2) return text.length;
    const code = text.charCodeAt(at);
    const following = code === SLASH ? text.charCodeAt(at + 1) : 0;
    if (code === CLOSE_BRACE || (code === BACKTICK && inText)) open.pop();
    else if (code === OPEN_BRACE || code === BACKTICK) open.push(code);
    if (code === DOUBLE_QUOTE || code === APOSTROPHE) at = Math.max(quotedEnd(text, at), at + 1);
    else if (following === SLASH) at = lineEnd(text, at);
    else if (following === STAR) at = text.includes("*/", at + 2) ? text.indexOf("*/", at + 2) + 2 : text.length;
    else at++;
  }
  return at;
}
