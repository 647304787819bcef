import type { Origin } from "../items/item";
import type { Constructor, Shape, TypeDefinition, Variable } from "../shapes/shape";
import type { External } from "../syntax/tree";

export interface Constraint {
  readonly lower: Shape;
  readonly upper: Shape;
}

export interface Value {
  readonly name: string;
  /** Its generic variables are replaced at each use. */
  readonly shape: Shape;
  readonly origin: Origin | undefined;
  /** A `function` or `external` has an arity that the compiler can see; a call of anything else is indirect. */
  readonly definedAs: "function" | "external" | "parameter" | "value";
  /** Where explicit type arguments go. Each use of a value that has this list is kept as an `Instantiation`. */
  readonly typeParameters?: readonly Variable[];
  /** Bounds on its generic variables, from which a call can learn those that no argument shows. */
  readonly constraints?: readonly Constraint[];
  readonly sink?: Sink | undefined;
}

/** What happens to an argument that is never called: it is thrown away, as by `ignore`, or turned into text. */
export type Sink = "ignored" | "printed";

export interface Functor {
  readonly parameter: Module | undefined;
  readonly result: Module;
  /** The application that gave it too few arguments to become a structure. */
  readonly partial?: { readonly origin: Origin; readonly name: string; readonly given: number } | undefined;
}

export interface Module extends Scope {
  readonly functor?: Functor | undefined;
  /** It could not be read, so it may declare names that it does not list. */
  readonly isUnread?: boolean;
  /** The names that it is known to declare. */
  names(namespace: Namespace): Iterable<string>;
}

/** Same-named constructors and record types do not hide each other, so those two give all candidates, nearest first. */
export interface Entries {
  value: Value;
  type: TypeDefinition;
  module: Module;
  moduleType: Module;
  constructor: readonly Constructor[];
  field: readonly TypeDefinition[];
}

export type Namespace = keyof Entries;

/** The name may be declared here, as anything. It hides outer declarations. */
export const HIDDEN = Symbol("hidden");

export type Found<N extends Namespace> = Entries[N] | typeof HIDDEN | undefined;

export interface Scope {
  lookup<N extends Namespace>(namespace: N, name: string): Found<N>;
}

/** A module that could not be read: it may declare anything. */
export const UNKNOWN_MODULE: Module = { isUnread: true, lookup: () => HIDDEN, names: () => [] };

export const EMPTY_MODULE: Module = { lookup: () => undefined, names: () => [] };

/** Whether outer scopes can add nothing to what was found. */
export const isFinal = (found: Found<Namespace>): boolean => found !== undefined && !Array.isArray(found);

/** Adds what an outer scope has to what an inner one gave, which is not final. */
export function combine<N extends Namespace>(inner: Found<N>, outer: Found<N>): Found<N> {
  if (inner === undefined) return outer;
  if (!Array.isArray(inner) || !Array.isArray(outer)) return inner;
  return [...new Set<unknown>([...inner, ...outer])] as unknown as Found<N>;
}

/** Searches scopes from the last, which has the highest priority, to the first. */
export function lookupIn<N extends Namespace>(scopes: readonly Scope[], namespace: N, name: string): Found<N> {
  let found: Found<N>;
  for (let index = scopes.length - 1; index >= 0 && !isFinal(found); index--)
    found = combine(found, scopes[index]?.lookup(namespace, name));
  return found;
}

export const layered = (scopes: readonly Scope[]): Scope => ({ lookup: (namespace, name) => lookupIn(scopes, namespace, name) });

export function lookupPath<N extends Namespace>(scope: Scope, namespace: N, modules: readonly string[], name: string): Found<N> {
  if (modules.length === 0) return scope.lookup(namespace, name);
  let at = scope;
  for (const step of modules) {
    const module = at.lookup("module", step);
    if (module === undefined || module === HIDDEN) return HIDDEN;
    at = module;
  }
  return at.lookup(namespace, name);
}

export const known = <N extends Namespace>(found: Found<N>): Entries[N] | undefined => (found === HIDDEN ? undefined : found);

/** An external with what it declares. */
export interface ExternalValue {
  readonly value: Value;
  readonly external: External;
  /** The nested modules that hold it. */
  readonly modules: readonly string[];
}
