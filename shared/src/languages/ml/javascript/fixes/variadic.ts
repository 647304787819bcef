import { editsIn, type FixProvider } from "../../../../core/contract/fix";
import { remove } from "../../../../text/edits";
import type { JavaScriptMismatch } from "../facts";
import { addAttribute, attributeSpan, externalAttributeText } from "./spelling";

/** Spreads an array that is meant for rest parameters, or stops spreading one that is not. */
export const variadic: FixProvider<JavaScriptMismatch> = (fact, { item }) => {
  const { call, problem } = fact;
  const attribute = externalAttributeText("variadic", call.dialect);
  if (problem.kind === "unspread-array") {
    // The compiler spreads only a last parameter that is required and written as an array.
    const { node } = problem.argument;
    const isSpreadable =
      node &&
      node === call.groups.at(-1)?.parameters.at(-1) &&
      !node.optional &&
      /^array\b|\barray$/.test(item.textOf(node.type));
    return isSpreadable
      ? [{ title: `Add \`${attribute}\``, safe: false, edits: editsIn(item, [addAttribute(item, call, "variadic")]) }]
      : [];
  }
  const written = call.variadicAttribute;
  if (problem.kind !== "spread-array" || !written) return [];
  return [
    { title: `Remove \`${item.textOf(written)}\``, safe: false, edits: editsIn(item, [remove(attributeSpan(item, written))]) },
  ];
};
