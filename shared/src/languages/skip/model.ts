// What Skip's declarations mean. Each object here lasts across edits, and its methods are tracked reads:
// a memo that calls one runs again when the answer changes.

import type { Item, Origin } from "../../core/items/item";
import type { Value } from "../../core/modules/scope";
import type { NamedShape, Shape, TypeDefinition, Variable } from "../../core/shapes/shape";
import type { BuildTarget } from "./project/packages";
import type { CaseSyntax, ClassSyntax, FunctionSyntax, SkipContent } from "./syntax";

export interface TypeParameter {
  readonly name: string;
  /** Stands for it in signatures and fields, and is its key in `Instantiation.bindings`. */
  readonly variable: Variable;
  /** Stands for it inside the bodies that have it in scope. */
  readonly rigid: NamedShape;
  readonly owner: SkipFunction | SkipClass;
  /** The classes and traits that it is declared to extend, over rigid parameters. */
  bounds(): readonly Shape[];
}

/** A top-level function or a method. */
export interface SkipFunction {
  readonly kind: "function";
  /** As the compiler qualifies it: `f`, `M.f`, `M.C::m`. */
  readonly name: string;
  readonly item: Item<SkipContent>;
  /** Of its name. */
  readonly origin: Origin;
  /** Today's declaration, in the spans of `item`. It changes with any edit of the item. */
  syntax(): FunctionSyntax;
  /** The declaration as of the last edit that changed its head or `// arity:` comments. Its spans may be stale. */
  head(): FunctionSyntax;
  /** The class of a method. Undefined also for an extension of a class that is not known. */
  owner(): SkipClass | undefined;
  /** Its shape has the parameters in written order, without `this`; it is unknown if the head is broken. */
  value(): Value;
  /** Its own, then those of its class: the order of `Value.typeParameters`. */
  typeParameters(): readonly TypeParameter[];
}

export interface ClassField {
  readonly name: string | undefined;
  /** Declared in braces. */
  readonly named: boolean;
  readonly optional: boolean;
  readonly assignable: boolean;
  /** Over the `definition.parameters` of the class that was asked. */
  readonly shape: Shape;
  readonly origin: Origin;
}

export interface SkipClass {
  readonly kind: "class";
  /** Qualified, as is `definition.name`: `C`, `M.C`. */
  readonly name: string;
  readonly definition: TypeDefinition;
  /** Of its name. */
  readonly origin: Origin;
  /** The declaration as of the last edit that changed its head: nature, modifiers, annotations. Its spans and members may be stale. */
  head(): ClassSyntax;
  typeParameters(): readonly TypeParameter[];
}

/** A class as one program sees it, with every extension. Shapes are over its `definition.parameters`. */
export interface ClassOutline {
  readonly extends: readonly Shape[];
  readonly uses: readonly Shape[];
  /** In the order of the constructor: its own and its extensions', then the inherited ones. */
  readonly fields: readonly ClassField[];
  /** False if an ancestor is unknown or a head is broken: there may then be more fields and members. */
  readonly complete: boolean;
}

/** A library, its tests, a build script or a lone file, with all that it can see. */
export interface Program {
  readonly target: BuildTarget;
  outline(declared: SkipClass): ClassOutline;
  /** By qualified name. */
  findClass(name: string): SkipClass | undefined;
}

export interface SkipPackage {
  readonly name: string;
  readonly folder: string;
  /** Library, tests and build script. */
  files(): readonly string[];
  /** Direct and indirect, with the prelude. */
  dependencies(): readonly SkipPackage[];
}

export interface Enclosing {
  /** Undefined in a constant or a field's default. */
  readonly function: SkipFunction | undefined;
  readonly case: CaseSyntax | undefined;
}
