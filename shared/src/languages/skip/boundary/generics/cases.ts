// Sequential cases: each instantiation takes the first case that holds.

import { isSettled, slot, UNKNOWN_PARTS, type Part } from "../../../../slots/slots";
import { meets, type Verdict } from "./constraints";
import type { Bindings, Contract, Requirement } from "./model";

export function verdictOf(requirements: readonly Requirement[], bindings: Bindings): Verdict {
  const verdicts = requirements.map(({ variable, constraint }) => meets(bindings.get(variable) ?? UNKNOWN_PARTS, constraint));
  return verdicts.includes("no") ? "no" : verdicts.includes("maybe") ? "maybe" : "yes";
}

/** The index of the first case that holds. */
export function caseTaken({ cases }: Contract, bindings: Bindings): number | "none" | "maybe" {
  for (const [index, { requirements }] of cases.entries()) {
    const verdict = verdictOf(requirements, bindings);
    if (verdict !== "no") return verdict === "yes" ? index : "maybe";
  }
  return "none";
}

/** Beyond this many combinations, no case is called dead. */
const MAX_SAMPLES = 4096;

/** Bindings that stand for every layout which the constraints can tell apart, and which the function allows. */
function samplesFor({ variables, requirements, assumed, cases }: Contract): Bindings[] | undefined {
  const all = [...requirements, ...cases.flatMap((each) => each.requirements)];
  let samples: Bindings[] = [new Map()];
  for (const variable of variables.filter((each) => all.some((requirement) => requirement.variable === each))) {
    const counts = all.filter((each) => each.variable === variable).map(({ constraint }) => constraint.count);
    const others = [...new Set([...counts, Math.max(...counts, 1) + 1])].filter((count) => count !== 1);
    const fixed = assumed.get(variable);
    const isExact = fixed && isSettled(fixed) && fixed.every(({ kind }) => kind !== "single");
    const layouts: (readonly Part[])[] = isExact
      ? [fixed]
      : [[slot("reference")], [slot("immediate")], ...others.map((length) => Array.from({ length }, () => slot("single")))];
    if (samples.length * layouts.length > MAX_SAMPLES) return undefined;
    samples = samples.flatMap((sample) => layouts.map((parts) => new Map([...sample, [variable, parts]])));
  }
  return samples.filter((sample) => verdictOf(requirements, sample) === "yes");
}

/** The cases that no instantiation takes. An impossible one would not be taken even if it came first. */
export function deadCases(contract: Contract): { index: number; text: string; isImpossible: boolean }[] {
  const samples = contract.cases.length > 0 ? samplesFor(contract) : undefined;
  if (!samples) return [];
  const taken = new Set(samples.map((sample) => caseTaken(contract, sample)));
  return contract.cases.flatMap(({ text, requirements }, index) =>
    taken.has(index) ? [] : [{ index, text, isImpossible: !samples.some((sample) => verdictOf(requirements, sample) === "yes") }],
  );
}
