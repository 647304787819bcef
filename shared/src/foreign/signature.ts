import type { Span } from "../text/span";

export interface ForeignParameter {
  readonly name: string | undefined;
  /** As it is written. */
  readonly type: string;
  readonly optional: boolean;
  readonly rest: boolean;
}

/** A function on the other side of a boundary, in any foreign language. */
export interface ForeignSignature<Parameter extends ForeignParameter = ForeignParameter> {
  readonly language: "c" | "typescript" | "javascript" | "python";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The whole declaration on one line, for people. */
  readonly text: string;
  readonly path: string;
  /** Of its name. */
  readonly span: Span;
  /** From 1. */
  readonly line: number;
}
