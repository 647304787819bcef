// Pairs the parameters of an extern with the foreign ones, so that a fix changes as few as it can.

import type { TypedParameter } from "../foreign/counterpart";
import { fits, machineParameters, type ForeignSide } from "./comparison";
import type { FlatParameter } from "./flat-signature";

export type AlignmentStep =
  | { readonly is: "keep" | "remove"; readonly own: FlatParameter }
  | { readonly is: "retype"; readonly own: FlatParameter; readonly foreign: TypedParameter }
  | { readonly is: "add"; readonly foreign: TypedParameter };

const MAX_ALIGNED = 64;
const COSTS = { keep: 0, retype: 3, remove: 4, add: 4 } as const;

interface Plan {
  readonly cost: number;
  readonly steps: readonly AlignmentStep[];
}

/** The cheapest edits that turn `parameters` into the foreign ones. Hidden parameters can only be kept. */
export function align(parameters: readonly FlatParameter[], side: ForeignSide): readonly AlignmentStep[] | undefined {
  const theirs = machineParameters(side).filter(({ rest }) => !rest);
  if (parameters.length > MAX_ALIGNED || theirs.length > MAX_ALIGNED) return undefined;
  const plans = new Map<number, Plan | undefined>();

  function from(ownAt: number, foreignAt: number): Plan | undefined {
    const key = ownAt * (MAX_ALIGNED + 1) + foreignAt;
    if (plans.has(key)) return plans.get(key);
    const [own, foreign] = [parameters[ownAt], theirs[foreignAt]];
    if (!own && (!foreign || foreign.optional)) return { cost: 0, steps: [] };

    const options: Plan[] = [];
    const offer = (step: AlignmentStep, rest: Plan | undefined): void => {
      // Between pairings that are otherwise as good, equal names decide.
      const bonus = step.is !== "add" && step.is !== "remove" && own?.name === foreign?.name ? 1 : 0;
      if (rest) options.push({ cost: rest.cost + COSTS[step.is] - bonus, steps: [step, ...rest.steps] });
    };
    const agrees = own?.parts.every((part, index) => {
      const other = theirs[foreignAt + index];
      return other && part.is === "slot" && fits(part.kind, other.machine, side);
    });
    if (own && agrees) offer({ is: "keep", own }, from(ownAt + 1, foreignAt + own.parts.length));
    if (own?.role === "written") {
      if (foreign) offer({ is: "retype", own, foreign }, from(ownAt + 1, foreignAt + 1));
      offer({ is: "remove", own }, from(ownAt + 1, foreignAt));
    }
    if (foreign && (!own || own.role === "written")) offer({ is: "add", foreign }, from(ownAt, foreignAt + 1));

    const best = options.sort((a, b) => a.cost - b.cost)[0];
    plans.set(key, best);
    return best;
  }

  return from(0, 0)?.steps;
}
