import {
  AT,
  BACKSLASH,
  BAR,
  CLOSE_BRACKET,
  COLON,
  DOT,
  DOUBLE_QUOTE,
  EQUALS,
  EXCLAMATION_MARK,
  GREATER,
  HASH,
  isDigit,
  OPEN_BRACKET,
  PERCENT,
  SLASH,
  STAR,
} from "../../../../core/syntax/characters";
import { Token } from "../../../../core/syntax/cursor";
import { lineEnd } from "../../../../core/syntax/lines";
import {
  atomAt,
  CAML_WORDS,
  continuesWord,
  isBlank,
  oneOf,
  scannerOf,
  startsWord,
  strayCharacter,
  unclosed,
} from "../common/lexemes";

const RESERVED = new Set([...CAML_WORDS, "pri", "pub", "switch"]);

const isPunctuation = oneOf("()]{},;'`");
const startsOperator = oneOf("!#$%&*+-/<=>?@^|~\\");
const continuesOperator = oneOf("!#$%&*+-./:<=>?@^|~");
const startsBindingOperator = oneOf("$&*+-/<=>@^|.!");

/** The text of an operator is its name, without the backslashes that keep it from being a comment. */
export const scanReason = scannerOf([SLASH, SLASH], ignoredLineEnd, tokenAt);

function ignoredLineEnd(text: string, start: number, indent: number): number {
  const code = text.charCodeAt(start);
  const isComment = code === SLASH && text.charCodeAt(start + 1) === SLASH;
  return isComment || (code === HASH && indent === 0 && isDirective(text, start)) ? lineEnd(text, start) : start;
}

/** `#!` at the top, or `# 1 "file"`. */
function isDirective(text: string, hash: number): boolean {
  const next = text.charCodeAt(hash + 1);
  return (hash === 0 && next === EXCLAMATION_MARK) || isDigit(isBlank(next) ? text.charCodeAt(hash + 2) : next);
}

function tokenAt(text: string, start: number, indent: number): Token {
  const code = text.charCodeAt(start);
  const atom = atomAt(text, start, indent, RESERVED);
  if (atom) {
    if (code === DOUBLE_QUOTE) {
      return lacksClosingQuote(text, atom) ? unclosed("string", text, start, indent, lineEnd(text, start)) : atom;
    }
    return atom.kind === "symbol" && (atom.text === "let" || atom.text === "and") ? withBindingOperator(text, atom) : atom;
  }
  const end = symbolEnd(text, start, code);
  if (end === start) return strayCharacter(text, start, indent);
  const spelling = text.slice(start, end);
  const isEscaped = end - start > 2 && spelling.includes("\\", 1);
  return new Token(
    "symbol",
    isEscaped ? spelling.charAt(0) + spelling.slice(1).replaceAll("\\", "") : spelling,
    start,
    end,
    indent,
  );
}

/** Strings may span lines. But one that does, and then runs into a word, has taken the next string's opening quote. */
function lacksClosingQuote(text: string, string: Token): boolean {
  if (string.kind === "invalid") return true;
  const next = text.charCodeAt(string.end);
  return (continuesWord(next) || next === DOUBLE_QUOTE) && lineEnd(string.text, 0) < string.text.length;
}

/** `let*`, `and+`, `let.await` */
function withBindingOperator(text: string, word: Token): Token {
  let { end } = word;
  if (!startsBindingOperator(text.charCodeAt(end))) return word;
  while ((continuesOperator(text.charCodeAt(end)) || continuesWord(text.charCodeAt(end))) && !atCommentMark(text, end)) end++;
  return new Token("symbol", text.slice(word.start, end), word.start, end, word.indent);
}

function atCommentMark(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  const next = text.charCodeAt(at + 1);
  return code === SLASH ? next === STAR || next === SLASH : code === STAR && next === SLASH;
}

function symbolEnd(text: string, start: number, code: number): number {
  if (isPunctuation(code)) return start + 1;
  const next = text.charCodeAt(start + 1);
  switch (code) {
    case OPEN_BRACKET:
      if (next === PERCENT) return start + (text.charCodeAt(start + 2) === PERCENT ? 3 : 2);
      return start + (next === BAR || next === AT ? 2 : 1);
    case DOT:
      if (next !== DOT) return start + 1;
      return start + (text.charCodeAt(start + 2) === DOT ? 3 : 2);
    case COLON:
      return start + (next === COLON || next === EQUALS || next === GREATER ? 2 : 1);
    default:
      if (code === BAR && next === CLOSE_BRACKET) return start + 2;
      return startsOperator(code) && (code !== BACKSLASH || continuesOperator(next)) ? operatorEnd(text, start) : start;
  }
}

/** No operator is longer. The bound keeps a long run of `<` from being read again at each split. */
const MAX_OPERATOR_LENGTH = 64;

function operatorEnd(text: string, start: number): number {
  let end = start + 1;
  while (end - start < MAX_OPERATOR_LENGTH) {
    const code = text.charCodeAt(end);
    const escaped = code === BACKSLASH ? text.charCodeAt(end + 1) : 0;
    if (escaped === SLASH || escaped === STAR) end += 2;
    else if (continuesOperator(code) && !atCommentMark(text, end)) end++;
    else break;
  }
  if (end - start === 1) return end;
  switch (text.slice(start, end)) {
    case "^.":
    case "^|":
    case "=?":
      return start + 1;
    case "#=<":
      return start + 2;
    case "=<":
    case "=><":
      // A tag follows.
      return startsWord(text.charCodeAt(end)) ? end - 1 : end;
    default:
      return end;
  }
}
