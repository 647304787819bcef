// The C prototype `f()` states no parameters, so only its calls tell what is passed.

import { UNKNOWN_TYPE, type Counterpart, type ForeignType } from "../counterpart";
import type { Defines } from "./conditions";
import { oldStylePrototype, type CFile } from "./functions";
import { codeOf } from "./outline";
import { isName, pastBrackets, spell, type CToken } from "./tokens";
import type { TypeScope } from "./types";

const SCALAR: ForeignType = { is: "scalar" };
/** Any other word before a name is the type in its declaration. */
const BEFORE_EXPRESSION = new Set(["return", "else", "do", "case", "sizeof"]);
/** An expression with one of these outside its brackets is no struct. */
const ARITHMETIC = new Set(["+", "-", "/", "%", "<", ">", "!", "~", "^", "|", "&", "&&", "||", "sizeof"]);

const isTypeWord = (word: string): boolean => isName(word) && !BEFORE_EXPRESSION.has(word);

/** Each call of a symbol in a file that knows it only as `f()`. */
export function oldStyleCalls(symbol: string, file: CFile, text: string, defines: Defines): Counterpart[] {
  const prototype = oldStylePrototype(symbol, file);
  if (!prototype) return [];
  const code = codeOf(text, defines);
  return code.flatMap((name, at) => {
    if (name.text !== symbol || !name.inBody || code[at + 1]?.text !== "(") return [];
    const before = code[at - 1]?.text ?? "";
    const isMemberOrDeclared = [".", "->", "*"].includes(before) || isTypeWord(before);
    const call = code.slice(at, pastBrackets(code, at + 1));
    const hasDirective = /^\s*#/m.test(text.slice(name.start, call.at(-1)?.end));
    if (isMemberOrDeclared || hasDirective || call.at(-1)?.text !== ")") return [];
    if (call.some((token) => isRewritten(token, name, file.scope))) return [];
    const parameters = argumentsOf(call.slice(2, -1)).map((tokens) => ({
      name: undefined,
      type: spell(tokens),
      optional: false,
      rest: false,
      machine: typeOfArgument(tokens, code.slice(0, at), file.scope),
    }));
    return [
      { ...prototype, ...file.placeOf(name), parameters, parameterList: "stated", isCall: true, text: spell(call) } as const,
    ];
  });
}

/** A macro may replace the callee, or stand for no argument or for several. */
function isRewritten(token: CToken, callee: CToken, scope: TypeScope, seen = new Set<string>()): boolean {
  if (seen.has(token.text)) return false;
  seen.add(token.text);
  const macros = scope.outlines.flatMap((outline) => outline.macros.get(token.text) ?? []);
  return macros.some(
    ({ body }) =>
      token === callee ||
      argumentsOf(body).length !== 1 ||
      body.some((inner) => inner.text === "__VA_ARGS__" || isRewritten(inner, callee, scope, seen)),
  );
}

/** The tokens that are in no bracket. */
function outermost(tokens: readonly CToken[]): CToken[] {
  let depth = 0;
  return tokens.filter(({ text }) => {
    if (["(", "[", "{"].includes(text)) depth++;
    const isOutside = depth === 0;
    if ([")", "]", "}"].includes(text)) depth--;
    return isOutside;
  });
}

function argumentsOf(tokens: readonly CToken[]): CToken[][] {
  const commas = new Set(outermost(tokens).filter(({ text }) => text === ","));
  const found: CToken[][] = tokens.length > 0 ? [[]] : [];
  for (const token of tokens) {
    if (commas.has(token)) found.push([]);
    else found.at(-1)?.push(token);
  }
  return found;
}

/** C promotes the numbers in such a call, so their widths are not compared. */
function typeOfArgument(tokens: readonly CToken[], earlier: readonly CToken[], scope: TypeScope): ForeignType {
  const words = outermost(tokens).map(({ text }) => text);
  const [first = ""] = words;
  if (words.includes("?") || words.includes("=")) return UNKNOWN_TYPE;
  if (tokens.every(({ text }) => text.startsWith('"'))) return { is: "pointer" };
  if (/^[\d']/.test(first) || words.some((word) => ARITHMETIC.has(word))) return SCALAR;
  if (tokens.length > 1) return UNKNOWN_TYPE;
  const declared = earlier.findLastIndex(({ text }, at) => text === first && isTypeWord(wordBeforeStars(earlier, at)));
  const last = earlier[declared - 1]?.text;
  if (last === undefined) return first === "NULL" ? SCALAR : UNKNOWN_TYPE;
  const { is } = last === "*" ? SCALAR : scope.spelt([last]);
  return is === "struct" || is === "unknown" ? UNKNOWN_TYPE : SCALAR;
}

function wordBeforeStars(tokens: readonly CToken[], name: number): string {
  let at = name - 1;
  while (tokens[at]?.text === "*") at--;
  return tokens[at]?.text ?? "";
}
