// Each remedy is tried on the slots before it is offered.

import type { Variable } from "../../../../core/shapes/shape";
import { mismatchesOf } from "../../../../slots/comparison";
import { fillSignature, partsOf } from "../../../../slots/flat-signature";
import { holesOf, isSettled, isUnknown, keyOf, slot, UNKNOWN_PARTS, type Part, type SlotKind } from "../../../../slots/slots";
import type { BoxedUse, Constrained, Remedy } from "../facts";
import type { Routine } from "../routine";
import { isBoxable } from "./boxable";
import { caseTaken, verdictOf } from "./cases";
import { assumedSlots, constraintOf, meets, parseConstraint, type LayoutConstraint } from "./constraints";
import type { Requirement, Use } from "./model";
import { agreeingSides, assuming, brokenRequirements, declaredSignature, type Obligation } from "./obligations";
import type { ProgramChecker } from "./program-checker";

export const BOX: readonly Part[] = [slot("reference")];

/** Whether the foreign side takes these very slots. It does if it is unknown. */
export function suitsForeignSide(
  { goal, bindings }: Pick<Obligation, "goal" | "bindings">,
  aspect?: "parameters" | "result",
): boolean {
  const { extern } = goal.contract();
  return (
    !extern ||
    mismatchesOf(
      fillSignature(extern, (variable) => bindings.get(variable)),
      agreeingSides(goal),
      aspect,
    ).length === 0
  );
}

/** Pointers are left alone, and a box has to meet the bounds of what it replaces. */
export function canBox({ program }: ProgramChecker, use: Use, variable: Variable): boolean {
  const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
  const isPointer = ["reference", "raw"].includes(keyOf(parts));
  if (!use.instantiation.call || isUnknown(parts) || isPointer || !isBoxable(use.callee, variable)) return false;
  return use.callee.admits(variable, program.boxAt(use.item)?.symbol);
}

/** The ways to box the arguments of a use: those of each type parameter alone, and then all. */
function boxings(checker: ProgramChecker, use: Use): (readonly Variable[])[] {
  const variables = use.callee.contract().variables.filter((variable) => canBox(checker, use, variable));
  return [...variables.map((variable) => [variable]), ...(variables.length > 1 ? [variables] : [])];
}

export const withBoxes = (use: Use, variables: readonly Variable[]): Use => ({
  ...use,
  bindings: new Map([...use.bindings].map(([variable, parts]) => [variable, variables.includes(variable) ? BOX : parts])),
});

export function isSound(checker: ProgramChecker, use: Use, amongOthers: boolean): boolean {
  const holds = (obligation: Obligation): boolean => {
    if (obligation.aspect === "cases") return caseTaken(obligation.goal.contract(), obligation.bindings) !== "none";
    if (obligation.aspect === "constraints")
      return verdictOf(obligation.goal.contract().requirements, obligation.bindings) !== "no";
    return suitsForeignSide(obligation, obligation.aspect) && !(amongOthers && checker.disagreement(obligation));
  };
  return brokenRequirements(use).length === 0 && checker.settledAt(use).every(holds);
}

/** Boxes at one use. If that leaves it at odds with the other calls of `symbol`, boxes at all of them. */
export function boxingRemedies(checker: ProgramChecker, use: Use, symbol?: string): Remedy[] {
  const site = (at: Use, variables: readonly Variable[] | undefined): BoxedUse[] => {
    const box = variables && checker.program.boxAt(at.item);
    return box ? [{ use: at, variables, box }] : [];
  };
  const alone = site(
    use,
    boxings(checker, use).find((variables) => isSound(checker, withBoxes(use, variables), true)),
  );
  if (alone.length > 0) return [{ is: "box", uses: alone }];
  if (symbol === undefined || boxings(checker, use).length === 0) return [];

  const all = [...new Set(checker.callsOf(symbol).map((call) => call.use))];
  const boxed = all.map((each) => withBoxes(each, boxings(checker, each).at(-1) ?? []));
  const layouts = new Set(
    boxed.flatMap((each) => checker.settledAt(each).map(({ bindings }) => [...bindings.values()].map(keyOf).join(";"))),
  );
  const changed = all.filter((each) => boxings(checker, each).length > 0);
  const uses = changed.flatMap((each) => site(each, boxings(checker, each).at(-1)));
  const isLocal = changed.every(({ item }) => item.file === use.item.file);
  const works =
    isLocal && layouts.size === 1 && uses.length === changed.length && boxed.every((each) => isSound(checker, each, false));
  return works ? [{ is: "box", uses }] : [];
}

