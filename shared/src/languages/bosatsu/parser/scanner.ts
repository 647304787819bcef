import {
  APOSTROPHE,
  BACKSLASH,
  BACKTICK,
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
  OPEN_PARENTHESIS,
  PLUS,
  SPACE,
  TAB,
  UNDERSCORE,
  ZERO,
} from "../../../core/syntax/characters";
import { MAX_NESTING } from "../../../core/limits";
import { Token, TooDeep } from "../../../core/syntax/cursor";

const INFINITY = 0x221e;

/** In the order of precedence, tightest first. */
export const OPERATOR_CHARACTERS = "./%*-+<>!$&^|?~=";
/** The mark of a phantom type parameter. */
export const PHANTOM = "\u{1f47b}";
const PUNCTUATION = "()[]{},:_\\";

const IS_OPERATOR = new Uint8Array(128);
for (const character of OPERATOR_CHARACTERS) IS_OPERATOR[character.charCodeAt(0)] = 1;

export const isOperatorCharacter = (code: number): boolean => code < 128 && IS_OPERATOR[code] === 1;
export const isBlank = (code: number): boolean => code === SPACE || code === TAB;
export const isLineBreak = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;
const isLower = (code: number): boolean => code >= 97 && code <= 122;
const isWordPart = (code: number): boolean => isLower(code) || isUpper(code) || isDigit(code) || code === UNDERSCORE;
const isQuote = (code: number): boolean => code === APOSTROPHE || code === DOUBLE_QUOTE;

/** Keywords are `lower` tokens, since none is a keyword everywhere. So is a name in backticks, which keeps them in its text. */
export function scanBosatsu(text: string, offset: number): Token {
  let start = offset;
  let lineStart = offset === 0 ? 0 : -1;
  for (;;) {
    const code = text.charCodeAt(start);
    if (isBlank(code)) start++;
    else if (isLineBreak(code)) lineStart = ++start;
    else if (code === HASH) start = endOfLine(text, start);
    else break;
  }
  const indent = lineStart < 0 ? -1 : start - lineStart;
  if (start >= text.length) return new Token("end", "", start, start, indent);

  const code = text.charCodeAt(start);
  if (isLower(code) || isUpper(code)) {
    const end = endOfWord(text, start);
    return new Token(isLower(code) ? "lower" : "upper", text.slice(start, end), start, end, indent);
  }
  if (isDigit(code)) return scanNumber(text, start, indent);
  if (isQuote(code) || code === BACKTICK) return scanQuoted(text, start, indent);
  if (code === DOT) {
    const second = text.charCodeAt(start + 1);
    if (isDigit(second)) return scanNumber(text, start, indent);
    if (isQuote(second)) return scanCharacter(text, start, indent);
    if (text.startsWith("NaN", start + 1)) return new Token("float", "", start, start + 4, indent);
  }
  if (isOperatorCharacter(code)) {
    let end = start + 1;
    while (isOperatorCharacter(text.charCodeAt(end))) end++;
    return new Token("symbol", text.slice(start, end), start, end, indent);
  }
  if (code === INFINITY) return new Token("float", "", start, start + 1, indent);
  const character = String.fromCodePoint(text.codePointAt(start) ?? code);
  const end = start + character.length;
  if (PUNCTUATION.includes(character) || character === PHANTOM) return new Token("symbol", character, start, end, indent);
  return new Token("invalid", "This character has no meaning in Bosatsu.", start, end, indent);
}

export function endOfLine(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isLineBreak(text.charCodeAt(at))) at++;
  return at;
}

function endOfWord(text: string, offset: number): number {
  let at = offset;
  while (isWordPart(text.charCodeAt(at))) at++;
  return at;
}

function endOfDigits(text: string, offset: number): number {
  let at = offset;
  while (isDigit(text.charCodeAt(at)) || (at > offset && text.charCodeAt(at) === UNDERSCORE)) at++;
  return at;
}

function endOfExponent(text: string, offset: number): number {
  if (text[offset] !== "e" && text[offset] !== "E") return offset;
  const sign = text.charCodeAt(offset + 1);
  const digits = offset + (sign === PLUS || sign === MINUS ? 2 : 1);
  return isDigit(text.charCodeAt(digits)) ? endOfDigits(text, digits) : offset;
}

function scanNumber(text: string, start: number, indent: number): Token {
  if (text.charCodeAt(start) === ZERO && "xXoObB".includes(text[start + 1] ?? " ")) {
    return new Token("integer", "", start, endOfWord(text, start), indent);
  }
  const whole = endOfDigits(text, start);
  let end = endOfExponent(text, whole);
  if (text.charCodeAt(whole) === DOT) {
    end = endOfExponent(text, endOfDigits(text, whole + 1));
    const after = text.charCodeAt(end);
    // `1.f()` is a dot call.
    if (end === whole + 1 && (isLower(after) || after === BACKTICK || after === OPEN_PARENTHESIS)) end = whole;
  }
  return new Token(end === whole ? "integer" : "float", "", start, end, indent);
}

function scanCharacter(text: string, start: number, indent: number): Token {
  const end = endOfEscaped(text, start + 1);
  if (end < 0) return new Token("invalid", "This character literal is not closed.", start, text.length, indent);
  return new Token("character", "", start, end, indent);
}

function scanQuoted(text: string, start: number, indent: number): Token {
  const isName = text.charCodeAt(start) === BACKTICK;
  const end = isName ? endOfEscaped(text, start) : endOfString(text, start);
  if (end < 0) return new Token("invalid", `This ${isName ? "name" : "string"} is not closed.`, start, text.length, indent);
  return isName ? new Token("lower", text.slice(start, end), start, end, indent) : new Token("string", "", start, end, indent);
}

/** Past the mark that closes the one at `start`, or -1. */
function endOfEscaped(text: string, start: number): number {
  const mark = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) return at + 1;
    if (code === BACKSLASH) at++;
  }
  return -1;
}

/** Past the `${` or `$.{` at `offset`, or -1 if there is none. */
function pastHoleOpening(text: string, offset: number): number {
  if (text.charCodeAt(offset) !== DOLLAR) return -1;
  const brace = offset + (text.charCodeAt(offset + 1) === DOT ? 2 : 1);
  return text.charCodeAt(brace) === OPEN_BRACE ? brace + 1 : -1;
}

/** A string is one token with all that it interpolates, which may hold further strings. */
function endOfString(text: string, start: number): number {
  const closers: number[] = [];
  let closer: number | undefined = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === closer) {
      closer = closers.pop();
      if (closer === undefined) return at + 1;
    } else if (closer === CLOSE_BRACE) {
      if (code === HASH) at = endOfLine(text, at);
      else if (isQuote(code) || code === OPEN_BRACE) {
        closers.push(closer);
        closer = code === OPEN_BRACE ? CLOSE_BRACE : code;
      } else if (code === BACKTICK) at = Math.max(at, endOfEscaped(text, at) - 1);
    } else if (code === BACKSLASH) at++;
    else if (pastHoleOpening(text, at) >= 0) {
      if (closers.push(closer) > 2 * MAX_NESTING) throw new TooDeep({ start: at, end: at + 1 });
      closer = CLOSE_BRACE;
      at = pastHoleOpening(text, at) - 1;
    }
  }
  return -1;
}

/** Where the code of the next `${…}` in a stretch of string text starts, or -1. */
export function nextHole(text: string, offset: number, end: number): number {
  for (let at = offset; at < end; at++) {
    if (text.charCodeAt(at) === BACKSLASH) at++;
    else if (pastHoleOpening(text, at) >= 0) return pastHoleOpening(text, at);
  }
  return -1;
}
