import type { Span } from "../text/span";
import type { Callee, PlacedFact } from "./facts";
import type { Origin } from "./items/item";
import type { ExternalValue, Value } from "./modules/scope";
import type { Constructor, FunctionShape, Parameter, Shape, TypeDefinition, Variable } from "./shapes/shape";
import type { Argument, Call, Construct, ConstructorPattern, Declaration, Expression, FunctionType, Lambda } from "./syntax/tree";

/** One use of a value that lists `typeParameters`. Resolve its shapes when you read them. */
export interface Instantiation {
  readonly value: Value;
  /** The name that is used. */
  readonly span: Span;
  /** Undefined where the value is not called on the spot. */
  call: CallRecord | undefined;
  /** What each generic variable of the value stands for here. */
  readonly bindings: ReadonlyMap<Variable, Shape>;
}

/** What inferring one item gives. */
export interface Analysis {
  /** Most are in the item itself; a partial call that it misuses may be in an earlier one. */
  readonly facts: readonly PlacedFact[];
  readonly calls: number;
  readonly resolvedCalls: number;
  readonly externals: readonly ExternalValue[];
  readonly instantiations: readonly Instantiation[];
  /** Each type of a functor's parameter, with the type that an application gives for it. */
  readonly functorTypes?: readonly (readonly [TypeDefinition, TypeDefinition])[];
}

export interface ArgumentMatch {
  readonly argument: Argument;
  readonly parameter: Parameter;
  /** The function that has the parameter: the callee, or what it returns further down the chain. */
  readonly owner: FunctionShape;
}

export interface CallRecord {
  readonly call: Call;
  readonly callee: Callee;
  /** In the order of the parameters. */
  readonly matches: readonly ArgumentMatch[];
  /** Optional parameters that the call leaves to their defaults. */
  readonly defaulted: readonly Parameter[];
  /** The parameters of the closure that it builds; empty if it builds none. */
  readonly remaining: readonly Parameter[];
  readonly result: Shape;
}

/** A value or field where it is declared or used. */
export interface NameRecord {
  readonly span: Span;
  readonly name: string;
  readonly shape: Shape;
  readonly origin: Origin | undefined;
  /** Undefined for a record field. */
  readonly value: Value | undefined;
  readonly declares: boolean;
}

/** A value meeting the shape that its place expects. For an implementation against its signature, `expression` is undefined. */
export interface Flow {
  readonly expression: Expression | undefined;
  readonly span: Span;
  readonly actual: Shape;
  readonly expected: Shape;
  /** Of an implementation, whose item `span` is of. */
  readonly origin?: Origin;
}

/** Everything that inference learned about an item. Only editor features and migration need it, so it is made on request. */
export interface Trace {
  /** The item's own, where its language has any. */
  readonly declarations: Declaration[];
  /** The names of the split modules around the item, outermost first. */
  readonly modules: string[];
  readonly names: NameRecord[];
  readonly calls: CallRecord[];
  /** Calls whose callee has no known shape. */
  readonly unknownCalls: Call[];
  readonly constructors: { readonly site: Construct | ConstructorPattern; readonly constructor: Constructor }[];
  readonly lambdas: { readonly lambda: Lambda; readonly shape: FunctionShape }[];
  readonly functionTypes: { readonly node: FunctionType; readonly shape: FunctionShape }[];
  /** Named types where they are written. */
  readonly typeNames: { readonly span: Span; readonly shape: Shape }[];
  readonly flows: Flow[];
}

export const emptyTrace = (): Trace => ({
  declarations: [],
  modules: [],
  names: [],
  calls: [],
  unknownCalls: [],
  constructors: [],
  lambdas: [],
  functionTypes: [],
  typeNames: [],
  flows: [],
});

export const NO_ANALYSIS: Analysis = { facts: [], calls: 0, resolvedCalls: 0, externals: [], instantiations: [] };
