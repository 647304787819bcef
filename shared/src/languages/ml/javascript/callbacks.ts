import type { Item } from "../../../core/items/item";
import { expand } from "../../../core/shapes/instantiate";
import { resolve, type FunctionShape, type Parameter, type Shape } from "../../../core/shapes/shape";
import type { Attribute, ParameterType } from "../../../core/syntax/tree";
import { findAttribute } from "../lowering/nodes";
import type { Callback } from "./call";
import { errorLikeness, takesUndefined } from "./type-names";

/** The parameters that a function takes at once, and what it then gives. Curried arrows are one function until an alias parts them. */
export function wholeGroup(shape: FunctionShape): { readonly parameters: readonly Parameter[]; readonly result: Shape } {
  const parameters = [...shape.parameters];
  let result = resolve(shape.result);
  while (shape.convention === "curried" && result.kind === "function" && result.convention === "curried") {
    parameters.push(...result.parameters);
    result = resolve(result.result);
  }
  return { parameters, result };
}

/** A function argument as JavaScript sees it. `attributes` are those of `parameter` that the compiler heeds. */
export function callbackOf(
  item: Item,
  shape: Shape,
  parameter: ParameterType | undefined,
  attributes: readonly Attribute[],
): Callback | undefined {
  const expanded = expand(shape);
  if (expanded.kind !== "function") return undefined;
  const node = parameter?.type.kind === "function" ? parameter.type : undefined;
  const bindsThis = (findAttribute(attributes, "this") ?? findAttribute(node?.attributes, "this")) !== undefined;
  const curried = expanded.convention === "curried" && !findAttribute(attributes, "uncurry");
  const parameters = wholeGroup(expanded).parameters.slice(Number(bindsThis));
  // A curried function may return after any arrow, so only the first written group is sure to be taken at once.
  const sure = curried ? parameters.slice(0, (node ?? expanded).parameters.length) : parameters;
  const [first] = parameters;
  const mayBeUnit = parameters.length === 1 && first !== undefined && ["variable", "unknown"].includes(expand(first.shape).kind);
  const firstNode = node?.parameters[Number(bindsThis)];
  return {
    node,
    count: parameters.length,
    needs: mayBeUnit ? 0 : sure.findLastIndex((each) => !each.optional && !takesUndefined(each.shape)) + 1,
    curried,
    first: first ? errorLikeness(first.shape, firstNode ? item.textOf(firstNode) : (first.label ?? "")) : "maybe-error",
    bindsThis,
    tuple: parameters.length === 1 && first ? tupleSize(first.shape) : undefined,
    takesFunction: first !== undefined && expand(first.shape).kind === "function",
    result: wholeGroup(expanded).result,
  };
}

export function tupleSize(shape: Shape): number | undefined {
  const expanded = expand(shape);
  return expanded.kind === "tuple" ? expanded.elements.length : undefined;
}
