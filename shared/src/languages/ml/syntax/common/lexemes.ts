// The lexemes that OCaml and Reason spell alike. Each `…End` gives the offset after one, or -1 if there is none or it never ends.

import {
  APOSTROPHE,
  BACKSLASH,
  BAR,
  BYTE_ORDER_MARK,
  DOT,
  DOUBLE_QUOTE,
  isDigit,
  isUpper,
  MINUS,
  OPEN_BRACE,
  PLUS,
  STAR,
  UNDERSCORE,
} from "../../../../core/syntax/characters";
import { Token, type TokenKind, type TokenScanner } from "../../../../core/syntax/cursor";
import { isLineEnd } from "../../../../core/syntax/lines";
import { unclosedEnd } from "../../../../core/syntax/unclosed-text";

export const CAML_WORDS = (
  "_ and as asr assert begin class constraint do done downto else end exception external false for fun function functor if in " +
  "include inherit initializer land lazy let lor lsl lsr lxor mod module mutable new nonrec object of open or rec sig struct " +
  "then to true try type val virtual when while with"
).split(" ");

/** The longest escape in a character literal is `\o377`. */
const MAX_ESCAPE_LENGTH = 5;

export const isLower = (code: number): boolean => (code >= 97 && code <= 122) || code === UNDERSCORE;

/** The compilers take Latin-1 letters in names, with a warning. */
const isLatinLetter = (code: number): boolean => code >= 0xc0 && code <= 0xff && code !== 0xd7 && code !== 0xf7;

export const startsWord = (code: number): boolean => isLower(code) || isUpper(code) || isLatinLetter(code);
export const continuesWord = (code: number): boolean => startsWord(code) || isDigit(code) || code === APOSTROPHE;
export const isBlank = (code: number): boolean => code === 32 || code === 9 || code === 12 || code === BYTE_ORDER_MARK;

/** A test of whether a character is one of some ASCII `characters`. */
export function oneOf(characters: string): (code: number) => boolean {
  const table = new Uint8Array(128);
  for (const character of characters) table[character.charCodeAt(0)] = 1;
  return (code) => table[code] === 1;
}

export function wordEnd(text: string, offset: number): number {
  let at = offset;
  while (continuesWord(text.charCodeAt(at))) at++;
  return at;
}

export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOUBLE_QUOTE) return at + 1;
    if (code === BACKSLASH) at++;
  }
  return -1;
}

/** After the `{j|` that opens a quoted string. */
function quotationOpenerEnd(text: string, start: number): number {
  let at = start + 1;
  while (isLower(text.charCodeAt(at))) at++;
  return text.charCodeAt(at) === BAR ? at + 1 : -1;
}

function quotationEnd(text: string, start: number, openerEnd: number): number {
  const closer = `|${text.slice(start + 1, openerEnd - 1)}}`;
  const at = text.indexOf(closer, openerEnd);
  return at < 0 ? -1 : at + closer.length;
}

function characterEnd(text: string, start: number): number {
  const first = text.charCodeAt(start + 1);
  if (first !== BACKSLASH) return first !== APOSTROPHE && text.charCodeAt(start + 2) === APOSTROPHE ? start + 3 : -1;
  for (let at = start + 3; at <= start + 1 + MAX_ESCAPE_LENGTH; at++) if (text.charCodeAt(at) === APOSTROPHE) return at + 1;
  return -1;
}

/** Comments nest, and skip the strings in them. A comment is `opener` and a star, up to a star and `closer`. */
function commentEnd(text: string, start: number, opener: number, closer: number): number {
  let depth = 1;
  for (let at = start + 2; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === STAR && text.charCodeAt(at + 1) === closer) {
      at += 2;
      if (--depth === 0) return at;
    } else if (code === opener && text.charCodeAt(at + 1) === STAR) {
      at += 2;
      depth++;
    } else if (code === APOSTROPHE) {
      at = text.charCodeAt(at + 1) === APOSTROPHE ? at + 2 : Math.max(characterEnd(text, at), at + 1);
    } else if (code === DOUBLE_QUOTE) {
      at = stringEnd(text, at);
      if (at < 0) return -1;
    } else if (code === OPEN_BRACE) {
      const openerEnd = quotationOpenerEnd(text, at);
      at = openerEnd < 0 ? at + 1 : quotationEnd(text, at, openerEnd);
      if (at < 0) return -1;
    } else at++;
  }
  return -1;
}

