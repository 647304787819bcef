// Closures that never run: a partial call whose result is thrown away or printed. Most of these compile.

import { contains } from "../../text/span";
import { stagesOf } from "../shapes/chain";
import { inspect } from "../shapes/instantiate";
import type { PartialCall, Remainder } from "../shapes/remainder";
import { CALL, resolveFlag, UNKNOWN, type Shape } from "../shapes/shape";
import type { Declaration, Expression, Lambda } from "../syntax/tree";
import { ownSpan } from "../wording/calls";
import { blamePartial, blameUncalled } from "./blame";
import type { Inference } from "./inference";

/** The expressions whose value is that of the whole. */
function endsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "block":
      return expression.result ? endsOf(expression.result) : [];
    case "match":
      return [...(expression.catches ? endsOf(expression.subject) : []), ...expression.cases.flatMap(({ body }) => endsOf(body))];
    case "branch":
      return [
        ...expression.arms.flatMap(({ body }) => endsOf(body)),
        ...(expression.otherwise ? endsOf(expression.otherwise) : []),
      ];
    default:
      return [expression];
  }
}

const partialIn = (shape: Shape): PartialCall | undefined => {
  const seen = inspect(shape);
  return seen.kind === "function" && seen.remainder?.kind === "partial-call" ? seen.remainder : undefined;
};

/** Whether nothing can have happened once the expression has its value. */
function isEffectFree(expression: Expression): boolean {
  if (expression.kind === "access") return isEffectFree(expression.target);
  if (expression.kind === "call")
    return expression.style === "operator" && expression.arguments.every(({ value }) => isEffectFree(value));
  if (expression.kind === "opaque") return expression.type === "string" && expression.parts.every(isEffectFree);
  return expression.kind === "literal" || expression.kind === "reference" || expression.kind === "lambda";
}

/** A function that does some work and then returns a closure, such as one that undoes the work, may be called for the work alone. */
export function noteWholeBody({ body }: Lambda, shape: Shape): void {
  const partial = partialIn(shape);
  if (!partial?.buildsClosure || partial.call.rest) return;
  const isIdle = (declaration: Declaration): boolean =>
    declaration.kind === "open" || (declaration.kind === "let" && declaration.bindings.every(({ value }) => isEffectFree(value)));
  let end: Expression | undefined = body;
  while (end?.kind === "block" && end.declarations.every(isIdle)) end = end.result;
  if (end === partial.call) partial.isWholeBody = true;
}

/** Whether the closure is the value of `expression` and has no name there, so that nothing else can call it. */
export function isOnlyReturned(inference: Inference, partial: PartialCall, expression: Expression): boolean {
  if (mayHaveRun(partial)) return false;
  const ends = endsOf(expression);
  if (ends.includes(partial.call)) return inference.closures?.has(partial) ?? false;
  return partial.isWholeBody && ends.every((end) => end.kind === "call");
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

/** A value is thrown away: by a statement, by `ignore`, or by `let _ =`. The compiler may refuse a function there. */
export function discard(inference: Inference, expression: Expression, shape: Shape, refusedAs?: "statement" | "ignored"): void {
  const partial = partialIn(shape);
  if (partial) {
    const { call, buildsClosure } = partial;
    const isRefused = refusedAs === "statement" || (call === expression && call.convention === "curried" && buildsClosure);
    if (refusedAs && isRefused) blamePartial(inference, partial, refusedAs, expression);
    else if (isOnlyReturned(inference, partial, expression)) reportDropped(inference, partial, expression);
    return;
  }
  const dropped = inspect(shape);
  if (dropped.kind === "function" && refusedAs === "statement")
    blameUncalled(inference, expression, dropped, inference.builtin("unit"));
  if (!inference.carried) return;
  for (const end of endsOf(expression)) {
    for (const remainder of (end.kind === "call" && inference.carried.get(end)) || []) reportDropped(inference, remainder, end);
  }
}

/** The value of `expression` is turned into text, with whatever is written inside it. */
export function print(inference: Inference, expression: Expression, shape: Shape): void {
  const whole = partialIn(shape);
  if (whole?.buildsClosure && !whole.call.rest) return reportDropped(inference, whole, expression, true);
  if (!inference.closures) return;
  const parts = partsOf(expression);
  for (const partial of [...inference.closures])
    if (parts.includes(partial.call)) reportDropped(inference, partial, partial.call, true);
}

function partsOf(expression: Expression): Expression[] {
  if (expression.kind === "tuple" || expression.kind === "collection") return expression.elements.flatMap(partsOf);
  return expression.kind === "record" ? expression.fields.flatMap(({ value }) => partsOf(value)) : [expression];
}

/** The fact lies on the call if that is inside `use`. One further off may be right for its other users. */
export function reportDropped(inference: Inference, remainder: Remainder, use: Expression, isPrinted = false): void {
  if (remainder.kind === "long-callback") {
    const { site, actual, expected } = remainder;
    // A function that does its work before it takes the surplus has run.
    const stopsInside = resolveFlag(actual.parameters[expected.parameters.length - 1]?.flag ?? CALL).value === "more";
    if (stopsInside && inference.blamesFirst(remainder)) inference.report({ kind: "idle-callback", ...site, actual, expected });
  }
  if (remainder.kind !== "partial-call") return;
  const { item, call, callee, remaining } = remainder;
  if (item === inference.item && contains(use, call)) {
    inference.closures?.delete(remainder);
    inference.report({ kind: "discarded-closure", call, callee, remaining, isPrinted });
  } else {
    const span = use.kind === "call" ? ownSpan(use) : use;
    inference.report({ kind: "lost-closure", span, callee, remaining, callOrigin: { item, span: call }, isPrinted });
  }
}
