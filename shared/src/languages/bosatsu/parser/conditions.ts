// A condition that is a `matches` binds the names of its pattern in the branch that it guards.

import type { Branch, Case, Expression, Match, Pattern } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";

export const booleanAt = ({ start, end }: Span): Expression => ({ kind: "literal", type: "bool", start, end });

interface Test extends Match {
  readonly test: { readonly pattern: Pattern; readonly guard: Expression | undefined };
}

/** `subject matches pattern if guard`. */
export function testOf(subject: Expression, pattern: Pattern, guard: Expression | undefined, end: number): Test {
  const cases = [caseOf(pattern, guard, booleanAt(pattern))];
  return { kind: "match", subject, cases, test: { pattern, guard }, start: subject.start, end };
}

function asTest(condition: Expression): Test | undefined {
  if (condition.kind === "annotate") return asTest(condition.value);
  return "test" in condition ? (condition as Test) : undefined;
}

export const isGuardedTest = (expression: Expression): boolean => asTest(expression)?.test.guard !== undefined;

function underTest({ subject, test, start, end }: Test, body: Expression): Expression {
  const cases = [caseOf(test.pattern, test.guard, body)];
  return { kind: "match", subject, cases, start: Math.min(start, body.start), end: Math.max(end, body.end) };
}

export function caseOf(pattern: Pattern, guard: Expression | undefined, body: Expression): Case {
  const test = guard && asTest(guard);
  return test ? { pattern, guard: undefined, body: underTest(test, body) } : { pattern, guard, body };
}

export function armOf(condition: Expression, body: Expression): Branch["arms"][number] {
  const test = asTest(condition);
  return test ? { condition: booleanAt(condition), body: underTest(test, body) } : { condition, body };
}
