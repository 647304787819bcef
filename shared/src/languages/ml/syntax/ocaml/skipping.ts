// OCaml expressions are not parsed. These find where one ends.

import type { Token } from "../../../../core/syntax/cursor";
import type { CamlReader } from "../common/caml-reader";
import { bracketStep } from "../common/ml-cursor";

export const OPENS_BLOCK = new Set(["begin", "struct", "sig", "object"]);
const ENDS_OPERAND = new Set([")", "]", "}", "|]", "end", "done", "true", "false", "_"]);
const STARTS_ITEM = new Set(["let", "type", "module", "open", "exception", "class"]);
const ALWAYS_ENDS = new Set(["val", "external", "include", ";;", "[@@", "[@@@", "[%%"]);

function nestingStep(token: Token): number {
  if (token.kind !== "symbol") return 0;
  if (token.text === "end") return -1;
  return OPENS_BLOCK.has(token.text) ? 1 : bracketStep(token);
}

/** Whether the current token, coming after a whole operand, cannot belong to the same binding. */
export function atBindingEnd({ token }: CamlReader): boolean {
  if (token.kind !== "symbol") return token.kind === "end";
  return token.text === "and" || STARTS_ITEM.has(token.text) || ALWAYS_ENDS.has(token.text) || nestingStep(token) < 0;
}

/**
 * Stops before the next binding, item or unmatched closer, or before `stop`. A `let` after a whole operand starts an
 * item, and any other is local. Gives the last colon outside brackets that no `=` or `in` follows: that of `(e : t)`.
 */
export function skipExpression(reader: CamlReader, stop?: string, visit?: (token: Token) => void): Token | undefined {
  let colon: Token | undefined;
  let depth = 0;
  let localLets = 0;
  for (let previous: Token | undefined; !reader.atKind("end"); previous = reader.next()) {
    const { token } = reader;
    visit?.(token);
    if (token.kind !== "symbol") continue;
    if (depth === 0) {
      const { text } = token;
      const afterOperand = previous !== undefined && (previous.kind !== "symbol" || ENDS_OPERAND.has(previous.text));
      if (localLets === 0 && (text === stop || text === "and" || ALWAYS_ENDS.has(text))) break;
      if (afterOperand && STARTS_ITEM.has(text)) break;
      if (text === "let") localLets++;
      else if (text === "in" && localLets > 0) localLets--;
      if (text === "in" || text === "=") colon = undefined;
      else if (text === ":" && !colon && !followsLabel(reader, previous)) colon = token;
    }
    depth += nestingStep(token);
    if (depth < 0) break;
  }
  return colon;
}

function followsLabel({ text }: CamlReader, previous: Token | undefined): boolean {
  return previous?.kind === "lower" && (text[previous.start - 1] === "~" || text[previous.start - 1] === "?");
}
