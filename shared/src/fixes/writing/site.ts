import type { Item } from "../../core/items/item";
import type { Notation } from "../../core/contract/notation";
import type { Call, Convention } from "../../core/syntax/tree";
import { applyEdits, type TextEdit } from "../../text/edits";
import { shifted, type Span } from "../../text/span";

/** The text that a fix edits. Every offset is one of the item's tree. */
export interface Site {
  readonly item: Item;
  readonly notation: Notation;
}

export const charAt = ({ item }: Site, offset: number): string => item.file.text.charAt(offset + item.shift);

export const startsAt = ({ item }: Site, offset: number, text: string): boolean =>
  item.file.text.startsWith(text, offset + item.shift);

export const between = ({ item }: Site, start: number, end: number): string => item.textOf({ start, end });

export const itemStart = ({ item }: Site): number => (item.file.items()[item.index - 1]?.end ?? 0) - item.shift;

export const isSpace = (character: string): boolean => character === " " || character === "\t" || isLineEnd(character);

export const isLineEnd = (character: string): boolean => character === "\n" || character === "\r";

/** Where the next token starts, past spaces and comments. */
export function nextToken(site: Site, offset: number): number {
  const { lineComment } = site.notation;
  for (let at = offset; ;) {
    if (isSpace(charAt(site, at))) at++;
    else if (startsAt(site, at, lineComment)) while (charAt(site, at) !== "" && !isLineEnd(charAt(site, at))) at++;
    else if (lineComment === "//" && startsAt(site, at, "/*")) at = blockCommentEnd(site, at);
    else return at;
  }
}

function blockCommentEnd(site: Site, start: number): number {
  const nests = site.notation.hasDots;
  let at = start + 2;
  for (let depth = 1; depth > 0 && charAt(site, at) !== ""; at++) {
    if (startsAt(site, at, "*/")) [depth, at] = [depth - 1, at + 1];
    else if (nests && startsAt(site, at, "/*")) [depth, at] = [depth + 1, at + 1];
  }
  return at;
}

export function skipSpaces(site: Site, offset: number): number {
  let at = offset;
  while (isSpace(charAt(site, at))) at++;
  return at;
}

export function skipSpacesBack(site: Site, offset: number): number {
  let at = offset;
  while (isSpace(charAt(site, at - 1))) at--;
  return at;
}

/** `span` without the parentheses that open before `firstPart`, where its own text starts. */
export function withoutParentheses(site: Site, span: Span, firstPart: number): Span {
  let { start, end } = span;
  while (start < firstPart && charAt(site, start) === "(" && charAt(site, end - 1) === ")") {
    const inner = { start: skipSpaces(site, start + 1), end: skipSpacesBack(site, end - 1) };
    if (endsInLineComment(site, inner.end, end - 1)) break;
    ({ start, end } = inner);
  }
  return { start, end };
}

/** Errs towards yes: the mark may be inside a string. */
function endsInLineComment(site: Site, end: number, next: number): boolean {
  return /[\r\n]/.test(between(site, end, next)) && lineBefore(site, end).includes(site.notation.lineComment);
}

/** The part of its line that lies before `offset`. */
export function lineBefore(site: Site, offset: number): string {
  let start = offset;
  while (charAt(site, start - 1) !== "" && !isLineEnd(charAt(site, start - 1))) start--;
  return between(site, start, offset);
}

export function bareCall(site: Site, call: Call): Span {
  const starts = call.arguments.filter(({ role }) => role !== "implicit-unit").map(({ start }) => start);
  return withoutParentheses(
    site,
    call,
    starts.reduce((a, b) => Math.min(a, b), call.callee.start),
  );
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The text of `span`, with those of `edits` that lie in it. */
export function rendered({ item }: Site, span: Span, edits: readonly TextEdit[]): string {
  const own = edits.filter((edit) => contains(span, edit.span));
  return applyEdits(
    item.textOf(span),
    own.map((edit) => ({ span: shifted(edit.span, -span.start), text: edit.text })),
  );
}

/** What an unmarked lambda or call is beside `node`, which may lie in a part of the file with its own mode. */
export const plainConvention = (
  { notation }: Site,
  node: { readonly convention: Convention; readonly dot?: Span },
): Convention => (node.dot ? notation.convention : node.convention);

/** Uncurried code has no way to write a curried function, and needs none. */
export const needsDot = ({ notation }: Site, wanted: Convention, plain: Convention): boolean =>
  notation.hasDots && plain === "curried" && wanted === "exact";
