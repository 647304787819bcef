// Inference yields facts. Rules word them, and fixes read them.

import type { Span } from "../text/span";
import type { Item, Origin } from "./items/item";
import type { Constraint, Value } from "./modules/scope";
import type { Constructor, FunctionShape, Parameter, Shape } from "./shapes/shape";
import type { Argument, Call, Construct, ConstructorPattern, Expression, Name, Pattern } from "./syntax/tree";

export interface Callee {
  /** As the call writes it; undefined if the callee is not a name or a field. */
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  readonly definedAs: Value["definedAs"];
  /** Bounds on the variables of `shape`. */
  readonly constraints: readonly Constraint[] | undefined;
  /** For an element, a function of its props. */
  readonly shape: FunctionShape;
}

export interface TooFewArguments {
  readonly kind: "short-call";
  readonly call: Call;
  readonly callee: Callee;
  /** Every parameter that got no argument and still could, in order, optional ones too. */
  readonly remaining: readonly Parameter[];
  /** Each argument's own shape, where the count was refused on the spot. */
  readonly argumentShapes?: readonly Shape[];
  /** The count is right only if the call's `()` counts, which its parameter cannot take. */
  readonly takesUnitForNone?: boolean;
  /** In curried code, where the closure is then taken for a value. */
  readonly use?: { readonly as: "value" | "statement" | "ignored"; readonly origin: Origin };
}

/** A partial call in another file, whose closure is taken for a value here. */
export interface ImportedPartial {
  readonly kind: "imported-partial";
  readonly span: Span;
  readonly callee: Callee;
  readonly remaining: readonly Parameter[];
  readonly callOrigin: Origin;
}

export interface TooManyArguments {
  readonly kind: "long-call";
  readonly call: Call;
  readonly callee: Callee;
  readonly surplus: readonly Argument[];
  /** Required labelled parameters that got nothing, for which the surplus may be meant. */
  readonly unfilled: readonly Parameter[];
  readonly argumentShapes?: readonly Shape[];
  /** The count is right only if the function's `()` counts as a parameter, which the surplus cannot fill. */
  readonly takesUnitForNone?: boolean;
  /** `call` is complete and gives no function, yet this calls its result. The surplus are this one's arguments. */
  readonly further?: Call;
}

export interface UnknownLabel {
  readonly kind: "unknown-label";
  readonly site: Call | Construct | ConstructorPattern;
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  readonly label: Name;
  /** The whole argument. */
  readonly argument: Span;
  readonly repeated: boolean;
  readonly parameters: readonly Parameter[];
  /** The parameters that got no argument: what the author may have meant. */
  readonly unfilled: readonly Parameter[];
}

/** A function that stands where one of another arity or convention is needed. */
export interface FunctionMismatch {
  readonly kind: "other-arity" | "other-convention";
  readonly span: Span;
  readonly place: "argument" | "value" | "implementation" | "override" | "import" | "export";
  /** The function, where it is written at `span`. */
  readonly expression: Expression | undefined;
  readonly name: string | undefined;
  readonly actual: FunctionShape;
  readonly expected: FunctionShape;
  /** The two differ inside the value at `span`, as in its own callback or its elements, and not at the top. */
  readonly nested: boolean;
  /** Who expects it: the callee that gets the argument, or the signature. */
  readonly expectedBy: { readonly name: string | undefined; readonly origin: Origin | undefined } | undefined;
  /** The compiler lets it pass, and the program goes wrong when it runs. */
  readonly compiles?: boolean;
}

export type MismatchSite = Pick<FunctionMismatch, "span" | "place" | "expression" | "name" | "expectedBy">;

/** A function where data is needed, or data where a function is. */
export interface ValueMismatch extends MismatchSite {
  readonly kind: "value-mismatch";
  readonly actual: Shape;
  readonly expected: Shape;
  readonly nested: boolean;
}

/** A function that is taken for its own result. */
export interface UncalledFunction {
  readonly kind: "uncalled";
  readonly span: Span;
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  readonly shape: FunctionShape;
  /** What is needed in its place; unknown where that is only known to be no function. */
  readonly wanted: Shape;
  /** Where it is taken for that, if not at `span`. */
  readonly use: Origin | undefined;
}

