// What a token of OCaml can start, and how tightly it binds.

import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { CamlReader } from "../common/caml-reader";
import { bracketStep, ML_LAYOUT } from "../common/ml-cursor";

/** The levels of the infix operators. `,`, `:=` and `<-` are looser than all of these. */
export const Precedence = { none: 0, or: 1, and: 2, comparison: 3, joining: 4, cons: 5, sum: 6, product: 7, power: 8 } as const;

const RIGHT_GROUPING: readonly number[] = [Precedence.or, Precedence.and, Precedence.joining, Precedence.cons, Precedence.power];

export const groupsToTheRight = (level: number): boolean => RIGHT_GROUPING.includes(level);

const levels = (level: number, spellings: string): [string, number][] => spellings.split(" ").map((each) => [each, level]);

const BY_SPELLING: ReadonlyMap<string, number> = new Map([
  ...levels(Precedence.none, "| |] -> <-"),
  ...levels(Precedence.or, "|| or"),
  ...levels(Precedence.and, "&& &"),
  ...levels(Precedence.comparison, "!="),
  ...levels(Precedence.cons, "::"),
  ...levels(Precedence.product, "mod land lor lxor"),
  ...levels(Precedence.power, "lsl lsr asr"),
]);

const BY_FIRST_CHARACTER: ReadonlyMap<string, number> = new Map([
  ...levels(Precedence.comparison, "= < > | & $"),
  ...levels(Precedence.joining, "@ ^"),
  ...levels(Precedence.sum, "+ -"),
  ...levels(Precedence.product, "* / %"),
]);

/** A user's operator binds as its first characters say. */
export function precedenceOf({ kind, text }: Token): number {
  if (kind !== "symbol") return Precedence.none;
  const fixed = BY_SPELLING.get(text);
  if (fixed !== undefined) return fixed;
  return text.startsWith("**") ? Precedence.power : (BY_FIRST_CHARACTER.get(text.charAt(0)) ?? Precedence.none);
}

/** `!x`, `~-x`: these bind tighter than a field or a call. */
export const isPrefixOperator = ({ kind, text }: Token): boolean =>
  kind === "symbol" && ((text[0] === "!" && text !== "!=") || ((text[0] === "~" || text[0] === "?") && text.length > 1));

/** `let*` or `and+`. */
export const isOperatorOf = ({ kind, text }: Token, word: "let" | "and"): boolean =>
  kind === "symbol" && text.length > word.length && text.startsWith(word);

/** Whether `( token` starts the name of an operator, and not an expression such as `(-1)` or `(!r)`. */
export function atOperatorName(reader: CamlReader): boolean {
  if (!reader.at("(")) return false;
  const token = reader.peek();
  if (isSymbol(token, ".")) return true;
  const isOperator =
    precedenceOf(token) !== Precedence.none ||
    isPrefixOperator(token) ||
    isOperatorOf(token, "let") ||
    isOperatorOf(token, "and");
  const isName = isOperator
    ? token.text !== "::"
    : token.kind === "symbol" && (token.text === ":=" || token.text.startsWith("#"));
  return isName && isSymbol(reader.after(token), ")");
}

const STARTS_ATOM = new Set("( [ [| { [% ` begin true false new object".split(" "));
const STARTS_OPERAND = new Set("let match try fun function if for while assert lazy - -. + +. ~".split(" "));

/** Whether it starts an expression that can be an argument without brackets. */
export function startsAtom(token: Token): boolean {
  if (token.kind === "symbol") return STARTS_ATOM.has(token.text) || isPrefixOperator(token);
  return token.kind !== "end" && token.kind !== "invalid";
}

export const startsExpression = (token: Token): boolean =>
  startsAtom(token) || (token.kind === "symbol" && STARTS_OPERAND.has(token.text)) || isOperatorOf(token, "let");

/** A list is made of this constructor, which a user's type may have too. */
export const CONS = "(::)";

export const OPENS_BLOCK: ReadonlySet<string> = new Set(["begin", "struct", "sig", "object"]);

export const ITEM_WORDS: ReadonlySet<string> = new Set([...ML_LAYOUT.itemWords, "val", "class", ";;", "[@@@", "[%%"]);

/** 1 for a token that opens a bracket or a block, -1 for one that closes it, else 0. */
export function nestingStep(token: Token): number {
  if (token.kind !== "symbol") return 0;
  if (token.text === "end") return -1;
  return OPENS_BLOCK.has(token.text) ? 1 : bracketStep(token);
}
