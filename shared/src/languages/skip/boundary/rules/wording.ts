import type { ForeignSide } from "../../../../slots/comparison";
import type { Routine, Use } from "../generics/routine";
import { LANGUAGE_NAMES } from "../../../../slots/wording";
import { locate } from "../../../../core/items/item";
import { quoted } from "../../../../core/wording/phrases";
import type { Related } from "../../../../core/contract/rule";

export const foreignRelated = ({ counterpart: { language, path, span, text } }: ForeignSide): Related => ({
  path,
  span,
  message: `The ${LANGUAGE_NAMES[language]} side is ${quoted(text)}.`,
});

/** The way from a call, through its wrappers, to the routine at the end. */
export function chainRelated(chain: readonly Use[], goal: Routine): Related[] {
  const links = chain.map(({ item, instantiation, caller, callee }) => ({
    ...locate({ item, span: instantiation.span }),
    message: `${quoted(caller?.name ?? "")} hands the type on to ${quoted(callee.name)} here.`,
  }));
  return [...links, { ...locate(goal.origin), message: `${quoted(goal.name)} is declared here.` }];
}

/** " through `a` and `b`". */
export function throughText(chain: readonly Use[]): string {
  return chain.length === 0 ? "" : ` through ${chain.map(({ caller }) => quoted(caller?.name ?? "")).join(", then ")}`;
}
