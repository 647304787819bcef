import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { Declaration } from "../../../../core/syntax/tree";
import { nameOf, unknownType } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { guessedDeclarations } from "../common/salvage";

const KEYWORDS = new Set(["module", "type", "exception", "open", "include"]);

/**
 * What an item or a step that did not parse seems to declare, all of it unknown, so that no use falls through to an
 * earlier name. It runs from the cursor to `end`.
 */
export function salvage(reader: CamlReader, end: number): Declaration[] {
  const span = { start: reader.token.start, end };
  const tokens = reader.tokensUntil(end);
  if (tokens[0]?.text === "let" && tokens[1]?.kind === "symbol" && KEYWORDS.has(tokens[1].text)) tokens.shift();
  const keyword = tokens[0]?.kind === "symbol" ? tokens[0].text : "";
  if (KEYWORDS.has(keyword)) return guessedDeclarations(keyword, tokens.slice(1), span);
  if (!keyword.startsWith("let") && keyword !== "external" && keyword !== "val") return [];
  const heads = tokens.flatMap((token, index) =>
    index === 0 || (isSymbol(token, "and") && token.startsLine) ? [index + 1] : [],
  );
  return heads
    .flatMap((from) => boundTokens(tokens, from))
    .map((token) => ({ kind: "value", ...span, name: nameOf(token.text, token), type: unknownType(span) }));
}

/** The name of a function or an operator, or each name of a pattern, from a binding's first token on. */
function boundTokens(tokens: readonly Token[], from: number): Token[] {
  const end = tokens.findIndex((token, index) => index >= from && (isSymbol(token, "=") || isSymbol(token, ":")));
  const head = tokens.slice(from, end < 0 ? undefined : end).filter((token) => !isSymbol(token, "rec"));
  const [first, second, third] = head;
  if (first?.kind === "lower" && !(second && isSymbol(second, ","))) return [first];
  if (first && second?.kind === "symbol" && third && isSymbol(first, "(") && isSymbol(third, ")")) return [second];
  return head.filter(({ kind }) => kind === "lower");
}
