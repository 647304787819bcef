// How Skip lays out its types.

import { expand } from "../../../core/shapes/instantiate";
import type { NamedShape, Shape } from "../../../core/shapes/shape";
import type { SlotKind } from "../../../slots/slots";
import { standardName } from "../semantics/built-ins";
import type { SkipProgram } from "../semantics/program";
import { classOf, type ClassField, type ClassSymbol } from "../semantics/symbols";
import { typeParameterOf } from "../semantics/type-parameters";
import { AWAITABLE, isFieldlessTrait } from "../vocabulary";
import type { Layout } from "./flatten";
import { slotIndexOfType } from "./slot-member";

const SCALARS: ReadonlyMap<string, SlotKind> = new Map([
  ["Int", "i64"],
  ["Float", "double"],
  ["Bool", "i1"],
  ["Char", "i32"],
  ["Int8", "i8"],
  ["UInt8", "i8"],
  ["Int16", "i16"],
  ["UInt16", "i16"],
  ["Int32", "i32"],
  ["UInt32", "i32"],
  ["Runtime.NonGCPointer", "raw"],
  ["Unsafe.Ptr", "raw"],
]);
const OPTIONS: ReadonlySet<string> = new Set(["Option", "Some", "None"]);

const REFERENCE: Layout = { is: "slot", kind: "reference" };
const UNKNOWN_LAYOUT: Layout = { is: "unknown" };
const MAX_THIN_DEPTH = 32;

/** The compiler's order for what is named: by name, and the required before the defaulted. */
export const inMachineOrder = <T extends { readonly name: string | undefined; readonly optional: boolean }>(
  entries: readonly T[],
): T[] =>
  entries.toSorted(
    ({ name: a = "", optional }, { name: b = "", optional: other }) =>
      Number(optional) - Number(other) || (a < b ? -1 : Number(a > b)),
  );

export class Layouts {
  /** Inside a `trait`, its type is that of `this`, which each class that uses it lays out in its own way. */
  constructor(
    private readonly program: SkipProgram,
    private readonly trait?: ClassSymbol,
  ) {}

  of({ definition, arguments: [argument] }: NamedShape): Layout {
    const index = slotIndexOfType(definition);
    if (index !== undefined) return argument ? { is: "slot of", owner: argument, index } : UNKNOWN_LAYOUT;
    if (definition === this.trait?.definition) return { is: "parameter", variable: this.trait.self.variable };
    const parameter = typeParameterOf(definition);
    if (parameter) return { is: "parameter", variable: parameter.variable };

    const standard = standardName(definition) ?? "";
    const kind = SCALARS.get(standard);
    if (kind) return { is: "slot", kind };
    if (standard === "void" || standard === "Void") return { is: "fields", fields: [] };
    if (OPTIONS.has(standard)) return argument ? { is: "option", value: argument } : UNKNOWN_LAYOUT;
    if (standard === "Unsafe.RawStorage")
      return { is: "fields", fields: definition.parameters.map((shape) => ({ name: undefined, shape })) };

    const declared = classOf(definition);
    if (declared) return this.ofClass(declared);
    return standard !== "" || definition.name === AWAITABLE ? REFERENCE : UNKNOWN_LAYOUT;
  }

  /** Undefined where an unknown ancestor or a broken head may hide some. */
  private fieldsOf(declared: ClassSymbol): readonly ClassField[] | undefined {
    const { fields, complete } = this.program.outline(declared);
    const head = declared.head();
    const isSure = complete || (!head.broken && head.uses.length > 0 && head.uses.every(isFieldlessTrait));
    if (!isSure) return undefined;
    return fields.some(({ named }) => named) ? inMachineOrder(fields) : fields;
  }

  private ofClass(declared: ClassSymbol): Layout {
    const { nature, modifiers, annotations } = declared.head();
    const isNative = modifiers.includes("native");
    if (nature === "trait" || (nature === "value" && isNative)) return UNKNOWN_LAYOUT;
    if (nature === "base" || isNative) return REFERENCE;
    const outline = this.program.outline(declared);
    const isObject =
      outline.extends.length > 0 || outline.fields.length > 1 || annotations.some(({ name }) => name === "cpp_export");
    if (nature !== "value" && isObject) return REFERENCE;

    const fields = this.fieldsOf(declared);
    if (!fields) return UNKNOWN_LAYOUT;
    // The compiler makes a value class of a thin one, which saves an indirection.
    const isFlat = nature === "value" || !fields[0] || (!fields[0].assignable && this.isThinField(fields[0].shape, 0));
    if (isFlat === undefined) return UNKNOWN_LAYOUT;
    return isFlat
      ? { is: "fields", fields: fields.map(({ name, shape }, index) => ({ name: name ?? `i${index}`, shape })) }
      : REFERENCE;
  }

  /** The compiler judges by the declared type, before any type argument is known. So `?Int` passes, and `T` does not. */
  private isThinField(declaredType: Shape, depth: number): boolean | undefined {
    const shape = expand(declaredType);
    if (shape.kind === "function") return true;
    if (shape.kind === "variable" || shape.kind === "tuple") return false;
    if (shape.kind !== "named" || depth > MAX_THIN_DEPTH) return undefined;
    const declared = classOf(shape.definition);
    if (declared?.head().nature !== "value") return true;
    const fields = this.fieldsOf(declared);
    return fields && fields.length <= 1 && (!fields[0] || this.isThinField(fields[0].shape, depth + 1));
  }
}
