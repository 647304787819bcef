// Skip's sugar, as the core tree. A name that the source does not spell has an empty span.

import { argumentOf, opaque } from "../../../core/syntax/nodes";
import type {
  Access,
  Argument,
  Block,
  Call,
  CallStyle,
  Declaration,
  Expression,
  Name,
  Pattern,
  TypeNode,
} from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { ARRAY, HELD, SUCCESS, WITH_MEMBER } from "../vocabulary";
import { bindingOf, narrowed, wildcard } from "./patterns";
import { NO_MODULES } from "./types";

const NO_ARGUMENTS: readonly Argument[] = [];

export const unwritten = (text: string, at: number): Name => ({ text, start: at, end: at });

export const reference = ({ start, end, text }: Name, modules = NO_MODULES): Expression => ({
  kind: "reference",
  start,
  end,
  path: { start, end, modules, name: text },
});

export const access = (target: Expression, name: Name, through: "member" | "static"): Access => ({
  kind: "access",
  start: target.start,
  end: Math.max(name.end, target.end),
  through,
  target,
  path: { start: name.start, end: name.end, modules: NO_MODULES, name: name.text },
});

export const call = (
  { start, end }: Span,
  callee: Expression,
  style: CallStyle,
  given: readonly Argument[],
  argumentsSpan: Span | undefined,
): Call => ({ kind: "call", start, end, callee, arguments: given, argumentsSpan, style, convention: "exact", adapts: false });

export const operatorCall = (span: Span, target: Expression, name: Name, given = NO_ARGUMENTS, argumentsSpan?: Span): Call =>
  call(span, access(target, name, "member"), "operator", given, argumentsSpan);

export const annotate = (value: Expression, type: TypeNode | undefined): Expression =>
  type ? { kind: "annotate", start: value.start, end: value.end, value, type } : value;

export const bind = ({ start, end }: Span, pattern: Pattern, value: Expression): Declaration => ({
  kind: "let",
  start,
  end,
  recursive: false,
  bindings: [{ start, end, pattern, value }],
});

export const evaluate = (value: Expression): Declaration => ({ kind: "evaluate", start: value.start, end: value.end, value });

export const block = ({ start, end }: Span, declarations: readonly Declaration[], result: Expression | undefined): Block => ({
  kind: "block",
  start,
  end,
  declarations,
  result,
});

/** An expression as statements that keep its locals in scope for those that follow. */
export const statementsOf = (body: Expression): Declaration[] =>
  body.kind === "block" ? [...body.declarations, ...(body.result ? [evaluate(body.result)] : [])] : [evaluate(body)];

export const unwrap = ({ start, end }: Span, wrapper: string, value: Expression): Expression => ({
  kind: "unwrap",
  start,
  end,
  wrapper,
  value,
});

/** The method that an operator, an index or other sugar calls. */
export const sugarMethod = (expression: Expression): Access | undefined =>
  expression.kind === "call" && expression.style === "operator" && expression.callee.kind === "access"
    ? expression.callee
    : undefined;

/** `C[1, 2]` gives one array to a static method. */
export function collectionLiteral(span: Span, of: Expression, elements: readonly Expression[], brackets: Span): Expression {
  const items: Expression = { kind: "collection", start: brackets.start, end: brackets.end, type: ARRAY, elements, spreads: [] };
  return call(
    span,
    access(of, unwritten("createFromItems", brackets.start), "static"),
    "operator",
    [argumentOf(items)],
    undefined,
  );
}

export function mutableOf(span: Span, operand: Expression): Expression {
  const method = sugarMethod(operand);
  if (operand.kind !== "call" || method?.path.name !== "createFromItems") return { ...operand, start: span.start };
  return call(
    span,
    access(method.target, unwritten("mcreateFromItems", method.path.start), "static"),
    "operator",
    operand.arguments,
    undefined,
  );
}

/** `e?` */
export const successOf = (span: Span, value: Expression): Expression =>
  unwrap(span, SUCCESS, operatorCall(span, value, unwritten("liftFailure", span.end)));

/** What one turn of a `for` gets. */
export function elementOf(collection: Expression, method: "values" | "items"): Expression {
  const iterator = operatorCall(collection, collection, unwritten(method, collection.end));
  return unwrap(collection, "option", operatorCall(collection, iterator, unwritten("next", collection.end)));
}

export function isTest(span: Span, subject: Expression, pattern: Pattern): Expression {
  return {
    kind: "match",
    start: span.start,
    end: span.end,
    subject,
    cases: [{ pattern, guard: undefined, body: opaque([], span, "bool") }],
  };
}

export function asCast(span: Span, subject: Expression, pattern: Pattern): Expression {
  const held = unwritten(HELD, span.end);
  const only = { pattern: narrowed(held, pattern, pattern), guard: undefined, body: reference(held) };
  return { kind: "match", start: span.start, end: span.end, subject, cases: [only] };
}

/** `value with {..} with {..}` has the shape of `value`, even where the fields are not known. */
export function withUpdates(span: Span, value: Expression, updates: readonly ((held: Expression) => Expression)[]): Expression {
  const held = unwritten(HELD, value.end);
  return block(
    span,
    [bind(value, bindingOf(held), value), ...updates.map((update) => evaluate(update(reference(held))))],
    reference(held),
  );
}

export const withCall = (held: Expression, fields: readonly Argument[], braces: Span): Expression =>
  operatorCall(braces, held, unwritten(WITH_MEMBER, braces.start), fields, braces);

/** The place that `!place` names. */
export function withoutBang(target: Expression): Expression {
  const method = sugarMethod(target);
  return method?.path.name === "!" ? method.target : target;
}

const isLocalName = (target: Expression): target is Extract<Expression, { kind: "reference" }> =>
  target.kind === "reference" && target.path.modules.length === 0;

export function isAssignable(target: Expression): boolean {
  if (target.kind === "tuple") return target.elements.every(isAssignable);
  const place = withoutBang(target);
  return place.kind === "reference" || place.kind === "access" || sugarMethod(place)?.path.name === "get";
}

/** `target = value`, which declares a bare name, and assigns to anything with a `!` in it. */
export function assignment(span: Span, target: Expression, type: TypeNode | undefined, value: Expression): Declaration {
  if (isLocalName(target) || target.kind === "tuple") {
    const stores: Expression[] = [];
    const pattern = patternOf(target, stores);
    const annotated: Pattern = type ? { kind: "annotate", start: pattern.start, end: type.end, pattern, type } : pattern;
    return bind(span, annotated, stores.length > 0 ? block(value, stores.map(evaluate), value) : value);
  }
  return evaluate(store(span, withoutBang(target), value));
}

function store(span: Span, place: Expression, value: Expression): Expression {
  const method = sugarMethod(place);
  if (place.kind !== "call" || !method) return { kind: "assign", start: span.start, end: span.end, target: place, value };
  const given = [...place.arguments, argumentOf(value, "piped-last")];
  return opaque(
    [operatorCall(span, method.target, unwritten("set", method.path.start), given, place.argumentsSpan)],
    span,
    "unit",
  );
}

function patternOf(target: Expression, stores: Expression[]): Pattern {
  const { start, end } = target;
  if (isLocalName(target)) return bindingOf({ start, end, text: target.path.name });
  if (target.kind === "tuple")
    return { kind: "tuple", start, end, elements: target.elements.map((element) => patternOf(element, stores)) };
  stores.push(store(target, withoutBang(target), opaque([], target)));
  return wildcard(target);
}
