// A pipe, a method chain or a sum nests to the left, and may be far longer than the stack is deep.

import type { Argument, Expression } from "../syntax/tree";
import { inferForm } from "./expressions";
import type { Inference } from "./inference";

/** Short chains are left to recursion, so that their first link can still learn from the expected shape. */
export const LONGEST_RECURSIVE_CHAIN = 24;

const leads = ({ role }: Argument): boolean => role === "piped-first" || role === "piped-last" || role === "receiver";

/** The link before this one. */
function previousLink(expression: Expression): Expression | undefined {
  if (expression.kind === "access") return expression.target;
  if (expression.kind === "unwrap" || expression.kind === "annotate") return expression.value;
  if (expression.kind === "opaque") return expression.parts[0];
  if (expression.kind === "match") return expression.catches ? undefined : expression.subject;
  if (expression.kind === "construct") return expression.arguments?.find(leads)?.value;
  if (expression.kind !== "call") return undefined;
  const { callee, style } = expression;
  const operand =
    expression.arguments.find(leads) ??
    (style === "operator" && callee.kind === "reference" ? expression.arguments[0] : undefined);
  return operand?.value ?? (callee.kind === "access" ? callee.target : callee.kind === "call" ? callee : undefined);
}

/** If a long chain ends in `last`, infers its links from the first on, each leaving its shape for the next. */
export function inferChainAhead(inference: Inference, last: Expression): void {
  const links: Expression[] = [];
  for (let link = previousLink(last); link && !inference.ahead?.has(link); link = previousLink(link)) links.push(link);
  if (links.length < LONGEST_RECURSIVE_CHAIN) return;
  // The first link may be a lambda or a literal, which is best inferred against what the second expects.
  links.pop();
  const ahead = (inference.ahead ??= new Map());
  for (const link of links.reverse()) ahead.set(link, inferForm(inference, link, undefined));
}
