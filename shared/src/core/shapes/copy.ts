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
        const typeArguments = shape.arguments.length === 0 ? shape.arguments : this.shapes(shape.arguments, depth + 1);
        return definition === shape.definition && typeArguments === shape.arguments ? shape : named(definition, typeArguments);
      }
      case "tuple": {
        const elements = this.shapes(shape.elements, depth + 1);
        return elements === shape.elements ? shape : { kind: "tuple", elements };
      }
      case "record": {
        const fields = this.fields(shape.fields, depth + 1);
        return fields === shape.fields ? shape : { kind: "record", flavour: shape.flavour, fields };
      }
      case "function": {
        const parameters = this.parameters(shape.parameters, depth + 1);
        const result = this.shape(shape.result, depth + 1);
        if (parameters === shape.parameters && result === shape.result) return shape;
        return functionShape(shape.convention, parameters, result, shape.guessed, shape.remainder);
      }
    }
  }

  private shapes(list: readonly Shape[], depth: number): readonly Shape[] {
    let copy: Shape[] | undefined;
    for (let index = 0, shape; index < list.length && (shape = list[index]); index++) {
      const changed = this.shape(shape, depth);
      if (changed !== shape) (copy ??= list.slice())[index] = changed;
    }
    return copy ?? list;
  }

  private parameters(list: readonly Parameter[], depth: number): readonly Parameter[] {
    let copy: Parameter[] | undefined;
    for (let index = 0, parameter; index < list.length && (parameter = list[index]); index++) {
      const changed = this.parameter(parameter, depth);
      if (changed !== parameter) (copy ??= list.slice())[index] = changed;
    }
    return copy ?? list;
  }

  private fields(list: readonly Field[], depth: number): readonly Field[] {
    const copy = list.map((field) => this.field(field, depth));
    return copy.every((field, index) => field === list[index]) ? list : copy;
  }

  private field(field: Field, depth: number): Field {
    const shape = this.shape(field.shape, depth);
    return shape === field.shape ? field : { name: field.name, optional: field.optional, shape };
  }

  private parameter(parameter: Parameter, depth: number): Parameter {
    const shape = this.shape(parameter.shape, depth);
    const resolved = parameter.flag.link ? resolveFlag(parameter.flag) : parameter.flag;
    const flag = resolved.value ? resolved : (this.replacements.flag?.(resolved) ?? resolved);
    if (shape === parameter.shape && flag === parameter.flag) return parameter;
    return { label: parameter.label, name: parameter.name, optional: parameter.optional, shape, flag };
  }
}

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
