import { isSymbol, type Cursor } from "../../../../core/syntax/cursor";
import type { LayoutRules } from "../../../../core/syntax/layout";
import { lineEnd } from "../../../../core/syntax/lines";
import { PLAIN_BRACKETS } from "../../../../core/syntax/unclosed-brackets";
import { ML_LAYOUT } from "../common/ml-cursor";
import { TEMPLATE } from "./scanner";

const CONTINUES_LINE = new Set("-> |> ? : => = . && || ++ + +. * *. / /. > == != === !== else constraint and".split(" "));

export const LAYOUT: LayoutRules = {
  ...ML_LAYOUT,
  brackets: PLAIN_BRACKETS,
  blockEnd: "}",
  statementEnd: ";",
  statementOwnsEnd: false,
  continuesLine: (cursor) => (cursor.atKind("symbol") && CONTINUES_LINE.has(cursor.token.text)) || atTagEnd(cursor),
  atTagEnd,
  skipToken,
};

function atTagEnd(cursor: Cursor): boolean {
  return cursor.at(">") || cursor.at("/") || (cursor.at("<") && isSymbol(cursor.peek(), "/"));
}

/** A quote that lacks its partner has taken the next one in the file, and ends with its line instead. */
function skipToken(cursor: Cursor, failedAt: number): void {
  const { text, token } = cursor;
  const isTemplate = token.kind === "other" && token.text === TEMPLATE;
  const failedAfterTemplate = isTemplate && failedAt >= token.end && failedAt <= lineEnd(text, token.end);
  const mayBeUnclosed =
    (token.kind === "invalid" && !text.startsWith("/*", token.start)) ||
    token.kind === "string" ||
    token.kind === "lower" ||
    failedAfterTemplate;
  const firstLineEnd = mayBeUnclosed ? lineEnd(text, token.start, token.end) : token.end;
  if (firstLineEnd < token.end) cursor.resumeAt(firstLineEnd);
  else cursor.next();
}
