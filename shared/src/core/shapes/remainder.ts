import type { Callee, MismatchSite } from "../facts";
import type { Item } from "../items/item";
import type { Call, Lambda } from "../syntax/tree";
import type { FunctionShape, Parameter } from "./shape";

/** Rides on the tail of a curried chain, so that a clash far away can be blamed on what left the tail over. */
export type Remainder = PartialCall | ShortLambda | LongLambda;

export interface PartialCall {
  readonly kind: "partial-call";
  readonly item: Item;
  readonly call: Call;
  readonly callee: Callee;
  /** Every parameter that the call leaves, optional ones too, up to where the callee would run. */
  readonly remaining: readonly Parameter[];
  /** False where the callee runs and returns a function of its own making. */
  readonly buildsClosure: boolean;
}

/** A lambda with fewer parameters than expected, whose body has to supply the rest. */
export interface ShortLambda {
  readonly kind: "short-lambda";
  readonly lambda: Lambda;
  readonly actual: FunctionShape;
  readonly expected: FunctionShape;
}

/** A lambda with more parameters than expected, so that whoever calls it gets a closure. */
export interface LongLambda extends Omit<ShortLambda, "kind"> {
  readonly kind: "long-lambda";
  readonly item: Item;
  readonly site: MismatchSite;
}
