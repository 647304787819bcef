import type { Member } from "../../../core/contract/conventions";
import type { Value } from "../../../core/modules/scope";
import { GENERIC, named, variable, type Shape, type TypeDefinition } from "../../../core/shapes/shape";

/** Stands for the type of `x` in each use of `x.i0`. */
export const SLOT_OWNER = variable(GENERIC, "T");

const members = new Map<string, Value>();
const slotTypes = new Map<TypeDefinition, number>();

/** `x.i0`, where `x` has the type of a type parameter. Each use is kept as an instantiation, so that its range can be checked. */
export function slotMember(target: Shape, name: string): Member | undefined {
  if (!/^i\d+$/.test(name)) return undefined;
  let value = members.get(name);
  if (!value) {
    const type: TypeDefinition = {
      name: `slot${name.slice(1)}`,
      parameters: [SLOT_OWNER],
      nature: "provisional",
      origin: undefined,
    };
    slotTypes.set(type, Number(name.slice(1)));
    value = { name, shape: named(type, [SLOT_OWNER]), origin: undefined, definedAs: "value", typeParameters: [SLOT_OWNER] };
    members.set(name, value);
  }
  return { value, bindings: new Map([[SLOT_OWNER, target]]) };
}

/** The 0 of the type of `x.i0`, whose argument is the type of `x`. */
export const slotIndexOfType = (type: TypeDefinition): number | undefined => slotTypes.get(type);

/** The 0 of `x.i0`; undefined for any other value. */
export const slotIndexOf = (value: Value): number | undefined =>
  value.typeParameters?.[0] === SLOT_OWNER ? Number(value.name.slice(1)) : undefined;
