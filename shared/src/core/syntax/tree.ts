// The core tree. Every language lowers to it, and inference reads nothing else.
// Spans are offsets in the text as it was when the item was parsed; `Item.locate` gives today's.
// The span of an expression or pattern includes any parentheses around it.

import type { Span } from "../../text/span";

export interface Name extends Span {
  readonly text: string;
}

/** `A.B.name`. The span is that of the whole path, and `name` ends it. */
export interface Path extends Span {
  readonly modules: readonly string[];
  readonly name: string;
}

/**
 * How a function takes its arguments, or how a call gives them.
 * - `exact`: one whole group per call.
 * - `curried`: a chain that any call may stop in or run through. Flags say what that costs, and never clash.
 * - `flagged`: a chain whose flags must agree, and in which a call must end on a *call* flag (BitC).
 */
export type Convention = "exact" | "curried" | "flagged";

// Expressions

export type Expression =
  | Literal
  | Reference
  | Lambda
  | Call
  | Construct
  | Block
  | Match
  | Branch
  | Tuple
  | RecordLiteral
  | Access
  | Assign
  | Collection
  | Annotate
  | Unwrap
  | Pack
  | Opaque;

/** A constant of a built-in type; see `Conventions.builtin`. The unit value has the type "unit". */
export interface Literal extends Span {
  readonly kind: "literal";
  readonly type: string;
}

export interface Reference extends Span {
  readonly kind: "reference";
  readonly path: Path;
  readonly typeArguments?: readonly TypeNode[];
}

export interface ParameterNode extends Span {
  readonly label: string | undefined;
  readonly optional: boolean;
  /** With any annotation. For `()` it is a "unit" literal pattern. */
  readonly pattern: Pattern;
  readonly default: Expression | undefined;
}

/** One parameter group. `a => b => e` is two nested lambdas in every convention. */
export interface Lambda extends Span {
  readonly kind: "lambda";
  readonly convention: Convention;
  readonly parameters: readonly ParameterNode[];
  /** With its brackets, if it has any. */
  readonly parametersSpan: Span;
  readonly body: Expression;
  /**
   * How the source spells it: as a lambda; as a named definition's head; as `f(a, _)`; as the rest of a block
   * after Bosatsu's `<-`; as Reason's `fun | ..`; or as a later group of the same list, `(a, . b) => e`.
   */
  readonly form: "written" | "definition" | "placeholder" | "continuation" | "cases" | "group";
  readonly dot?: Span;
  /** The type of the body. */
  readonly resultType?: TypeNode;
  /** The built-in type that wraps the body's value: "promise" for an async function. */
  readonly resultWrapper?: string;
  /** Type names that stand for anything inside the lambda (`type a`). */
  readonly abstractTypes?: readonly string[];
  /** A JSX component: callers see one parameter, a record of the labelled ones. */
  readonly bundlesLabels?: boolean;
}

/** Where an argument is written: between the brackets, before a pipe or a dot, after `<-`, nowhere (`f()`), between tags, or as a tagged template. */
export type ArgumentRole =
  "written" | "piped-first" | "piped-last" | "receiver" | "continuation" | "implicit-unit" | "children" | "template";

/** The span includes the label. */
export interface Argument extends Span {
  readonly role: ArgumentRole;
  readonly label: Name | undefined;
  /** `~a=?x`: the value is an option that may or may not supply the parameter. */
  readonly forwarded: boolean;
  readonly value: Expression;
}

/**
 * `brackets` also covers a pipe into a bare name, and `named` is Skip's `f{a => 1}`. An `operator` (also indexing and
 * other sugar) is not counted as a call. An `element` gives labelled arguments to the fields of its callee's one
 * parameter; a `host-element` (`<div>`) does too, but is not counted and may have any labels.
 */
export type CallStyle = "brackets" | "named" | "juxtaposed" | "operator" | "element" | "host-element";

/** The span includes a piped argument or receiver. */
export interface Call extends Span {
  readonly kind: "call";
  readonly callee: Expression;
  /** In the order in which the callee gets them. */
  readonly arguments: readonly Argument[];
  /** With its brackets; undefined where there are none, as in `x->f`. */
  readonly argumentsSpan: Span | undefined;
  readonly style: CallStyle;
  readonly convention: Convention;
  /** Whether a callee of the other convention is accepted too, and then called by its own rules. */
  readonly adapts: boolean;
  readonly dot?: Span;
  /** Written `...`: the call is partial on purpose. On an element: a spread, which may supply anything. */
  readonly rest?: Span;
  /** On an element: the function that the JSX transform hands the props to. Where it is known, it says which there are. */
  readonly builder?: Path;
  /** On a pipe: the plain call of its operator, which is meant instead where the user has defined that. */
  readonly ifRebound?: Call;
}

