// Where `()` is how a language writes no argument, unit against a known other type is a count.

import type { Conventions } from "../contract/conventions";
import { inspect, isData } from "./instantiate";
import type { Parameter, Shape } from "./shape";

type UnitRules = Pick<Conventions, "builtin" | "unitMeansNone">;

function isUnitShape(seen: Shape, rules: UnitRules): boolean {
  if (seen.kind !== "named" || seen.arguments.length > 0) return false;
  const unit = rules.builtin("unit", []);
  return unit.kind === "named" && unit.definition === seen.definition;
}

/** Whether the parameter is the `()` of a function that takes nothing there. */
export const isNone = ({ label, shape }: Parameter, rules: UnitRules): boolean =>
  rules.unitMeansNone && label === undefined && isUnitShape(inspect(shape), rules);

/** Whether the parameter has no label, and `()` surely cannot fill it. */
export const isSomething = ({ label, shape }: Parameter, rules: UnitRules): boolean =>
  label === undefined && isNoUnit(shape, rules);

export function isNoUnit(shape: Shape, rules: UnitRules): boolean {
  const seen = inspect(shape);
  return rules.unitMeansNone && (seen.kind === "function" || (isData(seen) && !isUnitShape(seen, rules)));
}
