import { editsIn, type FixProvider } from "../../../../core/contract/fix";
import { expand } from "../../../../core/shapes/instantiate";
import { resolve } from "../../../../core/shapes/shape";
import { replace } from "../../../../text/edits";
import type { ExternCallback } from "../facts";

/** Puts the arrows of an alias into the binding, where the compiler sees them and calls the function directly. */
export const writeAliasOut: FixProvider<ExternCallback> = (fact, { item }) => {
  if (fact.problem.kind !== "curry-runtime" || fact.problem.callee !== "target") return [];
  const alias = resolve(fact.type.shape);
  const origin = alias.kind === "named" && alias.arguments.length === 0 ? alias.definition.origin : undefined;
  // The alias's text means the same only in its own module, and only its own arrows are of use.
  const { written } = fact.type;
  if (!origin || origin.item.file !== item.file || written.kind !== "named" || written.path.modules.length > 0) return [];
  const rest = origin.item.file.text.slice(origin.item.locate(origin.span).end, origin.item.end);
  const text = /^\s*=\s*([^;\n]*=>[^;\n]*?)\s*;?\s*$/.exec(rest)?.[1];
  if (text === undefined || /\/[/*]/.test(text) || expand(alias).kind !== "function") return [];
  return [{ title: "Write the alias out", safe: false, edits: editsIn(item, [replace(written, text)]) }];
};
