// Turns a clash into a fact at the place where the mistake was made, which is not always where the shapes met.

import type { Span } from "../../text/span";
import type { Fact, MismatchSite, PlacedFact, TooFewArguments } from "../facts";
import type { Origin } from "../items/item";
import { stagesOf } from "../shapes/chain";
import { inspect } from "../shapes/instantiate";
import type { PartialCall } from "../shapes/remainder";
import { UNKNOWN, type Shape } from "../shapes/shape";
import type { Clash, FunctionClash } from "../shapes/unify";
import type { Expression } from "../syntax/tree";
import type { Inference } from "./inference";

type Use = NonNullable<TooFewArguments["use"]>["as"];

export function mismatchFact({ kind, actual, expected, nested }: FunctionClash, site: MismatchSite): Fact {
  return { kind: kind === "arity" ? "other-arity" : "other-convention", ...site, actual, expected, nested };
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

export function blame(inference: Inference, clash: Clash, expression: Expression): void {
  if (clash.kind !== "remainder") return inference.report(mismatchFact(clash, siteOf(inference, expression)));
  const { remainder } = clash;
  if (remainder.kind === "partial-call") return blamePartial(inference, remainder, "value", expression);
  const { lambda, actual, expected } = remainder;
  if (remainder.kind === "long-lambda") {
    if (remainder.item === inference.item)
      inference.report(mismatchFact({ kind: "arity", actual, expected, nested: false }, remainder.site));
    return;
  }
  const open = inference.openLambdas.lastIndexOf(lambda);
  if (open < 0) return;
  // Each branch of its body may clash, and it is one mistake.
  inference.openLambdas.splice(open, 1);
  inference.report(mismatchFact({ kind: "arity", actual, expected, nested: false }, siteOf(inference, lambda)));
}

/** A value is thrown away: by a statement, by `ignore`, or by `let _ =`. */
export function discard(inference: Inference, expression: Expression, shape: Shape, refusedAs: Use | undefined): void {
  const dropped = inspect(shape);
  const partial = dropped.kind === "function" && dropped.remainder?.kind === "partial-call" ? dropped.remainder : undefined;
  if (!partial || partial.item !== inference.item) return;
  const { call, callee, remaining } = partial;
  const madeHere = expression.start <= call.start && call.end <= expression.end;
  if (refusedAs === "statement" || (refusedAs && call === expression && call.convention === "curried" && partial.buildsClosure)) {
    blamePartial(inference, partial, refusedAs, expression);
  } else if (madeHere && inference.closures?.has(partial) && !mayHaveRun(partial)) {
    inference.closures.delete(partial);
    inference.report({ kind: "discarded-closure", call, callee, remaining });
  }
}

/**
 * The type `(source, handler, unit) => unit` also fits a function that subscribes after two arguments, and returns the
 * function that cancels. Dropping that is no mistake.
 */
function mayHaveRun({ callee, remaining }: PartialCall): boolean {
  if (callee.definedAs === "external" || callee.shape.parameters.some(({ optional }) => optional)) return false;
  const result = inspect(stagesOf(callee.shape).at(-1)?.result ?? UNKNOWN);
  const isOnlyEffect = result.kind === "named" && result.definition.name === "unit";
  return (
    isOnlyEffect &&
    remaining.every(({ label, flag, shape }) => flag.declared && label === undefined && inspect(shape).kind !== "function")
  );
}

function blamePartial(inference: Inference, partial: PartialCall, as: Use, use: Span): void {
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
  return modules.length === 0 ? name : [...modules, name].filter((part) => part !== "").join(".");
}
