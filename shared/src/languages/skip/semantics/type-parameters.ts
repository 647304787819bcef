import type { Origin } from "../../../core/items/item";
import type { Scope } from "../../../core/modules/scope";
import {
  functionShape,
  GENERIC,
  named,
  variable,
  type NamedShape,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "../../../core/shapes/shape";
import type { Memo } from "../../../engine/memo";
import type { TypeParameterSyntax } from "../syntax";
import type { ClassSymbol, FunctionSymbol } from "./symbols";

const byVariable = new WeakMap<Variable, BoundedType>();

/** A type parameter as a type that agrees only with itself. */
export class RigidType implements TypeDefinition {
  readonly parameters: readonly Variable[] = [];
  readonly nature = "provisional";
  /** Stands for it in signatures and fields, and is its key in `Instantiation.bindings`. */
  readonly variable: Variable;
  /** Stands for it inside the bodies that have it in scope. */
  readonly rigid: NamedShape = named(this);

  constructor(
    readonly name: string,
    readonly origin: Origin | undefined,
  ) {
    this.variable = variable(GENERIC, name);
  }
}

/** A type parameter of a class or a function. */
export class BoundedType extends RigidType {
  private boundsMemo: Memo<readonly Shape[]> | undefined = undefined;

  constructor(
    name: string,
    readonly owner: FunctionSymbol | ClassSymbol,
    private readonly index: number,
  ) {
    super(name, owner.origin);
    byVariable.set(this.variable, this);
  }

  /** The classes and traits that it is declared to extend, over rigid parameters. */
  bounds(): readonly Shape[] {
    const { owner, index } = this;
    this.boundsMemo ??= owner.memo<readonly Shape[]>(
      () => owner.head().typeParameters[index]?.bounds.map((bound) => owner.shapeOf(bound)) ?? [],
    );
    return this.boundsMemo.get();
  }
}

const NO_TYPE_PARAMETERS: readonly BoundedType[] = [];

export const boundedTypes = (
  owner: FunctionSymbol | ClassSymbol,
  written: readonly TypeParameterSyntax[],
): readonly BoundedType[] =>
  written.length === 0 ? NO_TYPE_PARAMETERS : written.map(({ name }, index) => new BoundedType(name.text, owner, index));

/** Given the definition of a rigid shape, or a generic variable. */
export function typeParameterOf(key: TypeDefinition | Variable): BoundedType | undefined {
  if ("kind" in key) return byVariable.get(key);
  return key instanceof BoundedType ? key : undefined;
}

/** A declared shape as its users see it: with a generic variable for each type parameter. */
export function generalised(shape: Shape): Shape {
  switch (shape.kind) {
    case "named":
      if (shape.definition instanceof RigidType) return shape.definition.variable;
      return shape.arguments.length === 0 ? shape : named(shape.definition, shape.arguments.map(generalised));
    case "tuple":
      return { kind: "tuple", elements: shape.elements.map(generalised) };
    case "function":
      return functionShape(
        shape.convention,
        shape.parameters.map((each) => ({ ...each, shape: generalised(each.shape) })),
        generalised(shape.result),
      );
    default:
      return shape;
  }
}

/** Puts types in front of a scope. The first of a name wins. */
export function withTypes(outer: Scope, types: readonly TypeDefinition[]): Scope {
  if (types.length === 0) return outer;
  const lookup = (namespace: Parameters<Scope["lookup"]>[0], name: string): unknown =>
    (namespace === "type" ? types.find((type) => type.name === name) : undefined) ?? outer.lookup(namespace, name);
  return { lookup } as Scope;
}
