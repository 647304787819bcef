import { NONE, type WrittenAttribute } from "../../lowering/nodes";
import type { ReasonParser } from "./parser";
import { type } from "./types";

export function attributes(parser: ReasonParser): readonly WrittenAttribute[] {
  if (!parser.at("[@")) return NONE;
  const found: WrittenAttribute[] = [];
  parser.enter();
  while (parser.at("[@")) found.push(parser.attribute(() => type(parser)));
  parser.leave();
  return found;
}

/** Reads attributes and then `symbol`. If something else follows them, they belong to that and are left. */
export function attributesBefore(parser: ReasonParser, symbol: string): readonly WrittenAttribute[] | undefined {
  if (!parser.at("[@")) return parser.accept(symbol) ? NONE : undefined;
  const began = parser.mark();
  const found = parser.attempt(() => attributes(parser));
  if (found && parser.accept(symbol)) return found;
  parser.reset(began);
  return undefined;
}

/** The `%name` after a keyword, which hands the whole form to a transform. */
export const extensionSuffix = (parser: ReasonParser): string | undefined =>
  parser.accept("%") ? parser.attributeName() : undefined;

/** Passes `[%name …]`, and gives its name. */
export function skipExtension(parser: ReasonParser): string {
  const name = parser.peek().text;
  parser.skipBrackets();
  return name;
}
