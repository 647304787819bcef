import type { Span } from "../../../text/span";
import type { Item, Origin } from "../../../core/items/item";
import type { Shape, Variable } from "../../../core/shapes/shape";
import type { ForeignSide, Mismatch } from "../../../slots/comparison";
import type { Constraint } from "./generics/constraints";
import type { TypedParameter } from "../../../foreign/counterpart";
import type { FlatSignature } from "../../../slots/flat-signature";
import type { BoxSpelling, Routine, Use } from "./generics/routine";
import type { Part } from "../../../slots/slots";
import type { Target } from "../../../slots/targets";

/** The arguments of a use whose type is one of `variables` go into boxes. */
export interface BoxedUse {
  readonly use: Use;
  readonly variables: readonly Variable[];
  readonly box: BoxSpelling;
}

/** A change that is known to remove a finding and to cause no other. */
export type Remedy =
  | { readonly is: "box"; readonly uses: readonly BoxedUse[] }
  | { readonly is: "wrapper"; readonly extern: Routine; readonly variables: readonly Variable[] }
  /** The first is the routine that the finding is about; the others are wrappers that have to promise the same. */
  | { readonly is: "constraint"; readonly constraint: string; readonly on: readonly { routine: Routine; variable: Variable }[] };

interface Remediable {
  readonly span: Span;
  /** Worked out on request. */
  remedies(): readonly Remedy[];
}

/** The call whose flattened parameters the others are measured by, where the foreign side is not known. */
export interface Precedent {
  readonly use: Use;
  readonly parts: readonly Part[];
  /** How many calls pass the same. */
  readonly count: number;
}

export interface VaryingParameters extends Remediable {
  readonly rule: "extern-varying-parameters";
  readonly use: Use;
  /** The calls inside wrappers, outermost first. */
  readonly chain: readonly Use[];
  readonly extern: Routine;
  /** As this call instantiates it. */
  readonly signature: FlatSignature;
  readonly target: Target;
  readonly against: Mismatch | Precedent;
}

export interface GenericParameter extends Remediable {
  readonly rule: "extern-generic-parameter";
  readonly signature: FlatSignature;
  readonly variables: readonly Variable[];
}

export interface BrokenConstraint extends Remediable {
  readonly rule: "extern-constraint";
  readonly problem: "broken";
  readonly use: Use;
  readonly variable: Variable;
  readonly constraint: Constraint;
  readonly parts: readonly Part[];
  readonly target: Target;
}

export interface UncoveredInstantiation extends Remediable {
  readonly rule: "extern-constraint";
  readonly problem: "uncovered";
  readonly use: Use;
  readonly chain: readonly Use[];
  readonly routine: Routine;
  readonly bindings: ReadonlyMap<Variable, readonly Part[]>;
  readonly target: Target;
}

/** A mistake in the constraints themselves. */
export type FaultyConstraint = { readonly rule: "extern-constraint"; readonly span: Span } & (
  | { readonly problem: "dead case"; readonly text: string; readonly isImpossible: boolean }
  | { readonly problem: "unknown constraint"; readonly name: string }
  | { readonly problem: "unknown parameter"; readonly name: string; readonly routine: string }
  /** `x.i2`, where `x` has `count` slots. */
  | { readonly problem: "no such slot"; readonly index: number; readonly owner: Shape; readonly count: number }
);

/** A foreign declaration as the source writes it, for a fix to edit. Spans are of `item`. */
export interface WrittenExtern {
  readonly item: Item;
  readonly name: string;
  readonly origin: Origin | undefined;
  /** With its brackets. */
  readonly list: Span;
  readonly named: boolean;
  readonly parameters: readonly {
    readonly span: Span;
    readonly name: string | undefined;
    readonly type: Span;
    readonly default: Span | undefined;
  }[];
  readonly result: Span;
  /** The language has no functions with fewer. */
  readonly leastParameters: number;
  /** The source type that flattens to a foreign one. */
  typeFor(
    foreign: Pick<TypedParameter, "type" | "machine">,
    side: ForeignSide,
  ): { text: string; parts: readonly Part[] } | undefined;
}

export interface SlotMismatch {
  readonly rule: "extern-mismatch";
  readonly span: Span;
  /** Before any target has lowered it. */
  readonly flat: FlatSignature;
  /** Never empty. The message is about the first. */
  readonly mismatches: readonly Mismatch[];
  /** Those that agree too. */
  readonly sides: readonly ForeignSide[];
  /** Undefined where a fix could not rewrite it. */
  readonly written: WrittenExtern | undefined;
}

export type SlotFact =
  VaryingParameters | GenericParameter | BrokenConstraint | UncoveredInstantiation | FaultyConstraint | SlotMismatch;
