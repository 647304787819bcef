import { CLOSE_PARENTHESIS, HASH, isDigit, OPEN_PARENTHESIS } from "../../../../core/syntax/characters";
import { Token } from "../../../../core/syntax/cursor";
import { isLineEnd, lineEnd } from "../../../../core/syntax/lines";
import { atomAt, CAML_WORDS, isBlank, oneOf, scannerOf, strayCharacter, unclosed, wordEnd } from "../common/lexemes";

const RESERVED = new Set([...CAML_WORDS, "match", "method", "private"]);

/** Longest first. */
const COMPOUNDS = ["[@@@", "[@@", "[%%", "[@", "[%", "[|", "[<", "[>", "|]", ";;", "::", ":=", ":>", ".."];

const startsCompound = oneOf("[|;:.");
const isPunctuation = oneOf("()[]{},;:.'`");
const mayHoldHash = oneOf("#!?~");
const followsLet = oneOf("$&*+-/<=>@^|");
const startsOperator = oneOf("!$%&*+-/<=>?@^|~");
const continuesOperator = oneOf("!$%&*+-./:<=>?@^|~");

export const scanOcaml = scannerOf(
  [OPEN_PARENTHESIS, CLOSE_PARENTHESIS],
  (text, start, indent) => (text.charCodeAt(start) === HASH && indent >= 0 ? directiveEnd(text, start) : start),
  tokenAt,
);

function tokenAt(text: string, start: number, indent: number): Token {
  const atom = atomAt(text, start, indent, RESERVED);
  if (atom) return atom.text === "let" || atom.text === "and" ? withOperator(text, atom) : atom;
  const special = rawNameAt(text, start, indent) ?? quotedExtensionAt(text, start, indent);
  if (special) return special;
  const code = text.charCodeAt(start);
  const compound = startsCompound(code) ? COMPOUNDS.find((each) => text.startsWith(each, start)) : undefined;
  let end = start + (compound?.length ?? 1);
  if (mayHoldHash(code)) while (text.charCodeAt(end) === HASH || continuesOperator(text.charCodeAt(end))) end++;
  else if (!compound && startsOperator(code)) while (continuesOperator(text.charCodeAt(end))) end++;
  else if (!compound && !isPunctuation(code)) return strayCharacter(text, start, indent);
  return new Token("symbol", text.slice(start, end), start, end, indent);
}

/** `let*` and `and+` are one token each. */
function withOperator(text: string, word: Token): Token {
  if (word.kind !== "symbol" || !followsLet(text.charCodeAt(word.end))) return word;
  let end = word.end + 1;
  while (continuesOperator(text.charCodeAt(end)) && text[end] !== "." && text[end] !== "~") end++;
  return new Token("symbol", text.slice(word.start, end), word.start, end, word.indent);
}

/** `\#let` is a name. */
function rawNameAt(text: string, start: number, indent: number): Token | undefined {
  const end = text.startsWith("\\#", start) ? wordEnd(text, start + 2) : start;
  return end > start + 2 ? new Token("lower", text.slice(start + 2, end), start, end, indent) : undefined;
}

const QUOTED_EXTENSION = /\{%%?[\w.']+[ \t]*([a-z_]*)\|/y;

/** `{%name|text|}`, which belongs to a ppx. */
function quotedExtensionAt(text: string, start: number, indent: number): Token | undefined {
  if (!text.startsWith("{%", start)) return undefined;
  QUOTED_EXTENSION.lastIndex = start;
  const delimiter = QUOTED_EXTENSION.exec(text)?.[1];
  if (delimiter === undefined) return undefined;
  const closer = text.indexOf(`|${delimiter}}`, QUOTED_EXTENSION.lastIndex);
  return closer < 0
    ? unclosed("string", text, start, indent)
    : new Token("other", "", start, closer + delimiter.length + 2, indent);
}

const directiveAt = (text: string, hash: number): string => text.slice(hash + 1, wordEnd(text, hash + 1));

/** Passes a line directive, or BuckleScript's `#if … then`, `#else` and `#end` with the branches that are not taken. */
function directiveEnd(text: string, hash: number): number {
  switch (directiveAt(text, hash)) {
    case "if":
      return takenBranch(text, hash);
    case "elif":
    case "else":
      return wordEnd(text, nextDirective(text, hash, ["end", "endif"]) + 1);
    case "end":
    case "endif":
      return wordEnd(text, hash + 1);
    default:
      if (hash === 0 && text[1] === "!") return lineEnd(text, hash);
      return isDigit(text.charCodeAt(hash + 1)) || isDigit(text.charCodeAt(hash + 2)) ? lineEnd(text, hash) : hash;
  }
}

function takenBranch(text: string, first: number): number {
  for (let hash = first; ; hash = nextDirective(text, hash, ["elif", "else", "end", "endif"])) {
    const directive = directiveAt(text, hash);
    const afterWord = wordEnd(text, hash + 1);
    if (directive !== "if" && directive !== "elif") return afterWord;
    const [condition = ""] = text.slice(afterWord, lineEnd(text, afterWord)).split("then", 1);
    if (holds(condition.trim())) return Math.min(afterWord + condition.length + "then".length, lineEnd(text, afterWord));
  }
}

/** A flag of the user's is taken as unset, and a test of a version as true: its branches declare much the same. */
function holds(condition: string): boolean {
  if (condition.includes("BACKEND")) return condition.includes('"js"') !== condition.includes("<>");
  return /^(defined +)?\w+$/.test(condition) ? /\b(BS|true|1)$/.test(condition) : true;
}

/** Passes over nested conditionals. Gives the text's end if no such directive follows. */
function nextDirective(text: string, hash: number, wanted: readonly string[]): number {
  let depth = 0;
  for (let at = text.indexOf("#", hash + 1); at >= 0; at = text.indexOf("#", at + 1)) {
    let before = at - 1;
    while (isBlank(text.charCodeAt(before))) before--;
    const directive = isLineEnd(text.charCodeAt(before)) ? directiveAt(text, at) : "";
    if (depth === 0 && wanted.includes(directive)) return at;
    if (directive === "if") depth++;
    else if (directive === "end" || directive === "endif") depth--;
  }
  return text.length;
}
