import type { Notation } from "../core/contract/notation";
import type { Description, Rule, RuleContext } from "../core/contract/rule";
import type { FunctionMismatch, ValueMismatch } from "../core/facts";
import { expand } from "../core/shapes/instantiate";
import type { FunctionShape, Parameter, Shape } from "../core/shapes/shape";
import { groupingOf, groupsText, type Group } from "../core/wording/arity";
import { isElement, reachableParameters } from "../core/wording/calls";
import { countedPlainly, isUnitParameter, parameterName } from "../core/wording/parameters";
import { capitalised, quoted, quotedOr } from "../core/wording/phrases";
import { dataText } from "../core/wording/shape-text";
import { demandOf, relatedOf, subjectOf, writtenGroups } from "./mismatch-wording";

export const arityMismatch: Rule<FunctionMismatch | ValueMismatch> = {
  id: "arity-mismatch",
  severity: "error",
  explanation: {
    what: "A function of one arity, or a plain value, stands where another arity is needed: as a callback, against its signature or the method that it overrides, or on an import or export.",
    why: `
Whoever holds the function will call it with the arguments that its type promises. Outside curried code \`(a, b) => e\` and
\`a => b => e\` are different types, and neither is \`((a, b)) => e\`, which takes one tuple. Optional parameters count too, and
in some languages, such as ReScript, so does the order of labels.

A function of \`()\` takes none, and does not fit where one argument arrives. A call that is made too early, as in
\`setTimeout(blink(), 250)\`, hands over its result where the function was wanted.`,
    language: "rescript",
    wrong: "let combine = (f: (int, int) => int) => f(1, 2)\nlet three = combine(a => b => a + b)",
    right: "let combine = (f: (int, int) => int) => f(1, 2)\nlet three = combine((a, b) => a + b)",
    fixes:
      "Regroup the parameters, wrap the function in an adapter, add or remove a callback's parameters, or wrap a value in a lambda.",
  },

  describe: (fact, context) => (fact.kind === "value-mismatch" ? describeValue(fact, context) : describeFunctions(fact, context)),
};

function describeValue(fact: ValueMismatch, { item, notation }: RuleContext): Description {
  const { actual, expected, expression, name, nested } = fact;
  const sort = (shape: Shape): string => {
    const seen = expand(shape);
    return seen.kind === "function"
      ? `a function that takes ${countedPlainly(reachableParameters(seen), "parameter", notation)}`
      : dataText(shape, notation);
  };
  const whole = name === undefined ? "this" : quoted(name);
  const isEarly = !nested && expression?.kind === "call" && expression.style !== "operator" && !isElement(expression);
  const subject = isEarly
    ? `${quotedOr(item.textOf(expression), "This call")} runs at once and gives`
    : `${nested ? `A part of ${whole}` : capitalised(whole)} is`;
  return {
    span: item.locate(fact.span),
    message: `${subject} ${sort(actual)}, but ${demandOf(fact)} ${sort(expected)}${nested ? " there" : ""}.`,
    related: relatedOf(fact),
  };
}

function describeFunctions(fact: FunctionMismatch, { item, notation }: RuleContext): Description {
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
  const [own, wanted] = [actual[0]?.parameters ?? [], expected[0]?.parameters ?? []];
  // `()` is one parameter like any other, unless it is the very difference.
  const tellsNone =
    takesNone(own) !== takesNone(wanted) && (own.length === wanted.length || fact.actual.convention === "curried");
  const text = (groups: readonly Group[], noun: string | undefined): string =>
    tellsNone && takesNone(groups[0]?.parameters ?? []) ? (noun ? `no ${noun}` : "none") : groupsText(groups, noun, notation);
  const counts = `${subjectOf(fact)} takes ${text(actual, "parameter")}, but ${demandOf(fact)} one that takes ${text(expected, undefined)}.`;
  const outcome = fact.compiles
    ? " This compiler lets that pass, and code that hands the function on then calls it wrongly."
    : "";
  return {
    span: item.locate(fact.span),
    message: (optionalityText(fact, own, wanted, notation) ?? counts + advice(fact, own, wanted, notation)) + outcome,
    related: relatedOf(fact),
    severity: fact.compiles ? "warning" : undefined,
  };
}

const takesNone = (parameters: readonly Parameter[]): boolean => parameters.length === 1 && parameters.every(isUnitParameter);

/** Where the counts and labels agree, and a label is required on one side only. */
function optionalityText(
  fact: FunctionMismatch,
  own: readonly Parameter[],
  wanted: readonly Parameter[],
  notation: Notation,
): string | undefined {
  if (own.length !== wanted.length || own.some(({ label }, index) => label !== wanted[index]?.label)) return undefined;
  const differing = own.find(({ optional }, index) => optional !== wanted[index]?.optional);
  if (!differing) return undefined;
  const [is, needed] = differing.optional ? ["optional", "required"] : ["required", "optional"];
  return `${subjectOf(fact)} takes ${quoted(parameterName(differing, notation))} as ${is}, but ${demandOf(fact)} one in which it is ${needed}.`;
}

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
