import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { insert } from "../text/edits";

/** A dot call `x.f` becomes `x.f()`. A function that takes more is curried instead, which also writes the brackets. */
export function emptyBrackets(fact: Fact, { item, evidence }: FixContext): readonly Fix[] {
  const trace = fact.kind === "syntax-error" ? evidence.trace(item) : undefined;
  if (fact.kind !== "syntax-error" || !trace) return [];
  const complete = trace.calls
    .filter(({ call, callee }) => callee.shape.parameters.length <= call.arguments.length)
    .map(({ call }) => call);
  const bare = [...complete, ...trace.unknownCalls].find(
    ({ callee, argumentsSpan, arguments: [first] }) =>
      first?.role === "receiver" && !argumentsSpan && callee.end === fact.span.end,
  );
  return offer(item, "Add the missing `()`", true, bare && [insert(bare.callee.end, "()")]);
}
