import type {
  Attribute,
  Convention,
  Expression,
  FunctionType,
  Lambda,
  ParameterNode,
  ParameterType,
  Pattern,
  TypeNode,
} from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import type { Dot } from "./calls";
import { conventionOf, type Dialect } from "./dialect";
import { builtinType, findAttribute, isUnitType, literalPattern, NONE, unbraced, unknownType } from "./nodes";

/** What stands before `=>`. */
export interface LambdaHead {
  readonly start: number;
  /** Empty for `()` and `(.)`. */
  readonly parameters: readonly ParameterNode[];
  readonly parametersSpan: Span;
  readonly dots?: readonly Dot[] | undefined;
  readonly resultType?: TypeNode | undefined;
  readonly isAsync?: boolean | undefined;
  readonly abstractTypes?: readonly string[] | undefined;
  readonly form?: Lambda["form"] | undefined;
}

export const parameter = (
  pattern: Pattern,
  { start, end }: Span = pattern,
  label?: string,
  optional = false,
  initial?: Expression,
): ParameterNode => ({ start, end, label, optional, pattern, default: initial });

/** `attributes` are those of the parameter and of its type. */
export const parameterType = (
  type: TypeNode,
  { start, end }: Span = type,
  label?: string,
  optional = false,
  attributes?: readonly Attribute[],
): ParameterType => ({ start, end, label, optional, type, attributes });

interface Group<Parameter> {
  readonly parameters: readonly Parameter[];
  readonly span: Span;
  readonly dot: Span | undefined;
}

/** Cuts a list at its dots, where the dialect does. A later group's span starts at its dot. */
function groupsOf<Parameter extends Span>(
  dialect: Dialect,
  parameters: readonly Parameter[],
  list: Span,
  dots: readonly Dot[],
): Group<Parameter>[] {
  const groups: Group<Parameter>[] = [];
  let dot: Span | undefined = dots[0]?.index === 0 ? dots[0] : undefined;
  let from = 0;
  let { start } = list;
  for (const next of dialect.uncurried ? NONE : dots) {
    if (next.index === 0) continue;
    groups.push({
      parameters: parameters.slice(from, next.index),
      span: { start, end: parameters[next.index - 1]?.end ?? start },
      dot,
    });
    [dot, from, start] = [next, next.index, next.start];
  }
  groups.push({ parameters: from === 0 ? parameters : parameters.slice(from), span: { start, end: list.end }, dot });
  return groups;
}

export function lambda(dialect: Dialect, head: LambdaHead, body: Expression): Lambda {
  const { parametersSpan, dots = NONE } = head;
  const parameters = head.parameters.length > 0 ? head.parameters : [parameter(literalPattern("unit", parametersSpan))];
  const groups = groupsOf(dialect, parameters, parametersSpan, dots);
  let inner: Lambda | undefined;
  for (let group; (group = groups.pop());) {
    const isFirst = groups.length === 0;
    const node: Lambda = {
      kind: "lambda",
      start: isFirst ? head.start : group.span.start,
      end: body.end,
      convention: conventionOf(dialect, group.dot !== undefined),
      parameters: group.parameters,
      parametersSpan: group.span,
      body: inner ?? body,
      form: isFirst ? (head.form ?? "written") : "group",
      dot: group.dot,
      resultType: inner ? undefined : head.resultType,
      resultWrapper: !inner && head.isAsync ? "promise" : undefined,
      abstractTypes: isFirst ? head.abstractTypes : undefined,
      bundlesLabels: false,
    };
    inner = group.dot && dialect.version <= 10 ? withoutLoneUnit(flattenLambda(node)) : node;
  }
  if (!inner) throw new Error("A lambda has at least one group.");
  return inner;
}

/** A function that the source writes as several, one directly inside the other. */
type Joined<Node> = Node & { readonly parts?: readonly Node[] };

/** The functions as the source writes them, outermost first. */
export const writtenParts = <Node extends Lambda | FunctionType>(node: Joined<Node>): readonly Node[] => node.parts ?? [node];

/** Takes in the parameters of the plain lambdas that directly follow. */
export function flattenLambda(outer: Lambda, joins: Convention = "curried"): Lambda {
  let flat: Joined<Lambda> = outer;
  for (let next = unbraced(flat.body); next.kind === "lambda"; next = unbraced(flat.body)) {
    if (next.convention !== joins || next.form === "cases" || flat.resultType || flat.resultWrapper) break;
    flat = {
      ...flat,
      parameters: [...flat.parameters, ...next.parameters],
      body: next.body,
      parts: [...writtenParts(flat), next],
      parametersSpan:
        next.form === "placeholder" ? flat.parametersSpan : { start: flat.parametersSpan.start, end: next.parametersSpan.end },
      resultType: next.resultType,
      resultWrapper: next.resultWrapper,
      abstractTypes: next.abstractTypes ? [...(flat.abstractTypes ?? NONE), ...next.abstractTypes] : flat.abstractTypes,
    };
  }
  return flat;
}

