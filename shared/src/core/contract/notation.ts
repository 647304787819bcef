import type { Convention } from "../syntax/tree";

/** One entry of a list of parameters or arguments. `text` is a type, a name or a value, already spelled. */
export interface Spelled {
  readonly label: string | undefined;
  readonly optional: boolean;
  readonly text: string;
}

/** How a language spells what messages, hovers and fixes write. The examples are ReScript, Skip, Bosatsu and BitC. */
export interface Notation {
  /** Names the language of a code block: "rescript". */
  readonly language: string;
  /** What a call or a lambda is when it has no mark. */
  readonly convention: Convention;
  /** A dot, as in `f(. a)`, marks the other convention. */
  readonly hasDots: boolean;
  /** `x->f(. a)` is one call of two arguments. */
  readonly pipesIntoDots?: boolean;
  /** `f a b` and `fn a b -> e`, not `f(a, b)` and `(a, b) -> e`. */
  readonly juxtaposes: boolean;
  /** `f()` passes one unit, and `() -> e` takes one. */
  readonly emptyCallPassesUnit: boolean;
  /** The unit value: `()`, `void`. */
  readonly unit: string;
  /** The unit value as the only argument of a dotted call, where `f(. ())` would pass none. */
  readonly loneUnit?: string;
  /** An expression that stands for an argument which the author has still to write: `assert(false)`, `todo(())`. */
  readonly placeholder: string;
  /** `//` or `#`. Languages with `//` also have block comments. */
  readonly lineComment: string;
  /** Words that cannot name a parameter. */
  readonly reserved: ReadonlySet<string>;
  /** A local name can be assigned again, as by Skip's `!x = e`. Given the text of an item, tells whether `name` is. */
  readonly isReassigned?: (name: string, itemText: string) => boolean;

  /** What stands before a lambda's parameters (`fn `, or nothing) and after them (`=>`, `->`). */
  readonly lambda: { readonly keyword: string; readonly arrow: string; readonly pureArrow?: string };
  /**
   * A block on one line: `open`, then `keyword name = value` and `separator` for each binding, then the result and `close`.
   * Without one, a fix binds values by applying a lambda to them.
   */
  readonly block:
    { readonly open: string; readonly keyword: string; readonly separator: string; readonly close: string } | undefined;
  /** A lambda's parameter is a name, and never a pattern such as a tuple. */
  readonly parametersAreNames?: boolean;
  /** Labelled parameters and arguments stand in braces, and never beside positional ones: `f{a => 1}`. */
  readonly labelsInBraces: boolean;

  /** A label as a message names it: `~a`, `a`. */
  label(name: string): string;
  /** A labelled parameter of a lambda, bound to the name `text`: `~a`, `~a as b=?`, `a`. */
  labelledParameter(parameter: Spelled & { readonly label: string }): string;
  /** A labelled argument or a named field; an `optional` one is forwarded: `~a=1`, `~a?`, `a => 1`, `a: 1`. */
  labelledArgument(argument: Spelled & { readonly label: string }): string;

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
  /** The first line of a hover: `let add: T`, `add: T`, `add :: T`. */
  declaration(name: string, type: string): string;
}
