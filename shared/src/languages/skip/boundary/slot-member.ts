import type { Member } from "../../../core/contract/conventions";
import type { Value } from "../../../core/modules/scope";
import { GENERIC, named, variable, type Shape, type TypeDefinition } from "../../../core/shapes/shape";

/** The type of `x.i0`: one slot of any kind. */
export const ONE_SLOT: TypeDefinition = { name: "slot", parameters: [], nature: "provisional", origin: undefined };

/** Stands for the type of `x` in each use of `x.i0`. */
export const SLOT_OWNER = variable(GENERIC, "T");

const members = new Map<string, Value>();

/** `x.i0`, where `x` has the type of a type parameter. Each use is kept as an instantiation, so that its range can be checked. */
export function slotMember(target: Shape, name: string): Member | undefined {
  if (!/^i\d+$/.test(name)) return undefined;
  let value = members.get(name);
  if (!value) {
    value = { name, shape: named(ONE_SLOT), origin: undefined, definedAs: "value", typeParameters: [SLOT_OWNER] };
    members.set(name, value);
  }
  return { value, bindings: new Map([[SLOT_OWNER, target]]) };
}

/** The 0 of `x.i0`; undefined for any other value. */
export const slotIndexOf = (value: Value): number | undefined =>
  value.typeParameters?.[0] === SLOT_OWNER ? Number(value.name.slice(1)) : undefined;
