// What a ppx may make of a declaration that has one of its attributes.

import type { Dialect } from "./dialect";
import { NONE, type WrittenAttribute } from "./nodes";

/** By their first word, the attributes of the compiler and its tools. */
const BUILT_IN = new Set(
  (
    "as bs dead deprecated deriving directive doc doesNotRaise doesNotThrow editor genType gentype get get_index inline jsx live meth " +
    "module new noalloc notUndefined ns obj ocaml raises react reason res return scope send set set_index splice tag " +
    "taggedTemplate text this throws unboxed uncurry val variadic warnerror warning " +
    "alert boxed immediate immediate64 inlined local poll specialise tail_mod_cons tailcall u unrolled untagged"
  ).split(" "),
);
const BUILT_IN_DERIVERS = ["abstract", "accessors", "jsConverter", "getSet", "jsProperties", "light", "newType"];

/** The functions that the common derivers name otherwise than themselves. */
const DERIVED: ReadonlyMap<string, readonly string[]> = new Map([
  ["show", ["show", "pp"]],
  ["eq", ["equal"]],
  ["ord", ["compare"]],
  ["json", ["to_json", "of_json"]],
  ["yojson", ["to_yojson", "of_yojson"]],
]);

const isForeign = ({ name }: WrittenAttribute): boolean => !BUILT_IN.has(name.split(".")[0] ?? "");

/** Whether a ppx may give the value another type than it is written with, as `@widget.component` does. */
export const mayBeRewritten = (dialect: Dialect, attributes: readonly WrittenAttribute[]): boolean =>
  dialect.ppx && attributes.some(isForeign);

export interface MadeValue {
  readonly name: string;
  /** It is known to be a function of one argument. */
  readonly isUnary: boolean;
}

/** The values that a ppx may declare after a type, by the conventions of the common ones. They hide earlier values. */
export function valuesMadeFor(
  dialect: Dialect,
  type: string,
  isGeneric: boolean,
  attributes: readonly WrittenAttribute[],
): MadeValue[] {
  return (dialect.ppx ? attributes : NONE).flatMap((attribute): MadeValue[] => {
    const { name, words } = attribute;
    const codec = /^(?:spice|decco)(?:\.(encode|decode))?$/.exec(name);
    if (codec) {
      const directions = codec[1] === undefined ? ["encode", "decode"] : [codec[1]];
      // In curried projects, whether they have a dot depends on the ppx's version and flags.
      return directions.map((direction) => ({ name: `${type}_${direction}`, isUnary: dialect.uncurried && !isGeneric }));
    }
    const derivers =
      name === "deriving" ? words.filter((word) => !BUILT_IN_DERIVERS.includes(word)) : isForeign(attribute) ? [name] : [];
    return derivers
      .flatMap((deriver) => DERIVED.get(deriver) ?? [deriver])
      .flatMap((word) => [
        `${word}_${type}`,
        `${type}_${word}`,
        type === "t" ? word : type + word.charAt(0).toUpperCase() + word.slice(1),
      ])
      .map((made) => ({ name: made, isUnary: false }));
  });
}
