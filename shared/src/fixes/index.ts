import type { Fix, FixContext, FixProvider } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { addMissingArguments } from "./add-arguments";
import { callbackParameters } from "./callback-parameters";
import { curry } from "./curry";
import { dot } from "./dot";
import { emptyBrackets } from "./empty-brackets";
import { fields } from "./fields";
import { labels } from "./labels";
import { regroupCall } from "./regroup-call";
import { regroupFunction } from "./regroup-function";
import { regroupTuple } from "./regroup-tuple";
import { removeSurplusArguments } from "./remove-arguments";

/** These only move brackets and dots. Where one is safe, the arguments were right, and no other fix is worth showing. */
const REGROUPING: readonly FixProvider[] = [emptyBrackets, dot, regroupCall, regroupTuple, regroupFunction];

/** Among fixes that are equally safe, the likelier comes first. */
const OTHERS: readonly FixProvider[] = [labels, addMissingArguments, curry, removeSurplusArguments, callbackParameters, fields];

/** The safe ones first. */
export function fixesFor(fact: Fact, context: FixContext): readonly Fix[] {
  const offeredBy = (providers: readonly FixProvider[]): Fix[] => providers.flatMap((provider) => provider(fact, context));
  const regrouped = offeredBy(REGROUPING);
  const safe = regrouped.filter((fix) => fix.safe);
  return safe.length > 0 ? safe : [...offeredBy(OTHERS), ...regrouped].sort((a, b) => Number(b.safe) - Number(a.safe));
}
