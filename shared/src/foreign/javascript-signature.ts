// A JavaScript or TypeScript function as plain data, which can cross between threads.

import type { ForeignParameter, ForeignSignature } from "./signature";

/** How JavaScript calls a function that it is given. */
export interface CallbackSignature {
  /** The most arguments that it passes; infinite if that is open. */
  readonly passes: number;
  readonly names: readonly string[];
  /** The first argument tells whether the operation failed. */
  readonly errorFirst: boolean;
  /** A failure is known to be an `Error` object, and so never a string or a code. */
  readonly errorIsObject: boolean;
  /** Whether the first argument can be an array. An `element` has the type of the receiver's elements. */
  readonly first: "never-array" | "element" | "open";
  /** What the result is used as: never as a function (`data`), or as the next call's `first` argument. */
  readonly result: "data" | "first" | "open";
}

/** For a rest parameter, all of this is about one element. */
export interface JavaScriptParameter extends ForeignParameter {
  readonly arrays: "never" | "maybe" | "only";
  /** Its type is a type parameter, so the other arguments say what it is. */
  readonly isGeneric: boolean;
  /** Empty if it takes no function; undefined if it may, and nothing is known of the call. */
  readonly callbacks: readonly CallbackSignature[] | undefined;
  /** The only strings that it takes, if they are few: the event name of one overload. */
  readonly literals: readonly string[] | undefined;
}

export interface ArgumentRange {
  readonly minimum: number;
  /** Infinite with a rest parameter or `arguments`. */
  readonly maximum: number;
  /** The function's `length` at run time. Only an implementation tells it. */
  readonly length: number | undefined;
}

export interface JavaScriptSignature extends ForeignSignature<JavaScriptParameter>, ArgumentRange {
  /** The function that it returns, if it returns one. */
  readonly returned: ArgumentRange | undefined;
  /** What it returns is certainly no function. */
  readonly returnsData: boolean;
  /** How many arguments it takes to reach the last parameter that nothing shows to be optional. At least `minimum`. */
  readonly unguarded: number;
}

export function parameterAt({ parameters }: JavaScriptSignature, index: number): JavaScriptParameter | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.rest ? last : undefined);
}
