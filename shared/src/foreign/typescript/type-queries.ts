// What a declared parameter's type says about the arguments that it takes.

import ts from "typescript";
import type { JavaScriptParameter } from "../javascript-signature";

const ABSENT = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Null | ts.TypeFlags.Never;

/** More strings than this are a whole family of events, and tell no overload from another. */
const MAX_LITERALS = 8;

export const isUnknown = (type: ts.Type): boolean =>
  (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable)) !== 0;

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

/** The members of a union, without `null` and `undefined`. A type parameter stands for its bound. */
export function alternativesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return membersOf(type)
    .flatMap((member) =>
      member.flags & ts.TypeFlags.Instantiable ? membersOf(checker.getBaseConstraintOfType(member) ?? member) : [member],
    )
    .filter((member) => !(member.flags & ABSENT));
}

/** Leaving such a last argument out is the same as passing it. */
export const takesUndefined = (type: ts.Type): boolean =>
  membersOf(type).some((member) => member.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));

export const isNullable = (type: ts.Type): boolean => membersOf(type).some((member) => member.flags & ABSENT);

const isObject = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.StructuredType) !== 0;

/** `object`, `{}` and `Object`. */
function takesAnyObject(type: ts.Type): boolean {
  if (isUnknown(type) || type.flags & ts.TypeFlags.NonPrimitive || type.getSymbol()?.name === "Object") return true;
  return isObject(type) && type.getProperties().length === 0 && type.getCallSignatures().length === 0;
}

/** A value of this type is never a function. */
export function isData(type: ts.Type): boolean {
  if (takesAnyObject(type) || type.getCallSignatures().length + type.getConstructSignatures().length > 0) return false;
  if (!isObject(type)) return true;
  // A function can meet an interface whose members are all optional.
  return !type.getProperty("apply") && type.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
}

export const givesData = (checker: ts.TypeChecker, signature: ts.Signature): boolean =>
  alternativesOf(checker, signature.getReturnType()).every(isData);

export function arraysTaken(checker: ts.TypeChecker, alternatives: readonly ts.Type[]): JavaScriptParameter["arrays"] {
  const isArray = (type: ts.Type): boolean => checker.isArrayLikeType(type) && !isUnknown(type);
  const isCollection = (type: ts.Type): boolean => isArray(type) || /^(?:Iterable|ArrayLike)$/.test(type.getSymbol()?.name ?? "");
  if (alternatives.length > 0 && alternatives.every(isCollection)) return "only";
  const arrayHas = ({ name, flags }: ts.Symbol): boolean =>
    name === "length" || name.startsWith("__@") || (flags & ts.SymbolFlags.Optional) !== 0;
  const fitsArray = (type: ts.Type): boolean =>
    isObject(type) && type.getCallSignatures().length === 0 && type.getProperties().every(arrayHas);
  return alternatives.length === 0 || alternatives.some((type) => takesAnyObject(type) || isArray(type) || fitsArray(type))
    ? "maybe"
    : "never";
}

/** Undefined if any function will do. */
export function functionsTaken(alternatives: readonly ts.Type[]): readonly ts.Signature[] | undefined {
  if (alternatives.some((type) => takesAnyObject(type) || /^(?:Callable)?Function$/.test(type.getSymbol()?.name ?? "")))
    return undefined;
  return alternatives.flatMap((type) => type.getCallSignatures());
}

export function literalsTaken(alternatives: readonly ts.Type[]): readonly string[] | undefined {
  const literals = alternatives.flatMap((type) => (type.isStringLiteral() ? [type.value] : []));
  return literals.length === alternatives.length && literals.length > 0 && literals.length <= MAX_LITERALS ? literals : undefined;
}
