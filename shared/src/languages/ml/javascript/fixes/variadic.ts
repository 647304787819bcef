import { editsIn, type FixProvider } from "../../../../core/contract/fix";
import { insert, remove } from "../../../../text/edits";
import type { JavaScriptMismatch } from "../facts";
import { attributeSpan, attributeText } from "./spelling";

/** Spreads an array that is meant for rest parameters, or stops spreading one that is not. */
export const variadic: FixProvider<JavaScriptMismatch> = (fact, { item, notation }) => {
  const { call, problem, keyword } = fact;
  const attribute = attributeText("variadic", notation);
  if (problem.kind === "unspread-array") {
    // The compiler spreads only a last parameter that is required and written as an array.
    const { node } = problem.argument;
    const isSpreadable =
      node && node === call.groups.at(-1)?.parameters.at(-1) && !node.optional && /^array\b/.test(item.textOf(node.type));
    return isSpreadable
      ? [{ title: `Add \`${attribute}\``, safe: false, edits: editsIn(item, [insert(keyword.start, `${attribute} `)]) }]
      : [];
  }
  const written = call.variadicAttribute;
  if (problem.kind !== "spread-array" || !written) return [];
  return [
    { title: `Remove \`${item.textOf(written)}\``, safe: false, edits: editsIn(item, [remove(attributeSpan(item, written))]) },
  ];
};
