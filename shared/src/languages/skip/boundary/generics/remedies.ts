// Each remedy is tried on the slots before it is offered.

import { resolve, type Shape, type Variable } from "../../../../core/shapes/shape";
import { mismatchesOf } from "../../../../slots/comparison";
import { fillSignature, partsOf } from "../../../../slots/flat-signature";
import { holesOf, isSettled, isUnknown, keyOf, slot, UNKNOWN_PARTS, type Part } from "../../../../slots/slots";
import type { BoxedUse, Remedy } from "../facts";
import type { Routine } from "../routine";
import { caseTaken } from "./cases";
import { assumedSlots, constraintOf, meets, parseConstraint, type LayoutConstraint } from "./constraints";
import type { Requirement, Use } from "./model";
import { assuming, brokenRequirements, type Obligation } from "./obligations";
import { agreeingSides, declaredSignature, type ProgramChecker } from "./program-checker";

const BOX: readonly Part[] = [slot("reference")];

function mentions(unresolved: Shape, variable: Variable): boolean {
  const shape = resolve(unresolved);
  if (shape.kind === "named") return shape.arguments.some((argument) => mentions(argument, variable));
  if (shape.kind === "tuple") return shape.elements.some((element) => mentions(element, variable));
  if (shape.kind !== "function") return shape === variable;
  return mentions(shape.result, variable) || shape.parameters.some((parameter) => mentions(parameter.shape, variable));
}

/** A box can replace a type parameter that is the whole type of some parameters, and is part of no other type. */
function isBoxable(routine: Routine, variable: Variable): boolean {
  const shape = resolve(routine.value().shape);
  if (shape.kind !== "function" || !routine.isFree(variable)) return false;
  const parameters = shape.parameters.map((parameter) => resolve(parameter.shape));
  return (
    parameters.includes(variable) &&
    [...parameters, resolve(shape.result)].every((each) => each === variable || !mentions(each, variable))
  );
}

/** Whether the foreign side takes these very slots. It does if it is unknown. */
function suitsForeignSide({ goal, bindings }: Pick<Obligation, "goal" | "bindings">, aspect?: "parameters" | "result"): boolean {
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

/** The ways to box the arguments of a use: those of each type parameter alone, and then all. Pointers are left alone. */
function boxings(use: Use): (readonly Variable[])[] {
  const variables = use.callee.contract().variables.filter((variable) => {
    const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
    const isPointer = ["reference", "raw"].includes(keyOf(parts));
    return use.instantiation.call && !isUnknown(parts) && !isPointer && isBoxable(use.callee, variable);
  });
  return [...variables.map((variable) => [variable]), ...(variables.length > 1 ? [variables] : [])];
}

const withBoxes = (use: Use, variables: readonly Variable[]): Use => ({
  ...use,
  bindings: new Map([...use.bindings].map(([variable, parts]) => [variable, variables.includes(variable) ? BOX : parts])),
});

function isSound(checker: ProgramChecker, use: Use, amongOthers: boolean): boolean {
  const holds = (obligation: Obligation): boolean => {
    if (obligation.aspect === "cases") return caseTaken(obligation.goal.contract(), obligation.bindings) !== "none";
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
    boxings(use).find((variables) => isSound(checker, withBoxes(use, variables), true)),
  );
  if (alone.length > 0) return [{ is: "box", uses: alone }];
  if (symbol === undefined || boxings(use).length === 0) return [];

  const all = [...new Set(checker.callsOf(symbol).map((call) => call.use))];
  const boxed = all.map((each) => withBoxes(each, boxings(each).at(-1) ?? []));
  const layouts = new Set(
    boxed.flatMap((each) => checker.settledAt(each).map(({ bindings }) => [...bindings.values()].map(keyOf).join(";"))),
  );
  const changed = all.filter((each) => boxings(each).length > 0);
  const uses = changed.flatMap((each) => site(each, boxings(each).at(-1)));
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

/** Passes a constraint up through the wrappers that hand on their own type parameter. Nothing if some call would break it. */
function constraining(
  checker: ProgramChecker,
  on: { routine: Routine; variable: Variable }[],
  constraint: LayoutConstraint,
): Remedy[] {
  for (const { routine, variable } of on) {
    for (const use of checker.program.usesOf(routine, "all code")) {
      const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
      const [only] = parts;
      if (isUnknown(parts) || meets(parts, constraint) === "yes") continue;
      if (parts.length > 1 || only?.is !== "hole" || !use.caller) return [];
      const isListed = on.some((other) => other.routine === use.caller && other.variable === only.variable);
      if (!isListed) on.push({ routine: use.caller, variable: only.variable });
    }
  }
  return [{ is: "constraint", constraint: constraint.name, on }];
}

/** For a wrapper that hands its own type parameter to a constrained function. */
export function callerConstraintRemedies(checker: ProgramChecker, use: Use, { variable, constraint }: Requirement): Remedy[] {
  const [only, other] = use.bindings.get(variable) ?? [];
  if (only?.is !== "hole" || other || !use.caller || meets(assuming(use, [only]), constraint) === "no") return [];
  return constraining(checker, [{ routine: use.caller, variable: only.variable }], constraint);
}

const MAX_OFFERED_CONSTRAINTS = 2;
/** Tried against a known foreign side, up to its count of parameters. */
const objectConstraints = (most: number): string[] =>
  Array.from({ length: Math.max(most - 1, 0) }, (_, index) => `object${index + 2}`);

/** The constraints that fix an extern's count, and that both its calls and its foreign side allow. */
export function externConstraintRemedies(checker: ProgramChecker, routine: Routine, variables: readonly Variable[]): Remedy[] {
  const signature = declaredSignature(routine);
  if (!signature) return [];
  const sides = agreeingSides(routine);
  const inUse = checker
    .callsOf(signature.symbol)
    .flatMap(({ obligation }) => variables.map((variable) => obligation.bindings.get(variable)));
  const names = new Set([
    ...inUse.flatMap((parts) => (parts && isSettled(parts) ? [constraintOf(parts)] : [])),
    ...["pointer", "single"],
    ...(sides[0] ? ["empty", ...objectConstraints(sides[0].counterpart.parameters.length)] : []),
  ]);
  const remedies = [...names].flatMap((name) => {
    const constraint = parseConstraint(name);
    const slots = constraint && assumedSlots([constraint]);
    const fixed = fillSignature(signature, () => slots);
    if (!constraint || !isSettled(partsOf(fixed)) || mismatchesOf(fixed, sides).length > 0) return [];
    return constraining(
      checker,
      variables.map((variable) => ({ routine, variable })),
      constraint,
    );
  });
  return remedies.slice(0, MAX_OFFERED_CONSTRAINTS);
}
