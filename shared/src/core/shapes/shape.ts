// Shapes are types with only what arity needs.

import type { Origin } from "../items/item";
import type { Module } from "../modules/scope";
import type { Convention, RecordFlavour } from "../syntax/tree";
import type { Remainder } from "./remainder";

export type Shape = Unknown | Variable | FunctionShape | TupleShape | RecordShape | NamedShape | PackageShape;

/** Agrees with everything. A variable that meets it becomes unknown too, so that nothing is guessed about it later. */
export interface Unknown {
  readonly kind: "unknown";
}

export const UNKNOWN: Unknown = { kind: "unknown" };

/** The level of a variable that each use replaces with a fresh one. */
export const GENERIC = 1 << 29;

export interface Variable {
  readonly kind: "variable";
  link: Shape | undefined;
  /** How many `let`s enclose the place that it belongs to. */
  level: number;
  readonly name: string | undefined;
}

export const variable = (level: number, name?: string): Variable => ({ kind: "variable", link: undefined, level, name });

/**
 * After an argument, the same machine call takes `more`, or the `call` is made. Without a value it is a variable.
 * Each written curried parameter has a flag object of its own, so that migration can tell where one came from.
 */
export interface Flag {
  readonly value: "more" | "call" | undefined;
  link: Flag | undefined;
  level: number;
  /** Taken from a curried type, which does not say where the function behind it does its work. */
  readonly declared: boolean;
}

export const flag = (value: Flag["value"], level = 0, declared = false): Flag => ({ value, link: undefined, level, declared });
export const MORE = flag("more");
export const CALL = flag("call");

export function resolveFlag(start: Flag): Flag {
  let at = start;
  while (at.link) at = at.link;
  return at;
}

export interface Parameter {
  readonly label: string | undefined;
  /** What the definition calls it, for messages and fixes. */
  readonly name: string | undefined;
  readonly optional: boolean;
  /** Of the argument itself, also where it is optional. */
  readonly shape: Shape;
  readonly flag: Flag;
}

export interface FunctionShape {
  readonly kind: "function";
  readonly convention: Convention;
  /** A chain goes on in `result`. Only an exact function may have none. */
  readonly parameters: readonly Parameter[];
  readonly result: Shape;
  /** Known only from how it is called, which says nothing of optional parameters or of the order of labels. */
  readonly guessed: boolean;
  /** Why this tail of a chain is a value of its own. */
  readonly remainder: Remainder | undefined;
}

export const functionShape = (
  convention: Convention,
  parameters: readonly Parameter[],
  result: Shape,
  guessed = false,
  remainder?: Remainder,
): FunctionShape => ({ kind: "function", convention, parameters, result, guessed, remainder });

interface Data {
  /** It is the result of a call with a wrong count, by which the author may have meant a closure. */
  readonly mayBeClosure?: boolean;
}

export interface TupleShape extends Data {
  readonly kind: "tuple";
  readonly elements: readonly Shape[];
}

export interface Field {
  readonly name: string;
  readonly optional: boolean;
  readonly shape: Shape;
}

/** A structural type. Objects and tags list only the fields that are known; flavour `record` lists all of a component's props. */
export interface RecordShape extends Data {
  readonly kind: "record";
  readonly flavour: RecordFlavour;
  readonly fields: readonly Field[];
}

/** The last field of an object that is known only from its uses: a variable, until it becomes an object of further fields. */
export const OTHER_FIELDS = "..";

/** With those that were learnt later. */
export function fieldsOf({ fields }: RecordShape): readonly Field[] {
  const last = fields.at(-1);
  const others = last?.name === OTHER_FIELDS ? resolve(last.shape) : undefined;
  return others?.kind === "record" ? [...fields.slice(0, -1), ...fieldsOf(others)] : fields;
}

export interface NamedShape extends Data {
  readonly kind: "named";
  readonly definition: TypeDefinition;
  readonly arguments: readonly Shape[];
}

const NO_SHAPES: readonly Shape[] = [];

export const named = (definition: TypeDefinition, typeArguments: readonly Shape[] = NO_SHAPES): NamedShape => ({
  kind: "named",
  definition,
  arguments: typeArguments.length === 0 ? NO_SHAPES : typeArguments,
});

/** A first-class module. */
export interface PackageShape extends Data {
  readonly kind: "package";
  readonly module: Module;
}

/** Two named shapes are the same type when they have the same definition object. */
export interface TypeDefinition {
  readonly name: string;
  /** Generic variables, which `alias`, `fields` and `constructors` mention. */
  readonly parameters: readonly Variable[];
  /**
   * `data` is never a function. Nor is an `abstract` type, except to its own implementation. A `provisional` one is
   * declared in a module type or a functor, or is a rigid type parameter, and may stand for anything.
   */
  readonly nature: "data" | "abstract" | "provisional";
  readonly origin: Origin | undefined;
  /** Declared in a module type or a functor, so that each use of that makes a copy. */
  readonly dependent?: boolean;
  readonly alias?: Shape | undefined;
  readonly fields?: ReadonlyMap<string, Field> | undefined;
  readonly constructors?: ReadonlyMap<string, Constructor> | undefined;
}

export interface Constructor {
  readonly name: string;
  /** What `C(..)` takes; undefined if fields must be named. */
  readonly positional: readonly Parameter[] | undefined;
  /** What `C{..}` takes, each with a label; undefined if fields have no names. */
  readonly named: readonly Parameter[] | undefined;
  /** Shares generic variables with the fields. */
  readonly result: Shape;
  /** It states its own result type (a GADT). */
  readonly refinesResult?: boolean | undefined;
  readonly origin: Origin | undefined;
}

/** Follows the links of variables. */
export function resolve(shape: Shape): Shape {
  let at = shape;
  while (at.kind === "variable" && at.link) at = at.link;
  if (shape.kind === "variable" && shape.link) shape.link = at;
  return at;
}
