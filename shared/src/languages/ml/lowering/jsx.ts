import { opaque } from "../../../core/syntax/nodes";
import type {
  Argument,
  Binding,
  Declaration,
  Expression,
  FieldDeclaration,
  FunctionType,
  Lambda,
  ParameterNode,
  Path,
  TypeNode,
} from "../../../core/syntax/tree";
import { spanOf, type Span } from "../../../text/span";
import { sugarCall } from "./calls";
import { conventionOf, type Dialect } from "./dialect";
import { flattenLambda, parameter, parameterType } from "./functions";
import {
  binding,
  block,
  builtinType,
  findAttribute,
  letOf,
  namedType,
  nameOf,
  NONE,
  pathOf,
  reference,
  unbraced,
  unknownType,
  type WrittenAttribute,
} from "./nodes";

export interface WrittenElement extends Span {
  /** `<A.B>` has the name "B", `<A.b>` and `<div>` have theirs, and a fragment has no tag. */
  readonly tag: Path | undefined;
  /** Each with a label. */
  readonly props: readonly Argument[];
  /** `{...p}` among the props. */
  readonly spread: Expression | undefined;
  readonly children: readonly Expression[];
  /** The one child is written `...child`. */
  readonly spreadsChildren: boolean;
  /** From the end of the tag's name to the end of the last prop. */
  readonly propsSpan: Span;
}

/** A built-in type that stands for whatever the JSX library calls an element. */
const ELEMENT = "element";

const DOM_MODULE = ["JsxDOM"];

/** What JSX 3 appends to a component's name, for the function that makes its props. */
const MAKER_SUFFIX = "Props";

const isModuleName = (name: string): boolean => name.charCodeAt(0) >= 65 && name.charCodeAt(0) <= 90;

export function element(dialect: Dialect, written: WrittenElement): Expression {
  const { tag, children, spread } = written;
  const isHost = tag?.modules.length === 0 && !isModuleName(tag.name);
  const elementType = dialect.jsx !== 0 && dialect.react ? ELEMENT : undefined;
  const first = children[0];
  const childrenSpan = first && { start: first.start, end: children.at(-1)?.end ?? first.end };
  const many = childrenSpan && opaque(children, childrenSpan, undefined, written.spreadsChildren ? undefined : elementType);
  if (!tag || dialect.jsx === 0 || (isHost && !dialect.react)) {
    const parts = [...written.props.map(({ value }) => value), ...(spread ? [spread] : NONE), ...(many ? [many] : NONE)];
    return opaque(parts, written, elementType);
  }

  const given: Argument[] = [];
  const besides = spread ? [spread] : [];
  for (const prop of written.props) {
    if (prop.label?.text === "key") besides.push(prop.forwarded ? prop.value : opaque([prop.value], prop, undefined, "string"));
    else given.push(prop);
  }
  if (first && many) {
    const value = children.length === 1 && !isHost ? first : many;
    given.push({ start: many.start, end: many.end, role: "children", label: nameOf("children", many), forwarded: false, value });
  }
  const component = isModuleName(tag.name) ? pathOf([...tag.modules, tag.name], "make", tag) : tag;
  const callee = isHost ? hostCallee(dialect, tag) : reference(component);
  const builder = isHost ? hostBuilder(dialect, tag) : componentBuilder(dialect, component);
  const made = sugarCall(
    dialect,
    written,
    callee,
    given,
    isHost ? "host-element" : "element",
    written.propsSpan,
    spread,
    builder,
  );
  return besides.length === 0 ? made : opaque([...besides, made], written, elementType);
}

const hostBuilder = ({ jsx, compiler }: Dialect, tag: Span): Path =>
  jsx === 3 ? pathOf([compiler === "melange" ? "ReactDOM" : "ReactDOMRe"], "domProps", tag) : pathOf(["ReactDOM"], "jsx", tag);

const componentBuilder = ({ jsx }: Dialect, component: Path): Path | undefined =>
  jsx === 3 ? pathOf(component.modules, component.name + MAKER_SUFFIX, component) : undefined;

/** Stands in where the library's builder is not installed: JSX 4 has the compiler's own type of props. */
function hostCallee(dialect: Dialect, { start, end }: Span): Expression {
  const nowhere = { start, end: start };
  const props = dialect.jsx === 4 ? namedType(pathOf(DOM_MODULE, "domProps", nowhere), NONE, nowhere) : unknownType(nowhere);
  return {
    kind: "annotate",
    start,
    end,
    value: opaque(NONE, nowhere),
    type: componentOf(dialect, props, builtinType(ELEMENT, NONE, nowhere)),
    converts: true,
  };
}

function componentOf(dialect: Dialect, props: TypeNode, result: TypeNode): FunctionType {
  const parameters = [parameterType(props)];
  return {
    kind: "function",
    start: props.start,
    end: result.end,
    convention: conventionOf(dialect, false),
    parameters,
    parametersSpan: spanOf(props),
    result,
    dot: undefined,
    attributes: undefined,
  };
}

export function componentAttribute(attributes: readonly WrittenAttribute[]): WrittenAttribute | undefined {
  return findAttribute(attributes, "react.component") ?? findAttribute(attributes, "jsx.component");
}

