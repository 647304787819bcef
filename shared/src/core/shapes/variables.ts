// Walks that change the variables inside a shape.

import { MAX_SHAPE_DEPTH, MAX_SHAPE_NODES } from "../limits";
import { GENERIC, resolve, resolveFlag, UNKNOWN, type Flag, type Shape, type Variable } from "./shape";

interface Visitor {
  variable(variable: Variable): void;
  flag?(flag: Flag): void;
}

/** Gives the budget that is left, which is negative if the shape is too large to visit. */
function visit(original: Shape, visitor: Visitor, budget: number, depth: number): number {
  if (budget < 0 || depth > MAX_SHAPE_DEPTH) return -1;
  const shape = resolve(original);
  let left = budget - 1;
  switch (shape.kind) {
    case "unknown":
    case "package":
      break;
    case "variable":
      if (shape.level !== GENERIC) visitor.variable(shape);
      break;
    case "named":
      if (shape.arguments.length > 0) for (const argument of shape.arguments) left = visit(argument, visitor, left, depth + 1);
      break;
    case "tuple":
      for (const element of shape.elements) left = visit(element, visitor, left, depth + 1);
      break;
    case "record":
      for (const field of shape.fields) left = visit(field.shape, visitor, left, depth + 1);
      break;
    case "function":
      for (const parameter of shape.parameters) {
        left = visit(parameter.shape, visitor, left, depth + 1);
        if (shape.convention !== "flagged") continue;
        const flag = resolveFlag(parameter.flag);
        if (!flag.value) visitor.flag?.(flag);
      }
      left = visit(shape.result, visitor, left, depth + 1);
  }
  return left;
}

const visitAll = (shape: Shape, visitor: Visitor): boolean => visit(shape, visitor, MAX_SHAPE_NODES, 0) >= 0;

const FORGET: Visitor = { variable: (found) => void (found.link = UNKNOWN) };

/** The compiler may know more about these variables than we do, so nothing may be concluded from them later. */
export function forget(shape: Shape): void {
  if (shape.kind !== "unknown") visitAll(shape, FORGET);
}

/** `forget`, for the variables that belong to a `let` deeper than `level`. */
export function forgetAbove(shape: Shape, level: number): void {
  visitAll(shape, { variable: (found) => found.level > level && FORGET.variable(found) });
}

/** Makes generic whatever belongs to a `let` deeper than `level`. A shape past the budget becomes unknown. */
export function generalise(shape: Shape, level: number): Shape {
  const promote = (found: Variable | Flag): void => {
    if (found.level > level) found.level = GENERIC;
  };
  return visitAll(shape, { variable: promote, flag: promote }) ? shape : UNKNOWN;
}

/** Ties the variables to `level`, so that a `let` inside it leaves them as they are. */
export function pin(shape: Shape, level: number): void {
  visitAll(shape, new Pinning(level, undefined));
}

/** Links a variable to a shape. One that would contain itself, or is too large, becomes unknown instead. */
export function bind(target: Variable, shape: Shape): "bound" | "cyclic" | "too-large" {
  if (shape.kind === "named" && shape.arguments.length === 0) {
    target.link = shape;
    return "bound";
  }
  const pinning = new Pinning(target.level, target);
  const outcome = !visitAll(shape, pinning) ? "too-large" : pinning.cyclic ? "cyclic" : "bound";
  target.link = outcome === "bound" ? shape : UNKNOWN;
  return outcome;
}

class Pinning implements Visitor {
  cyclic = false;

  constructor(
    private readonly level: number,
    private readonly target: Variable | undefined,
  ) {}

  variable(found: Variable): void {
    if (found === this.target) this.cyclic = true;
    else if (found.level > this.level) found.level = this.level;
  }

  flag(found: Flag): void {
    if (found.level > this.level && found.level !== GENERIC) found.level = this.level;
  }
}
