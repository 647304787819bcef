// Boxing only where it is necessary: the extern takes pointers, and a call that has none boxes.

import type { Instantiation } from "../../../../core/analysis";
import type { Variable } from "../../../../core/shapes/shape";
import { isUnknown, UNKNOWN_PARTS } from "../../../../slots/slots";
import type { BoxedUse, Constrained, Remedy } from "../facts";
import type { Routine } from "../routine";
import { meets, POINTER } from "./constraints";
import type { Use } from "./model";
import { assuming } from "./obligations";
import type { ProgramChecker } from "./program-checker";
import { BOX, canBox, handedOn, isSound, suitsForeignSide, withBoxes } from "./remedies";

interface NeededBox {
  readonly checker: ProgramChecker;
  readonly use: Use;
  readonly variable: Variable;
}

class PointerPlan {
  readonly on: Constrained[] = [];
  readonly boxes: NeededBox[] = [];
  private readonly refused: Constrained[] = [];

  constructor(private readonly checkers: readonly ProgramChecker[]) {}

  /** Makes every call give a pointer for the type parameter. If one cannot, the plan stays as it was. */
  constrain(wanted: Constrained): boolean {
    const { routine, variable } = wanted;
    const isWanted = (other: Constrained): boolean => other.routine === routine && other.variable === variable;
    if (this.on.some(isWanted)) return true;
    if (this.refused.some(isWanted)) return false;
    const before = { on: this.on.length, boxes: this.boxes.length };
    this.on.push(wanted);
    for (const checker of this.checkers) {
      // A call through the overridden method would get round the constraint.
      const isOverride = checker.program.overriddenBy(routine).length > 0;
      const works =
        !isOverride && checker.program.usesOf(routine, "all code").every((use) => this.satisfy({ checker, use, variable }));
      if (works) continue;
      this.on.length = before.on;
      this.boxes.length = before.boxes;
      this.refused.push(wanted);
      return false;
    }
    return true;
  }

  /** As far out as it can, since only the call that chose the type knows whether it has a pointer. */
  private satisfy(needed: NeededBox): boolean {
    const { checker, use, variable } = needed;
    const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
    if (isUnknown(parts) || meets(parts, POINTER) === "yes") return true;
    const outer = use.caseIndex === undefined ? handedOn(use, parts) : undefined;
    const isPassedOut = outer !== undefined && this.constrain(outer);
    if (isPassedOut) return true;
    if (!canBox(checker, use, variable)) return false;
    this.boxes.push(needed);
    return true;
  }
}

/** `checkers` are the programs that call the extern, its own first. Nothing if no call needs a box. */
export function pointerRemedies(checkers: readonly ProgramChecker[], extern: Routine, variables: readonly Variable[]): Remedy[] {
  const box = checkers[0]?.program.boxAt(extern.declared.item);
  if (!box || !suitsForeignSide({ goal: extern, bindings: new Map(variables.map((variable) => [variable, BOX])) })) return [];
  const plan = new PointerPlan(checkers);
  const isPlanned = variables.every((variable) => plan.constrain({ routine: extern, variable }));
  if (!isPlanned || plan.boxes.length === 0) return [];

  // Several programs may see one call.
  const uses = new Map<Instantiation, BoxedUse>();
  for (const { checker, use } of plan.boxes) {
    const here = plan.boxes.filter((other) => other.use.instantiation === use.instantiation);
    const boxed = [...new Set(here.map(({ variable }) => variable))];
    const own = checker.program.boxAt(use.item);
    // A missing class is declared once, beside the extern, where every caller sees it.
    const isInScope = own !== undefined && (own.symbol !== undefined || (!box.symbol && own.name === box.name));
    if (!isInScope || !isSound(checker, withBoxes(use, boxed), false)) return [];
    uses.set(use.instantiation, { use, variables: boxed, box: own });
  }
  return [{ is: "pointer", on: plan.on, uses: [...uses.values()], box }];
}
