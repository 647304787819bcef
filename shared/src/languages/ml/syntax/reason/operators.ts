import type { Token } from "../../../../core/syntax/cursor";

/** How tightly infix operators bind. `:=` and `?:` are looser than all of these. */
export const Level = { none: 0, or: 1, and: 2, comparison: 3, joining: 4, sum: 5, product: 6, power: 7 } as const;

export const groupsRight = (level: number): boolean =>
  level === Level.or || level === Level.and || level === Level.joining || level === Level.power;

const FIXED_LEVELS: ReadonlyMap<string, number> = new Map([
  ...["=", "=>", "|", "|]", "^", "->"].map((text) => [text, Level.none] as const),
  ...["||", "or"].map((text) => [text, Level.or] as const),
  ...["&&", "&"].map((text) => [text, Level.and] as const),
  ...["!=", "!==", "\\!=", "\\!=="].map((text) => [text, Level.comparison] as const),
  ...["mod", "land", "lor", "lxor"].map((text) => [text, Level.product] as const),
  ...["lsl", "lsr", "asr"].map((text) => [text, Level.power] as const),
]);

/** A user's operator binds as its first characters say. */
export function infixLevel({ kind, text }: Token): number {
  if (kind !== "symbol") return Level.none;
  const first = text[0] === "\\" ? 1 : 0;
  const fixed = FIXED_LEVELS.get(text);
  if (fixed !== undefined) return fixed;
  switch (text[first]) {
    case "=":
    case "<":
    case ">":
    case "|":
    case "&":
    case "$":
      return Level.comparison;
    case "@":
    case "^":
      return Level.joining;
    case "+":
      return text[first + 1] === "+" ? Level.joining : Level.sum;
    case "-":
      return Level.sum;
    case "*":
      return text[first + 1] === "*" ? Level.power : Level.product;
    case "/":
    case "%":
      return Level.product;
    default:
      return Level.none;
  }
}

/** `!!x`, `~-x`: these bind tighter than a call. */
export function isTightPrefix(token: Token): boolean {
  const { kind, text } = token;
  return (
    kind === "symbol" &&
    text.length > 1 &&
    (text[0] === "!" || text[0] === "~" || text[0] === "?") &&
    infixLevel(token) === Level.none
  );
}

export const isBindingOperator = ({ kind, text }: Token, word: "let" | "and"): boolean =>
  kind === "symbol" && text.length > word.length && text.startsWith(word);

/** Whether the token may stand in brackets as a value's name. */
export function isOperator(token: Token): boolean {
  if (token.kind !== "symbol") return false;
  if (token.text === "!" || token.text === "^" || token.text === ":=") return true;
  return (
    infixLevel(token) !== Level.none || isTightPrefix(token) || isBindingOperator(token, "let") || isBindingOperator(token, "and")
  );
}
