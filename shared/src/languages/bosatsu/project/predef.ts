import type { Scope } from "../../../core/modules/scope";
import { Structure } from "../../../core/modules/structure";
import { MAX_FIELDS } from "../conventions";
import { CONSTRUCTORS, DATA_TYPES, VALUES } from "./predef-table";
import { TableReader } from "./signature-table";

let built: Scope | undefined;

/** The Predef is built into the compiler, so a project has no source for it. */
export const builtInPredef = (): Scope => (built ??= buildPredef());

/** `Fn2[A, B, C]` is `(A, B) -> C` and `Tuple2[A, B]` is `(A, B)`, whatever a Predef's source says of them. */
export const isStructural = (name: string): boolean => /^(?:Fn\d*|Tuple\d+)$/.test(name);

function buildPredef(): Scope {
  const predef = new Structure();
  const reader = new TableReader(predef, predef);
  reader.defineTypes({ types: DATA_TYPES });
  reader.defineType("Fn", ["a", "z"], "a -> z");
  for (const items: string[] = []; items.length < MAX_FIELDS;) {
    items.push(`item${items.length + 1}`);
    const tuple = `(${items.join(", ")},)`;
    const fields = items.map((item) => `${item}: ${item}`).join(", ");
    reader.defineType(`Fn${items.length}`, [...items, "z"], `${tuple} -> z`);
    reader.defineType(`Tuple${items.length}`, items, tuple);
    reader.defineValues({ constructors: { [`Tuple${items.length}`]: `(${fields}) -> ${tuple}` } });
  }
  reader.defineValues({ constructors: CONSTRUCTORS, values: VALUES });
  return predef;
}
