import { CLOSE_PARENTHESIS, HASH, OPEN_PARENTHESIS, STAR } from "../../../../core/syntax/characters";
import { Token } from "../../../../core/syntax/cursor";
import { atomAt, commentEnd, isBlank, isDigit, isLineEnd, lineEnd, oneOf, strayCharacter, unclosed, wordEnd } from "./lexemes";

const RESERVED = new Set(
  (
    "_ and as asr assert begin class constraint do done downto else end exception external false for fun function functor if in " +
    "include inherit initializer land lazy let lor lsl lsr lxor match method mod module mutable new nonrec object of open or " +
    "private rec sig struct then to true try type val virtual when while with"
  ).split(" "),
);

/** Longest first. */
const COMPOUNDS = ["[@@@", "[@@", "[%%", "[@", "[%", "[|", "[<", "[>", "|]", ";;", "::", ":=", ":>", ".."];

const startsCompound = oneOf("[|;:.");
const isPunctuation = oneOf("()[]{},;:.'`#");
const startsOperator = oneOf("!$%&*+-/<=>?@^|~");
const continuesOperator = oneOf("!$%&*+-./:<=>?@^|~");

export function scanOcaml(text: string, offset: number): Token {
  let lineStart = offset === 0 ? 0 : -1;
  let at = offset;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isBlank(code)) at++;
    else if (isLineEnd(code)) lineStart = ++at;
    else if (code === OPEN_PARENTHESIS && text.charCodeAt(at + 1) === STAR) {
      const end = commentEnd(text, at, OPEN_PARENTHESIS, CLOSE_PARENTHESIS);
      if (end < 0) return unclosed("comment", text, at, -1);
      at = end;
    } else {
      const resumed = code === HASH && lineStart >= 0 ? directiveEnd(text, at) : at;
      if (resumed === at) return tokenAt(text, at, lineStart < 0 ? -1 : at - lineStart);
      at = resumed;
    }
  }
  return new Token("end", "", text.length, text.length, -1);
}

function tokenAt(text: string, start: number, indent: number): Token {
  const atom = atomAt(text, start, indent, RESERVED);
  if (atom) return atom;
  const code = text.charCodeAt(start);
  const compound = startsCompound(code) ? COMPOUNDS.find((each) => text.startsWith(each, start)) : undefined;
  let end = start + (compound?.length ?? 1);
  if (!compound && startsOperator(code)) while (continuesOperator(text.charCodeAt(end))) end++;
  else if (!compound && !isPunctuation(code)) return strayCharacter(text, start, indent);
  return new Token("symbol", text.slice(start, end), start, end, indent);
}

const directiveAt = (text: string, hash: number): string => text.slice(hash + 1, wordEnd(text, hash + 1));

/** Passes a line directive, or BuckleScript's `#if … then`, `#else` and `#end` with the branches that are not taken. */
function directiveEnd(text: string, hash: number): number {
  switch (directiveAt(text, hash)) {
    case "if":
      return takenBranch(text, hash);
    case "elif":
    case "else":
      return wordEnd(text, nextDirective(text, hash, ["end"]) + 1);
    case "end":
      return wordEnd(text, hash + 1);
    default:
      return isDigit(text.charCodeAt(hash + 1)) || isDigit(text.charCodeAt(hash + 2)) ? lineEnd(text, hash) : hash;
  }
}

function takenBranch(text: string, first: number): number {
  for (let hash = first; ; hash = nextDirective(text, hash, ["elif", "else", "end"])) {
    const directive = directiveAt(text, hash);
    const afterWord = wordEnd(text, hash + 1);
    if (directive !== "if" && directive !== "elif") return afterWord;
    const [condition = ""] = text.slice(afterWord, lineEnd(text, afterWord)).split("then", 1);
    if (holds(condition.trim())) return afterWord + condition.length + "then".length;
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
    else if (directive === "end") depth--;
  }
  return text.length;
}
