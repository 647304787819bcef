import { UNBOUNDED } from "../limits";
import type { Sink, Value } from "../modules/scope";
import { builtinShape } from "../shapes/builtins";
import type { NamedShape, Shape, TypeDefinition, Variable } from "../shapes/shape";
import type { External } from "../syntax/tree";

export interface Member {
  readonly value: Value;
  /** What the receiver fixes of the value's generic variables: the class's type arguments, and `this`. */
  readonly bindings: ReadonlyMap<Variable, Shape>;
}

/** How classes enter inference. */
export interface Classes {
  /** `target` is resolved and is neither a variable nor unknown. For `C::m` it is the shape of the bare constructor `C`. */
  member(target: Shape, name: string, through: "member" | "static"): Member | undefined;
  /** What calling an instance means: a function, unknown, or undefined where it surely cannot be called. */
  callable(target: NamedShape): Shape | undefined;
  /** Views two different classes as their nearest common ancestor. */
  relate(actual: NamedShape, expected: NamedShape): readonly [NamedShape, NamedShape] | undefined;
}

/** Everything in which the languages, and the versions of one, differ once they are lowered. */
export interface Conventions {
  /** The shape of a literal, a collection or a wrapper. Inference itself asks for "unit", "bool" and "option". */
  builtin(name: string, typeArguments: readonly Shape[]): Shape;
  readonly classes: Classes | undefined;
  /** Whether an argument of the one type surely cannot fill a parameter of the other, which has another definition. */
  areDistinct?(argument: TypeDefinition, parameter: TypeDefinition): boolean;
  /** The shape of a string literal whose place reads its text, as a format does. `source` gives it as it is written. */
  readString?(source: () => string, expected: NamedShape, fresh: () => Shape): Shape | undefined;
  /** What an external does with its arguments, if it never calls them. */
  sinkOf?(external: External): Sink | undefined;
  /**
   * A value may stand where a wider type is expected. So branches share their nearest common ancestor, and a call of a
   * value says nothing sure about its type, which a bound or a subtype may still settle.
   */
  readonly hasSubtypes: boolean;
  /** `()` is how a call passes no argument and how a function takes none, so unit against another type is a count there. */
  readonly unitMeansNone: boolean;
  /** How many of a type's arguments have to be written. With "any", a type may be applied in part. */
  readonly typeArguments: "all" | "all-or-none" | "any";
  /** A local `let` of a function is polymorphic. */
  readonly generalisesLocals: boolean;
  /** Only a binding of a plain value is polymorphic, and not that of a call's result. */
  readonly restrictsToValues: boolean;
  /** Inside a recursive function, the type variables that its head names may stand for something else at each call. */
  readonly polymorphicRecursion: boolean;
  /** Lambda arguments are inferred after the others, from which they learn their parameters' classes. */
  readonly lambdasLast: boolean;
  /** Only a direct call may leave out a parameter that has a default. */
  readonly defaultsNeedDirectCall: boolean;
  /** A function value must have its labels in the expected order. */
  readonly labelOrderMatters: boolean;
  /** `f()` calls an exact function whose parameters are all optional. */
  readonly unitSkipsOptionals: boolean;
  /** A curried call without labels may fill labelled parameters, if it fills all. */
  readonly positionsFillLabels: boolean;
  /** So may any other call, in ways that are not followed. */
  readonly labelsAreOptional: boolean;
  /** A named function may lose its optional parameters where none are expected, but a lambda may not. */
  readonly lambdasKeepOptionals: boolean;
  /** A function's type may contain itself, so that it takes any number of arguments. */
  readonly allowsCyclicTypes: boolean;
  /** An exact function may stand where a curried one is expected. */
  readonly exactFitsCurried: boolean;
  /** An implementation that groups its parameters otherwise than its signature compiles, and goes wrong when it runs. */
  readonly signatureIgnoresGrouping: boolean;
  /** A statement must be unit, so a partial call there is an error. */
  readonly statementsAreUnit: boolean;
  /** A partial call given to `ignore` is an error. */
  readonly ignoredPartialIsError: boolean;
  /**
   * - `interchangeable`: `P(1, 2)` and `P((1, 2))` are the same, and `P(_)` matches any count (ReScript).
   * - `separate`: they differ, and `P(_)` matches any count (Reason).
   * - `function`: counts are exact, and a bare constructor with fields is a function (Bosatsu).
   * - `class`: counts are exact, and a bare constructor is the class itself (Skip).
   */
  readonly constructors: "interchangeable" | "separate" | "function" | "class";
  /** A field may be named twice, unless the rest are copied from another value. */
  readonly repeatedFieldsAllowed: boolean;
  /** Every module that the compiler sees can be read, so one that is not found does not exist. */
  readonly seesEveryModule: boolean;
  /** The most parameters or fields that a function, constructor or tuple may have. */
  readonly maxFields: number;
}

/** What a language without labels, currying or classes needs; each language changes what it must. */
export const PLAIN_CONVENTIONS: Conventions = {
  builtin: builtinShape,
  classes: undefined,
  hasSubtypes: false,
  unitMeansNone: false,
  typeArguments: "any",
  generalisesLocals: true,
  restrictsToValues: false,
  polymorphicRecursion: false,
  lambdasLast: false,
  defaultsNeedDirectCall: false,
  labelOrderMatters: false,
  unitSkipsOptionals: false,
  positionsFillLabels: false,
  labelsAreOptional: false,
  lambdasKeepOptionals: false,
  allowsCyclicTypes: false,
  exactFitsCurried: false,
  signatureIgnoresGrouping: false,
  statementsAreUnit: false,
  ignoredPartialIsError: false,
  constructors: "function",
  repeatedFieldsAllowed: false,
  seesEveryModule: false,
  maxFields: UNBOUNDED,
};
