// What an external passes to C. Only its written arrows count: an alias of a function type is one value.

import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import { UNKNOWN, type Shape } from "../../../core/shapes/shape";
import type { Attribute, Name, ParameterType, TypeNode } from "../../../core/syntax/tree";
import type { FlatSignature } from "../../../slots/flat-signature";
import { slot, type SlotKind } from "../../../slots/slots";
import type { Span } from "../../../text/span";
import { flattenType } from "../lowering/functions";
import { MAX_BYTECODE_ARGUMENTS } from "./targets";

/** A parameter or the result. */
export interface Passed {
  readonly label: string | undefined;
  /** As it is written. */
  readonly type: string;
  /** With its aliases followed. */
  readonly shape: Shape;
  /** That of the type's constructor: "unit", "array". */
  readonly typeName: string | undefined;
  readonly isOptional: boolean;
  /** In native code. */
  readonly kind: SlotKind;
}

/** An external that names a C function. */
export interface Primitive {
  readonly item: Item;
  readonly declared: ExternalValue;
  /** Of its name, in the item. */
  readonly span: Span;
  readonly bytecodeName: Name;
  /** Undefined if one name serves both. */
  readonly nativeName: Name | undefined;
  readonly parameters: readonly (Passed & { readonly node: ParameterType })[];
  readonly result: Passed & { readonly node: TypeNode };
}

const UNBOXED: ReadonlyMap<string, SlotKind> = new Map([
  ["float", "double"],
  ["int32", "i32"],
  ["int64", "i64"],
  ["nativeint", "word"],
]);

/** After an `open` that cannot be followed even `unit` is unknown, so there the written name has to do. */
function typeNameOf(shape: Shape, written: TypeNode): string | undefined {
  if (shape.kind !== "unknown") return shape.kind === "named" ? shape.definition.name : undefined;
  return written.kind === "named" && written.path.modules.length === 0 ? written.path.name : undefined;
}

export const isUnboxing = ({ name }: Attribute): boolean => /^(ocaml\.)?un(boxed|tagged)$/.test(name);

function kindOf(typeName: string | undefined, attributes: readonly Attribute[]): SlotKind {
  const unboxing = attributes.find(isUnboxing);
  if (!unboxing) return "boxed";
  return unboxing.name.endsWith("untagged") ? "word" : (UNBOXED.get(typeName ?? "") ?? "single");
}

/** The first `count` parameters of a chain, and then what is left. */
function shapesAlong(whole: Shape, count: number): Shape[] {
  const shapes: Shape[] = [];
  let rest = expand(whole);
  for (; rest.kind === "function" && shapes.length < count; rest = expand(rest.result))
    for (const { shape } of rest.parameters) shapes.push(expand(shape));
  return shapes.length === count ? [...shapes, rest] : [];
}

/** Undefined for the compiler's own `%` primitives, and for what is no function. */
export function primitiveOf(item: Item, declared: ExternalValue): Primitive | undefined {
  const { writtenType, attributes, resultAttributes, strings = [], keyword } = declared.external;
  const [bytecodeName, ...others] = strings;
  if (!bytecodeName || !/^[A-Za-z_]\w*$/.test(bytecodeName.text) || writtenType.kind !== "function") return undefined;
  // Before attributes, two flags were written as strings: "byte" "noalloc" "native" "float".
  const [native, flag] = others[0]?.text === "noalloc" ? others.slice(1) : others;
  const { parameters, result } = flattenType(writtenType);
  const shapes = shapesAlong(declared.value.shape, parameters.length);
  const passed = (type: TypeNode, own: readonly Attribute[] | undefined, at: number): Omit<Passed, "label" | "isOptional"> => {
    const shape = shapes[at] ?? UNKNOWN;
    const typeName = typeNameOf(shape, type);
    const kind = flag?.text === "float" ? "double" : kindOf(typeName, [...(own ?? []), ...attributes]);
    return { type: item.textOf(type).replace(/\s+/g, " "), shape, typeName, kind };
  };
  return {
    item,
    declared,
    span: declared.value.origin?.span ?? keyword,
    bytecodeName,
    nativeName: native?.text === "" ? undefined : native,
    parameters: parameters.map((node, at) => ({
      ...passed(node.type, node.attributes, at),
      node,
      label: node.label,
      isOptional: node.optional,
    })),
    result: { ...passed(result, resultAttributes, parameters.length), node: result, label: undefined, isOptional: false },
  };
}

/** The types of an external, as they are or as a fix would have them. */
export interface Passing {
  readonly parameters: readonly Passed[];
  readonly result: Passed;
}

export const passesArray = ({ parameters }: Passing): boolean => parameters.length > MAX_BYTECODE_ARGUMENTS;

/** Whether native code and bytecode pass different things, so that no one function serves both. */
export const needsTwoNames = (passing: Passing): boolean =>
  passesArray(passing) || [...passing.parameters, passing.result].some(({ kind }) => kind !== "boxed");

export function nativeSignature(primitive: Primitive, { parameters, result }: Passing = primitive): FlatSignature {
  return {
    name: primitive.declared.value.name,
    symbol: (primitive.nativeName ?? primitive.bytecodeName).text,
    direction: "import",
    parameters: parameters.map(({ label, type, isOptional, kind }, index) => {
      const name = label === undefined ? `#${index + 1}` : `${isOptional ? "?" : "~"}${label}`;
      return { role: "written", name, type, parts: [slot(kind)], index };
    }),
    result: [slot(result.kind)],
    resultType: result.type,
    diverges: false,
  };
}

const ARRAY_AND_COUNT = [
  { role: "written", name: "argv", type: "all arguments", parts: [slot("raw")] },
  { role: "written", name: "argn", type: "their count", parts: [slot("i32")] },
] as const;

/** Bytecode unboxes nothing. */
export function bytecodeSignature(primitive: Primitive, passing: Passing = primitive): FlatSignature {
  const native = nativeSignature(primitive, passing);
  const parts = [slot("boxed")];
  const parameters = passesArray(passing) ? ARRAY_AND_COUNT : native.parameters.map((each) => ({ ...each, parts }));
  return { ...native, symbol: primitive.bytecodeName.text, parameters, result: parts };
}
