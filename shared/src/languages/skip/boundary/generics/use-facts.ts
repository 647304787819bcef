import { fillSignature, partsOf } from "../../../../slots/flat-signature";
import { fill, holesOf, isSettled, isUnknown, UNKNOWN_PARTS, type Part } from "../../../../slots/slots";
import type { Span } from "../../../../text/span";
import type { GenericParameter, Remedy, SlotFact } from "../facts";
import type { Routine } from "../routine";
import { caseTaken } from "./cases";
import { meets } from "./constraints";
import type { Requirement, Use } from "./model";
import { assuming, brokenRequirements } from "./obligations";
import { pointerRemedies } from "./pointer-remedy";
import type { ProgramChecker } from "./program-checker";
import { boxingRemedies, callerConstraintRemedies, externConstraintRemedies, wrapperRemedies } from "./remedies";

/** The name with its arguments, and without a receiver or what is piped in. */
export function spanOfUse({ instantiation: { call, span } }: Use): Span {
  const end = call?.call.argumentsSpan?.end;
  return end !== undefined && end > span.start ? { start: span.start, end } : span;
}

/** One mistake gives one finding, so a use has at most one fact. */
export function factAt(checker: ProgramChecker, use: Use): SlotFact | undefined {
  const { target } = checker;
  const span = spanOfUse(use);
  const [broken] = brokenRequirements(use);
  if (broken) {
    const parts = assuming(use, use.bindings.get(broken.variable) ?? UNKNOWN_PARTS);
    const remedies = (): Remedy[] => [...callerConstraintRemedies(checker, use, broken), ...boxingRemedies(checker, use)];
    return { kind: "broken-constraint", span, use, chain: [], routine: use.callee, ...broken, parts, target, remedies };
  }
  for (const obligation of checker.settledAt(use)) {
    const { aspect, goal, bindings, chain } = obligation;
    const partsFor = ({ variable }: Requirement): readonly Part[] => bindings.get(variable) ?? UNKNOWN_PARTS;
    const unmet =
      aspect === "constraints" && goal.contract().requirements.find((each) => meets(partsFor(each), each.constraint) === "no");
    if (unmet) {
      const remedies = (): Remedy[] => boxingRemedies(checker, use);
      return { kind: "broken-constraint", span, use, chain, routine: goal, ...unmet, parts: partsFor(unmet), target, remedies };
    }
    if (aspect === "cases" && caseTaken(goal.contract(), bindings) === "none") {
      const remedies = (): Remedy[] => boxingRemedies(checker, use);
      return { kind: "uncovered-instantiation", span, use, chain, routine: goal, bindings, target, remedies };
    }
    const { extern } = goal.contract();
    const against = checker.disagreement(obligation);
    if (!against || !extern) continue;
    const signature = fillSignature(extern, (variable) => bindings.get(variable));
    const remedies = (): Remedy[] => [...boxingRemedies(checker, use, extern.symbol), ...wrapperRemedies(goal)];
    return { kind: "varying-parameters", span, use, chain, extern: goal, signature, target, against, remedies };
  }
  return undefined;
}

/** For an extern whose count of slots depends on a type parameter that nothing fixes. `reaching` gives every program that calls it. */
export function genericParameterFact(
  routine: Routine,
  span: Span,
  reaching: () => readonly ProgramChecker[],
): GenericParameter | undefined {
  const { extern: signature, assumed } = routine.contract();
  const parts = signature ? [...partsOf(signature), ...(signature.diverges ? [] : signature.result)] : [];
  // An option of a `single` is still open: it is one slot for a reference, and two for anything else.
  const open = parts.filter((part) => {
    const fixed = fill([part], (variable) => assumed.get(variable));
    return !isSettled(fixed) && !isUnknown(fixed);
  });
  const variables = holesOf(open);
  if (!signature || variables.length === 0) return undefined;
  const remedies = (): Remedy[] => [
    ...externConstraintRemedies(reaching(), routine, variables),
    ...pointerRemedies(reaching(), routine, variables),
    ...wrapperRemedies(routine),
  ];
  return { kind: "generic-parameter", span, signature, variables, remedies };
}
