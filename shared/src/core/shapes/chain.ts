import { MAX_SHAPE_DEPTH } from "../limits";
import { expand } from "./instantiate";
import { functionShape, resolveFlag, type FunctionShape, type Parameter, type Shape } from "./shape";

/** The function, then the function that it returns, and so on. */
export function stagesOf(first: FunctionShape): FunctionShape[] {
  const stages: FunctionShape[] = [];
  for (let at: Shape = first; at.kind === "function" && stages.length < MAX_SHAPE_DEPTH; at = expand(at.result)) stages.push(at);
  return stages;
}

/** The parameters of each machine call, down the whole chain. An open flag counts as *more*. */
export function groupsOf(first: FunctionShape): Parameter[][] {
  const groups: Parameter[][] = [];
  let group: Parameter[] = [];
  for (const stage of stagesOf(first)) {
    if (stage.convention === "exact") {
      if (group.length > 0) groups.push(group);
      groups.push([...stage.parameters]);
      group = [];
      continue;
    }
    for (const parameter of stage.parameters) {
      group.push(parameter);
      if (resolveFlag(parameter.flag).value !== "call") continue;
      groups.push(group);
      group = [];
    }
  }
  return group.length > 0 ? [...groups, group] : groups;
}

/** What is left of a chain once `count` of its parameters are taken. Part of an exact group can only be curried. */
export function tailOf(shape: FunctionShape, count: number): Shape {
  if (count >= shape.parameters.length) return shape.result;
  if (count === 0) return shape;
  const convention = shape.convention === "exact" ? "curried" : shape.convention;
  const remainder = shape.remainder?.kind === "bare-function" ? undefined : shape.remainder;
  return functionShape(convention, shape.parameters.slice(count), shape.result, shape.guessed, remainder);
}
