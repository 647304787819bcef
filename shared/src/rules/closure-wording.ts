import type { RuleContext } from "../core/contract/rule";
import type { ClosureCall } from "../core/facts";
import { overlooked } from "../core/wording/calls";
import { counted, required } from "../core/wording/parameters";
import { plural } from "../core/wording/phrases";

/** "this call passes 1 argument and leaves 1 (b)". */
export function closureCounts({ call, remaining }: ClosureCall, { item, notation }: RuleContext): string {
  const counting = overlooked(call, item, notation);
  const left = counted(required(remaining).length > 0 ? required(remaining) : remaining, "argument", notation).replace(
    / arguments?/,
    "",
  );
  return `this call passes ${plural(call.arguments.length, "argument")}${counting ? `${counting},` : ""} and leaves ${left}`;
}
