// Edits to the parameter lists of a written function type, in the spans of its item.

import type { Item } from "../../../../core/items/item";
import type { FunctionType, ParameterType } from "../../../../core/syntax/tree";
import { insert, remove, replace, type TextEdit } from "../../../../text/edits";

/** `int => int` has no brackets, and in `() => int` they are the parameter. */
const isBracketed = ({ parameters: [first], parametersSpan }: FunctionType): boolean =>
  first === undefined || parametersSpan.start < first.start;

/** Writes `types` before or after a parameter of `group`; with no parameter, into the empty list. */
export function insertParameters(
  item: Item,
  group: FunctionType,
  side: "before" | "after",
  parameter: ParameterType | undefined,
  types: readonly string[],
): readonly TextEdit[] {
  const list = types.join(", ");
  if (!parameter || item.textOf(parameter).replace(/[\s.]/g, "") === "()")
    return [replace(group.parametersSpan, `(${group.dot ? ". " : ""}${list})`)];
  const [open, close] = isBracketed(group) ? ["", ""] : ["(", ")"];
  const [before, after] = side === "before" ? [`${open}${list}, `, close] : [open, `, ${list}${close}`];
  return [insert(parameter.start, before), insert(parameter.end, after)].filter(({ text }) => text !== "");
}

/** Takes parameters out of a chain of groups. A function that would be left with none takes `unit`. */
export function removeParameters(groups: readonly FunctionType[], unwanted: ReadonlySet<ParameterType>): readonly TextEdit[] {
  const all = groups.flatMap(({ parameters }) => parameters);
  const placeholder = all.every((parameter) => unwanted.has(parameter)) ? all[0] : undefined;
  const goes = (parameter: ParameterType): boolean => unwanted.has(parameter) && parameter !== placeholder;
  const edits = groups.flatMap((group) => {
    const { parameters } = group;
    const firstKept = parameters.findIndex((parameter) => !goes(parameter));
    if (firstKept < 0) return [remove({ start: group.parametersSpan.start, end: group.result.start })];
    return parameters.flatMap((parameter, index) => {
      if (!goes(parameter)) return [];
      const span =
        index < firstKept
          ? { start: parameter.start, end: parameters[index + 1]?.start ?? parameter.end }
          : { start: parameters[index - 1]?.end ?? parameter.start, end: parameter.end };
      return [remove(span)];
    });
  });
  return placeholder ? [...edits, replace(placeholder, "unit")] : edits;
}
