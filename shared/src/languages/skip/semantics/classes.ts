import type { Classes, Member } from "../../../core/contract/conventions";
import { bindingsOf, expand, withArgumentsOf } from "../../../core/shapes/instantiate";
import {
  functionShape,
  resolve,
  UNKNOWN,
  type NamedShape,
  type Shape,
  type TupleShape,
  type TypeDefinition,
} from "../../../core/shapes/shape";
import { slotMember } from "../boundary/slot-member";
import { instanceOfClassObject, UNIT } from "./built-ins";
import { viewedAs, type Ancestor } from "./class-view";
import type { SkipProgram } from "./program";
import { classOf } from "./symbols";
import { BoundedType } from "./type-parameters";

export interface Assumption {
  readonly lower: Shape;
  readonly upper: Shape;
}

const TUPLE_FIELD = /^i(\d+)$/;

/** Skip's classes, for the shared inference. */
export class SkipClasses implements Classes {
  /** The conditions of the method that is being inferred. */
  assumptions: readonly Assumption[] = [];

  constructor(private readonly program: SkipProgram) {}

  member(target: Shape, name: string, through: "member" | "static"): Member | undefined {
    const written = expand(target);
    const object =
      through === "static" && written.kind === "named"
        ? this.classesOf(written).map(instanceOfClassObject).find(Boolean)
        : undefined;
    const receiver = object ? expand(object) : written;
    if (receiver.kind === "tuple") return tupleField(receiver, name) ?? this.memberOf(receiver, receiver, name);
    if (receiver.kind !== "named") return undefined;
    if (!(receiver.definition instanceof BoundedType)) return this.memberOf(receiver, receiver, name);
    for (const bound of this.upperBounds(receiver)) {
      const member = this.memberOf(bound, receiver, name);
      if (member) return member;
    }
    return slotMember(receiver, name);
  }

  /** Only a class object can be called. That of a base class or a trait builds a subclass, which may have more fields. */
  callable(target: NamedShape): Shape | undefined {
    const held = instanceOfClassObject(target);
    if (!held) return undefined;
    const instance = expand(held);
    const declared = instance.kind === "named" ? classOf(instance.definition) : undefined;
    if (instance.kind !== "named" || !declared || declared.hasSubclasses()) return UNKNOWN;
    const { positional, named } = this.program.view(declared).constructorOf();
    const fields = positional ?? named;
    return fields ? withArgumentsOf(instance, functionShape("exact", fields, declared.generic)) : UNKNOWN;
  }

  relate(actual: NamedShape, expected: NamedShape): readonly [NamedShape, NamedShape] | undefined {
    const upcast = this.upcast(actual, expected.definition);
    if (upcast) return [upcast, expected];
    const downcast = this.upcast(expected, actual.definition);
    if (downcast) return [actual, downcast];
    for (const instance of this.classesOf(actual)) {
      for (const ancestor of this.ancestorsOf(instance)) {
        const same = this.upcast(expected, ancestor.shape.definition);
        // No value has a trait as its type.
        if (same && ancestor.symbol.head().nature !== "trait") return [viewedAs(instance, ancestor), same];
      }
    }
    return undefined;
  }

  private upcast(shape: NamedShape, to: TypeDefinition): NamedShape | undefined {
    for (const instance of this.classesOf(shape)) {
      for (const ancestor of this.ancestorsOf(instance))
        if (ancestor.shape.definition === to) return viewedAs(instance, ancestor);
    }
    return undefined;
  }

  private memberOf(type: Shape, receiver: Shape, name: string): Member | undefined {
    const instance = this.asInstance(type);
    if (!instance) return undefined;
    const declared = classOf(instance.definition);
    if (!declared) return this.program.builtIns.standInMember(instance, name);
    const inherited = this.program.view(declared).member(name);
    if (!inherited) return undefined;
    const bindings = bindingsOf(viewedAs(instance, inherited.from));
    bindings.set(inherited.from.symbol.self.variable, receiver);
    return { value: inherited.value, bindings };
  }

  /** Tuples and `void` have their methods from classes of the prelude. */
  private asInstance(shape: Shape): NamedShape | undefined {
    const { builtIns } = this.program;
    let instance = shape;
    if (shape.kind === "tuple") instance = builtIns.standard(`Tuple${shape.elements.length}`, shape.elements);
    else if (shape.kind === "named" && shape.definition === UNIT) instance = builtIns.standard("Void");
    return instance.kind === "named" ? instance : undefined;
  }

  /** The shape itself, or the bounds of a type parameter. */
  private classesOf(shape: NamedShape): NamedShape[] {
    return shape.definition instanceof BoundedType ? this.upperBounds(shape).filter((bound) => bound.kind === "named") : [shape];
  }

  /** Through other type parameters too, which may bound each other in a circle. */
  private upperBounds(parameter: NamedShape): Shape[] {
    const bounds: Shape[] = [];
    const parameters = new Set([parameter.definition]);
    for (const definition of parameters) {
      const assumed = this.assumptions
        .filter(({ lower }) => lower.kind === "named" && lower.definition === definition)
        .map(({ upper }) => upper);
      for (const bound of [...(definition instanceof BoundedType ? definition.bounds() : []), ...assumed].map((shape) =>
        expand(shape),
      )) {
        if (bound.kind === "named" && bound.definition instanceof BoundedType) parameters.add(bound.definition);
        else bounds.push(bound);
      }
    }
    return bounds;
  }

  private ancestorsOf({ definition }: NamedShape): readonly Ancestor[] {
    const declared = classOf(definition);
    return declared ? this.program.view(declared).outline().ancestors : [];
  }
}

function tupleField({ elements }: TupleShape, name: string): Member | undefined {
  const element = elements[Number(TUPLE_FIELD.exec(name)?.[1])];
  return element && { value: { name, shape: resolve(element), origin: undefined, definedAs: "value" }, bindings: new Map() };
}
