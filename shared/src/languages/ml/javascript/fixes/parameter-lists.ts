// Edits to the parameter lists of a written function type, in the spans of its item.

import type { Item } from "../../../../core/items/item";
import type { FunctionType, ParameterType } from "../../../../core/syntax/tree";
import { insert, remove, replace, type TextEdit } from "../../../../text/edits";
import type { Dialect } from "../../lowering/dialect";

/** `int => int` has no brackets, and in `() => int` they are the parameter. */
const isBracketed = ({ parameters: [first], parametersSpan }: FunctionType): boolean =>
  first === undefined || parametersSpan.start < first.start;

/** Writes `types` before or after a parameter of `group`; with no parameter, into the empty list. */
export function insertParameters(
  item: Item,
  { syntax }: Dialect,
  group: FunctionType,
  side: "before" | "after",
  parameter: ParameterType | undefined,
  types: readonly string[],
): readonly TextEdit[] {
  if (syntax === "ocaml") {
    const chain = types.join(" -> ");
    if (!parameter) return [replace(group.parametersSpan, chain)];
    return [side === "before" ? insert(parameter.start, `${chain} -> `) : insert(parameter.end, ` -> ${chain}`)];
  }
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

/** Writes the parts of a tuple as parameters of their own. */
export function untupled(item: Item, group: FunctionType, parameter: ParameterType): readonly TextEdit[] | undefined {
  if (parameter.type.kind !== "tuple" || parameter.label !== undefined) return undefined;
  const list = parameter.type.elements.map((element) => item.textOf(element)).join(", ");
  return [replace(parameter, isBracketed(group) ? list : `(${list})`)];
}

/** Writes the groups of `a => b => c`, from `first` to `last`, as one list. */
export function joined(item: Item, first: FunctionType, last: FunctionType): readonly TextEdit[] | undefined {
  const parameters = [...first.parameters];
  for (let group = first; group !== last && group.result.kind === "function"; parameters.push(...group.parameters))
    group = group.result;
  const span = { start: first.parametersSpan.start, end: last.parametersSpan.end };
  // A bracket around a later arrow would lose its other half.
  const isWhole =
    last.result.end === first.end && /^\s*=>\s*$/.test(item.textOf({ start: last.parametersSpan.end, end: last.result.start }));
  const opens = item.textOf(span).split("(").length === item.textOf(span).split(")").length;
  if (last === first || !isWhole || !opens) return undefined;
  return [replace(span, `(${first.dot ? ". " : ""}${parameters.map((parameter) => item.textOf(parameter)).join(", ")})`)];
}
