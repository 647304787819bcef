import type { FixContext } from "../../core/contract/fix";
import type { Fact, FunctionMismatch } from "../../core/facts";
import { stagesOf } from "../../core/shapes/chain";
import { expand, isData } from "../../core/shapes/instantiate";
import type { FunctionShape } from "../../core/shapes/shape";
import type { Expression } from "../../core/syntax/tree";
import { likeness } from "../../core/wording/alignment";
import { groupingOf, type Group } from "../../core/wording/arity";
import { isUnitParameter } from "../../core/wording/parameters";

/** A function that does not fit its place, and that a fix can reach. */
export interface Misfit {
  readonly fact: FunctionMismatch;
  readonly expression: Expression;
}

/** An implementation counts if its own file never uses it, since those uses would no longer fit. */
export function misfitOf(fact: Fact, { item, evidence }: FixContext): Misfit | undefined {
  if ((fact.kind !== "other-arity" && fact.kind !== "other-convention") || fact.nested) return undefined;
  if (fact.expression) return { fact, expression: fact.expression };
  const tree = fact.place === "implementation" ? evidence.tree(item) : undefined;
  const binding = tree?.bindings.find(({ pattern }) => pattern.kind === "binding" && pattern.start === fact.span.start);
  if (!binding || fact.name === undefined) return undefined;
  const [use] = evidence.uses(fact.name, { item, span: fact.span });
  return use ? undefined : { fact, expression: binding.value };
}

/** Whether one of the two takes none and the other takes one: their lists are equally long, and no regrouping helps. */
export function differsInNone({ actual, expected }: Pick<FunctionMismatch, "actual" | "expected">): boolean {
  const lists = [actual.parameters, expected.parameters];
  const [own, wanted] = lists.map(([only, second]) => (only && !second && only.label === undefined ? only.shape : undefined));
  return own !== undefined && wanted !== undefined && lists.flat().some(isUnitParameter) && likeness(own, wanted) < 0;
}

export const sizeOf = (groups: readonly Group[]): number =>
  groups.reduce((sum, { parameters }) => sum + Math.max(parameters.length, 1), 0);

/** Whether the chain may go on past its last known group. */
export const endsOpen = (shape: FunctionShape): boolean => !isData(expand(stagesOf(shape).at(-1)?.result ?? shape));

/** The leading groups of both, as far as they differ, if they have the same parameters in all. */
export function differingGroups(
  actual: FunctionShape,
  expected: FunctionShape,
): { actual: Group[]; expected: Group[] } | undefined {
  const [own, wanted] = [groupingOf(actual), groupingOf(expected)];
  const labels = new Set(wanted.flatMap(({ parameters }) => parameters.map(({ label }) => label)));
  const needed = own.map((group) => ({
    ...group,
    parameters: group.parameters.filter(({ label, optional }) => !optional || (label !== undefined && labels.has(label))),
  }));
  for (let ownEnd = 1; ownEnd <= own.length; ownEnd++) {
    const wantedEnd = wanted.findIndex((_, index) => sizeOf(wanted.slice(0, index + 1)) === sizeOf(needed.slice(0, ownEnd))) + 1;
    const [ownRest, wantedRest] = [own.slice(ownEnd), wanted.slice(wantedEnd)];
    const isAlike = (group: Group, other: Group | undefined): boolean =>
      !other ||
      (group.convention === other.convention &&
        (group.convention === "curried" || group.parameters.length === other.parameters.length));
    const restFits = sizeOf(ownRest) === sizeOf(wantedRest) || endsOpen(sizeOf(ownRest) < sizeOf(wantedRest) ? actual : expected);
    if (wantedEnd > 0 && restFits && ownRest.every((group, index) => isAlike(group, wantedRest[index]))) {
      return { actual: own.slice(0, ownEnd), expected: wanted.slice(0, wantedEnd) };
    }
  }
  return undefined;
}
