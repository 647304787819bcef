// Chooses the lambdas of a closure so that they fit every place that it reaches.

import { expand, isData } from "../../core/shapes/instantiate";
import type { FunctionShape, Parameter, Shape } from "../../core/shapes/shape";
import type { Call, Convention } from "../../core/syntax/tree";
import { groupingOf, type Group } from "../../core/wording/arity";
import type { Fate } from "./fate";

/** One bracket's worth of what a use passes, or of what a type says. */
interface Demand {
  readonly labels: readonly (string | undefined)[];
  readonly convention: Convention;
  /** A type lists its optional parameters too, and a call need not. */
  readonly isType: boolean;
}

export interface Closure {
  readonly remaining: readonly Parameter[];
  /** What the callee gives once it has them. */
  readonly result: Shape;
  readonly plain: Convention;
}

/** Undefined if the uses need something that the closure cannot be, or disagree. */
export function planClosure(closure: Closure, { expected, calls }: Fate): Group[] | undefined {
  const demands = [...expected.map(demandsOfType), ...calls.map(({ chain }) => demandsOfCalls(chain))];
  const plans = demands.map((each) => planFor(closure, each));
  const [first = [{ parameters: closure.remaining, convention: closure.plain }]] = plans;
  const key = (groups: readonly Group[] | undefined): string | undefined =>
    groups?.map(({ parameters, convention }) => `${convention} ${parameters.filter(({ optional }) => !optional).length}`).join();
  return plans.every((plan) => key(plan) === key(first)) && first.every(({ parameters }) => parameters.length > 0)
    ? first
    : undefined;
}

const demandsOfType = (shape: FunctionShape): Demand[] =>
  groupingOf(shape).map(({ parameters, convention }) => ({
    labels: parameters.map(({ label }) => label),
    convention,
    isType: !shape.guessed,
  }));

const demandsOfCalls = (calls: readonly Call[]): Demand[] =>
  calls.map((call) => ({ labels: call.arguments.map(({ label }) => label?.text), convention: call.convention, isType: false }));

function planFor({ remaining, result, plain }: Closure, demands: readonly Demand[]): Group[] | undefined {
  const left = [...remaining];
  const groups: Group[] = [];
  const isDone = (): boolean => left.every(({ optional }) => optional);
  for (const demand of demands) {
    if (groups.length > 0 && isDone()) return isData(expand(result)) ? undefined : groups;
    // A curried lambda suits any curried use, and a flagged application finds its own brackets.
    const takesAll = demand.convention === "curried" || (demand.convention === "flagged" && !demand.isType);
    if (takesAll && plain !== "exact") {
      const labels = new Set(demands.flatMap((each) => each.labels));
      return [
        ...groups,
        {
          parameters: demand.isType ? left.filter(({ label, optional }) => !optional || labels.has(label)) : left,
          convention: plain,
        },
      ];
    }
    const taken: Parameter[] = [];
    for (const label of demand.labels) {
      const index = left.findIndex((parameter) => parameter.label === label);
      if (index < 0) return undefined;
      taken.push(...left.splice(index, 1));
    }
    const keepsOptionals = !demand.isType && isDone();
    const parameters = demand.isType
      ? taken
      : remaining.filter((each) => taken.includes(each) || (keepsOptionals && left.includes(each)));
    groups.push({ parameters, convention: takesAll ? plain : demand.convention });
  }
  return isDone() ? groups : [...groups, { parameters: left, convention: plain }];
}
