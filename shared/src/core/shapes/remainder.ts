import type { Span } from "../../text/span";
import type { Callee, MismatchSite, TooManyArguments } from "../facts";
import type { Item, Origin } from "../items/item";
import type { Call, Lambda } from "../syntax/tree";
import type { FunctionShape, Parameter } from "./shape";

/** Rides on a function or on the tail of a chain, so that a clash far away can be blamed on what left it uncalled. */
export type Remainder = PartialCall | ShortLambda | LongCallback | BareFunction | LongCall;

export interface PartialCall {
  readonly kind: "partial-call";
  readonly item: Item;
  readonly call: Call;
  readonly callee: Callee;
  /** Every parameter that the call leaves, optional ones too, up to where the callee would run. */
  readonly remaining: readonly Parameter[];
  /** False where the callee runs and returns a function of its own making. */
  readonly buildsClosure: boolean;
  /** It is all that the function around it does, so whoever drops that function's result has done nothing. */
  isWholeBody: boolean;
}

/** A lambda with fewer parameters than expected, whose body has to supply the rest. */
export interface ShortLambda {
  readonly kind: "short-lambda";
  readonly lambda: Lambda;
  readonly actual: FunctionShape;
  readonly expected: FunctionShape;
}

/** A callback with more parameters than expected, so that whoever calls it gets a closure. */
export interface LongCallback {
  readonly kind: "long-callback";
  readonly item: Item;
  readonly site: MismatchSite;
  readonly actual: FunctionShape;
  readonly expected: FunctionShape;
}

/** A recursive call with more arguments than the head has parameters, so that the body has to give a function. */
export interface LongCall {
  readonly kind: "long-call";
  readonly item: Item;
  readonly fact: TooManyArguments;
}

/** A function's name without a call. */
export interface BareFunction {
  readonly kind: "bare-function";
  readonly item: Item;
  readonly span: Span;
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  /** It has been called under another name, so no call was forgotten here. */
  isCalled: boolean;
}
