import type { Notation } from "../core/contract/notation";
import type { Rule } from "../core/contract/rule";
import type { FunctionMismatch } from "../core/facts";
import { expand } from "../core/shapes/instantiate";
import type { FunctionShape, Parameter } from "../core/shapes/shape";
import { groupingOf, groupsText, type Group } from "../core/wording/arity";
import { reachableParameters } from "../core/wording/calls";
import { demandOf, relatedOf, subjectOf, writtenGroups } from "./mismatch-wording";

export const arityMismatch: Rule<FunctionMismatch> = {
  id: "arity-mismatch",
  severity: "error",
  explanation: {
    what: "A function of one arity stands where another is needed: as a callback, against its signature, or on an import or export.",
    why: `
Whoever holds the function will call it with the arguments that its type promises. Outside curried code \`(a, b) => e\` and
\`a => b => e\` are different types, and neither is \`((a, b)) => e\`, which takes one tuple. Optional parameters count too, and
in some languages, such as ReScript, so does the order of labels.`,
    language: "rescript",
    wrong: "let combine = (f: (int, int) => int) => f(1, 2)\nlet three = combine(a => b => a + b)",
    right: "let combine = (f: (int, int) => int) => f(1, 2)\nlet three = combine((a, b) => a + b)",
    fixes: "Regroup the parameters, wrap the function in an adapter, or add or remove a callback's parameters.",
  },

  describe(fact, { item, notation }) {
    const known = groupsToTell(fact.actual);
    const actual =
      fact.nested || fact.actual.convention === "curried"
        ? known
        : [...known, ...writtenGroups(fact.expression).slice(known.length)];
    const expected = groupsToTell(fact.expected);
    if (fact.place === "export" && fact.actual === fact.expected) {
      return {
        span: item.locate(fact.span),
        message: "An export needs a concrete type, and this one leaves its bracketing open.",
        related: [],
      };
    }
    const takes = `${subjectOf(fact)} takes ${groupsText(actual, "parameter", notation)}`;
    const needs = `${demandOf(fact)} one that takes ${groupsText(expected, undefined, notation)}`;
    return {
      span: item.locate(fact.span),
      message: `${takes}, but ${needs}.${advice(fact, actual[0]?.parameters ?? [], expected[0]?.parameters ?? [], notation)}`,
      related: relatedOf(fact),
    };
  },
};

/** Curried chains agree however they are bracketed, so only their lengths are worth telling. */
function groupsToTell(shape: FunctionShape): readonly Group[] {
  return shape.convention === "curried" ? [{ parameters: reachableParameters(shape), convention: "curried" }] : groupingOf(shape);
}

function isTupleOf([only, ...others]: readonly Parameter[], size: number): boolean {
  const shape = only && others.length === 0 ? expand(only.shape) : undefined;
  return shape?.kind === "tuple" && shape.elements.length === size;
}

function advice(
  { expression }: FunctionMismatch,
  actual: readonly Parameter[],
  expected: readonly Parameter[],
  notation: Notation,
): string {
  if (expression?.kind === "lambda" && expression.form === "continuation")
    return " The pattern before `<-` is always one parameter.";
  if (isTupleOf(expected, actual.length)) return " That one parameter is a tuple.";
  const [first] = expression?.kind === "lambda" ? expression.parameters : [];
  if (isTupleOf(actual, expected.length) || (actual.length < expected.length && first?.pattern.kind === "tuple"))
    return " A tuple is one parameter.";
  const labels = (parameters: readonly Parameter[]): string[] => parameters.map(({ label }) => label ?? "");
  if (actual.length === expected.length && labels(actual).join() !== labels(expected).join()) {
    if (labels(actual).sort().join() === labels(expected).sort().join()) return " The labels must be in the same order.";
    return ` The ${notation.labelsInBraces ? "names" : "labels"} must be the same.`;
  }
  return actual.length > expected.length && actual.some(({ optional }) => optional)
    ? " Optional parameters count when a function is passed on."
    : "";
}