export function wrapperRemedies(extern: Routine): Remedy[] {
  const signature = declaredSignature(extern);
  const variables = signature ? holesOf([...partsOf(signature), ...signature.result]) : [];
  const bindings = new Map(variables.map((variable) => [variable, BOX]));
  const works =
    variables.length > 0 &&
    variables.every((variable) => isBoxable(extern, variable)) &&
    suitsForeignSide({ goal: extern, bindings });
  return works ? [{ is: "wrapper", extern, variables }] : [];
}

/** The caller's type parameter, if the parts are exactly that and a comment can constrain it. */
export function handedOn({ caller }: Use, [only, other]: readonly Part[]): Constrained | undefined {
  if (only?.is !== "hole" || only.index !== undefined || other || !caller || only.variable === caller.contract().self)
    return undefined;
  return { routine: caller, variable: only.variable };
}

/** Passes a constraint up through the wrappers that hand on their own type parameter. Nothing if some call would break it. */
function constraining(checkers: readonly ProgramChecker[], on: Constrained[], constraint: LayoutConstraint): Remedy[] {
  for (const { routine, variable } of on) {
    for (const use of checkers.flatMap(({ program }) => program.usesOf(routine, "all code"))) {
      const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
      if (isUnknown(parts) || meets(parts, constraint) === "yes") continue;
      const outer = handedOn(use, parts);
      if (!outer) return [];
      if (!on.some((other) => other.routine === outer.routine && other.variable === outer.variable)) on.push(outer);
    }
  }
  return [{ is: "constraint", constraint: constraint.name, on }];
}

/** For a wrapper that hands its own type parameter to a constrained function. */
export function callerConstraintRemedies(checker: ProgramChecker, use: Use, { variable, constraint }: Requirement): Remedy[] {
  const parts = use.bindings.get(variable) ?? [];
  const outer = handedOn(use, parts);
  return outer && meets(assuming(use, parts), constraint) !== "no" ? constraining([checker], [outer], constraint) : [];
}

const MAX_OFFERED_CONSTRAINTS = 2;
const NUMBER_KINDS: readonly SlotKind[] = ["i64", "double", "i32", "i16", "i8"];
/** Tried against a known foreign side, up to its count of parameters. */
const objectConstraints = (most: number): string[] =>
  Array.from({ length: Math.max(most - 1, 0) }, (_, index) => `object${index + 2}`);

/** The constraints that fix an extern's count, and that both its calls and its foreign side allow. */
export function externConstraintRemedies(
  checkers: readonly ProgramChecker[],
  routine: Routine,
  variables: readonly Variable[],
): Remedy[] {
  const signature = declaredSignature(routine);
  if (!signature) return [];
  const sides = agreeingSides(routine);
  const inUse = checkers
    .flatMap((checker) => checker.callsOf(signature.symbol))
    .filter(({ obligation }) => suitsForeignSide(obligation))
    .flatMap(({ obligation }) => variables.map((variable) => obligation.bindings.get(variable)));
  const isStated = sides.some(({ counterpart }) => counterpart.parameterList === "stated");
  const takesNumber = NUMBER_KINDS.some(
    (kind) =>
      mismatchesOf(
        fillSignature(signature, () => [slot(kind)]),
        sides,
      ).length === 0,
  );
  const names = new Set([
    ...inUse.flatMap((parts) => (parts && isSettled(parts) ? [constraintOf(parts)] : [])),
    "pointer",
    ...(isStated && takesNumber ? ["immediate"] : []),
    "single",
    ...(sides[0] ? ["empty", ...objectConstraints(sides[0].counterpart.parameters.length)] : []),
  ]);
  // A known parameter is a pointer or it is not, so `single` would admit types that it cannot take.
  if (isStated) names.delete("single");
  const remedies = [...names].flatMap((name) => {
    const constraint = parseConstraint(name);
    const slots = constraint && assumedSlots([constraint]);
    const fixed = fillSignature(signature, () => slots);
    if (!constraint || !isSettled(partsOf(fixed)) || mismatchesOf(fixed, sides).length > 0) return [];
    return constraining(
      checkers,
      variables.map((variable) => ({ routine, variable })),
      constraint,
    );
  });
  return remedies.slice(0, MAX_OFFERED_CONSTRAINTS);
}
