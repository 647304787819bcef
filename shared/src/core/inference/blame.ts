// Turns a clash into a fact at the place where the mistake was made, which is not always where the shapes met.

import { contains, type Span } from "../../text/span";
import type { Fact, MismatchSite, PlacedFact, TooFewArguments } from "../facts";
import type { Origin } from "../items/item";
import type { Clash, DataClash } from "../shapes/clash";
import type { BareFunction, LongCallback, PartialCall, Remainder } from "../shapes/remainder";
import { UNKNOWN, type FunctionShape, type Shape } from "../shapes/shape";
import type { Expression } from "../syntax/tree";
import { ownSpan } from "../wording/calls";
import type { Inference } from "./inference";

type Use = NonNullable<TooFewArguments["use"]>["as"];

export function mismatchFact(clash: Clash, site: MismatchSite): Fact {
  const { nested } = clash;
  switch (clash.kind) {
    case "arity":
    case "convention": {
      const { actual, expected } = clash;
      return { kind: clash.kind === "arity" ? "other-arity" : "other-convention", ...site, actual, expected, nested };
    }
    case "data":
      return { kind: "value-mismatch", ...site, actual: clash.actual, expected: clash.expected, nested };
    case "tuple-size":
      return { kind: "tuple-size", site, given: clash.actual.elements.length, wanted: clash.expected.elements.length, nested };
  }
}

/** The fact lies on the call, unless that is in another file, where the call may be right for its other users. */
export function partialFact({ item, call, callee, remaining }: PartialCall, as: Use, use: Origin): PlacedFact {
  if (item.file === use.item.file)
    return { item, fact: { kind: "short-call", call, callee, remaining, use: { as, origin: use } } };
  return {
    item: use.item,
    fact: { kind: "imported-partial", span: use.span, callee, remaining, callOrigin: { item, span: call } },
  };
}

export const callbackFact = ({ item, site, actual, expected }: LongCallback): PlacedFact => ({
  item,
  fact: mismatchFact({ kind: "arity", actual, expected, nested: false }, site),
});

export function blame(inference: Inference, clash: Clash, expression: Expression): void {
  if (clash.kind === "data" && clash.remainder && blameRemainder(inference, clash, clash.remainder, expression)) return;
  if (!inference.blamesFirst(expression)) return;
  const { actual: shape, expected: wanted } = clash;
  if (clash.kind === "data" && shape.kind === "function" && !clash.nested && expression.kind !== "lambda") {
    const span = expression.kind === "call" ? ownSpan(expression) : expression;
    inference.report({ kind: "uncalled", span, name: nameOf(expression), origin: undefined, shape, wanted, use: undefined });
  } else inference.report(mismatchFact(clash, siteOf(inference, expression)));
}

/** The expression's value is a function, and is used as only data can be. */
export function blameUncalled(
  inference: Inference,
  expression: Expression,
  actual: FunctionShape,
  expected: Shape = UNKNOWN,
): void {
  blame(inference, { kind: "data", actual, expected, nested: false, remainder: actual.remainder }, expression);
}

/** Gives false if the remainder knows of no better place than `use`. */
function blameRemainder(inference: Inference, clash: DataClash, remainder: Remainder, use: Expression): boolean {
  switch (remainder.kind) {
    case "partial-call":
      blamePartial(inference, remainder, "value", use);
      return true;
    case "bare-function":
      return blameBareFunction(inference, clash, remainder, use);
    case "long-callback":
      if (remainder.item.file !== inference.item.file) return false;
      if (inference.blamesFirst(remainder)) inference.place(callbackFact(remainder));
      return true;
    case "long-call":
      // Once the definition is complete it has been shown to give a function, and the call was right.
      if (remainder.item !== inference.item || !inference.openLambdas.some((open) => contains(open, remainder.fact.call)))
        return false;
      if (inference.blamesFirst(remainder)) inference.report(remainder.fact);
      return true;
    case "short-lambda": {
      const { lambda, actual, expected } = remainder;
      // Each branch of its body may clash, and it is one mistake.
      if (inference.openLambdas.includes(lambda) && inference.blamesFirst(lambda))
        inference.report(mismatchFact({ kind: "arity", actual, expected, nested: false }, siteOf(inference, lambda)));
      return true;
    }
  }
}

function blameBareFunction(
  inference: Inference,
  { actual, expected, nested }: DataClash,
  bare: BareFunction,
  use: Expression,
): boolean {
  const [shape, wanted] = actual.kind === "function" ? [actual, expected] : [expected, actual];
  if (bare.item !== inference.item || bare.isCalled || shape.kind !== "function") return false;
  const { span, name, origin } = bare;
  const isHere = !nested && span.start === use.start && span.end === use.end;
  if (inference.blamesFirst(bare))
    inference.report({ kind: "uncalled", span, name, origin, shape, wanted, use: isHere ? undefined : inference.originOf(use) });
  return true;
}

export function blamePartial(inference: Inference, partial: PartialCall, as: Use, use: Span): void {
  inference.closures?.delete(partial);
  inference.place(partialFact(partial, as, inference.originOf(use)));
}

export function siteOf({ argument }: Inference, expression: Expression): MismatchSite {
  const isArgument = argument?.value === expression;
  const hasHead = expression.kind === "lambda" && expression.form !== "placeholder";
  return {
    span: hasHead ? expression.parametersSpan : expression,
    place: isArgument ? "argument" : "value",
    expression,
    name: nameOf(expression),
    expectedBy: isArgument ? argument.callee : undefined,
  };
}

/** What a message calls the expression, if it is a name or a field. */
export function nameOf(expression: Expression): string | undefined {
  if (expression.kind === "access") return expression.path.name;
  if (expression.kind !== "reference") return undefined;
  const { modules, name } = expression.path;
  let qualifier = "";
  for (const module of modules) if (module !== "") qualifier += `${module}.`;
  return qualifier + name;
}
