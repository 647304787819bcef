// Where a box can stand in for a type parameter.

import { resolve, type Shape, type Variable } from "../../../../core/shapes/shape";
import { standardName } from "../../semantics/built-ins";
import type { Routine } from "../routine";

/** A type that is a type parameter `T`, or `?T`. */
export interface BoxPlace {
  readonly variable: Variable;
  readonly isOptional: boolean;
}

export function boxPlaceIn(type: Shape, variables: readonly Variable[]): BoxPlace | undefined {
  const shape = resolve(type);
  const [content] = shape.kind === "named" && standardName(shape.definition) === "Option" ? shape.arguments : [];
  const variable = variables.find((each) => each === resolve(content ?? shape));
  return variable && { variable, isOptional: content !== undefined };
}

function mentions(unresolved: Shape, variable: Variable): boolean {
  const shape = resolve(unresolved);
  if (shape.kind === "named") return shape.arguments.some((argument) => mentions(argument, variable));
  if (shape.kind === "tuple") return shape.elements.some((element) => mentions(element, variable));
  if (shape.kind !== "function") return shape === variable;
  return mentions(shape.result, variable) || shape.parameters.some((parameter) => mentions(parameter.shape, variable));
}

/** The type parameter is the routine's own, some parameter has it as `T` or `?T`, and it is part of no other type. */
export function isBoxable({ declared }: Routine, variable: Variable): boolean {
  const shape = resolve(declared.value().shape);
  if (shape.kind !== "function" || !declared.ownTypeParameters.some((own) => own.variable === variable)) return false;
  const parameters = shape.parameters.map((parameter) => parameter.shape);
  const isPlace = (type: Shape): boolean => boxPlaceIn(type, [variable]) !== undefined;
  return parameters.some(isPlace) && [...parameters, shape.result].every((each) => isPlace(each) || !mentions(each, variable));
}
