import { MAX_NESTING } from "../../../../core/limits";
import {
  APOSTROPHE,
  BACKSLASH,
  BACKTICK,
  BYTE_ORDER_MARK,
  CLOSE_BRACKET,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  EQUALS,
  FORM_FEED,
  GREATER,
  isDigit,
  isUpper,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  SLASH,
  SPACE,
  STAR,
  TAB,
} from "../../../../core/syntax/characters";
import { Token, TooDeep, type TokenKind } from "../../../../core/syntax/cursor";
import { isLineEnd, lineEnd } from "../../../../core/syntax/lines";
import { unclosedEnd } from "../../../../core/syntax/unclosed-text";
import { isLower, stringEnd, unclosed } from "../common/lexemes";

/** The texts of the two tokens of kind `other`. */
export const TEMPLATE = "template";
export const REGEX = "regex";

const KEYWORDS: ReadonlyMap<string, string> = new Map(
  (
    "_ and as assert constraint else exception external false for if in include let module mutable open private rec switch true try " +
    "type when while"
  )
    .split(" ")
    .map((word) => [word, word]),
);
const LONGEST_KEYWORD = "constraint".length;

/** Longest first. `<` and `>` always stand alone, and the parser joins them where they are operators. */
const SYMBOLS = (
  "=== !== ... ||| &&& ^^^ ~~~ == != => -> -. +. ++ += *. ** /. .. || |> && := :> #= @@ %% " +
  "= ! - + * / . | & : # @ % ~ ? < > ( ) [ ] { } , ; '"
).split(" ");
const SYMBOLS_BY_FIRST = Array.from({ length: 128 }, (_, code) => SYMBOLS.filter((symbol) => symbol.charCodeAt(0) === code));

const NAME_PARTS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(isLower(code) || isUpper(code) || isDigit(code) || code === APOSTROPHE),
);
const isNamePart = (code: number): boolean => code < 128 && NAME_PARTS[code] === 1;
export const isBlank = (code: number): boolean => code === SPACE || code === TAB || isLineEnd(code);

/** `templates` is the number of templates in whose holes the token stands. */
export function scan(text: string, offset: number, templates = 0): Token {
  let at = offset;
  let lineStart = offset === 0 ? 0 : -1;
  let code = text.charCodeAt(at);
  for (; ; code = text.charCodeAt(at)) {
    if (code === SPACE || code === TAB || code === FORM_FEED || code === BYTE_ORDER_MARK) at++;
    else if (isLineEnd(code)) lineStart = ++at;
    else if (code !== SLASH) break;
    else if (text.charCodeAt(at + 1) === SLASH) at = lineEnd(text, at);
    else if (text.charCodeAt(at + 1) !== STAR) break;
    else {
      const end = endOfComment(text, at);
      if (end < 0) return unclosedComment(text, at, lineStart < 0 ? -1 : at - lineStart);
      let last = end;
      while (last > at && !isLineEnd(text.charCodeAt(last - 1))) last--;
      if (last > at) lineStart = last;
      at = end;
    }
  }
  const indent = lineStart < 0 ? -1 : at - lineStart;
  if (isLower(code) || isUpper(code)) {
    let end = at + 1;
    while (isNamePart(text.charCodeAt(end))) end++;
    const word = text.slice(at, end);
    if (isUpper(code)) return new Token("upper", word, at, end, indent);
    const keyword = end - at > LONGEST_KEYWORD ? undefined : KEYWORDS.get(word);
    return new Token(keyword ? "symbol" : "lower", keyword ?? word, at, end, indent);
  }
  if (at >= text.length) return new Token("end", "", text.length, text.length, indent);
  return scanLiteral(text, at, code, indent, offset, templates) ?? scanSymbol(text, at, code, indent);
}

function scanLiteral(
  text: string,
  start: number,
  code: number,
  indent: number,
  previousEnd: number,
  templates: number,
): Token | undefined {
  switch (code) {
    case DOUBLE_QUOTE:
      return scanQuoted("string", text, start, start + 1, indent);
    case BACKSLASH:
      return text.charCodeAt(start + 1) === DOUBLE_QUOTE ? scanQuoted("lower", text, start, start + 2, indent) : undefined;
    case BACKTICK: {
      const end = endOfTemplate(text, start, templates + 1);
      return end < 0
        ? unclosed("template string", text, start, indent, text.length)
        : new Token("other", TEMPLATE, start, end, indent);
    }
    case APOSTROPHE: {
      const end = endOfCharacter(text, start);
      return end < 0 ? undefined : new Token("character", "", start, end, indent);
    }
    case SLASH: {
      const end = awaitsOperand(text, previousEnd) ? endOfRegex(text, start) : -1;
      return end < 0 ? undefined : new Token("other", REGEX, start, end, indent);
    }
    default:
      return isDigit(code) ? scanNumber(text, start, indent) : undefined;
  }
}

