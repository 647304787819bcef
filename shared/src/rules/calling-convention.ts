import type { Notation } from "../core/contract/notation";
import { definedAt, type Description, type Rule, type RuleContext } from "../core/contract/rule";
import type { CallConvention, FunctionMismatch } from "../core/facts";
import type { FunctionShape, Parameter } from "../core/shapes/shape";
import { calleeName, overlooked, ownSpan, reachableParameters } from "../core/wording/calls";
import { counted } from "../core/wording/parameters";
import { quoted } from "../core/wording/phrases";
import { demandOf, relatedOf, subjectOf, writtenGroups } from "./mismatch-wording";

export const callingConvention: Rule<CallConvention | FunctionMismatch> = {
  id: "calling-convention",
  severity: "error",
  explanation: {
    what: "A curried function or call stands where an uncurried one is needed, or the reverse.",
    why: `
In curried code, \`(. a, b) => e\` is a plain JavaScript function of two parameters and \`(a, b) => e\` is a
curried one. They are different types, and each has its own form of call. Where uncurried code has a curried
standard library, as in ReScript 11, most of its functions need a wrapper before they can be passed on.`,
    language: "reason",
    wrong: "let add = (. a, b) => a + b;\nlet three = add(1, 2);",
    right: "let add = (. a, b) => a + b;\nlet three = add(. 1, 2);",
    fixes: "Add or drop the dot, or wrap the function in a lambda of the other convention.",
  },

  describe(fact, context) {
    if (fact.kind === "call-convention") return describeCall(fact, context);
    const { item, notation } = context;
    const takes = (parameters: readonly Parameter[]): string => counted(parameters, "parameter", notation);
    const written =
      fact.nested || fact.actual.convention === "exact"
        ? []
        : writtenGroups(fact.expression).filter(({ convention }) => convention === "curried");
    const own = written.length > 1 ? written.flatMap(({ parameters }) => parameters) : reachableParameters(fact.actual);
    const is = `${subjectOf(fact)} is ${conventionOf(fact.actual)} and takes ${takes(own)}`;
    const kind = fact.expected.convention === "exact" ? "an uncurried" : "a curried";
    const needs = `${demandOf(fact)} ${kind} function of ${takes(reachableParameters(fact.expected))}`;
    return {
      span: item.locate(fact.span),
      message: `${is}, but ${needs}${example(fact.expected, notation)}.`,
      related: relatedOf(fact),
    };
  },
};

const conventionOf = ({ convention }: FunctionShape): string => (convention === "exact" ? "uncurried" : "curried");

const markOf = ({ uncurriedAttribute }: Notation, dot: string): string =>
  uncurriedAttribute === undefined ? dot : quoted(uncurriedAttribute);

function example({ convention }: FunctionShape, notation: Notation): string {
  const hasMark = notation.hasDots ? notation.convention !== "exact" : notation.uncurriedAttribute !== undefined;
  return hasMark ? `, written ${convention === "exact" ? "with" : "without"} ${markOf(notation, "a dot")}` : "";
}

function describeCall({ call, callee }: CallConvention, { item, notation }: RuleContext): Description {
  const parameters = reachableParameters(callee.shape);
  const takes = counted(parameters, "argument", notation);
  const name = calleeName(call, callee, item);
  const passes = `passes ${call.arguments.length}${overlooked(call, item, notation)}`;
  const message = call.dot
    ? `${name} is ${conventionOf(callee.shape)}, so a call of it has no ${markOf(notation, "dot")}. It takes ${takes}, and this call ${passes}.`
    : call.arguments.length > Math.max(parameters.length, 1)
      ? `${name} is, or returns, an uncurried function of ${takes}, which needs a call with ${markOf(notation, "a dot")}. This call has none, and ${passes}.`
      : `${name} is ${conventionOf(callee.shape)}, so a call of it needs ${markOf(notation, "a dot: `(. …)`")}. It takes ${takes}, and this call ${passes}.`;
  return { span: item.locate(ownSpan(call)), message, related: definedAt(callee.origin, callee.name) };
}
