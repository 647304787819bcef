// In curried code a callback may have more parameters than it is called with. Its caller then gets a closure.

import type { CallRecord } from "../analysis";
import { copyShape } from "../shapes/copy";
import { expand, inspect } from "../shapes/instantiate";
import type { LongCallback, Remainder } from "../shapes/remainder";
import { functionShape, GENERIC, resolve, UNKNOWN, type FunctionShape, type Shape, type Variable } from "../shapes/shape";
import type { Expression } from "../syntax/tree";
import { siteOf } from "./blame";
import { isOnlyReturned, reportDropped } from "./dropped";
import type { Inference } from "./inference";

/** Marks the surplus of a callback, which is legal where the expected chain may return anything, until that is taken for data. */
export function asCallback(
  inference: Inference,
  argument: Expression,
  actual: FunctionShape,
  expectedShape: Shape,
): FunctionShape {
  const wanted = inspect(expectedShape);
  if (wanted.kind !== "function" || wanted.convention !== "curried" || wanted.parameters.length >= actual.parameters.length)
    return actual;
  if (inspect(wanted.result).kind !== "variable" || actual.remainder?.kind === "partial-call") return actual;
  const expected = functionShape(wanted.convention, wanted.parameters, UNKNOWN);
  const site = siteOf(inference, argument);
  inference.leftRemainders = true;
  const remainder: LongCallback = { kind: "long-callback", item: inference.item, site, actual, expected };
  return functionShape(actual.convention, actual.parameters, actual.result, actual.guessed, remainder);
}

/**
 * A callee whose type lets a callback return anything cannot call what it returns. So a closure that the callback returns
 * is dropped by the callee or, if the callee's result mentions that type, lives only as long as that result.
 */
export function followCallbackResults(
  inference: Inference,
  { call, callee, matches, remaining }: CallRecord,
  declared: Shape,
): void {
  const generic = expand(declared);
  if (generic.kind !== "function" || remaining.length > 0) return;
  for (const { argument, parameter } of matches) {
    const index = callee.shape.parameters.indexOf(parameter);
    const written = generic.parameters[index];
    const closure = written && returnedClosure(inference, argument.value, parameter.shape, written.shape);
    if (!closure) continue;
    const { remainder, variable } = closure;
    const uses = (shape: Shape): number => countMentions(shape, variable);
    const inResult = uses(generic.result);
    if (uses(generic) > inResult + 1 || expand(generic.result).kind === "function") continue;
    if (inResult > 0) {
      inference.carried ??= new Map();
      inference.carried.set(call, [...(inference.carried.get(call) ?? []), remainder]);
    } else if (callee.definedAs !== "external") {
      // Foreign code is not bound by its type.
      reportDropped(inference, remainder, argument.value);
    }
  }
}

/** The closure that a callback leaves, with the generic variable that stands for it in the callee's declared type. */
function returnedClosure(
  inference: Inference,
  callback: Expression,
  instance: Shape,
  declared: Shape,
): { remainder: Remainder; variable: Variable } | undefined {
  const own = inspect(instance);
  const result = own.kind === "function" ? inspect(own.result) : undefined;
  const remainder = result?.kind === "function" ? result.remainder : undefined;
  if (!remainder) return undefined;
  const generic = expand(declared);
  const variable = generic.kind === "function" ? resolve(generic.result) : undefined;
  if (variable?.kind !== "variable" || variable.level !== GENERIC) return undefined;
  if (remainder.kind === "long-callback") return remainder.site.expression === callback ? { remainder, variable } : undefined;
  const isLeft =
    remainder.kind === "partial-call" &&
    isOnlyReturned(inference, remainder, callback.kind === "lambda" ? callback.body : callback);
  return isLeft ? { remainder, variable } : undefined;
}

function countMentions(shape: Shape, variable: Variable): number {
  let count = 0;
  copyShape(shape, {
    variable(found) {
      if (found === variable) count++;
      return found;
    },
  });
  return count;
}
