import { opaque } from "../../../core/syntax/nodes";
import type { Case, Declaration, Expression, Lambda, Pattern } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import type { Dialect } from "./dialect";
import { lambda, parameter } from "./functions";
import { binding, block, letOf, NONE, pathOf, reference } from "./nodes";

/** No source can spell it. */
const SUBJECT = "(subject)";

export const statement = (value: Expression): Declaration => ({ kind: "evaluate", start: value.start, end: value.end, value });

/** Reason's `fun | p => e`, and OCaml's `function`. `keyword` spans that word. */
export function casesLambda(dialect: Dialect, keyword: Span, cases: readonly Case[], end: number): Lambda {
  const at = { start: keyword.start, end: keyword.start };
  const body: Expression = {
    kind: "match",
    start: keyword.start,
    end,
    subject: reference(pathOf(NONE, SUBJECT, at)),
    cases,
    catches: false,
  };
  return lambda(
    dialect,
    { start: keyword.start, parameters: [parameter(binding(SUBJECT, at))], parametersSpan: keyword, form: "cases" },
    body,
  );
}

export const whileLoop = (condition: Expression, body: Expression, span: Span): Expression =>
  block([statement(opaque([condition], condition, "unit", "bool")), statement(body)], undefined, span);

export function forLoop(counter: Pattern, from: Expression, to: Expression, body: Expression, span: Span): Expression {
  const range = opaque([from, to], { start: from.start, end: to.end }, "int", "int");
  return block([letOf(counter, range, { start: counter.start, end: to.end }), statement(body)], undefined, span);
}

/** `%name(..)`, whose payload belongs to the compiler or to a ppx. */
export function extension(name: string, span: Span): Expression {
  return opaque(NONE, span, name === "todo" ? "never" : undefined);
}
