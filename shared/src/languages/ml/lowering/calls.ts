import { argumentOf, opaque } from "../../../core/syntax/nodes";
import type { Argument, Call, CallStyle, Construct, Expression, Lambda, Name, Path } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { conventionOf, type Dialect } from "./dialect";
import { binding, block, letOf, literal, nameOf, NONE, pathOf, reference, tag, unbraced } from "./nodes";

/** A dot in a list of arguments or parameters, before the one at `index`. `f(.)` has one at 0 and no argument. */
export interface Dot extends Span {
  readonly index: number;
}

/** The name that `_` has as an expression, and as the parameter of the lambda that it makes. */
export const PLACEHOLDER = "_";

/** No source can spell it. */
const PIPED = "(piped)";

export const placeholder = (span: Span): Expression => reference(pathOf(NONE, PLACEHOLDER, span));

export const isPlaceholder = (value: Expression): boolean => value.kind === "reference" && value.path.name === PLACEHOLDER;

/** Only 11 lets a call reach a function of the other convention. */
function adapts(dialect: Dialect, dotted: boolean): boolean {
  if (dialect.version !== 11) return dialect.version === 12;
  if (dialect.swapped) return dotted || dialect.mode === "11-uncurried";
  return dialect.uncurried || !dotted;
}

function callNode(
  dialect: Dialect,
  start: number,
  end: number,
  callee: Expression,
  given: readonly Argument[],
  argumentsSpan: Span | undefined,
  style: CallStyle,
  dot: Span | undefined,
  rest: Span | undefined,
  builder?: Path,
): Call {
  const dotted = dot !== undefined;
  return {
    kind: "call",
    start,
    end,
    callee,
    arguments: given,
    argumentsSpan,
    style,
    convention: conventionOf(dialect, dotted),
    adapts: adapts(dialect, dotted),
    dot,
    rest,
    builder,
  };
}

/** A call that the source does not spell as one, and that therefore suits any callee. */
export function sugarCall(
  dialect: Dialect,
  { start, end }: Span,
  callee: Expression,
  given: readonly Argument[],
  style: CallStyle,
  argumentsSpan?: Span,
  rest?: Span,
  builder?: Path,
): Call {
  const made: Omit<Call, "adapts"> & { adapts: boolean } = callNode(
    dialect,
    start,
    end,
    callee,
    given,
    argumentsSpan,
    style,
    undefined,
    rest,
    builder,
  );
  made.adapts = true;
  return made;
}

/**
 * `callee(given)`, where `brackets` spans the brackets. Each dot but a leading one starts another call, whose
 * `argumentsSpan` runs from that dot. `rest` is a final `...`.
 */
export function call(
  dialect: Dialect,
  callee: Expression,
  given: readonly Argument[],
  brackets: Span,
  dots: readonly Dot[] = NONE,
  rest?: Span,
): Expression {
  const first = dots[0];
  if (!first) return callGroup(dialect, callee, given, brackets, undefined, rest);
  let dot: Span | undefined = first.index === 0 ? first : undefined;
  let result = callee;
  let from = 0;
  let start = brackets.start;
  for (const next of dialect.version === 12 ? NONE : dots) {
    if (next.index === 0) continue;
    result = callGroup(
      dialect,
      result,
      given.slice(from, next.index),
      { start, end: given[next.index - 1]?.end ?? start },
      dot,
      undefined,
    );
    [dot, from, start] = [next, next.index, next.start];
  }
  return callGroup(dialect, result, given.slice(from), { start, end: brackets.end }, dot, rest);
}

function callGroup(
  dialect: Dialect,
  callee: Expression,
  written: readonly Argument[],
  brackets: Span,
  dot: Span | undefined,
  rest: Span | undefined,
): Expression {
  let given = written;
  if (dot && dialect.version <= 10 && passesNothing(dialect, written)) given = NONE;
  else if (written.length === 0 && !rest) given = [argumentOf(literal("unit", brackets), "implicit-unit")];
  const node = callNode(dialect, callee.start, brackets.end, callee, given, brackets, "brackets", dot, rest);
  for (const each of given) if (isPlaceholder(each.value)) return placeholderLambda(dialect, each.value, node);
  return node;
}

/** `f a b`, where `span` is the whole. */
export function juxtaposedCall(dialect: Dialect, callee: Expression, given: readonly Argument[], { start, end }: Span): Call {
  const list = { start: given[0]?.start ?? end, end };
  return callNode(dialect, start, end, callee, given, list, "juxtaposed", undefined, undefined);
}

const isWrittenCall = (target: Expression): target is Call =>
  target.kind === "call" && (target.style === "brackets" || target.style === "juxtaposed");

/** Before 11 a dotted call can have no argument at all. */
function passesNothing(dialect: Dialect, given: readonly Argument[]): boolean {
  const only = given[0];
  if (!only) return true;
  const isUnit = given.length === 1 && !only.label && only.value.kind === "literal" && only.value.type === "unit";
  return isUnit && !(dialect.version === 10 && dialect.syntax === "rescript");
}