function withoutLoneUnit(node: Lambda): Lambda {
  const only = node.parameters.length === 1 ? node.parameters[0] : undefined;
  const isUnit = only?.label === undefined && only?.pattern.kind === "literal" && only.pattern.type === "unit";
  return isUnit ? { ...node, parameters: NONE } : node;
}

/** `(parameters) => result`, which starts where `parametersSpan` does. `parameters` is empty for `()` and `(.)`. */
export function functionType(
  dialect: Dialect,
  written: readonly ParameterType[],
  parametersSpan: Span,
  result: TypeNode,
  dots: readonly Dot[] = NONE,
): TypeNode {
  const parameters = written.length > 0 ? written : [parameterType(builtinType("unit", NONE, parametersSpan))];
  const groups = groupsOf(dialect, parameters, parametersSpan, dots);
  let type = result;
  for (let group; (group = groups.pop());) {
    const node: FunctionType = {
      kind: "function",
      start: group.span.start,
      end: result.end,
      convention: conventionOf(dialect, group.dot !== undefined),
      parameters: group.parameters,
      parametersSpan: group.span,
      result: type,
      dot: group.dot,
      attributes: undefined,
    };
    type = group.dot && dialect.version <= 10 ? withoutLoneUnitType(flattenType(node)) : node;
  }
  return type;
}

/** Takes in the parameters of the curried arrows that directly follow. */
export function flattenType(outer: FunctionType): FunctionType {
  let flat: Joined<FunctionType> = outer;
  for (let next = flat.result; next.kind === "function" && next.convention === "curried"; next = next.result) {
    const parametersSpan = { start: flat.parametersSpan.start, end: next.parametersSpan.end };
    flat = {
      ...flat,
      parameters: [...flat.parameters, ...next.parameters],
      parametersSpan,
      result: next.result,
      parts: [...writtenParts(flat), next],
    };
  }
  return flat;
}

function withoutLoneUnitType(node: FunctionType): FunctionType {
  const only = node.parameters.length === 1 ? node.parameters[0] : undefined;
  return only && only.label === undefined && isUnitType(only.type) ? { ...node, parameters: NONE } : node;
}

const dotAttribute = (attributes: readonly Attribute[]): Attribute | undefined =>
  findAttribute(attributes, "bs") ?? findAttribute(attributes, "u");

/** A type under its attributes: `[@bs]` is a dot, and `@this` and `@meth` make functions of a fixed count. */
export function attributedType(dialect: Dialect, type: TypeNode, attributes: readonly Attribute[]): TypeNode {
  if (attributes.length === 0 || type.kind !== "function") return type;
  // Before 11 a method is called in ways of its own, which differ between the versions and syntaxes.
  if (findAttribute(attributes, "meth") && !dialect.uncurried) return unknownType(type);
  const node = { ...type, attributes: [...(type.attributes ?? NONE), ...attributes] };
  const dot = dotAttribute(attributes);
  if (type.convention === "exact" || !(dot ?? findAttribute(attributes, "this"))) return node;
  const exact: FunctionType = { ...flattenType(node), convention: "exact", dot };
  return dot && dialect.version <= 10 ? withoutLoneUnitType(exact) : exact;
}

/** An expression under its attributes, of which `[@bs]`, `@this` and `@res.partial` matter. */
export function attributedExpression(dialect: Dialect, value: Expression, attributes: readonly Attribute[]): Expression {
  if (attributes.length === 0) return value;
  const dot = dotAttribute(attributes);
  if (value.kind === "lambda" && value.convention === "curried" && (dot ?? findAttribute(attributes, "this"))) {
    const exact: Lambda = { ...flattenLambda(value), convention: "exact", dot };
    return dot && dialect.version <= 10 ? withoutLoneUnit(exact) : exact;
  }
  // In 11 the parser turns `...` into this attribute, so a source may write either.
  const partial = dialect.version === 11 ? findAttribute(attributes, "res.partial") : undefined;
  if (value.kind === "call" && partial) return { ...value, rest: value.rest ?? partial };
  if (value.kind !== "call" || !dot || value.convention === "exact") return value;
  const only = value.arguments.length === 1 ? value.arguments[0] : undefined;
  const passesNothing = dialect.version <= 10 && !only?.label && only?.value.kind === "literal" && only.value.type === "unit";
  return { ...value, arguments: passesNothing ? NONE : value.arguments, convention: "exact", adapts: false, dot };
}