export interface Construct extends Span {
  readonly kind: "construct";
  readonly path: Path;
  /** Undefined for a bare constructor. */
  readonly arguments: readonly Argument[] | undefined;
  readonly argumentsSpan: Span | undefined;
  /** Fields are given by name, in braces. A ReScript inline record is one record argument instead. */
  readonly named: boolean;
  /** Supplies the fields that are not given. */
  readonly spread?: Expression;
  readonly typeArguments?: readonly TypeNode[];
}

export interface Block extends Span {
  readonly kind: "block";
  readonly declarations: readonly Declaration[];
  /** Undefined gives unit. */
  readonly result: Expression | undefined;
}

export interface Case {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

/** With `catches`, the subject is a `try` body: its value is the result, and the cases match exceptions. */
export interface Match extends Span {
  readonly kind: "match";
  readonly subject: Expression;
  readonly cases: readonly Case[];
  readonly catches?: boolean;
}

/** A whole `if … else if … else` or ternary chain, kept flat. Without a final `else` the result is unit. */
export interface Branch extends Span {
  readonly kind: "branch";
  readonly arms: readonly { readonly condition: Expression; readonly body: Expression }[];
  readonly otherwise: Expression | undefined;
}

export interface Tuple extends Span {
  readonly kind: "tuple";
  readonly elements: readonly Expression[];
}

/** A `record` belongs to a declared type. An `object` is structural. A `tag` is a polymorphic variant, with its payload as a field. */
export type RecordFlavour = "record" | "object" | "tag";

/** The built-in type of the field that a tag without a payload has in a type. */
export const NO_PAYLOAD = "no payload";

export interface FieldNode<Value> {
  readonly path: Path;
  /** `x: ?e`: the value is an option. */
  readonly forwarded: boolean;
  readonly value: Value;
}

export interface RecordLiteral extends Span {
  readonly kind: "record";
  readonly flavour: RecordFlavour;
  readonly fields: readonly FieldNode<Expression>[];
  readonly spread: Expression | undefined;
  /** The name of a tag that has no payload, and so no field. */
  readonly bareTag?: string | undefined;
}

/** `member` and `static` are looked up by the language: see `Classes`. */
export interface Access extends Span {
  readonly kind: "access";
  readonly through: "record" | "object" | "member" | "static";
  readonly target: Expression;
  readonly path: Path;
  readonly typeArguments?: readonly TypeNode[];
}

/** The value must fit the target, and the result is unit. */
export interface Assign extends Span {
  readonly kind: "assign";
  readonly target: Expression;
  readonly value: Expression;
}

/** A literal of a built-in type with one argument. A spread has the type of the whole. */
export interface Collection extends Span {
  readonly kind: "collection";
  readonly type: string;
  readonly elements: readonly Expression[];
  readonly spreads: readonly Expression[];
  /** The constructor that it is made of, if a user's type may have one of that name too. */
  readonly constructorName?: string;
}

export interface Annotate extends Span {
  readonly kind: "annotate";
  readonly value: Expression;
  readonly type: TypeNode;
  /** A coercion or cast: the result has the type, and the value need not. */
  readonly converts?: boolean;
}

/** Takes the argument out of a built-in type: `await`. */
export interface Unwrap extends Span {
  readonly kind: "unwrap";
  readonly wrapper: string;
  readonly value: Expression;
}

/** A first-class module. */
export interface Pack extends Span {
  readonly kind: "pack";
  readonly module: ModuleNode;
}

/** Any form that has no bearing on arity, and text that did not parse. Its parts are still checked. */
export interface Opaque extends Span {
  readonly kind: "opaque";
  readonly parts: readonly Expression[];
  /** A built-in type. Without one the result is unknown; "never" (`throw`, `return`) fits anything and hides nothing. */
  readonly type?: string;
  /** The built-in type that each part must have, as in a template string. */
  readonly partType?: string;
}

// Patterns

export type Pattern =
  | (Span & { readonly kind: "wildcard" })
  | (Span & { readonly kind: "literal"; readonly type: string })
  | (Span & { readonly kind: "binding"; readonly name: string })
  /** All of them match the same value: `p as x`, `p | q`. */
  | (Span & { readonly kind: "all"; readonly patterns: readonly Pattern[] })
  | (Span & { readonly kind: "tuple"; readonly elements: readonly Pattern[] })
  | (Span & {
      readonly kind: "record";
      readonly flavour: RecordFlavour;
      readonly fields: readonly FieldNode<Pattern>[];
      readonly bareTag?: string | undefined;
    })
  | (Span & {
      readonly kind: "collection";
      readonly type: string;
      readonly elements: readonly Pattern[];
      readonly spreads: readonly Pattern[];
      readonly constructorName?: string;
    })
  | (Span & { readonly kind: "annotate"; readonly pattern: Pattern; readonly type: TypeNode })
  | (Span & { readonly kind: "unpack"; readonly name: string; readonly type: ModuleNode | undefined })
  /** Its parts match values of unknown shape. */
  | (Span & { readonly kind: "opaque"; readonly parts: readonly Pattern[] })
  | ConstructorPattern;

export interface PatternArgument extends Span {
  readonly label: Name | undefined;
  readonly pattern: Pattern;
}

export interface ConstructorPattern extends Span {
  readonly kind: "constructor";
  readonly path: Path;
  readonly arguments: readonly PatternArgument[] | undefined;
  readonly argumentsSpan: Span | undefined;
  readonly named: boolean;
  /** Fields may be left out: `P(a, ...)`, Skip's `C _` and `C{a}`. */
  readonly open: boolean;
}

// Types

export type TypeNode =
  | (Span & { readonly kind: "unknown" })
  /** Without a name it is `_`, a fresh variable. */
  | (Span & { readonly kind: "variable"; readonly name: string | undefined })
  /** In `F(X).t` the path starts `within` the functor's result. */
  | (Span & {
      readonly kind: "named";
      readonly path: Path;
      readonly arguments: readonly TypeNode[];
      readonly within?: ModuleNode;
    })
  | (Span & { readonly kind: "builtin"; readonly name: string; readonly arguments: readonly TypeNode[] })
  | (Span & { readonly kind: "tuple"; readonly elements: readonly TypeNode[] })
  /** An object type, a polymorphic variant type, or (flavour `record`) a component's props. */
  | (Span & {
      readonly kind: "record";
      readonly flavour: RecordFlavour;
      readonly fields: readonly FieldDeclaration[];
    })
  /** `'a. t`. Each use of the type picks its own `variables`. */
  | (Span & { readonly kind: "forall"; readonly variables: readonly string[]; readonly type: TypeNode })
  /** A first-class module's type. */
  | (Span & { readonly kind: "package"; readonly module: ModuleNode })
  | FunctionType;

/** An annotation that matters at a foreign boundary, without any `bs.` prefix. `strings` are those of its payload. */
export interface Attribute extends Span {
  readonly name: string;
  readonly strings: readonly string[];
}

export interface ParameterType extends Span {
  readonly label: string | undefined;
  readonly optional: boolean;
  readonly type: TypeNode;
  /** A positional parameter's name, where the language writes one. */
  readonly name?: string;
  readonly attributes?: readonly Attribute[];
}

/** One parameter group, as written. An OCaml chain `a -> b -> c` is one group. */
export interface FunctionType extends Span {
  readonly kind: "function";
  readonly convention: Convention;
  readonly parameters: readonly ParameterType[];
  readonly parametersSpan: Span;
  readonly result: TypeNode;
  readonly dot?: Span;
  /** BitC's `[a -> b -> r]`: every flag but the last is a variable. */
  readonly abstractArity?: boolean;
  readonly attributes?: readonly Attribute[];
}

// Declarations

export type Declaration = Let | Evaluate | ValueDeclaration | Types | Extension | Modules | Open;

export interface Binding extends Span {
  readonly pattern: Pattern;
  readonly value: Expression;
  /** Names a value in scope that, if there is one, declares this binding's type on a line of its own. */
  readonly declared?: string;
}

export interface Let extends Span {
  readonly kind: "let";
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
  /** Seen by the rest of its structure, and not from outside. */
  readonly private?: boolean;
}

/** An expression whose value is dropped. */
export interface Evaluate extends Span {
  readonly kind: "evaluate";
  readonly value: Expression;
}

export interface External {
  /** The string after `=`. */
  readonly symbol: string;
  /** That string and those after it, where the language may have several. Their spans include the quotes. */
  readonly strings?: readonly Name[] | undefined;
  readonly attributes: readonly Attribute[];
  /** Those of the type after the last arrow. */
  readonly resultAttributes?: readonly Attribute[] | undefined;
  /** The type as written, with the parameters that callers never pass (`@as(1) _`) and without those that an attribute adds. */
  readonly writtenType: TypeNode;
  /** The word `external`. */
  readonly keyword: Span;
}

/** A name with a type and no body: a line of a signature, or an external. Its type variables are generic. */
export interface ValueDeclaration extends Span {
  readonly kind: "value";
  readonly name: Name;
  /** As callers see it. */
  readonly type: TypeNode;
  readonly external?: External;
  readonly private?: boolean;
}

export interface FieldDeclaration extends Span {
  /** Undefined for a constructor's field that has only a position. */
  readonly name: string | undefined;
  readonly optional: boolean;
  readonly type: TypeNode;
}

export interface ConstructorDeclaration extends Span {
  readonly name: Name;
  readonly fields: readonly FieldDeclaration[];
  /** The fields make one record argument, `P({x: int})`. */
  readonly inlineRecord?: boolean;
  /** It states its own result type (a GADT), so matching it says nothing sure about the type's arguments. */
  readonly refinesResult?: boolean;
}

/** With no alias, fields or constructors the type is abstract. */
export interface TypeDeclaration extends Span {
  readonly name: Name;
  readonly parameters: readonly string[];
  readonly alias?: TypeNode;
  readonly fields?: readonly FieldDeclaration[];
  readonly constructors?: readonly ConstructorDeclaration[];
  /** `...t`: types whose fields or constructors it has too. */
  readonly spreads?: readonly TypeNode[];
}

export interface Types extends Span {
  readonly kind: "types";
  readonly recursive: boolean;
  readonly types: readonly TypeDeclaration[];
}

/** Exceptions, and constructors added to an open type. One with `unknownFields` repeats another (`exception E = F`). */
export interface Extension extends Span {
  readonly kind: "extension";
  readonly constructors: readonly ConstructorDeclaration[];
  readonly unknownFields?: boolean;
}

export interface Modules extends Span {
  readonly kind: "modules";
  readonly namespace: "module" | "moduleType";
  readonly recursive: boolean;
  readonly modules: readonly { readonly name: Name; readonly value: ModuleNode }[];
}

/** `open`, or with `exported`, `include`. Opening an unknown module hides every earlier name. */
export interface Open extends Span {
  readonly kind: "open";
  readonly module: ModuleNode;
  readonly exported: boolean;
}

/** A module or a module type: both evaluate to a table of names. `module type of M` is just `M`. */
export type ModuleNode =
  | (Span & { readonly kind: "unknown" })
  | (Span & { readonly kind: "path"; readonly namespace: "module" | "moduleType"; readonly path: Path })
  | (Span & {
      readonly kind: "structure";
      readonly signature: boolean;
      readonly declarations: readonly Declaration[];
      /** Its declarations are not here, but in the items that follow. */
      readonly isSplit?: boolean;
    })
  | (Span & {
      readonly kind: "functor";
      readonly parameter: string | undefined;
      readonly parameterType: ModuleNode | undefined;
      readonly body: ModuleNode;
    })
  | (Span & { readonly kind: "apply"; readonly functor: ModuleNode; readonly argument: ModuleNode | undefined })
  | (Span & { readonly kind: "seal"; readonly module: ModuleNode; readonly signature: ModuleNode })
  /** `S with type M.t<'a> = u`. With `removes` (`:=`) the name is no longer declared. */
  | (Span & {
      readonly kind: "refine";
      readonly signature: ModuleNode;
      readonly types: readonly TypeRefinement[];
      /** It has refinements that are not listed, such as `with module`. */
      readonly isIncomplete?: boolean;
      /** Those of `with module M := N`, which it no longer declares. */
      readonly removedModules?: readonly string[];
    })
  | (Span & { readonly kind: "unpack"; readonly value: Expression; readonly signature: ModuleNode | undefined });

export interface TypeRefinement {
  readonly path: Path;
  readonly parameters: readonly string[];
  readonly type: TypeNode;
  readonly removes: boolean;
}
