// Reads the brackets that are open at the cursor from the tokens alone, since a call that is being typed does not parse.

import { charAt, tokensIn, type Site } from "../../fixes/writing/site";

export interface OpenBracket {
  readonly start: number;
  /** Where each entry so far starts; the last is the one at the cursor. */
  readonly entries: number[];
  /** The brackets that closed directly before it, as in `f(1)(`, outermost last. */
  readonly before: readonly OpenBracket[];
}

/** Innermost last. */
export function openBrackets(site: Site, from: number, to: number, onClose?: (bracket: OpenBracket) => void): OpenBracket[] {
  const open: OpenBracket[] = [];
  let closed: { readonly bracket: OpenBracket; readonly end: number } | undefined;
  let resumeAt = from;
  for (const token of tokensIn(site, { start: from, end: to })) {
    if (token.start < resumeAt) continue;
    // A bracket may be part of a longer mark, as in `[|` and `|]`, but not of a string.
    const text = token.kind === "symbol" ? site.item.textOf(token) : "";
    if (/[([{]/.test(text)) {
      const before = closed?.end === token.start ? [...closed.bracket.before, closed.bracket] : [];
      open.push({ start: token.start, entries: [token.end], before });
    }
    if (/[)\]}]/.test(text)) {
      const bracket = open.pop();
      if (bracket) onClose?.(bracket);
      closed = bracket && { bracket, end: token.end };
    }
    if (text === ",") open.at(-1)?.entries.push(token.end);
    if (text === "<") resumeAt = typeArgumentsEnd(site, token.start);
  }
  return open;
}

/** Where each entry of the bracket at `start` starts, also past the cursor. One that is never closed runs to the end of its item. */
export function allEntries(site: Site, start: number): readonly number[] {
  const closed: OpenBracket[] = [];
  const open = openBrackets(site, start, site.item.end - site.item.shift, (bracket) => closed.push(bracket));
  return [...closed, ...open].find((bracket) => bracket.start === start)?.entries ?? [];
}

/** Enough for the type arguments of a line. */
const MAX_TYPE_ARGUMENTS_LENGTH = 120;

/** A comma in `Map<K, V>` parts no arguments. */
function typeArgumentsEnd(site: Site, start: number): number {
  if (!/\w/.test(charAt(site, start - 1))) return start + 1;
  const written = /^<[\w\s.,?'<]*>/.exec(site.item.textOf({ start, end: start + MAX_TYPE_ARGUMENTS_LENGTH }));
  return start + (written?.[0].length ?? 1);
}
