// Edits to a bracketed list that is split by commas. They keep its comments and its layout.

import { insert, lineEndOf, remove, type TextEdit } from "../../text/edits";
import type { Span } from "../../text/span";
import { charAt, endsInLineComment, isLineEnd, lineBefore, nextToken, skipSpaces, skipSpacesBack, type Site } from "./site";

export interface List {
  /** With its brackets. */
  readonly span: Span;
  /** In the order of the text. */
  readonly entries: readonly Span[];
}

export const isBracketed = (site: Site, span: Span | undefined): span is Span =>
  span !== undefined &&
  ["()", "{}"].includes(charAt(site, span.start) + charAt(site, span.end - 1)) &&
  span.end - span.start >= 2;

/** A comma and a space, or a line of its own where each entry has one. */
function separatorOf(site: Site, { entries }: List): string {
  const last = entries.at(-1);
  const indentation = last && lineBefore(site, last.start);
  return indentation !== undefined && indentation.trim() === "" ? `,${lineEndOf(site.item.file.text)}${indentation}` : ", ";
}

/** Puts `texts` before the entry at `index`, or after the last. */
export function insertEntries(site: Site, list: List, index: number, texts: readonly string[]): TextEdit {
  const separator = separatorOf(site, list);
  const [next, last] = [list.entries[index], list.entries.at(-1)];
  if (next) return insert(next.start, texts.map((text) => text + separator).join(""));
  if (last) {
    const comma = nextToken(site, last.end);
    const lineEnd = endOfLine(site, comma);
    // A comment after the last comma is about the last entry, and stays with it.
    const endsOwnLine = charAt(site, comma) === "," && separator !== ", " && lineEnd < list.span.end - 1;
    const isClear = nextToken(site, comma + 1) === nextToken(site, lineEnd);
    if (endsOwnLine && isClear) return insert(lineEnd, `${separator.slice(1)}${texts.join(separator)},`);
    return insert(last.end, texts.map((text) => separator + text).join(""));
  }
  const first = nextToken(site, list.span.start + 1);
  return charAt(site, first) === "." ? insert(first + 1, ` ${texts.join(", ")}`) : insert(list.span.start + 1, texts.join(", "));
}

function endOfLine(site: Site, offset: number): number {
  let at = offset;
  while (charAt(site, at) !== "" && !isLineEnd(charAt(site, at))) at++;
  return at;
}

/** Takes entries out, each with one comma. */
export function removeEntries(site: Site, { span, entries }: List, removed: ReadonlySet<Span>): TextEdit[] {
  const lastKept = entries.findLastIndex((entry) => !removed.has(entry));
  const commaAfter = ({ end }: Span): number | undefined => {
    const at = nextToken(site, end);
    return charAt(site, at) === "," && at < span.end ? at : undefined;
  };
  const cuts: Span[] = [];
  entries.forEach((entry, index) => {
    if (!removed.has(entry)) return;
    const own = commaAfter(entry);
    const before = entries[index - 1];
    const endsInComma = commaAfter(entries.at(-1) ?? entry) !== undefined;
    if (index < lastKept) {
      cuts.push(entry);
      if (own !== undefined) cuts.push({ start: own, end: skipSpaces(site, own + 1) });
    } else {
      const comma = endsInComma || lastKept < 0 ? own : before && commaAfter(before);
      cuts.push({ start: spaceBefore(site, entry, comma === own ? own : undefined), end: entry.end });
      if (comma !== undefined) cuts.push({ start: comma, end: comma + 1 });
    }
  });
  return cuts.map(remove);
}

/** Where the blank before `entry` starts. A line comment before it keeps its line end, unless the entry's own follows. */
export function spaceBefore(site: Site, entry: Span, comma?: number): number {
  const start = skipSpacesBack(site, entry.start);
  const followsComment = endsInLineComment(site, start, entry.start);
  return followsComment && !isLineEnd(charAt(site, comma === undefined ? entry.end : comma + 1)) ? entry.start : start;
}
