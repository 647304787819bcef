import type { Fix, FixContext } from "../../../../core/contract/fix";
import { withPlacesLeft } from "../../../../fixes/places-left";
import type { ComparedBinding } from "../facts";

/** A fix that changes a binding's type changes none of its uses, so its title names them. */
export function withUsesLeft(
  fixes: readonly Fix[],
  { name, span }: Pick<ComparedBinding, "name" | "span">,
  { item, evidence }: FixContext,
): Fix[] {
  const uses = fixes.length > 0 ? [...evidence.uses(name, { item, span })] : [];
  return fixes.map((fix) => ({ ...fix, title: withPlacesLeft(fix.title, uses) }));
}