/** A call of something that is no function. */
export interface CalledValue {
  readonly kind: "called-value";
  readonly call: Call;
  readonly name: string | undefined;
  readonly origin: Origin | undefined;
  readonly shape: Shape;
}

/** A tuple, or a tag's payload, of another size than its place has. */
export interface TupleSize {
  readonly kind: "tuple-size";
  readonly site: MismatchSite;
  /** The pattern at the site, if it is one that has the `given` size. */
  readonly pattern?: Pattern;
  readonly tag?: string;
  readonly given: number;
  readonly wanted: number;
  readonly nested: boolean;
}

/** A type or a functor with the wrong number of arguments. */
export interface WrongApplication {
  readonly kind: "short-application" | "long-application";
  readonly of: "type" | "functor";
  readonly at: Origin;
  readonly name: string;
  readonly takes: number;
  readonly given: number;
  readonly origin?: Origin | undefined;
  /** Where the functor that is left is taken for a structure. */
  readonly use?: Origin | undefined;
}

/** A constructor with other fields than its signature declares. */
export interface ConstructorDrift {
  readonly kind: "constructor-drift";
  readonly span: Span;
  readonly own: Constructor;
  readonly declared: Constructor;
}

/** A dotted call of a curried function, or a plain call of a dotted one. */
export interface CallConvention {
  readonly kind: "call-convention";
  readonly call: Call;
  readonly callee: Callee;
}

export interface ConstructorFields {
  readonly kind: "field-count";
  readonly site: Construct | ConstructorPattern;
  readonly constructor: Constructor;
  /** Those of the form that the site uses, or of the only form that there is. */
  readonly fields: readonly Parameter[];
  readonly given: number;
  readonly missing: readonly Parameter[];
  readonly surplus: readonly Span[];
}

export interface SizeLimit {
  readonly kind: "size-limit";
  readonly span: Span;
  readonly what: "function" | "constructor" | "tuple";
  readonly size: number;
  readonly limit: number;
}

/** A curried call that builds a closure, which is thrown away or kept. */
export interface ClosureCall {
  readonly kind: "discarded-closure" | "hidden-closure";
  readonly call: Call;
  readonly callee: Callee;
  readonly remaining: readonly Parameter[];
  /** The closure is turned into text, and not just thrown away. */
  readonly isPrinted?: boolean;
}

/** A closure that was built somewhere else is thrown away or printed here. */
export interface LostClosure {
  readonly kind: "lost-closure";
  readonly span: Span;
  readonly callee: Callee;
  readonly remaining: readonly Parameter[];
  readonly callOrigin: Origin;
  readonly isPrinted: boolean;
}

/** A callback with more parameters than it gets, whose caller drops the closure that is left. */
export interface IdleCallback extends MismatchSite {
  readonly kind: "idle-callback";
  readonly actual: FunctionShape;
  readonly expected: FunctionShape;
}

/** An `open`, `include` or import that cannot be followed. */
export interface UncheckedCode {
  readonly kind: "unchecked-code";
  readonly span: Span;
  readonly place: "open" | "include" | "import" | "typed-import";
  /** Undefined for a module that is not written as a name. */
  readonly name: string | undefined;
  /** `absent`: nothing could supply it. `not-found`: something that we cannot see might. `unreadable`: its contents are unknown. */
  readonly cause: "absent" | "not-found" | "unreadable";
}

export interface Fault {
  readonly kind: "syntax-error" | "internal-error";
  readonly span: Span;
  readonly message: string;
}

export type Fact =
  | TooFewArguments
  | ImportedPartial
  | TooManyArguments
  | UnknownLabel
  | FunctionMismatch
  | CallConvention
  | ConstructorFields
  | SizeLimit
  | ClosureCall
  | UncheckedCode
  | LostClosure
  | IdleCallback
  | ValueMismatch
  | UncalledFunction
  | CalledValue
  | TupleSize
  | WrongApplication
  | ConstructorDrift
  | Fault;

/** A fact with the item whose spans it uses. */
export interface PlacedFact {
  readonly item: Item;
  readonly fact: Fact;
}

export const syntaxFault = (span: Span, message: string): Fault => ({ kind: "syntax-error", span, message });

export const syntaxFacts = (item: Item): PlacedFact[] =>
  item.problems.map((problem) => ({ item, fact: syntaxFault(problem, problem.message) }));
