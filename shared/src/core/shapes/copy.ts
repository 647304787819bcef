import { MAX_SHAPE_DEPTH, MAX_SHAPE_NODES } from "../limits";
import {
  functionShape,
  named,
  resolve,
  resolveFlag,
  UNKNOWN,
  type Field,
  type Flag,
  type Parameter,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "./shape";

export interface Replacements {
  variable(variable: Variable): Shape;
  flag?(flag: Flag): Flag;
  definition?(definition: TypeDefinition): TypeDefinition;
}

/** Copies a shape with some parts replaced, and shares every part that stays as it is. */
export function copyShape(shape: Shape, replacements: Replacements): Shape {
  const seen = shape.kind === "variable" ? resolve(shape) : shape;
  if (seen.kind === "variable") return replacements.variable(seen);
  if (seen.kind === "unknown" || (seen.kind === "named" && seen.arguments.length === 0 && !replacements.definition)) return seen;
  const copier = new Copier(replacements);
  const copy = copier.shape(shape, 0);
  return copier.budget < 0 ? UNKNOWN : copy;
}

/** Each method gives back what it was given when nothing in that changes. */
class Copier {
  budget = MAX_SHAPE_NODES;

  constructor(private readonly replacements: Replacements) {}

  shape(original: Shape, depth: number): Shape {
    if (--this.budget < 0 || depth > MAX_SHAPE_DEPTH) return UNKNOWN;
    const shape = original.kind === "variable" ? resolve(original) : original;
    switch (shape.kind) {
      case "unknown":
      case "package":
        return shape;
      case "variable":
        return this.replacements.variable(shape);
      case "named": {
        const definition = this.replacements.definition?.(shape.definition) ?? shape.definition;
        const typeArguments = this.each(shape.arguments, shapeCopy, depth + 1);
        return definition === shape.definition && typeArguments === shape.arguments ? shape : named(definition, typeArguments);
      }
      case "tuple": {
        const elements = this.each(shape.elements, shapeCopy, depth + 1);
        return elements === shape.elements ? shape : { kind: "tuple", elements };
      }
      case "record": {
        const fields = this.each(shape.fields, fieldCopy, depth + 1);
        return fields === shape.fields ? shape : { kind: "record", flavour: shape.flavour, fields };
      }
      case "function": {
        const parameters = this.each(shape.parameters, parameterCopy, depth + 1);
        const result = this.shape(shape.result, depth + 1);
        if (parameters === shape.parameters && result === shape.result) return shape;
        return functionShape(shape.convention, parameters, result, shape.guessed, shape.remainder);
      }
    }
  }

  private each<T>(list: readonly T[], copyOne: (copier: Copier, element: T, depth: number) => T, depth: number): readonly T[] {
    let copy: T[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const element = list[index] as T;
      const changed = copyOne(this, element, depth);
      if (changed !== element) (copy ??= list.slice())[index] = changed;
    }
    return copy ?? list;
  }

  field(field: Field, depth: number): Field {
    const shape = this.shape(field.shape, depth);
    return shape === field.shape ? field : { name: field.name, optional: field.optional, shape };
  }

  parameter(parameter: Parameter, depth: number): Parameter {
    const shape = this.shape(parameter.shape, depth);
    const resolved = resolveFlag(parameter.flag);
    const flag = resolved.value ? resolved : (this.replacements.flag?.(resolved) ?? resolved);
    if (shape === parameter.shape && flag === parameter.flag) return parameter;
    return { label: parameter.label, name: parameter.name, optional: parameter.optional, shape, flag };
  }
}

// Made once, since a closure for each list would be allocated at every use of a name.
const shapeCopy = (copier: Copier, shape: Shape, depth: number): Shape => copier.shape(shape, depth);
const fieldCopy = (copier: Copier, field: Field, depth: number): Field => copier.field(field, depth);
const parameterCopy = (copier: Copier, parameter: Parameter, depth: number): Parameter => copier.parameter(parameter, depth);

/** Copies a shape, and replaces all mentions of one variable by the same thing. */
export function replaceVariables(shape: Shape, replacementOf: (variable: Variable) => Shape): Shape {
  const replacements = new Map<Variable, Shape>();
  return copyShape(shape, {
    variable(found) {
      const replacement = replacements.get(found) ?? replacementOf(found);
      replacements.set(found, replacement);
      return replacement;
    },
  });
}
