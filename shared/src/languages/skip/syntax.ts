// The declarations of a Skip file. Bodies and types are already in the core tree.

import type { Attribute, Expression, Name, Path, TypeNode } from "../../core/syntax/tree";
import type { Span } from "../../text/span";

/** `T: pointer` in a comment, a bound or a sequential case. The span is that of the constraint's name. */
export interface WrittenConstraint extends Span {
  readonly parameter: Name;
  /** As written. Only in a comment can it be a word that is no constraint. */
  readonly name: string;
  readonly writtenAs: "comment" | "bound" | "case";
}

export const isLayoutName = (name: string): boolean => /^(?:empty|single|immediate|pointer|object\d+)$/.test(name);

/** The span runs from the variance to the last bound. */
export interface TypeParameterSyntax extends Span {
  readonly name: Name;
  /** Classes and traits only. */
  readonly bounds: readonly TypeNode[];
}

/** `[T: Show]`, on a method or after a trait. */
export interface WhenClause {
  readonly subject: TypeNode;
  readonly bounds: readonly TypeNode[];
}

/** A parameter or a field. The span runs from its first annotation or modifier to the end of its default. */
export interface ParameterSyntax extends Span {
  readonly name: Name | undefined;
  readonly type: TypeNode;
  readonly default: Expression | undefined;
  /** A field declared `mutable x: T`. */
  readonly assignable: boolean;
}

/** The span includes the brackets. */
export interface ParameterList extends Span {
  /** In braces. */
  readonly named: boolean;
  readonly parameters: readonly ParameterSyntax[];
}

/** The span runs from the first annotation or modifier to the end of the body. */
export interface DeclaredSyntax extends Span {
  /** Without any leading dot. */
  readonly name: Name;
  /** Written `.name`: declared outside the module around it. */
  readonly global: boolean;
  /** Names have no `@`; `strings` holds the argument of `@cpp_extern("symbol")`. */
  readonly annotations: readonly Attribute[];
  /** As written: "native", "static", "private", "mutable", "base", "value", "extension", "async" and so on. */
  readonly modifiers: readonly string[];
  /** The word `fun`, `class`, `trait`, `const` or `type`; the name of a child class. */
  readonly keyword: Span;
  /** Equal in two parses if users of the declaration cannot tell them apart. */
  readonly fingerprint: string;
  /** Its head did not parse, so nothing but the name is sure. */
  readonly broken: boolean;
}

/** `[T: single] { .. }`. The span includes the body. */
export interface CaseSyntax extends Span {
  /** With its brackets. */
  readonly head: Span;
  /** All must hold. Empty for `[fallback]`. */
  readonly constraints: readonly WrittenConstraint[];
}

export interface FunctionSyntax extends DeclaredSyntax {
  readonly kind: "function";
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly conditions: readonly WhenClause[];
  /** From `// arity:` comments above it, and from bounds. */
  readonly layouts: readonly WrittenConstraint[];
  readonly parameters: ParameterList;
  readonly result: TypeNode;
  /** False for `;`, and where there are `cases`. */
  readonly hasBody: boolean;
  readonly cases: readonly CaseSyntax[];
  /** `fun m from P;`, which has no signature of its own. */
  readonly from: Path | undefined;
}

export interface ConstantSyntax extends DeclaredSyntax {
  readonly kind: "constant";
  readonly type: TypeNode | undefined;
}

/** A type alias, or a type constant of a class. */
export interface AliasSyntax extends DeclaredSyntax {
  readonly kind: "alias";
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly bounds: readonly TypeNode[];
  readonly type: TypeNode | undefined;
  /** Written `default T`, so a subclass may choose another type. */
  readonly isDefault: boolean;
}

export type MemberSyntax = FunctionSyntax | ConstantSyntax | AliasSyntax;

export interface ClassSyntax extends DeclaredSyntax {
  readonly kind: "class";
  readonly nature: "class" | "base" | "trait" | "value";
  /** `extension class`: adds to a class that is declared elsewhere. */
  readonly extension: boolean;
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly fields: ParameterList | undefined;
  /** For a child of `children =`, the base class comes first. */
  readonly extends: readonly TypeNode[];
  readonly uses: readonly TypeNode[];
  readonly members: readonly MemberSyntax[];
  /** `children = A(..) | B{..}`. */
  readonly children: readonly ClassSyntax[];
}

export interface ModuleAlias extends Span {
  readonly kind: "module-alias";
  readonly name: Name;
  readonly target: string;
}

export type DeclarationSyntax = MemberSyntax | ClassSyntax | ModuleAlias;

export const isMember = (syntax: DeclarationSyntax): syntax is MemberSyntax =>
  syntax.kind !== "class" && syntax.kind !== "module-alias";

/** One item without its bodies: all that is kept of it once it is checked. */
export interface SkipHeads {
  /** The module around it; empty at the global level. */
  readonly module: string;
  /** Undefined for `module M;`, `module end;` and text that declares nothing. */
  readonly declaration: DeclarationSyntax | undefined;
  /** For the `children =` of a class whose members are items of their own. */
  readonly children?: readonly ClassSyntax[] | undefined;
}

export interface SkipContent extends SkipHeads {
  /** Of its functions and constants, by where each declaration starts. */
  readonly bodies: ReadonlyMap<number, Expression>;
}
