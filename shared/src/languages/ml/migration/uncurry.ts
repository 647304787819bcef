import type { Fact } from "../../../core/facts";
import { offer, type Fix, type FixContext } from "../../../core/contract/fix";

/** Offers the edits that the migration has put into the fact itself. */
export function uncurry(fact: Fact, { item }: FixContext): readonly Fix[] {
  return fact.rule === "implicit-partial" && "edits" in fact ? offer(item, "Rewrite for uncurried mode", true, fact.edits) : [];
}
