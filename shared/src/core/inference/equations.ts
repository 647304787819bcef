// Matching a constructor that states its own result type may show that an abstract type is any other, a function too.

import { UNKNOWN_TYPE } from "../modules/substitution";
import { copyShape } from "../shapes/copy";
import { inspect } from "../shapes/instantiate";
import type { Shape, TypeDefinition } from "../shapes/shape";
import type { Inference } from "./inference";

/** Notes the abstract types among the arguments of `subject`, the type of the matched value. */
export function noteEquations(inference: Inference, subject: Shape): void {
  const seen = inspect(subject);
  for (const each of seen.kind === "named" ? seen.arguments.map(inspect) : []) {
    if (each.kind === "named" && each.definition.nature === "abstract") (inference.equated ??= new Set()).add(each.definition);
  }
}

/** `shape`, in which the types that have been noted are unknown. */
export function withoutEquated({ equated }: Inference, shape: Shape): Shape {
  if (!equated) return shape;
  const definition = (own: TypeDefinition): TypeDefinition => (equated.has(own) ? UNKNOWN_TYPE : own);
  return copyShape(shape, { variable: (found) => found, definition });
}
