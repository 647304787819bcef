// How two shapes can differ in a count. `actual` is always a part of the value, and `expected` of what its place needs.

import type { Remainder } from "./remainder";
import type { FunctionShape, Shape, TupleShape } from "./shape";

export interface Sides<Side> {
  readonly actual: Side;
  readonly expected: Side;
  /** The two are parts of the shapes that were unified. */
  readonly nested: boolean;
}

export interface FunctionClash extends Sides<FunctionShape> {
  readonly kind: "arity" | "convention";
}

/** One side is a function and the other is data. */
export interface DataClash extends Sides<Shape> {
  readonly kind: "data";
  /** That of the function, which may know of a better place to blame. */
  readonly remainder: Remainder | undefined;
}

export interface TupleClash extends Sides<TupleShape> {
  readonly kind: "tuple-size";
}

export type Clash = FunctionClash | DataClash | TupleClash;

export const isFunctionClash = (clash: Clash | undefined): clash is FunctionClash =>
  clash?.kind === "arity" || clash?.kind === "convention";
