import type { Variable } from "../core/shapes/shape";
import { fill, under, type Part } from "./slots";

export interface FlatParameter {
  /**
   * Besides those that are `written`, a call passes its `receiver`, the `class` of a static method, a word that says which
   * `defaults` were supplied, and on some targets the address of its `result`.
   */
  readonly role: "written" | "receiver" | "class" | "defaults" | "result";
  readonly name: string;
  /** In the source language, for people. */
  readonly type: string;
  readonly parts: readonly Part[];
  /** For a written one, its place in the declaration. */
  readonly index?: number;
}

/** A function that crosses a boundary, with its parameters in machine order. */
export interface FlatSignature {
  readonly name: string;
  readonly symbol: string;
  readonly direction: "import" | "export";
  readonly parameters: readonly FlatParameter[];
  readonly result: readonly Part[];
  readonly resultType: string;
  /** It never returns, so the two sides need not agree on a result. */
  readonly diverges: boolean;
}

/** Every part of every parameter, each with its whole path, such as "span.start". */
export const partsOf = (signature: FlatSignature): readonly Part[] =>
  signature.parameters.flatMap((parameter) => under(parameter.name, parameter.parts));

export function fillSignature(
  signature: FlatSignature,
  filling: (variable: Variable) => readonly Part[] | undefined,
): FlatSignature {
  const parameters = signature.parameters.map((parameter) => ({ ...parameter, parts: fill(parameter.parts, filling) }));
  return { ...signature, parameters, result: fill(signature.result, filling) };
}
