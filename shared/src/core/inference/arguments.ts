import type { Callee } from "../facts";
import type { Constraint } from "../modules/scope";
import { inspect } from "../shapes/instantiate";
import { UNKNOWN, type Parameter, type Shape } from "../shapes/shape";
import type { Argument } from "../syntax/tree";
import type { Inference } from "./inference";

export interface Expectation {
  readonly argument: Argument;
  readonly shape: Shape;
}

export function expectationOf(
  inference: Inference,
  argument: Argument,
  { optional, shape }: Pick<Parameter, "optional" | "shape">,
): Expectation {
  if (!argument.forwarded) return { argument, shape };
  // `~a=?x` for a required label only draws a warning, and the compilers differ in what `x` then is.
  return { argument, shape: optional ? inference.builtin("option", shape) : UNKNOWN };
}

/** The callee of a call that is not understood. */
export const NOBODY = { name: undefined, origin: undefined };

export const unchecked = (argument: Argument): Expectation => ({ argument, shape: UNKNOWN });

const isPipedLast = ({ argument }: Expectation): boolean => argument.role === "piped-last";

/** Infers each argument against its parameter, and gives its own shape. Data goes before the lambdas that work on it. */
export function checkArguments(
  inference: Inference,
  callee: Pick<Callee, "name" | "origin"> & Partial<Pick<Callee, "constraints">>,
  expectations: readonly Expectation[],
): Shape[] {
  const outer = inference.argument;
  const { lambdasLast } = inference.conventions;
  const shapes = expectations.map((): Shape => UNKNOWN);
  let { constraints } = callee;
  const firstTurn = constraints || expectations.some(isPipedLast) ? 0 : 1;
  const lastTurn = constraints || lambdasLast ? 2 : 1;
  for (let turn = firstTurn; turn <= lastTurn; turn++) {
    for (let index = 0, each; index < expectations.length && (each = expectations[index]); index++) {
      const { role, value } = each.argument;
      const ownTurn = role === "piped-last" ? 0 : lambdasLast && value.kind === "lambda" ? 2 : 1;
      if (ownTurn !== turn) continue;
      inference.argument = { value, callee };
      const own = inference.infer(value, each.shape);
      // A call that is wrong itself says nothing of what its place was meant for.
      if (inference.lastCall?.call === value || value.kind !== "call") shapes[index] = own;
    }
    constraints &&= applyConstraints(inference, constraints);
  }
  inference.argument = outer;
  return shapes;
}

/** Learns from the bounds whose lower side is known, and gives the others. */
function applyConstraints(inference: Inference, constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter(({ lower, upper }) => {
    if (inspect(lower).kind === "variable") return true;
    inference.learn(lower, upper);
    return false;
  });
}
