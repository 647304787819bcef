// Adapters around a name, as text.

import type { Shape } from "../../../../core/shapes/shape";
import { argumentText, bracketed, lambdaHead, nameParameters, type Named } from "../../../../fixes/writing/lambdas";
import type { FreshNames } from "../../../../fixes/writing/names";
import type { Site } from "../../../../fixes/writing/site";
import { stagedText, type StagedCall } from "../../../../fixes/writing/stages";
import type { CurriedValues } from "../solving/curried-values";
import type { Cuts } from "../solving/cuts";
import { linksOf, pairsOf, type Pair } from "../solving/links";
import type { ParameterNames } from "./parameter-names";

export interface Solution {
  readonly cuts: Cuts;
  readonly curried: CurriedValues;
  readonly names: ParameterNames;
}

/** Callbacks of callbacks go no deeper than this in real code, and a recursive type would never end. */
const MAX_DEPTH = 4;

export const differs = (cuts: Cuts, { actual, expected }: Pair): boolean => !expected || cuts.at(actual) !== cuts.at(expected);

/** How many of the pairs an adapter has to take: up to the last that differs, in itself or in a function that it is given. */
export function adaptedCount(cuts: Cuts, pairs: readonly Pair[], depth = 0): number {
  const differsInside = ({ actual, expected }: Pair): boolean =>
    expected !== undefined &&
    depth < MAX_DEPTH &&
    adaptedCount(cuts, pairsBetween(expected.parameter.shape, actual.parameter.shape), depth + 1) > 0;
  return pairs.findLastIndex((pair) => differs(cuts, pair) || differsInside(pair)) + 1;
}

export const pairsBetween = (actual: Shape, expected: Shape): Pair[] => pairsOf(linksOf(actual), linksOf(expected));

export class Adapters {
  constructor(
    private readonly site: Site,
    private readonly solution: Solution,
    private readonly names: FreshNames,
  ) {}

  /** Whether a parameter of an adapter cannot be passed on as it is. */
  static converts({ cuts, curried }: Solution, { actual, expected }: Pair): boolean {
    const { shape, optional } = actual.parameter;
    if (!expected || optional) return false;
    return adaptedCount(cuts, pairsBetween(expected.parameter.shape, shape), 1) > 0 || curried.escapes(shape);
  }

  /** A parameter of an adapter as an argument of the function inside it. */
  argument(named: Named, pair: Pair, depth = 0): string {
    if (!pair.expected || depth >= MAX_DEPTH || !Adapters.converts(this.solution, pair)) return argumentText(this.site, named);
    const name =
      this.around(named.name, pairsBetween(pair.expected.parameter.shape, pair.actual.parameter.shape), depth + 1) ?? named.name;
    return argumentText(this.site, { ...named, name });
  }

  /** Undefined if the two chains never end a call together. */
  around(callee: string, pairs: readonly Pair[], depth = 0): string | undefined {
    const { cuts } = this.solution;
    const needed = adaptedCount(cuts, pairs, depth);
    const count =
      pairs.findIndex((pair, index) => index >= needed - 1 && !differs(cuts, pair) && cuts.at(pair.actual) === "call") + 1;
    if (count === 0) return undefined;

    const { site, names } = this;
    const heads: string[] = [];
    const calls: StagedCall[] = [];
    const parameters: Named[] = [];
    const given: string[] = [];
    for (const pair of pairs.slice(0, count)) {
      const own = pair.expected ? [this.solution.names.named(pair.actual.parameter, pair.expected.parameter)] : [];
      for (const named of nameParameters(site, own, names, false)) {
        parameters.push(named);
        given.push(this.argument(named, pair, depth));
      }
      if (cuts.at(pair.actual) === "call") calls.push({ text: bracketed(site, given.splice(0)), depth: heads.length + 1 });
      if (pair.expected && cuts.at(pair.expected) === "call") heads.push(lambdaHead(site, parameters.splice(0), false));
    }
    return stagedText(site, names, callee, { heads, calls });
  }
}
