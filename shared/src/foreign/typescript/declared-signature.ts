// Reads the parameters of a function that has types.

import ts from "typescript";
import type { ArgumentRange, CallbackSignature, JavaScriptParameter } from "../javascript-signature";
import { lengthOf, oneLine } from "./syntax-queries";
import {
  alternativesOf,
  arraysTaken,
  functionsTaken,
  givesData,
  isNullable,
  literalsTaken,
  takesUndefined,
} from "./type-queries";

/** One position of the argument list: a rest parameter of a tuple type makes several. */
interface Position {
  readonly name: string | undefined;
  readonly written: string | undefined;
  /** Of one element, for a rest parameter. */
  readonly type: ts.Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

function positionsOf(checker: ts.TypeChecker, signature: ts.Signature): readonly Position[] {
  return signature.parameters.flatMap((symbol): readonly Position[] => {
    const node = symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : undefined;
    const name = !node || ts.isIdentifier(node.name) ? symbol.name : undefined;
    const written = node?.type && oneLine(node.type);
    const type = checker.getTypeOfSymbol(symbol);
    if (node && !node.dotDotDotToken) {
      // A type that could not be resolved is `any` to the checker too, and says nothing.
      const optional = Boolean(node.questionToken ?? node.initializer) || takesUndefined(type) || written === "any";
      return [{ name, written, type, optional, rest: false }];
    }
    if (checker.isTupleType(type)) return tuplePositions(checker, type as ts.TupleTypeReference);
    // The checker makes up parameters when it merges signatures, and nothing is known of those.
    const element = node && checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
    return [{ name, written, type: element ?? checker.getAnyType(), optional: true, rest: true }];
  });
}

function tuplePositions(checker: ts.TypeChecker, tuple: ts.TupleTypeReference): readonly Position[] {
  const { elementFlags, labeledElementDeclarations } = tuple.target;
  const positions: Position[] = [];
  for (const [index, flags] of elementFlags.entries()) {
    const label = labeledElementDeclarations?.[index]?.name;
    const rest = (flags & ts.ElementFlags.Variable) !== 0;
    const type = (rest ? undefined : checker.getTypeArguments(tuple)[index]) ?? checker.getAnyType();
    const optional = !(flags & ts.ElementFlags.Required) || takesUndefined(type);
    positions.push({ name: label && ts.isIdentifier(label) ? label.text : undefined, written: undefined, type, optional, rest });
    if (rest) break;
  }
  return positions;
}

function rangeOf(positions: readonly Position[], signature: ts.Signature): ArgumentRange {
  return {
    minimum: positions.findLastIndex(({ optional }) => !optional) + 1,
    maximum: positions.some(({ rest }) => rest) ? Infinity : positions.length,
    length: lengthOf(signature.declaration),
  };
}

export const declaredRange = (checker: ts.TypeChecker, signature: ts.Signature): ArgumentRange =>
  rangeOf(positionsOf(checker, signature), signature);

export const isErrorName = (name: string): boolean => /^_?(?:e|er|err|error|ex|exn|exception)$/i.test(name);

function callbackSignature(checker: ts.TypeChecker, signature: ts.Signature): CallbackSignature {
  const positions = positionsOf(checker, signature);
  const [first] = positions;
  const mayBeAbsent = first !== undefined && (first.optional || isNullable(first.type));
  const namedError = first?.name !== undefined && first.name !== "e" && isErrorName(first.name);
  const typedError = /Error|Exception/.test(first?.written ?? "");
  // A listener for "error" events gets an error too, but always.
  const errorFirst = !first?.rest && mayBeAbsent && (namedError || typedError);
  const isErrorObject = (type: ts.Type): boolean => type.getProperty("message") !== undefined;
  const errorIsObject = errorFirst && first !== undefined && alternativesOf(checker, first.type).every(isErrorObject);
  return {
    passes: rangeOf(positions, signature).maximum,
    names: positions.map(({ name }) => name ?? "_"),
    errorFirst,
    errorIsObject,
    first: first ? firstArgument(checker, first.type) : "open",
    result: givesData(checker, signature) ? "data" : signature.getReturnType() === first?.type ? "first" : "open",
  };
}

function firstArgument(checker: ts.TypeChecker, type: ts.Type): CallbackSignature["first"] {
  const owner = type.isTypeParameter() ? type.symbol.declarations?.[0]?.parent : undefined;
  if (owner && ts.isInterfaceDeclaration(owner) && owner.name.text === "Array") return "element";
  return arraysTaken(checker, alternativesOf(checker, type)) === "never" ? "never-array" : "open";
}

export function declaredParameters(checker: ts.TypeChecker, signature: ts.Signature): readonly JavaScriptParameter[] {
  return positionsOf(checker, signature).map(({ name, written, type, optional, rest }) => {
    const alternatives = alternativesOf(checker, type);
    return {
      name,
      type: written ?? checker.typeToString(type),
      optional,
      rest,
      arrays: arraysTaken(checker, alternatives),
      isGeneric: type.isTypeParameter(),
      callbacks: functionsTaken(alternatives)?.map((callback) => callbackSignature(checker, callback)),
      literals: literalsTaken(alternatives),
    };
  });
}

/** The function that a signature is declared to return, if it returns nothing else. */
export function declaredResult(checker: ts.TypeChecker, signature: ts.Signature): ArgumentRange | undefined {
  const [only, ...others] = alternativesOf(checker, signature.getReturnType());
  const ranges = others.length === 0 ? (only?.getCallSignatures().map((each) => declaredRange(checker, each)) ?? []) : [];
  if (ranges.length < 2) return ranges[0];
  return {
    minimum: Math.min(...ranges.map(({ minimum }) => minimum)),
    maximum: Math.max(...ranges.map(({ maximum }) => maximum)),
    length: undefined,
  };
}
