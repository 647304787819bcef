import type { Trace } from "../../../core/analysis";
import type { Unit } from "../../../core/contract/language";
import { expand } from "../../../core/shapes/instantiate";
import { resolveFlag, type Shape } from "../../../core/shapes/shape";
import type { Expression } from "../../../core/syntax/tree";
import { wholeGroup } from "./callbacks";
import type { JavaScriptBinding } from "./requests";

/** Whether an item gives the binding a function that returns before it has `count` arguments. */
export function passesStagedFunction(unit: Unit, binding: JavaScriptBinding, count: number): boolean {
  const trace = unit.trace();
  const takesCount = (shape: Shape): boolean => {
    const type = expand(shape);
    return type.kind === "function" && wholeGroup(type).parameters.length >= count;
  };
  return trace.calls
    .filter(({ callee }) => callee.definedAs === "external" && callee.name?.split(".").at(-1) === binding.declared.value.name)
    .flatMap(({ matches }) => matches)
    .some(({ argument, parameter }) => takesCount(parameter.shape) && takenAtOnce(argument.value, trace) < count);
}

/** Infinite where it is not known. */
function takenAtOnce(value: Expression, trace: Trace): number {
  if (value.kind === "lambda")
    return value.parameters.length + (value.body.kind === "lambda" ? takenAtOnce(value.body, trace) : 0);
  const name = value.kind === "reference" ? trace.names.find(({ span }) => span.end === value.path.end) : undefined;
  const shape = name?.value?.definedAs === "function" ? expand(name.value.shape) : undefined;
  if (shape?.kind !== "function") return Infinity;
  const flags = wholeGroup(shape).parameters.map(({ flag }) => resolveFlag(flag));
  return flags.findIndex(({ value: each, declared }) => each === "call" && !declared) + 1 || Infinity;
}