function scanSymbol(text: string, start: number, code: number, indent: number): Token {
  for (const symbol of SYMBOLS_BY_FIRST[code] ?? []) {
    if (symbol.length === 1 || text.startsWith(symbol, start))
      return new Token("symbol", symbol, start, start + symbol.length, indent);
  }
  const point = text.codePointAt(start) ?? code;
  const name = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = point > SPACE && point < 127 ? `\`${text.charAt(start)}\`` : name;
  return new Token("invalid", `The character ${shown} cannot stand here.`, start, start + (point > 0xffff ? 2 : 1), indent);
}

function scanQuoted(kind: TokenKind, text: string, start: number, from: number, indent: number): Token {
  const end = stringEnd(text, from - 1);
  return end < 0 ? unclosed("string", text, start, indent) : new Token(kind, text.slice(from, end - 1), start, end, indent);
}

/** The token's text is the built-in type of the number. */
function scanNumber(text: string, start: number, indent: number): Token {
  const exponent = (text.charCodeAt(start + 1) | 32) === 120 ? 112 : 101; // "p" after "0x", else "e"
  let isFloat = false;
  let at = start + 1;
  for (; ; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT && !isFloat && text.charCodeAt(at + 1) !== DOT) isFloat = true;
    else if ((code | 32) === exponent) {
      isFloat = true;
      if (text.charCodeAt(at + 1) === PLUS || text.charCodeAt(at + 1) === MINUS) at++;
    } else if (!isNamePart(code) || code === APOSTROPHE) break;
  }
  if (isFloat) return new Token("float", "float", start, at, indent);
  const suffix = text.charAt(at - 1);
  return new Token("integer", suffix === "n" ? "bigint" : suffix === "L" ? "int64" : "int", start, at, indent);
}

const LONGEST_ESCAPE = "'\\u{10FFFF}'".length;

/** Gives -1 for the apostrophe of a type variable. */
function endOfCharacter(text: string, start: number): number {
  if (text.charCodeAt(start + 1) === BACKSLASH) {
    for (let at = start + 3; at < start + LONGEST_ESCAPE; at++) if (text.charCodeAt(at) === APOSTROPHE) return at + 1;
    return -1;
  }
  const close = start + ((text.codePointAt(start + 1) ?? 0) > 0xffff ? 3 : 2);
  return text.charCodeAt(close) === APOSTROPHE ? close + 1 : -1;
}

const unclosedComment = (text: string, start: number, indent: number): Token =>
  unclosed("comment", text, start, indent, unclosedEnd(text, start, indent));

function endOfComment(text: string, start: number): number {
  let depth = 1;
  for (let at = start + 2; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === STAR && text.charCodeAt(at + 1) === SLASH) {
      if (--depth === 0) return at + 2;
      at++;
    } else if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
      depth++;
      at++;
    }
  }
  return -1;
}

/** The offset of the next `${` or closing backtick of a template, or the length of the text. */
export function endOfTemplateText(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKTICK || (code === DOLLAR && text.charCodeAt(at + 1) === OPEN_BRACE)) return at;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}

function endOfTemplate(text: string, start: number, templates: number): number {
  if (templates > MAX_NESTING) throw new TooDeep({ start, end: start + 1 });
  for (let at = endOfTemplateText(text, start + 1); at < text.length; at = endOfTemplateText(text, at)) {
    if (text.charCodeAt(at) === BACKTICK) return at + 1;
    at += 2;
    for (let depth = 1; depth > 0 && at < text.length;) {
      const token = scan(text, at, templates);
      if (token.kind === "symbol") depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
      at = token.end;
    }
  }
  return -1;
}

/** Whether the token that ends here cannot end an operand. Look-ahead relies on it; the parser finds other regular expressions. */
function awaitsOperand(text: string, previousEnd: number): boolean {
  if (text.charCodeAt(previousEnd - 1) === GREATER) return text.charCodeAt(previousEnd - 2) === EQUALS;
  return previousEnd > 0 && "(,=[{:?|&".includes(text.charAt(previousEnd - 1));
}

/** Gives -1 if the line ends first. */
export function endOfRegex(text: string, start: number): number {
  let inClass = false;
  for (let at = start + 1; at < text.length && !isLineEnd(text.charCodeAt(at)); at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === OPEN_BRACKET || code === CLOSE_BRACKET) inClass = code === OPEN_BRACKET;
    else if (code === SLASH && !inClass) {
      while (isLower(text.charCodeAt(at + 1))) at++;
      return at + 1;
    }
  }
  return -1;
}