const blanked = (text: string): string => " ".repeat(text.length);

/** A comment that seems to have its end lacks only that of a string in it. */
function brokenComment(text: string, start: number, indent: number, closer: number): Token {
  const end = unclosedEnd(text, start, indent);
  const mark = text.indexOf(String.fromCharCode(STAR, closer), start + 2);
  const inside = mark < 0 || end === text.length ? "" : text.slice(start + 2, mark);
  const quote = inside.includes(text.slice(start, start + 2)) ? -1 : inside.replace(/"[^"\r\n]*"/g, blanked).indexOf('"');
  if (quote < 0) return unclosed("comment", text, start, indent, end);
  return unclosed("string in a comment", text, start + 2 + quote, indent, mark + 2);
}

/** `ignoredEnd` passes what else is no token, or gives `start` back. `indent` is as in a token. */
export function scannerOf(
  [opener, closer]: readonly [number, number],
  ignoredEnd: (text: string, start: number, indent: number) => number,
  tokenAt: (text: string, start: number, indent: number) => Token,
): TokenScanner {
  return (text, offset) => {
    let lineStart = offset === 0 ? 0 : -1;
    let at = offset;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (isLineEnd(code)) lineStart = ++at;
      else if (isBlank(code)) at++;
      else {
        const indent = lineStart < 0 ? -1 : at - lineStart;
        const startsComment = code === opener && text.charCodeAt(at + 1) === STAR;
        const end = startsComment ? commentEnd(text, at, opener, closer) : ignoredEnd(text, at, indent);
        if (end < 0) return brokenComment(text, at, indent, closer);
        if (end === at) return tokenAt(text, at, indent);
        at = end;
      }
    }
    return new Token("end", "", text.length, text.length, -1);
  };
}

function numberAt(text: string, start: number, indent: number): Token {
  const isHexadecimal = (text.charCodeAt(start + 1) | 32) === 120;
  const exponentMark = isHexadecimal ? 112 : 101;
  let kind: TokenKind = "integer";
  let hasDot = false;
  let at = start + 1;
  for (; ; at++) {
    const code = text.charCodeAt(at);
    if ((code | 32) === exponentMark) {
      kind = "float";
      const sign = text.charCodeAt(at + 1);
      if (sign === PLUS || sign === MINUS) at++;
    } else if (code === DOT && !hasDot) {
      kind = "float";
      hasDot = true;
    } else if (!isDigit(code) && !isLower(code) && !isUpper(code)) break;
  }
  return new Token(kind, text.slice(start, at), start, at, indent);
}

export const unclosed = (what: string, text: string, start: number, indent: number, end = unclosedEnd(text, start)): Token =>
  new Token("invalid", `This ${what} is never closed.`, start, end, indent);

/** The name, reserved word or literal at `start`, if there is one. The text of a string is what stands between its quotes. */
export function atomAt(text: string, start: number, indent: number, reserved: ReadonlySet<string>): Token | undefined {
  const code = text.charCodeAt(start);
  if (startsWord(code)) {
    const end = wordEnd(text, start + 1);
    const word = text.slice(start, end);
    const isCapital = isUpper(code) || (code >= 0xc0 && code <= 0xde);
    if (isCapital) return new Token("upper", word, start, end, indent);
    return new Token(reserved.has(word) ? "symbol" : "lower", word, start, end, indent);
  }
  if (isDigit(code)) return numberAt(text, start, indent);
  if (code === DOUBLE_QUOTE) {
    const end = stringEnd(text, start);
    return end < 0
      ? unclosed("string", text, start, indent)
      : new Token("string", text.slice(start + 1, end - 1), start, end, indent);
  }
  if (code === APOSTROPHE) {
    const end = characterEnd(text, start);
    return end < 0 ? undefined : new Token("character", "", start, end, indent);
  }
  const openerEnd = code === OPEN_BRACE ? quotationOpenerEnd(text, start) : -1;
  if (openerEnd < 0) return undefined;
  const end = quotationEnd(text, start, openerEnd);
  if (end < 0) return unclosed("string", text, start, indent);
  return new Token("string", text.slice(openerEnd, end - (openerEnd - start)), start, end, indent);
}

export function strayCharacter(text: string, start: number, indent: number): Token {
  const end = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
  return new Token("invalid", "This character cannot stand outside a string or a comment.", start, end, indent);
}
