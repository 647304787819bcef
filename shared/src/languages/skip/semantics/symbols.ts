// The kinds of symbol: functions, constants, type aliases and classes. Each lasts across edits, and its methods are
// tracked reads: a memo that calls one runs again when the answer changes.

import type { Origin } from "../../../core/items/item";
import type { Scope, Value } from "../../../core/modules/scope";
import {
  CALL,
  functionShape,
  MORE,
  named,
  UNKNOWN,
  type NamedShape,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "../../../core/shapes/shape";
import type { TypeNode } from "../../../core/syntax/tree";
import type { Memo } from "../../../engine/memo";
import type { AliasSyntax, ClassSyntax, ConstantSyntax, FunctionSyntax } from "../syntax";
import { CLASS_OBJECTS, isFieldlessTrait } from "../vocabulary";
import { DeclaredSymbol } from "./declared-symbol";
import type { Declarations } from "./item-symbols";
import { TypeConstants } from "./type-constants";
import { boundedTypes, type BoundedType, generalised, RigidType, withTypes } from "./type-parameters";

export type ValueSymbol = FunctionSymbol | ConstantSymbol;
export type TypeSymbol = ClassSymbol | AliasSymbol;
export type AnySymbol = ValueSymbol | TypeSymbol;

class FunctionValue implements Value {
  readonly name: string;
  readonly origin: Origin;

  constructor(
    readonly symbol: FunctionSymbol,
    readonly shape: Shape,
    readonly definedAs: Value["definedAs"],
    readonly typeParameters: readonly Variable[] | undefined,
    readonly constraints: Value["constraints"],
  ) {
    this.name = symbol.shortName;
    this.origin = symbol.origin;
  }
}

export const functionOf = (value: Value): FunctionSymbol | undefined =>
  value instanceof FunctionValue ? value.symbol : undefined;

const FOREIGN_ANNOTATIONS: ReadonlySet<string> = new Set(["cpp_extern", "cpp_runtime"]);

/** A top-level function or a method. */
export class FunctionSymbol extends DeclaredSymbol<FunctionSyntax> {
  readonly kind = "function";
  readonly ownTypeParameters: readonly BoundedType[] = boundedTypes(this, this.current.typeParameters);
  private valueMemo: Memo<Value> | undefined = undefined;

  /** Its shape has the parameters in written order, without `this`; it is unknown if the head is broken. */
  value(): Value {
    return (this.valueMemo ??= this.memo(() => this.declaredValue())).get();
  }

  /** The class of a method. Undefined also for an extension of a class that is not known. */
  owner(): ClassSymbol | undefined {
    return this.holder?.extended();
  }

  /** Its own, then those of its class: the order of `Value.typeParameters`. */
  typeParameters(): readonly BoundedType[] {
    const inherited = this.owner()?.typeParameters() ?? [];
    return inherited.length === 0 ? this.ownTypeParameters : [...this.ownTypeParameters, ...inherited];
  }

  override scope(): Scope {
    return withTypes(super.scope(), this.ownTypeParameters);
  }

  /** What its conditions, such as `[T: Show]`, let it assume. */
  conditions(): { readonly lower: Shape; readonly upper: Shape }[] {
    return this.head().conditions.flatMap(({ subject, bounds }) =>
      bounds.map((bound) => ({ lower: this.shapeOf(subject), upper: this.shapeOf(bound) })),
    );
  }

  private declaredValue(): Value {
    const {
      annotations,
      broken,
      from,
      parameters: { named: labelled, parameters },
      result,
      typeParameters,
    } = this.head();
    const scope = this.scope();
    const shapeOf = (node: TypeNode): Shape => generalised(this.shapeOf(node, scope));
    const shape =
      broken || from
        ? UNKNOWN
        : functionShape(
            "exact",
            parameters.map((parameter, index) => ({
              label: labelled ? parameter.name?.text : undefined,
              name: parameter.name?.text,
              optional: parameter.default !== undefined,
              shape: shapeOf(parameter.type),
              flag: index === parameters.length - 1 ? CALL : MORE,
            })),
            shapeOf(result),
          );

    const constraints = [
      ...this.ownTypeParameters.flatMap(
        ({ variable }, index) => typeParameters[index]?.bounds.map((bound) => ({ lower: variable, upper: shapeOf(bound) })) ?? [],
      ),
      ...this.conditions().map(({ lower, upper }) => ({ lower: generalised(lower), upper: generalised(upper) })),
    ];
    const isForeign = annotations.some(({ name }) => FOREIGN_ANNOTATIONS.has(name));
    const variables = this.typeParameters().map(({ variable }) => variable);
    return new FunctionValue(
      this,
      shape,
      isForeign ? "external" : "function",
      isForeign || variables.length > 0 || this.owner()?.head().nature === "trait" ? variables : undefined,
      constraints.length > 0 ? constraints : undefined,
    );
  }
}

export class ConstantSymbol extends DeclaredSymbol<ConstantSyntax> {
  readonly kind = "constant";
  private valueMemo: Memo<Value> | undefined = undefined;

  value(): Value {
    return (this.valueMemo ??= this.memo(() => this.declaredValue())).get();
  }

  private declaredValue(): Value {
    const { type, broken } = this.head();
    return {
      name: this.shortName,
      shape: type && !broken ? generalised(this.shapeOf(type)) : UNKNOWN,
      origin: this.origin,
      definedAs: "value",
    };
  }
}

export class AliasSymbol extends DeclaredSymbol<AliasSyntax> implements TypeDefinition {
  readonly kind = "alias";
  readonly nature = "data";
  readonly definition: TypeDefinition = this;
  readonly typeParameters: readonly RigidType[] = this.current.typeParameters.map(
    ({ name }) => new RigidType(name.text, this.origin),
  );
  readonly parameters: readonly Variable[] = this.typeParameters.map(({ variable }) => variable);
  private readonly meaning = this.memo(() => {
    const { type, broken } = this.head();
    return type && !broken ? generalised(this.shapeOf(type, withTypes(this.scope(), this.typeParameters))) : UNKNOWN;
  });

  /** Read on demand, because aliases may mention each other in any order. */
  get alias(): Shape {
    return this.meaning.get();
  }
}

export class ClassDefinition implements TypeDefinition {
  readonly nature: TypeDefinition["nature"];
  readonly name: string;
  readonly origin: Origin;

  constructor(
    readonly symbol: ClassSymbol,
    readonly parameters: readonly Variable[],
  ) {
    // A class object can be called, to make an instance.
    this.nature = CLASS_OBJECTS.has(symbol.name) && parameters.length === 1 ? "provisional" : "data";
    this.name = symbol.name;
    this.origin = symbol.origin;
  }
}

export const classOf = (definition: TypeDefinition): ClassSymbol | undefined =>
  definition instanceof ClassDefinition ? definition.symbol : undefined;

export interface ClassField {
  readonly name: string | undefined;
  /** Declared in braces. */
  readonly named: boolean;
  readonly optional: boolean;
  readonly assignable: boolean;
  /** Over the `definition.parameters` of the class that was asked. */
  readonly shape: Shape;
  readonly origin: Origin;
}

/** What one declaration gives to a class. Shapes are over the class's generic variables. */
export interface Contribution {
  readonly extends: readonly Shape[];
  readonly uses: readonly Shape[];
  readonly fields: readonly ClassField[];
  readonly broken: boolean;
}

const NO_MEMBERS: readonly ValueSymbol[] = [];

const fingerprintsOf = (heads: readonly AliasSyntax[]): string => heads.map(({ fingerprint }) => fingerprint).join("\n");

/** A class, a trait, or an extension of one. */
export class ClassSymbol extends DeclaredSymbol<ClassSyntax> {
  readonly kind = "class";
  readonly isExtension: boolean = this.current.extension;
  private readonly rigids: readonly BoundedType[] = boundedTypes(this, this.current.typeParameters);
  readonly definition: TypeDefinition = new ClassDefinition(
    this,
    this.rigids.map(({ variable }) => variable),
  );
  /** An instance, as users see it. */
  readonly generic: NamedShape = named(this.definition, this.definition.parameters);
  /** An instance, as its own methods see it. */
  readonly inside: NamedShape =
    this.rigids.length === 0
      ? this.generic
      : named(
          this.definition,
          this.rigids.map(({ rigid }) => rigid),
        );
  /** The type `this`, which each call of a method binds to its receiver. */
  readonly self = new RigidType("this", this.origin);
  readonly typeConstants: TypeConstants = new TypeConstants(this);
  /** Those that are in the same item. */
  memberSymbols: readonly ValueSymbol[] = NO_MEMBERS;
  private fieldOrigins: readonly Origin[] | undefined = undefined;
  private contributionMemo: Memo<Contribution> | undefined = undefined;
  private membersMemo: Memo<readonly ValueSymbol[]> | undefined = undefined;
  private typeConstantsMemo: Memo<readonly AliasSyntax[]> | undefined = undefined;

  contribution(): Contribution {
    return (this.contributionMemo ??= this.memo(() => this.declaredContribution())).get();
  }

  /** Its functions and constants. */
  members(): readonly ValueSymbol[] {
    this.membersMemo ??= this.memo<readonly ValueSymbol[]>(() => {
      const inside = this.declaredInside().flatMap(({ symbols }) => symbols);
      return this.memberSymbols.concat(inside.filter((symbol) => symbol.kind === "function" || symbol.kind === "constant"));
    });
    return this.membersMemo.get();
  }

  /** The type constants that this declaration holds. Their spans may be stale. */
  typeConstantHeads(): readonly AliasSyntax[] {
    this.typeConstantsMemo ??= this.memo<readonly AliasSyntax[]>(
      () =>
        [...this.syntax().members, ...this.declaredInside().map(({ declaration }) => declaration)].filter(
          (member) => member?.kind === "alias",
        ),
      (before, after) => (fingerprintsOf(before) === fingerprintsOf(after) ? before : after),
    );
    return this.typeConstantsMemo.get();
  }

  override update(syntax: ClassSyntax): void {
    super.update(syntax);
    this.fieldOrigins?.forEach((origin, index) => (origin.span = this.fieldSpan(index)));
  }

  typeParameters(): readonly BoundedType[] {
    return this.rigids;
  }

  /** Whether other classes may extend or use it. */
  hasSubclasses(): boolean {
    const { nature } = this.head();
    return nature === "base" || nature === "trait";
  }

  /** Itself, or the class that it extends. */
  extended(): ClassSymbol | undefined {
    return this.isExtension ? this.home.file.program().findClass(this.name) : this;
  }

  /** An extension uses the type parameters of its class. */
  override scope(): Scope {
    const extended = this.extended();
    return extended
      ? withTypes(extended.typeConstants.before(super.scope()), [...extended.rigids, extended.self])
      : super.scope();
  }

  private declaredInside(): Declarations[] {
    this.home.declarations.get();
    return this.home.file.declaredInside(this.item);
  }

  private fieldSpan(index: number): Origin["span"] {
    const field = this.current.fields?.parameters[index];
    return field?.name ?? field ?? this.current.name;
  }

  private declaredContribution(): Contribution {
    const head = this.head();
    const scope = this.scope();
    const shapeOf = (node: TypeNode): Shape => generalised(this.shapeOf(node, scope));
    const traitOf = (node: TypeNode): Shape[] => {
      const trait = shapeOf(node);
      return trait.kind === "unknown" && isFieldlessTrait(node) ? [] : [trait];
    };
    const known = this.fieldOrigins;
    const origins = (head.fields?.parameters ?? []).map(
      (_, index) => known?.[index] ?? { item: this.item, span: this.fieldSpan(index) },
    );
    this.fieldOrigins = origins;
    const fields = head.fields?.parameters.map((field, index): ClassField => ({
      name: field.name?.text,
      named: head.fields?.named ?? false,
      optional: field.default !== undefined,
      assignable: field.assignable,
      shape: shapeOf(field.type),
      origin: origins[index] ?? this.origin,
    }));
    return { extends: head.extends.map(shapeOf), uses: head.uses.flatMap(traitOf), fields: fields ?? [], broken: head.broken };
  }
}
