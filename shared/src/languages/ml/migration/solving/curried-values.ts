// In uncurried 11 the standard library, OCaml files and some derived functions stay curried. Calling one is fine, and so is
// giving it an uncurried callback. But a curried function, or a parameter that is inferred to be one, fits no type that the
// project writes.

import type { Origin } from "../../../../core/items/item";
import type { Value } from "../../../../core/modules/scope";
import { expand } from "../../../../core/shapes/instantiate";
import { resolve, type Flag, type Shape } from "../../../../core/shapes/shape";
import type { Expression } from "../../../../core/syntax/tree";
import type { SurveyedItem } from "../survey";
import type { Survey } from "../surveyor";
import { namesCurriedPervasives } from "../versions/curried-library";
import { originalOf, type FlowDigest } from "./digest";
import { linksOf, visitFunctions, visitMeetings } from "./links";

function firstFlag(shape: Shape): Flag | undefined {
  const seen = expand(shape);
  const flag = seen.kind === "function" ? seen.parameters[0]?.flag : undefined;
  return flag && originalOf(flag);
}

export class CurriedValues {
  private readonly curried = new Set<Flag>();
  /** Curried functions that reach a place which needs an uncurried one. */
  private readonly escaping = new Set<Flag>();
  /** The functions whose type is known by an alias. */
  private readonly aliased = new Set<Flag>();

  constructor(
    { digests, flows }: Survey,
    values: Iterable<Value>,
    readonly staysCurried: ((origin: Origin) => boolean) | undefined,
  ) {
    if (!staysCurried) return;
    for (const { aliases } of digests.values()) for (const shape of aliases) this.noteAlias(shape);
    for (const value of values) {
      if (!value.origin) continue;
      visitFunctions(value.shape, false, ({ result }) => this.noteAlias(result));
      if (!staysCurried(value.origin)) continue;
      const isDerived = value.origin.span.start === value.origin.span.end;
      const add = (flags: readonly { readonly flag: Flag }[]): void => flags.forEach(({ flag }) => this.curried.add(flag));
      const own = expand(value.shape);
      if (isDerived) add(own.kind === "function" ? own.parameters : []);
      else visitFunctions(own, false, (shape) => add(shape.convention === "curried" ? shape.parameters : []));
    }
    if (this.curried.size === 0) return;
    for (const flow of flows) this.noteEscapes(flow);
  }

  isCurried(shape: Shape): boolean {
    const flag = firstFlag(shape);
    return flag !== undefined && this.curried.has(flag);
  }

  escapes(shape: Shape): boolean {
    return linksOf(shape).some(({ parameter }) => this.escaping.has(originalOf(parameter.flag)));
  }

  /** The values that need a lambda around them, each with its shape. */
  toWrap(entry: SurveyedItem): Map<Expression, Shape> {
    const wrapped = new Map<Expression, Shape>();
    if (!this.staysCurried) return wrapped;
    const { trace, nodes } = entry;
    const named = this.libraryNames(entry);
    const flows = new Map(trace.flows.map((flow) => [flow.expression, flow]));
    const callees = new Set<Expression>();
    const givenToLibrary = new Set<Expression>();
    for (const node of nodes) {
      if (node.kind !== "call") continue;
      callees.add(node.callee);
      let { callee } = node;
      while (callee.kind === "call") ({ callee } = callee);
      if (callee.kind !== "reference" || !named.has(callee.path)) continue;
      for (const { value } of node.arguments) {
        const expected = flows.get(value)?.expected;
        // A parameter that is a type variable takes on the function's own type, and may hand it on.
        if (expected && expected.kind !== "variable") givenToLibrary.add(value);
      }
    }
    for (const node of nodes) {
      if (node.kind !== "reference" || callees.has(node)) continue;
      const flow = flows.get(node);
      const own = named.get(node.path);
      if (namesCurriedPervasives(node) && !givenToLibrary.has(node)) {
        const shape = trace.names.find(({ span }) => span === node.path)?.shape;
        if (shape && firstFlag(shape)) wrapped.set(node, shape);
      } else if (own && this.isCurried(own)) {
        const fits = flow
          ? this.isCurried(flow.expected) && (givenToLibrary.has(node) || !this.escapes(own))
          : !this.escapes(own);
        if (!fits) wrapped.set(node, own);
      }
    }
    // A parameter, or what it returns, would take on the curried type of the callback that it is given as.
    for (const value of givenToLibrary) {
      const flow = flows.get(value);
      if (flow && value.kind !== "lambda" && firstFlag(flow.actual) === firstFlag(flow.expected) && this.escapes(flow.expected))
        wrapped.set(value, flow.actual);
    }
    // The compiler lets an uncurried function stand for a curried one only if its type is not behind an alias.
    const results = new Map<Expression, Shape | undefined>(
      trace.calls.map(({ call, matches }) => [call, matches.at(-1)?.owner.result]),
    );
    for (const { expression, actual, expected } of trace.flows) {
      const flag = firstFlag(actual);
      if (!expression || !this.isCurried(expected) || !flag || this.isCurried(actual)) continue;
      if (this.aliased.has(flag) || resolve(results.get(expression) ?? actual).kind === "named") wrapped.set(expression, actual);
    }
    return wrapped;
  }

  private noteAlias(shape: Shape): void {
    const flag = resolve(shape).kind === "named" ? firstFlag(shape) : undefined;
    if (flag?.declared) this.aliased.add(flag);
  }

  /** The uses of values that stay curried, by their paths. */
  private libraryNames({ trace }: SurveyedItem): Map<unknown, Shape> {
    return new Map(
      trace.names.flatMap(({ span, value, shape }) =>
        value?.origin && this.staysCurried?.(value.origin) ? [[span, shape] as const] : [],
      ),
    );
  }

  private noteEscapes({ of, value, actual, expected }: FlowDigest): void {
    const own = expand(actual);
    // A name of the library is wrapped where it stands.
    const isMendedHere = of !== "signature" && value?.origin !== undefined && this.staysCurried?.(value.origin) === true;
    const escape = (flag: Flag): void => void (this.curried.has(flag) && this.escaping.add(flag));
    if (own.kind === "function" && expand(expected).kind === "unknown" && !isMendedHere)
      visitFunctions(own, false, (shape) => shape.parameters.forEach(({ flag }) => escape(flag)));
    visitMeetings(actual, expected, (pairs, nested) => {
      const [first] = pairs;
      // Only the outermost function can stand for a curried one, and not one that it returns.
      const isCoerced = first?.expected !== undefined && this.curried.has(first.expected.parameter.flag);
      for (const { actual: link, expected: wanted } of pairs) {
        const { flag } = link.parameter;
        if (!wanted || this.curried.has(flag) === this.curried.has(wanted.parameter.flag)) continue;
        if (nested || of === "signature" || !isCoerced) escape(wanted.parameter.flag);
        if (nested || !isMendedHere) escape(flag);
      }
    });
  }
}
