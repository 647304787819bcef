import type { FixContext } from "../../core/contract/fix";
import type { Expression } from "../../core/syntax/tree";
import { TreeIndex } from "../../core/syntax/tree-index";

/** Long enough for the parameters of a declaration. */
const DECLARATION_LENGTH = 600;

/**
 * The arrow for a lambda that takes the place of `expression`. Shapes do not tell pure functions from the others,
 * so the declaration that receives it is read: a pure lambda suits a place that asks for one, and captures less.
 */
export function arrowFor({ item, notation, evidence }: FixContext, expression: Expression): string | undefined {
  const { arrow, pureArrow } = notation.lambda;
  const trace = pureArrow === undefined ? undefined : evidence.trace(item);
  const parent = trace && TreeIndex.of(trace).parents.get(expression);
  if (!trace || !parent) return undefined;
  const receiver =
    trace.calls.find(({ call }) => call === parent)?.callee.origin ??
    trace.constructors.find(({ site }) => site === parent)?.constructor.origin;
  let declaration = parent.kind === "binding" ? item.textOf(parent.binding.pattern) : "";
  if (receiver) declaration = receiver.item.textOf({ start: receiver.span.end, end: receiver.span.end + DECLARATION_LENGTH });
  const head = /^[^]*?(?:\)\s*(?::[^{;]*)?[{;]|$)/.exec(declaration)?.[0] ?? "";
  return pureArrow !== undefined && head.includes(pureArrow) ? pureArrow : arrow;
}
