import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration } from "../../../../core/syntax/tree";
import { statement } from "../../lowering/control";
import { nameOf, NONE, unknownType } from "../../lowering/nodes";
import { operatorName } from "../../lowering/operators";
import { bracketStep } from "../common/ml-cursor";
import { guessedDeclarations } from "../common/salvage";
import { isOperator } from "./operators";
import { valueText, type ReasonParser } from "./parser";
import type { ReasonPlace } from "./statements";

const KEYWORDS = new Set(["module", "type", "exception", "open", "include"]);

/**
 * What a statement that did not parse seems to declare, all of it unknown, so that no use falls through to an earlier
 * name. The statement runs from the cursor to `end`.
 */
export function salvage(parser: ReasonParser, place: ReasonPlace, end: number): Declaration[] {
  const span = { start: parser.token.start, end };
  const tokens: Token[] = [];
  let depth = 0;
  for (const token of parser.tokensUntil(end)) {
    if (tokens.length > 0 || (depth === 0 && !isSymbol(token, "[@"))) tokens.push(token);
    depth += bracketStep(token);
  }
  if (tokens[0]?.text === "let" && tokens[1]?.kind === "symbol" && KEYWORDS.has(tokens[1].text)) tokens.shift();
  const keyword = tokens[0]?.kind === "symbol" ? tokens[0].text : "";
  let declarations: Declaration[] = [];
  if (keyword.startsWith("let") || keyword === "external") {
    declarations = boundTokens(tokens).map((token) => {
      const name = nameOf(token.kind === "lower" ? valueText(token.text) : operatorName(parser.dialect, token.text), token);
      return { kind: "value", ...span, name, type: unknownType(span) };
    });
  } else if (KEYWORDS.has(keyword)) declarations = guessedDeclarations(keyword, tokens.slice(1), span);
  // It may be meant as the block's value.
  return place === "block" || place === "case" ? [...declarations, statement(opaque(NONE, span))] : declarations;
}

/** The names after the keyword and after each `and`, up to the `=` or `:` that ends the pattern. */
function boundTokens(tokens: readonly Token[]): Token[] {
  const bound: Token[] = [];
  let isInPattern = false;
  let depth = 0;
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const startsParameters = previous?.kind === "lower" && isSymbol(token, "(");
    depth += bracketStep(token);
    if (!previous || (isSymbol(token, "and") && (depth === 0 || token.startsLine))) isInPattern = true;
    else if (isSymbol(token, "=") || (depth === 0 && isSymbol(token, ":")) || startsParameters) isInPattern = false;
    else if (isInPattern && (token.kind === "lower" || (isOperator(token) && isSymbol(previous, "(")))) bound.push(token);
  });
  return bound;
}
