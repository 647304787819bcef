import type { ForeignParameter, ForeignSignature } from "./signature";

/** What a foreign type means to the machine. */
export type ForeignType =
  /** A `word` is as wide as a pointer, and an `address` is a word that is meant to hold one. */
  | { readonly is: "integer"; readonly bits: number | "word" | "address" }
  | { readonly is: "float"; readonly bits: number }
  /** `fields` holds no struct: nested ones and arrays are spread out. */
  | { readonly is: "struct"; readonly fields: readonly ForeignType[] }
  | { readonly is: "pointer" | "bool" | "void" | "unknown" }
  /** An argument of which it is known only that it is no struct. */
  | { readonly is: "scalar" }
  /** JavaScript's view of a wasm value. An `offset` is a number that is declared to point into the module's memory. */
  | { readonly is: "number" | "bigint" | "boolean" | "offset" };

/** Nested arrays multiply. Nothing real passes a struct of this many fields by value, so one that has more is unknown. */
export const MAX_STRUCT_FIELDS = 1024;

export const UNKNOWN_TYPE: ForeignType = { is: "unknown" };

export interface TypedParameter extends ForeignParameter {
  readonly machine: ForeignType;
}

/** A foreign function whose parameters can be set against slots. */
export interface Counterpart extends ForeignSignature<TypedParameter> {
  readonly result: { readonly type: string; readonly machine: ForeignType };
  readonly isDefinition: boolean;
  /** It is a call through a prototype that states no parameters, and `parameters` are its arguments. */
  readonly isCall?: boolean;
  /**
   * - `stated`: `parameters` is the whole truth.
   * - `unstated`: nothing is known of them, as in the C prototype `f()` or behind a Python decorator.
   * - `keywords`: it also needs an argument by name, which no call across the boundary gives.
   */
  readonly parameterList: "stated" | "unstated" | "keywords";
}
