// Brings the head of a function's definition into the form that the C++ grammar reads.

import type { CDeclaration } from "./cutter";
import { isName, pastBrackets, withoutAttributes, type CToken } from "./tokens";

/** C promises at least 127 parameters, and an old-style list may declare each on its own. */
export const MAX_OLD_STYLE_DECLARATIONS = 127;

const opensList = ({ text }: CToken): boolean => text === "(";

/** The name before the parameters. */
export const definedName = (head: readonly CToken[]): CToken | undefined => head[head.findIndex(opensList) - 1];

/** Without attributes, and without the words in capitals before its type, which are macros of headers that are not here. */
export function plainHead(tokens: readonly CToken[]): CToken[] {
  const head = withoutAttributes(tokens);
  const open = head.findIndex(opensList);
  const isUnknownMacro = ({ text }: CToken, at: number): boolean => at < open - 1 && /^[A-Z_][A-Z\d_]+$/.test(text);
  const kept = head.filter((token, at) => !isUnknownMacro(token, at));
  const hasType = kept.slice(0, kept.findIndex(opensList) - 1).some(({ text }) => isName(text) && text !== "extern");
  return hasType ? kept : head;
}

/** Joins `int f(a, b) long a;` and `char *b;`, the last declarations before a body that has no head, into one head. */
export function oldStyleHead(before: readonly CDeclaration[]): CToken[] | undefined {
  const first = before.findLastIndex(({ tokens, hasBody }) => hasBody || withoutAttributes(tokens).some(opensList));
  const start = before[first];
  if (!start || start.hasBody) return undefined;
  const head = plainHead(start.tokens);
  const open = head.findIndex(opensList);
  const end = pastBrackets(head, open);
  const list = head.slice(open + 1, end - 1);
  if (end === head.length || !list.every(({ text }, at) => (at % 2 === 0 ? isName(text) : text === ","))) return undefined;
  const declared = [head.slice(end), ...before.slice(first + 1).map(({ tokens }) => tokens)].flatMap(eachDeclared);
  const typed = list.flatMap((token) => {
    if (token.text === ",") return [token];
    return declared.find((tokens) => tokens.some(({ text }) => text === token.text)) ?? [{ ...token, text: "int" }, token];
  });
  return [...head.slice(0, open + 1), ...typed, ...head.slice(end - 1, end)];
}

/** `long a, *b` as `long a` and `long *b`. */
function eachDeclared(tokens: readonly CToken[]): CToken[][] {
  const groups: CToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") groups.push([]);
    else groups.at(-1)?.push(token);
  }
  const [first = [], ...others] = groups;
  const name = first.findLastIndex(({ text }) => isName(text));
  const type = first.slice(0, name).filter(({ text }) => text !== "*");
  return [first, ...others.map((declarator) => [...type, ...declarator])];
}
