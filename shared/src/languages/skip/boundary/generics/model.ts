// What the checks of generic externs work on.

import type { Instantiation } from "../../../../core/analysis";
import type { Item } from "../../../../core/items/item";
import type { Variable } from "../../../../core/shapes/shape";
import type { FlatSignature } from "../../../../slots/flat-signature";
import type { Part } from "../../../../slots/slots";
import type { Target } from "../../../../slots/targets";
import type { FileEdit } from "../../../../text/edits";
import type { SkipProgram } from "../../semantics/program";
import type { ClassSymbol } from "../../semantics/symbols";
import type { Routine } from "../routine";
import type { LayoutConstraint } from "./constraints";

/** What each type parameter flattens to. */
export type Bindings = ReadonlyMap<Variable, readonly Part[]>;

export interface Requirement {
  readonly variable: Variable;
  readonly constraint: LayoutConstraint;
}

export interface SequentialCase {
  /** As it is written: "[T: single]". */
  readonly text: string;
  /** All must hold; a fallback has none. */
  readonly requirements: readonly Requirement[];
}

/** What a function's head says about slots. */
export interface Contract {
  readonly variables: readonly Variable[];
  /** In a trait the type of `this` is a type parameter too, the last of `variables`. */
  readonly self: Variable | undefined;
  /** Checked at each call. */
  readonly requirements: readonly Requirement[];
  /** What the requirements and the bounds fix of the type parameters. */
  readonly assumed: Bindings;
  readonly cases: readonly SequentialCase[];
  /** With a hole for each type parameter, fixed or not. */
  readonly extern: FlatSignature | undefined;
}

/** One use of a routine. */
export interface Use {
  readonly program: SkipProgram;
  readonly item: Item;
  readonly instantiation: Instantiation;
  readonly callee: Routine;
  readonly caller: Routine | undefined;
  /** The sequential case of the caller that it lies in. */
  readonly caseIndex: number | undefined;
  /** For the callee's type parameters, with a hole for each of the caller's. */
  readonly bindings: Bindings;
}

/** A method of an ancestor, whose calls may run an override. */
export interface Overridden<Method = Routine> {
  readonly method: Method;
  /** The type of its receiver. */
  readonly receiver: Variable;
  /** Its type parameter for each of the override's that has one. */
  readonly renamed: ReadonlyMap<Variable, Variable>;
}

/** How to put a value behind a pointer at some place. */
export interface BoxSpelling {
  readonly name: string;
  /** Follows a box to give its content. */
  readonly unwrap: string;
  /** Undefined until it is declared. */
  readonly symbol: ClassSymbol | undefined;
  /** Declares the class, where none is in scope. */
  readonly declaration: readonly FileEdit[];
}

/** All the code that one program is built from. Each answer is memoised. */
export interface ProgramView {
  target(): Target;
  /** Every function with constraints or cases, and every extern that is generic or shares its symbol. */
  contracted(): readonly Routine[];
  /** Only items that mention the routine are inferred for this. */
  usesOf(routine: Routine, within: "generic code" | "all code"): readonly Use[];
  overriddenBy(routine: Routine): readonly Overridden[];
  boxAt(item: Item): BoxSpelling | undefined;
}
