// How Bosatsu's many ways to write a call become the core's one.

import { argumentOf } from "../../../core/syntax/nodes";
import type { Argument, Call, Expression, Name } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { pathOf } from "./layout-cursor";
import { OPERATOR_CHARACTERS } from "./scanner";

export const referenceTo = (name: Name): Expression => ({
  kind: "reference",
  path: pathOf(name),
  start: name.start,
  end: name.end,
});

/** Bosatsu has no empty call: `f()` passes Unit. */
export const implicitUnit = ({ start, end }: Span): Argument =>
  argumentOf({ kind: "literal", type: "unit", start, end }, "implicit-unit");

export function applyTo(callee: Expression, given: readonly Argument[], argumentsSpan: Span | undefined, span: Span): Expression {
  const { start, end } = span;
  if (callee.kind === "construct" && !callee.arguments) {
    return { kind: "construct", path: callee.path, arguments: given, argumentsSpan, named: false, start, end };
  }
  return {
    kind: "call",
    callee,
    arguments: given,
    argumentsSpan,
    style: "brackets",
    convention: "exact",
    adapts: false,
    start,
    end,
  };
}

/** `p <- g(a)` is `g(a, p -> rest)`. What is not written as a call is called with the lambda alone. */
export function applyLeft(value: Expression, continuation: Expression): Expression {
  const last = argumentOf(continuation, "continuation");
  const { start } = continuation;
  const joins = value.kind === "call" ? value.style === "brackets" : value.kind === "construct" && !value.named;
  if (joins && (value.kind === "call" || value.kind === "construct") && value.arguments) {
    return { ...value, arguments: [...value.arguments, last], start };
  }
  return applyTo(value, [last], undefined, { start, end: value.end });
}

export interface Operation {
  readonly operator: Name;
  readonly operand: Expression;
}

/** Brackets a flat chain of operators. All associate to the left. */
export function applyOperators(first: Expression, operations: readonly Operation[]): Expression {
  const waiting: Operation[] = [];
  let right = first;
  const reduce = (next: string | undefined): void => {
    for (let top = waiting.at(-1); top && (next === undefined || !bindsTighter(next, top.operator.text)); top = waiting.at(-1)) {
      waiting.pop();
      right = operatorCall(top.operand, top.operator, right);
    }
  };
  for (const { operator, operand } of operations) {
    reduce(operator.text);
    waiting.push({ operator, operand: right });
    right = operand;
  }
  reduce(undefined);
  return right;
}

function bindsTighter(operator: string, other: string): boolean {
  let at = 0;
  while (at < operator.length && operator[at] === other[at]) at++;
  if (at === operator.length || at === other.length) return operator.length > other.length;
  return OPERATOR_CHARACTERS.indexOf(operator.charAt(at)) < OPERATOR_CHARACTERS.indexOf(other.charAt(at));
}

function operatorCall(left: Expression, operator: Name, right: Expression): Call {
  return {
    kind: "call",
    callee: referenceTo(operator),
    arguments: [argumentOf(left, "written"), argumentOf(right, "written")],
    argumentsSpan: undefined,
    style: "operator",
    convention: "exact",
    adapts: false,
    start: left.start,
    end: right.end,
  };
}
