import { PLAIN_CONVENTIONS, type Conventions } from "../../core/contract/conventions";
import { known, type Scope } from "../../core/modules/scope";
import { named, UNKNOWN } from "../../core/shapes/shape";

export const MAX_FIELDS = 32;

/** The Predef's names for the types that inference asks for. */
const CORE_TYPES = new Map([
  ["unit", "Unit"],
  ["bool", "Bool"],
  ["option", "Option"],
]);

/** Literals have the types of the Predef in use, which a project may bring itself. */
export const bosatsuConventions = (predef: Scope): Conventions => ({
  ...PLAIN_CONVENTIONS,
  builtin(name, typeArguments) {
    const definition = known<"type">(predef.lookup("type", CORE_TYPES.get(name) ?? name));
    return definition ? named(definition, typeArguments) : UNKNOWN;
  },
  unitMeansNone: true,
  polymorphicRecursion: true,
  repeatedFieldsAllowed: true,
  maxFields: MAX_FIELDS,
});
