import type { Notation } from "../../core/contract/notation";
import type { Item } from "../../core/items/item";
import type { TokenKind } from "../../core/syntax/cursor";
import type { Access, Call, Convention } from "../../core/syntax/tree";
import { applyEdits, type TextEdit } from "../../text/edits";
import { contains, shifted, type Span } from "../../text/span";

/** The text that a fix edits. Every offset is one of the item's tree. */
export interface Site {
  readonly item: Item;
  readonly notation: Notation;
  /** Whether a field surely cannot be assigned, where the writer knows. */
  readonly isImmutable?: (access: Access) => boolean;
}

export const charAt = ({ item }: Site, offset: number): string => item.file.text.charAt(offset + item.shift);

export const startsAt = ({ item }: Site, offset: number, text: string): boolean =>
  item.file.text.startsWith(text, offset + item.shift);

export const between = ({ item }: Site, start: number, end: number): string => item.textOf({ start, end });

export const itemStart = ({ item }: Site): number => (item.file.items()[item.index - 1]?.end ?? 0) - item.shift;

const isSpace = (character: string): boolean => character === " " || character === "\t" || isLineEnd(character);

export const isLineEnd = (character: string): boolean => character === "\n" || character === "\r";

/** Where the next token starts, past spaces and comments. */
export const nextToken = ({ item, notation }: Site, offset: number): number =>
  notation.scan(item.file.text, offset + item.shift).start - item.shift;

type PlacedToken = Span & { readonly kind: TokenKind };

/** The tokens that start in `span`, by the language's own scanner. */
export function tokensIn({ item, notation }: Site, span: Span): PlacedToken[] {
  const tokens: PlacedToken[] = [];
  let token = notation.scan(item.file.text, span.start + item.shift);
  while (token.kind !== "end" && token.start < span.end + item.shift) {
    tokens.push({ ...shifted(token, -item.shift), kind: token.kind });
    token = notation.scan(item.file.text, token.end);
  }
  return tokens;
}

/** The parts of `span` that lie outside `parts`, which are in the order of the text. */
export function gapsIn(span: Span, parts: readonly Span[]): Span[] {
  const starts = [span.start, ...parts.map(({ end }) => end)];
  return starts.map((start, index) => ({ start, end: Math.max(start, parts[index]?.start ?? span.end) }));
}

/** The comments in `span`, each with the blank after it. */
export const commentsIn = (site: Site, span: Span): string =>
  gapsIn(span, tokensIn(site, span))
    .map((gap) => site.item.textOf(gap).trimStart())
    .join("");

export const breaksLine = (site: Site, start: number, end: number): boolean => /[\r\n]/.test(between(site, start, end));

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

/** Whether a comment ends at `end`, and a line break follows before `next`. Errs towards yes after a string of several lines. */
export function endsInLineComment(site: Site, end: number, next: number): boolean {
  if (!breaksLine(site, end, next)) return false;
  return tokensIn(site, { start: end - lineBefore(site, end).length, end }).at(-1)?.end !== end;
}

/** The part of its line that lies before `offset`. */
export function lineBefore(site: Site, offset: number): string {
  let start = offset;
  while (charAt(site, start - 1) !== "" && !isLineEnd(charAt(site, start - 1))) start--;
  return between(site, start, offset);
}

export function bareCall(site: Site, call: Call): Span {
  const starts = call.arguments.filter(({ role }) => role !== "implicit-unit").map(({ start }) => start);
  const firstPart = starts.reduce((a, b) => Math.min(a, b), call.callee.start);
  return withoutParentheses(site, call, firstPart);
}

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
  notation.hasDots === true && plain === "curried" && wanted === "exact";