function placeholderLambda(dialect: Dialect, hole: Span, body: Expression): Lambda {
  const parameter = {
    start: hole.start,
    end: hole.end,
    label: undefined,
    optional: false,
    pattern: binding(PLACEHOLDER, hole),
    default: undefined,
  };
  return {
    kind: "lambda",
    start: body.start,
    end: body.end,
    convention: conventionOf(dialect, false),
    parameters: [parameter],
    parametersSpan: { start: hole.start, end: hole.end },
    body,
    form: "placeholder",
    dot: undefined,
    resultType: undefined,
    resultWrapper: undefined,
    abstractTypes: undefined,
    bundlesLabels: false,
  };
}

/** `C`, or with `values` and `brackets`, `C(values)`. `C()` passes unit. */
export function construct(dialect: Dialect, path: Path, values?: readonly Expression[], brackets?: Span): Expression {
  const given =
    values?.length === 0 && brackets
      ? [argumentOf(literal("unit", brackets), "implicit-unit")]
      : values?.map((value) => argumentOf(value));
  const node = constructNode(path, given, brackets, path.start, brackets?.end ?? values?.at(-1)?.end ?? path.end);
  const hole = values?.find(isPlaceholder);
  return hole ? placeholderLambda(dialect, hole, node) : node;
}

function constructNode(
  path: Path,
  given: readonly Argument[] | undefined,
  brackets: Span | undefined,
  start: number,
  end: number,
): Construct {
  return { kind: "construct", start, end, path, arguments: given, argumentsSpan: brackets, named: false };
}

const withArguments = (target: Call, given: readonly Argument[], start: number, end: number): Call => ({
  kind: "call",
  start,
  end,
  callee: target.callee,
  arguments: given,
  argumentsSpan: target.argumentsSpan,
  style: target.style,
  convention: target.convention,
  adapts: target.adapts,
  dot: target.dot,
  rest: target.rest,
  builder: undefined,
});

/** Before 11 a dotted call is closed before the pipe is read. A call that a pipe made is not open to another. */
function takesPipe(dialect: Dialect, target: Expression): target is Call {
  return isWrittenCall(target) && (!target.dot || dialect.version >= 11);
}

function pipeInto(dialect: Dialect, piped: Argument, target: Expression, start: number, end: number): Call {
  // The call that the author sees is the one inside the placeholder's lambda.
  const style = target.kind === "lambda" && target.form === "placeholder" ? "operator" : "brackets";
  return callNode(dialect, start, end, target, [piped], undefined, style, undefined, undefined);
}

/**
 * `value->target`, and `value |. target`. A bare polymorphic variant needs its name, which a tag without a payload
 * does not keep, as `tagName`.
 */
export function pipeFirst(dialect: Dialect, value: Expression, written: Expression, tagName?: Name): Expression {
  const target = unbraced(written);
  const { start } = value;
  const { end } = written;
  const piped = argumentOf(value, "piped-first");
  if (takesPipe(dialect, target)) return withArguments(target, [piped, ...target.arguments], start, end);
  if (target.kind === "construct" && !target.arguments) return constructNode(target.path, [piped], undefined, start, end);
  if (target.kind === "record" && target.flavour === "tag" && target.fields.length === 0) {
    return tag(tagName ?? nameOf("", target), [value], { start, end });
  }
  const opensModules = target.kind === "block" && target.result && target.declarations.every(({ kind }) => kind === "open");
  if (target.kind !== "tuple" && !opensModules) return pipeInto(dialect, piped, target, start, end);

  // The value is bound first: a tuple uses it many times, and an opened module must not capture its names.
  const bound = letOf(binding(PIPED, value), value, value);
  const pipe = (into: Expression): Expression =>
    pipeFirst(dialect, reference(pathOf(NONE, PIPED, { start: into.start, end: into.start })), into);
  const result: Expression =
    target.kind === "tuple"
      ? { kind: "tuple", start: target.start, end: target.end, elements: target.elements.map(pipe) }
      : block(target.declarations, target.result && pipe(target.result), target);
  return block([bound], result, { start, end });
}

/** `value |> target`, and `target @@ value`. */
export function pipeLast(dialect: Dialect, value: Expression, written: Expression): Call {
  const target = unbraced(written);
  const start = Math.min(value.start, written.start);
  const end = Math.max(value.end, written.end);
  const piped = argumentOf(value, "piped-last");
  const joins = isWrittenCall(target) && target.convention === conventionOf(dialect, false);
  return joins ? withArguments(target, [...target.arguments, piped], start, end) : pipeInto(dialect, piped, target, start, end);
}

/** From 11.1 a tag is called with the template's texts and its values. Before, only a ppx gives it a meaning. */
export function taggedTemplate(dialect: Dialect, tagName: Expression, values: readonly Expression[], span: Span): Expression {
  if (dialect.version < 11) return opaque([tagName, ...values], span);
  const template = { start: tagName.end, end: span.end };
  const given = [opaque(NONE, template), opaque(values, template)].map((list) => argumentOf(list, "template"));
  return sugarCall(dialect, span, tagName, given, "operator");
}
