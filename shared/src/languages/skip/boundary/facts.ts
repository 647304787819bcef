import type { Shape, Variable } from "../../../core/shapes/shape";
import type { Mismatch } from "../../../slots/comparison";
import type { SlotMismatch } from "../../../slots/facts";
import type { FlatSignature } from "../../../slots/flat-signature";
import type { Part } from "../../../slots/slots";
import type { Target } from "../../../slots/targets";
import type { Span } from "../../../text/span";
import type { LayoutConstraint } from "./generics/constraints";
import type { BoxSpelling, Use } from "./generics/model";
import type { Routine } from "./routine";

/** The arguments of a use whose type is one of `variables` go into boxes. */
export interface BoxedUse {
  readonly use: Use;
  readonly variables: readonly Variable[];
  readonly box: BoxSpelling;
}

export interface Constrained {
  readonly routine: Routine;
  readonly variable: Variable;
}

/** A change that is known to remove a finding and to cause no other. */
export type Remedy =
  | { readonly is: "box"; readonly uses: readonly BoxedUse[] }
  /** Constrains an extern and its wrappers to `pointer`, and boxes at the calls that would break that. */
  | { readonly is: "pointer"; readonly on: readonly Constrained[]; readonly uses: readonly BoxedUse[]; readonly box: BoxSpelling }
  | { readonly is: "wrapper"; readonly extern: Routine; readonly variables: readonly Variable[] }
  /** The first is the routine that the finding is about; the others are wrappers that have to promise the same. */
  | { readonly is: "constraint"; readonly constraint: string; readonly on: readonly Constrained[] };

export interface Remediable {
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

interface UseFact extends Remediable {
  readonly use: Use;
  readonly target: Target;
}

export interface VaryingParameters extends UseFact {
  readonly kind: "varying-parameters";
  /** The calls inside wrappers, outermost first. */
  readonly chain: readonly Use[];
  readonly extern: Routine;
  /** As this call instantiates it. */
  readonly signature: FlatSignature;
  readonly against: Mismatch | Precedent;
}

export interface GenericParameter extends Remediable {
  readonly kind: "generic-parameter";
  readonly signature: FlatSignature;
  readonly variables: readonly Variable[];
}

export interface BrokenConstraint extends UseFact {
  readonly kind: "broken-constraint";
  readonly chain: readonly Use[];
  /** The one with the constraint. */
  readonly routine: Routine;
  readonly variable: Variable;
  readonly constraint: LayoutConstraint;
  readonly parts: readonly Part[];
}

export interface UncoveredInstantiation extends UseFact {
  readonly kind: "uncovered-instantiation";
  readonly chain: readonly Use[];
  readonly routine: Routine;
  readonly bindings: ReadonlyMap<Variable, readonly Part[]>;
}

/** A mistake in the constraints themselves. */
export type FaultyConstraint = { readonly span: Span } & (
  | { readonly kind: "dead-case"; readonly text: string; readonly isImpossible: boolean }
  | { readonly kind: "unknown-constraint"; readonly name: string }
  | { readonly kind: "unknown-parameter"; readonly name: string; readonly routine: string }
  /** `x.i2`, where `x` has `count` slots. */
  | { readonly kind: "no-such-slot"; readonly index: number; readonly owner: Shape; readonly count: number }
);

export type ConstraintFact = BrokenConstraint | UncoveredInstantiation | FaultyConstraint;

export type SlotFact = VaryingParameters | GenericParameter | ConstraintFact | SlotMismatch;
