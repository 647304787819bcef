// Comments and strings that lack their end. To a compiler they take the rest of the file, which would then go unchecked.

import { DOUBLE_QUOTE } from "./characters";
import { Token, type Cursor } from "./cursor";
import { lineEnd } from "./lines";

/** Each is searched to the end of the file. Past this many characters in all, the first takes the rest. */
const MAX_SEARCHED_CHARACTERS = 50_000_000;

const NEXT_LINE = /[\r\n]+([ \t]*)(.?)/y;

/** Where to stop one that is never closed: with its line, and given an `indent`, with the lines that are further in or start with a star. */
export function unclosedEnd(text: string, start: number, indent = -1): number {
  const opener = text.slice(start, start + 2);
  let searched = 0;
  for (let at = start; at >= 0; at = text.indexOf(opener, at + 2)) {
    searched += text.length - at;
    if (searched > MAX_SEARCHED_CHARACTERS) return text.length;
  }
  let end = lineEnd(text, start);
  while (indent >= 0) {
    NEXT_LINE.lastIndex = end;
    const [, blanks = "", first] = NEXT_LINE.exec(text) ?? [];
    if (blanks.length <= indent && first !== "*") break;
    end = lineEnd(text, NEXT_LINE.lastIndex);
  }
  return end;
}

/**
 * The first string of a broken item that has taken the opening quote of another as its end: it spans lines, and leaves an odd
 * number of quotes on its last. `cursor` has just read the item from `first`.
 */
export function runawayString(cursor: Cursor, first: Token): Token | undefined {
  const { text, previousEnd } = cursor;
  const lastFault = cursor.problems.at(-1)?.end ?? -1;
  for (let token = first; token.kind !== "end" && token.start < Math.min(previousEnd, lastFault); token = cursor.after(token)) {
    const { kind, start, end } = token;
    if (kind !== "string" || text.charCodeAt(start) !== DOUBLE_QUOTE || lineEnd(text, start, end) === end) continue;
    const rest = text.slice(end, lineEnd(text, end));
    cursor.reach = Math.max(cursor.reach, end + rest.length);
    const quotes = rest.replace(/\\.|[^"]/g, "");
    if (quotes.length % 2 === 1) return token;
  }
  return undefined;
}

/** Makes a cursor that has read nothing yet find `string` unclosed at the end of its first line. */
export function cutShort(cursor: Cursor, { start, indent }: Token): void {
  const cut = new Token("invalid", "This string is never closed.", start, lineEnd(cursor.text, start), indent);
  let before = cursor.token;
  while (before.kind !== "end" && cursor.after(before).start < start) before = cursor.after(before);
  if (before.start === start) cursor.token = cut;
  else before.following = cut;
}
