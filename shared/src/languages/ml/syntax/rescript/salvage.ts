import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration } from "../../../../core/syntax/tree";
import { statement } from "../../lowering/control";
import { NONE } from "../../lowering/nodes";
import { guessedDeclarations } from "../common/salvage";
import { parseAttributes } from "./attributes";
import type { RescriptParser } from "./parser";
import type { RescriptPlace } from "./statements";

/** Declares the names of a statement that did not parse as unknown, so that they neither cause errors nor reveal older names. */
export function salvageStatement(parser: RescriptParser, place: RescriptPlace, end: number): Declaration[] {
  const span = { start: parser.token.start, end };
  parser.attempt(() => parseAttributes(parser));
  const tokens = parser.tokensUntil(end);
  const from = tokens.findIndex(
    (token, index) =>
      token.kind === "symbol" &&
      parser.rules.itemWords.has(token.text) &&
      (index === 0 || (isAnnotation(tokens[0]) && tokens[index - 1]?.text !== "@")),
  );
  const declarations = from < 0 ? [] : guessedDeclarations(tokens[from]?.text, tokens.slice(from + 1), span);
  return place === "block" ? [...declarations, statement(opaque(NONE, span))] : declarations;
}

const isAnnotation = (token: Token | undefined): boolean =>
  token !== undefined && (isSymbol(token, "@") || isSymbol(token, "%%"));
