import type { Fix, FixContext, FixProvider } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { addMissingArguments } from "./add-arguments";
import { callFunction } from "./call-function";
import { callbackParameters } from "./callback-parameters";
import { curry } from "./curry";
import { dot } from "./dot";
import { emptyBrackets } from "./empty-brackets";
import { fields } from "./fields";
import { labels } from "./labels";
import { regroupCall } from "./regroup-call";
import { regroupFunction } from "./regroup-function";
import { regroupPipe } from "./regroup-pipe";
import { regroupTuple } from "./regroup-tuple";
import { removeSurplusArguments } from "./remove-arguments";
import { tuplePattern } from "./tuple-pattern";
import { needsAttribute, uncurriedAttribute } from "./uncurried-attribute";
import { uncurriedFunctor } from "./uncurried-functor";
import { wrapValue } from "./wrap-value";

/** These only move brackets and dots. Where one is safe, the arguments were right, and no other fix is worth showing. */
const REGROUPING_CALLS: readonly FixProvider[] = [emptyBrackets, dot, regroupPipe, regroupCall];

/** So do these, but their counts agree by chance more often. Where they are unsafe, they come last. */
const REGROUPING_VALUES: readonly FixProvider[] = [regroupTuple, regroupFunction];

/** Among fixes that are equally safe, the likelier comes first. */
const OTHERS: readonly FixProvider[] = [
  labels,
  curry,
  addMissingArguments,
  removeSurplusArguments,
  callbackParameters,
  fields,
  callFunction,
  wrapValue,
  tuplePattern,
  uncurriedFunctor,
];

/** The safe ones first. */
export function fixesFor(fact: Fact, context: FixContext): readonly Fix[] {
  const offeredBy = (providers: readonly FixProvider[]): Fix[] => providers.flatMap((provider) => provider(fact, context));
  // The other fixes would keep the `()`, or the argument in its place, which is the very mistake.
  if ((fact.kind === "short-call" || fact.kind === "long-call") && fact.takesUnitForNone)
    return offeredBy([addMissingArguments, removeSurplusArguments]);
  if (needsAttribute(fact, context))
    return offeredBy([uncurriedAttribute, labels, addMissingArguments, removeSurplusArguments, callbackParameters]);
  const [calls, values] = [offeredBy(REGROUPING_CALLS), offeredBy(REGROUPING_VALUES)];
  const safe = [...calls, ...values].filter((fix) => fix.safe);
  return safe.length > 0 ? safe : [...calls, ...offeredBy(OTHERS), ...values].sort((a, b) => Number(b.safe) - Number(a.safe));
}
