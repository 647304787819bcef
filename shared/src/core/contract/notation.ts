import type { TokenScanner } from "../syntax/cursor";
import type { Convention, Expression, FunctionType } from "../syntax/tree";

/** One entry of a list of parameters or arguments. `text` is a type, a name or a value, already spelled. */
export interface Spelled {
  readonly label: string | undefined;
  readonly optional: boolean;
  readonly text: string;
}

/** How a language spells what messages, hovers and fixes write. Each starts from `PLAIN_NOTATION` and says what differs. */
export interface Notation {
  /** Names the language of a code block. */
  readonly language: string;
  readonly scan: TokenScanner;
  /** Words that cannot name a parameter. */
  readonly reserved: ReadonlySet<string>;
  /** The unit value: `()`, `void`. */
  readonly unit: string;
  /** An expression that stands for an argument which the author has still to write: `assert(false)`, `todo(())`. */
  readonly placeholder: string;

  /** What a call or a lambda is when it has no mark. */
  readonly convention: Convention;
  /** A dot, as in `f(. a)`, marks the other convention. */
  readonly hasDots?: boolean;
  /** Where there are no dots, what marks an exact lambda, call or type: `[@u]`. */
  readonly uncurriedAttribute?: string;
  /** `x->f(. a)` is one call of two arguments. */
  readonly pipesIntoDots?: boolean;
  /** What a library calls the uncurried twin of a curried functor. */
  uncurriedTwin?(name: string): string;
  /** The unit value as the only argument of a dotted call, where `f(. ())` would pass none. */
  readonly loneUnit?: string;
  /** `f a b` and `fn a b -> e`, not `f(a, b)` and `(a, b) -> e`. */
  readonly juxtaposes?: boolean;
  /** `f()` passes one unit, and `() -> e` takes one. */
  readonly emptyCallPassesUnit?: boolean;
  /** Labelled parameters and arguments stand in braces, and never beside positional ones: `f{a => 1}`. */
  readonly labelsInBraces?: boolean;
  /** `x->f(a)` is `f(x, a)`. Otherwise a pipe passes the only argument. */
  readonly pipeJoinsArguments?: boolean;
  /** In `f(_, a)` the `_` stands for a piped value or a later argument. */
  readonly hasHoles?: boolean;
  /** Arguments run in the order of the parameters, not in that of the text. */
  readonly runsInParameterOrder?: boolean;
  /** `| ` starts a case, and so ends a lambda. */
  readonly barStartsCase?: boolean;

  readonly lambda: {
    /** What stands before the parameters (`fn `, or nothing) and after them (`=>`, `->`). */
    readonly keyword: string;
    readonly arrow: string;
    readonly pureArrow?: string;
    /** What a parameter may be besides a name: any pattern, only `_`, or nothing. */
    readonly patterns: "any" | "wildcard" | "none";
  };
  /** A named definition may have several lists, as in `def f(a)(b)`, or may have to give the types of its parameters. */
  readonly definition?: { readonly takesGroups?: boolean; readonly needsTypes?: boolean };
  /** Without a block, a fix binds values by applying a lambda to them. */
  readonly block?: {
    /** On one line: the bindings in their order, then the result. */
    write(bindings: readonly { readonly name: string; readonly text: string }[], result: string): string;
    /** It needs no brackets as an operand. */
    readonly isAtom: boolean;
    /** Whether `value` is understood by the type that its place expects, which a binding would lose. */
    needsExpectedType?(value: Expression): boolean;
  };

  /** The text whose words a fresh name must avoid, given what it will enclose and the whole declaration. */
  textInScope(enclosed: string, declaration: string): string;
  /** A local name can be assigned again, as by `!x = e`. Given the text of an item, tells whether `name` is. */
  isReassigned?(name: string, itemText: string): boolean;
  /** Whether `line` ends in the `name=` of an element's prop, where only an atom or braces may follow. */
  endsInProp?(line: string): boolean;
  /** Whether a lambda may stand bare after the colon that ends `line`. */
  lambdaFollowsColon?(line: string): boolean;
  /** Whether `(x): t` starts a lambda with a result type, so that an annotated lambda needs braces in place of brackets. */
  readonly colonMakesLambdaHead?: boolean;
  /** Whether a lambda needs no brackets after the text `before` and ahead of the token `next`, if the usual signs do not tell. */
  lambdaStandsBare?(before: string, next: string): boolean;
  /** Whether `line` ends in a callee that a pipe or a dot hands its first argument: `x->f`, `x.f`. */
  endsInFedCallee?(line: string): boolean;
  /** What may complete `line` once its brackets are closed, if it is the head of a case, a condition or a binding. */
  headEndings?(line: string): readonly string[];
  /** What parts the parameters of a type that lists them without brackets, given its text. */
  bareSeparator?(type: FunctionType, text: string): string | undefined;

  /** A label as a message names it: `~a`, `a`. */
  label(name: string): string;
  /** A labelled parameter of a lambda, bound to the name `text`: `~a`, `~a as b=?`, `a`. */
  labelledParameter(parameter: Spelled & { readonly label: string }): string;
  /** A labelled argument or a named field; an `optional` one is forwarded: `~a=1`, `~a?`, `a => 1`, `a: 1`. */
  labelledArgument(argument: Spelled & { readonly label: string }): string;

  /** A field of a record, where that is not `name: text`. */
  field?(name: string, text: string): string;
  /** A parameter of a lambda with its type, where that is not `name: type`. */
  typedParameter?(name: string, type: string, isLabelled: boolean): string;
  /** A parameter of a function type, where that is not `label: type`. */
  parameterType?(parameter: Spelled): string;
  /** Where they are not `(a, b)`, `[#A | #B]` and `{"a": t}`. */
  readonly structuralTypes?: {
    tuple(elements: readonly string[]): string;
    tags(names: readonly string[]): string;
    object(fields: readonly Spelled[]): string;
  };
  /** `name` is a bare lower-case letter, or what the source calls the variable: `'a`, `T`, `a`. */
  typeVariable(name: string): string;
  /** Also of built-in types such as "unit", and with no arguments: `array<int>`, `List[Int]`. */
  namedType(name: string, typeArguments: readonly string[]): string;
  /**
   * One parameter group: `(int, ~k: int=?) => r`, `(Int, Int) -> R`. A lone parameter that is itself a function or a
   * tuple comes with `needsBrackets`.
   */
  functionType(
    parameters: readonly Spelled[],
    result: string,
    form: { readonly dotted: boolean; readonly needsBrackets: boolean },
  ): string;
  /** A name with its type: `add: T`, `add :: T`. */
  annotated(name: string, type: string): string;
  /** The first line of a hover, where that is more than the annotated name: `let add: T`. */
  declaration?(name: string, type: string): string;
}

export const PLAIN_NOTATION = {
  unit: "()",
  convention: "exact",
  lambda: { keyword: "", arrow: "->", patterns: "any" },
  // Some languages refuse to shadow a name, so the whole declaration counts.
  textInScope: (_enclosed, declaration) => declaration,
  label: (name) => name,
  labelledParameter: ({ text }) => text,
  labelledArgument: ({ text }) => text,
  functionType(parameters, result, { needsBrackets }) {
    const list = parameters.map(({ text }) => text).join(", ");
    return parameters.length === 1 && !needsBrackets ? `${list} -> ${result}` : `(${list}) -> ${result}`;
  },
  annotated: (name, type) => `${name}: ${type}`,
} satisfies Partial<Notation>;
