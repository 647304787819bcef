import type { PlacedFact } from "../core/facts";
import type { Notation } from "../core/contract/notation";
import { addMissingArguments } from "./add-arguments";
import { callbackParameters } from "./callback-parameters";
import { curry } from "./curry";
import { dot } from "./dot";
import { emptyBrackets } from "./empty-brackets";
import { fields } from "./fields";
import type { Evidence, Fix, FixProvider } from "../core/contract/fix";
import { javascriptFixes } from "../languages/ml/javascript/fixes/index";
import { labels } from "./labels";
import { regroupCall } from "./regroup-call";
import { regroupFunction } from "./regroup-function";
import { regroupTuple } from "./regroup-tuple";
import { removeSurplusArguments } from "./remove-arguments";
import { slotFixes } from "../languages/skip/boundary/fixes/index";
import { uncurry } from "../languages/ml/migration/uncurry";

/** These only move brackets and dots. Where one is safe, the arguments were right, and no other fix is worth showing. */
const REGROUPING: readonly FixProvider[] = [emptyBrackets, uncurry, dot, regroupCall, regroupTuple, regroupFunction];

/** Among fixes that are equally safe, the likelier comes first. */
const OTHERS: readonly FixProvider[] = [
  labels,
  addMissingArguments,
  curry,
  removeSurplusArguments,
  callbackParameters,
  fields,
  ...slotFixes,
  ...javascriptFixes,
];

/** The safe ones first. */
export function fixesFor({ item, fact }: PlacedFact, notation: Notation, evidence: Evidence): readonly Fix[] {
  const offeredBy = (providers: readonly FixProvider[]): Fix[] =>
    providers.flatMap((provider) => provider(fact, { item, notation, evidence }));
  const regrouped = offeredBy(REGROUPING);
  const safe = regrouped.filter((fix) => fix.safe);
  return safe.length > 0 ? safe : [...offeredBy(OTHERS), ...regrouped].sort((a, b) => Number(b.safe) - Number(a.safe));
}
