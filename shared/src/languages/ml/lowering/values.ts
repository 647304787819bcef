import { opaque } from "../../../core/syntax/nodes";
import type {
  Binding,
  Declaration,
  External,
  FunctionType,
  Name,
  ParameterType,
  TypeNode,
  ValueDeclaration,
} from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { conventionOf, type Dialect } from "./dialect";
import { flattenType, parameterType } from "./functions";
import { componentAttribute, componentBinding, componentCompanion, componentType } from "./jsx";
import { builtinType, findAttribute, NONE, unknownType, type WrittenAttribute } from "./nodes";
import { mayBeRewritten } from "./ppx";

export interface WrittenBinding extends Binding {
  /** For the first binding, those before `let`. */
  readonly attributes: readonly WrittenAttribute[];
}

/** `let` or `let rec`, with what a JSX component declares besides. */
export function letDeclarations(
  dialect: Dialect,
  written: readonly WrittenBinding[],
  recursive: boolean,
  { start, end }: Span,
): Declaration[] {
  const declarations: Declaration[] = [];
  const bindings = written.map((each): Binding => {
    const marker = componentAttribute(each.attributes);
    if (!marker) return mayBeRewritten(dialect, each.attributes) ? { ...each, value: opaque([each.value], each.value) } : each;
    const lowered = componentBinding(dialect, each, marker);
    if (lowered.pattern.kind === "binding") declarations.push(componentCompanion(dialect, lowered.pattern.name, marker, false));
    return lowered;
  });
  declarations.push({ kind: "let", start, end, recursive, bindings, private: false });
  return declarations;
}

export interface WrittenValue extends Span {
  readonly name: Name;
  readonly type: TypeNode;
  readonly attributes: readonly WrittenAttribute[];
  /** The string after `=`, and the word `external`. A line of a signature has none. */
  readonly external?: Omit<External, "attributes" | "writtenType"> | undefined;
}

/** An external, or a `let` or `val` of a signature. */
export function valueDeclarations(dialect: Dialect, written: WrittenValue): Declaration[] {
  const { start, end, name, attributes, type: writtenType } = written;
  if (mayBeRewritten(dialect, attributes))
    return [{ kind: "value", start, end, name, type: unknownType(writtenType), external: undefined, private: false }];
  const marker = componentAttribute(attributes);
  const external = written.external && { ...written.external, attributes, writtenType };
  const type = marker
    ? componentType(dialect, writtenType, marker)
    : external && !external.symbol.startsWith("%")
      ? callersType(dialect, writtenType, attributes)
      : writtenType;
  const declaration: ValueDeclaration = { kind: "value", start, end, name, type, external, private: false };
  return marker ? [componentCompanion(dialect, name.text, marker, true), declaration] : [declaration];
}

/** `@as(1) _` */
export const isConstant = ({ type, attributes }: ParameterType): boolean =>
  type.kind === "variable" && type.name === undefined && findAttribute(attributes, "as") !== undefined;

function callersType(dialect: Dialect, written: TypeNode, attributes: readonly WrittenAttribute[]): TypeNode {
  const receiver = findAttribute(attributes, "send.pipe")?.type;
  if (written.kind !== "function") return receiver ? arrow(dialect, parameterType(receiver), written) : written;
  // Curried, all the arrows of an external are one JavaScript call.
  const whole = flattenType(written);
  const parameters = whole.parameters.filter((each) => !isConstant(each));
  if (receiver) parameters.push(parameterType(receiver));
  const isInferredObject = whole.result.kind === "variable" && whole.result.name === undefined;
  const result = isInferredObject ? unknownType(whole.result) : whole.result;
  if (parameters.length > 0 || whole.parameters.length === 0) return { ...whole, parameters, result };
  return dialect.version === 12
    ? { ...whole, parameters: [parameterType(builtinType("unit", NONE, whole.parametersSpan))], result }
    : result;
}

/** A plain function type that the source does not spell. */
export function arrow(dialect: Dialect, only: ParameterType | readonly ParameterType[], result: TypeNode): FunctionType {
  const { start, end } = result;
  return {
    kind: "function",
    start,
    end,
    convention: conventionOf(dialect, false),
    parameters: "type" in only ? [only] : only,
    parametersSpan: { start, end: start },
    result,
    dot: undefined,
    attributes: undefined,
  };
}

/** The declarations of `%%private(..)`. */
export const madePrivate = (declarations: readonly Declaration[]): Declaration[] =>
  declarations.map((each) => (each.kind === "let" || each.kind === "value" ? { ...each, private: true } : each));
