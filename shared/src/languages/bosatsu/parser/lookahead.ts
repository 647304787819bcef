// A binding, a lambda and an expression can start alike. These tell them apart by skipping what could be a pattern.

import { isSymbol, type Token } from "../../../core/syntax/cursor";
import { isCloser, isOpener, isWord, type LayoutCursor } from "./layout-cursor";

/** `|` is both a union and an operator, so a long chain is searched for a union from its first operand only. */
export function startsLambda(cursor: LayoutCursor, mayBeUnion: boolean): boolean {
  const after = mayBeUnion ? pastPattern(cursor, cursor.token) : pastAtom(cursor, cursor.token);
  return after !== undefined && isSymbol(after, "->") && !after.startsLine;
}

/** Whether a pattern and `=` or `<-` come next. */
export function startsBinding(cursor: LayoutCursor): boolean {
  let after = pastPattern(cursor, cursor.token);
  if (after && isSymbol(after, ":")) after = pastType(cursor, cursor.after(after));
  return after !== undefined && isBinder(after) && !after.startsLine;
}

/** Before the word `case` was required, a pattern and a colon began a branch. */
export function startsBareCase(cursor: LayoutCursor): boolean {
  const after = cursor.atWord("else") ? undefined : pastPattern(cursor, cursor.token);
  return after !== undefined && isSymbol(after, ":");
}

const isBinder = (token: Token): boolean => isSymbol(token, "=") || isSymbol(token, "<-");

function pastPattern(cursor: LayoutCursor, first: Token): Token | undefined {
  let token = pastAtom(cursor, first);
  while (token && (isSymbol(token, "|") || (isWord(token, "as") && !token.startsLine)))
    token = pastAtom(cursor, cursor.after(token));
  return token;
}

function pastAtom(cursor: LayoutCursor, token: Token): Token | undefined {
  switch (token.kind) {
    case "lower":
      return cursor.after(cursor.namesOperator(token) ? cursor.after(token) : token);
    case "upper": {
      const next = cursor.after(token);
      const hasFields = isSymbol(next, "(") ? next.start === token.end : isSymbol(next, "{") && !next.startsLine;
      return hasFields ? pastBrackets(cursor, next) : next;
    }
    case "symbol":
      if (token.text === "(" || token.text === "[") return pastBrackets(cursor, token);
      if (token.text === "_") return cursor.after(token);
      return cursor.isSign(token) ? cursor.after(cursor.after(token)) : undefined;
    case "invalid":
    case "end":
      return undefined;
    default:
      return cursor.after(token);
  }
}

/** Gives up at the first thing that no pattern holds, so that an expression is rarely read twice. */
function pastBrackets(cursor: LayoutCursor, opener: Token): Token | undefined {
  let depth = 0;
  for (let token = opener; token.kind !== "end" && !isBinder(token);) {
    const next = cursor.after(token);
    if (isOpener(token)) depth++;
    else if (isCloser(token) && --depth === 0) return next;
    else if (token.kind === "lower" && next.start === token.end && isSymbol(next, "(")) return undefined;
    token = next;
  }
  return undefined;
}

function pastType(cursor: LayoutCursor, first: Token): Token | undefined {
  let mayBreak = false;
  for (let token: Token | undefined = first; token && token.kind !== "end";) {
    if (isBinder(token) || isCloser(token) || (token.startsLine && !mayBreak)) return token;
    mayBreak = token.kind === "symbol" && !isOpener(token);
    token = isOpener(token) ? pastBrackets(cursor, token) : cursor.after(token);
  }
  return undefined;
}
