import type { Token } from "../../../../core/syntax/cursor";
import type { Name } from "../../../../core/syntax/tree";
import { nameOf } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { bracketStep } from "../common/ml-cursor";

export function valueName(reader: CamlReader): Name {
  if (!reader.at("(")) return reader.lowerName();
  const { start } = reader.next();
  let spelling = "";
  // An index operator, `( .%() )`, has brackets of its own.
  for (let depth = bracketStep(reader.token); depth >= 0 && !reader.atKind("end"); depth += bracketStep(reader.token)) {
    spelling += reader.next().text;
  }
  reader.expect(")");
  return nameOf(spelling, reader.spanFrom(start));
}

/** Whether a label comes next, as in `~name` or `?name`. */
export const atLabel = (reader: CamlReader): boolean => reader.at("~") || reader.at("?");

/** Passes the colon of `~name:value`, which must touch the name. */
export function acceptLabelColon(reader: CamlReader): boolean {
  return reader.touching() && reader.acceptPrefix(":");
}

/** The type of a literal token, if it is one that we know. */
export function literalType({ kind, text }: Token): string | undefined {
  if (kind === "string") return "string";
  if (kind === "character") return "char";
  if (kind === "float") return /[g-zG-Z]$/.test(text) ? undefined : "float";
  const suffix = /[g-zG-Z]$/.exec(text)?.[0];
  return kind === "integer" ? INTEGER_TYPES.get(suffix) : undefined;
}

/** By their suffix. Any other belongs to a ppx. */
const INTEGER_TYPES = new Map([
  [undefined, "int"],
  ["l", "int32"],
  ["L", "int64"],
]);