/** What the transform declares before a component: the type `props` in JSX 4, and the function `makeProps` in JSX 3. */
export function componentCompanion(dialect: Dialect, name: string, { start }: Span, inSignature: boolean): Declaration {
  const at = { start, end: start };
  if (dialect.jsx === 4) {
    const types = [{ start, end: start, name: nameOf("props", at), parameters: NONE, alias: unknownType(at) }];
    return { kind: "types", start, end: start, recursive: false, types };
  }
  return inSignature
    ? { kind: "value", ...at, name: nameOf(name + MAKER_SUFFIX, at), type: unknownType(at) }
    : letOf(binding(name + MAKER_SUFFIX, at), opaque(NONE, at), at);
}

/** The binding under `@react.component`. */
export function componentBinding(dialect: Dialect, written: Binding, marker: WrittenAttribute): Binding {
  const { start, end } = written;
  const pattern = written.pattern.kind === "annotate" ? written.pattern.pattern : written.pattern;
  // Nothing says which transform will read it, if any.
  if (dialect.jsx === 0) return { start, end, pattern, value: opaque([written.value], written.value) };
  let value = componentValue(dialect, written.value, false);
  if (marker.type)
    value = {
      kind: "annotate",
      start: value.start,
      end: value.end,
      value,
      type: componentOf(dialect, marker.type, unknownType(marker)),
      converts: true,
    };
  return { start, end, pattern, value };
}

/** The parameter without a label for which the transform refuses a component. A wrapped function may have one, for its ref. */
export function unlabelledProp(dialect: Dialect, written: Expression): Span | undefined {
  const value = unbraced(written);
  if (dialect.jsx === 0 || value.kind !== "lambda" || (value.form !== "written" && value.form !== "definition")) return undefined;
  const first = value.parameters.find(({ label }) => label === undefined);
  return first?.pattern.kind === "literal" || first?.pattern.kind === "wildcard" ? undefined : first;
}

function componentValue(dialect: Dialect, written: Expression, forwardsRef: boolean): Expression {
  const value = unbraced(written);
  if (value.kind === "lambda") return bundle(dialect, value, forwardsRef);
  if (value.kind === "block" && value.result)
    return block(value.declarations, componentValue(dialect, value.result, forwardsRef), value);
  if (value.kind === "annotate") return componentValue(dialect, value.value, forwardsRef);
  const wrapped = value.kind === "call" && value.arguments.length === 1 ? value.arguments[0] : undefined;
  if (value.kind !== "call" || !wrapped) return opaque([written], written);
  // The function that `forwardRef` gets has a second parameter, which its users see as the prop `ref`.
  if (value.callee.kind === "reference" && value.callee.path.name === "forwardRef")
    return componentValue(dialect, wrapped.value, true);
  return { ...value, arguments: [{ ...wrapped, value: componentValue(dialect, wrapped.value, forwardsRef) }] };
}

function bundle(dialect: Dialect, written: Lambda, forwardsRef: boolean): Expression {
  const flat = flattenLambda(written, conventionOf(dialect, false));
  const parameters: ParameterNode[] = flat.parameters.filter(({ label }) => label !== undefined);
  const named = flat.parameters.filter(
    ({ label, pattern }) => label === undefined && pattern.kind !== "literal" && pattern.kind !== "wildcard",
  );
  const end = { start: flat.parametersSpan.end, end: flat.parametersSpan.end };
  // Without `forwardRef`, a named positional parameter is the props themselves.
  if (named.length > 0 && parameters.length === 0 && !forwardsRef) return opaque([written], written);
  if (named.length > 0 || forwardsRef) {
    parameters.push(
      parameter({ kind: "opaque", ...end, parts: named.map(({ pattern }) => pattern) }, named[0] ?? end, "ref", true),
    );
  }
  return { ...flat, convention: conventionOf(dialect, false), parameters, bundlesLabels: true };
}

/** JSX 3 reads `~size: option<int>=?` as `~size: int=?`. */
function withoutOption(type: TypeNode): TypeNode {
  const isOption = type.kind === "named" && type.path.name === "option" && type.path.modules.length === 0;
  return isOption ? (type.arguments[0] ?? type) : type;
}

/** The type that callers see of an external or a signature line under `@react.component`. */
export function componentType(dialect: Dialect, written: TypeNode, marker: WrittenAttribute): TypeNode {
  if (marker.type) return componentOf(dialect, marker.type, unknownType(written));
  if (written.kind !== "function" || dialect.jsx === 0) return unknownType(written);
  const fields: FieldDeclaration[] = [];
  let result: TypeNode = written;
  for (; result.kind === "function"; result = result.result) {
    for (const { start, end, label, optional, type } of result.parameters) {
      if (label !== undefined && label !== "key")
        fields.push({ start, end, name: label, optional, type: optional && dialect.jsx === 3 ? withoutOption(type) : type });
      const isRef = label === undefined && type.kind === "named" && type.path.name !== "unit";
      if (isRef) fields.push({ start, end, name: "ref", optional: true, type: unknownType(type) });
    }
  }
  const { start, end } = written.parametersSpan;
  return componentOf(dialect, { kind: "record", start, end, flavour: "record", fields }, result);
}
