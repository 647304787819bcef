import { MAX_ALIAS_EXPANSIONS } from "../limits";
import { copyShape, type Replacements } from "./copy";
import { flag, GENERIC, resolve, UNKNOWN, variable, type Flag, type NamedShape, type Shape, type Variable } from "./shape";

/** One use of a generic thing. Shapes that it copies share their fresh variables. */
export class Instance implements Replacements {
  private flags: Map<Flag, Flag> | undefined = undefined;

  constructor(
    private readonly level: number,
    public bindings?: Map<Variable, Shape>,
  ) {}

  of(shape: Shape): Shape {
    return copyShape(shape, this);
  }

  variable(original: Variable): Shape {
    if (original.level !== GENERIC) return original;
    let fresh = this.bindings?.get(original);
    if (!fresh) (this.bindings ??= new Map()).set(original, (fresh = variable(this.level)));
    return fresh;
  }

  flag(original: Flag): Flag {
    if (original.level !== GENERIC) return original;
    let fresh = this.flags?.get(original);
    if (!fresh) (this.flags ??= new Map()).set(original, (fresh = flag(undefined, this.level)));
    return fresh;
  }
}

/** Replaces generic variables by their `bindings`, and the others by fresh ones, which it adds there. */
export const instantiate = (shape: Shape, level: number, bindings?: Map<Variable, Shape>): Shape =>
  new Instance(level, bindings).of(shape);

/** Replaces the variables that have a binding, and leaves the rest. */
export const substitute = (shape: Shape, bindings: ReadonlyMap<Variable, Shape>): Shape =>
  bindings.size === 0 ? shape : copyShape(shape, { variable: (original) => bindings.get(original) ?? original });

/** What the parameters of a named shape's definition stand for in it. */
export function bindingsOf({ definition, arguments: typeArguments }: NamedShape): Map<Variable, Shape> {
  const bindings = new Map<Variable, Shape>();
  definition.parameters.forEach((parameter, index) => bindings.set(parameter, typeArguments[index] ?? UNKNOWN));
  return bindings;
}

/** A part of a named shape's definition, with the shape's arguments in place of the parameters. */
export function withArgumentsOf({ definition, arguments: typeArguments }: NamedShape, part: Shape): Shape {
  return copyShape(part, {
    variable(original) {
      const index = definition.parameters.indexOf(original);
      return index < 0 ? original : (typeArguments[index] ?? UNKNOWN);
    },
  });
}

/** Follows links and aliases to what the shape really is. */
export function expand(shape: Shape): Shape {
  let at = resolve(shape);
  for (let expansions = 0; at.kind === "named"; expansions++) {
    const { alias, parameters } = at.definition;
    if (!alias) break;
    if (expansions > MAX_ALIAS_EXPANSIONS) return UNKNOWN;
    at = resolve(parameters.length === 0 ? alias : withArgumentsOf(at, alias));
  }
  return at;
}

/** `expand` for inference. A generic variable that no use has replaced, as inside a rank-2 type, must never be bound. */
export function inspect(shape: Shape): Shape {
  if (shape.kind === "named" ? !shape.definition.alias : shape.kind !== "variable") return shape;
  const expanded = expand(shape);
  return expanded.kind === "variable" && expanded.level === GENERIC ? UNKNOWN : expanded;
}

/** Whether an expanded shape is surely no function. */
export function isData(shape: Shape): boolean {
  if (shape.kind === "unknown" || shape.kind === "variable" || shape.kind === "function" || shape.mayBeClosure) return false;
  return shape.kind !== "named" || shape.definition.nature !== "provisional";
}
