// Names that the parser writes into the core tree, and that scopes and classes then give a meaning.

import type { TypeNode } from "../../core/syntax/tree";

/** As a path's only module: `.name`, the global name. */
export const GLOBAL = "";

/** The member that `x with {..}` calls. It is a function of the fields, all optional. */
export const WITH_MEMBER = "with {…}";

/** What the name of the type `this::T` starts with. */
export const OWN_TYPE_CONSTANT = "this::";

/** Built-in types of one argument. The core adds "unit", "bool" and "option". */
export const ARRAY = "array";
export const AWAITABLE = "awaitable";
/** A `Result`, by what it holds on success. */
export const SUCCESS = "success";

/** The prelude's types for a class as a value. */
export const CLASS_OBJECTS: ReadonlySet<string> = new Set(["Class", "Concrete", "Base"]);

/** A local that holds a value while sugar uses it twice. */
export const HELD = "(held)";

const FIELDLESS_TRAITS: ReadonlySet<string> = new Set(["Show", "Equality", "Orderable", "Hashable", "Number", "Integral"]);

/** The prelude's common traits add no field, so a class that uses one is known even without a prelude. */
export const isFieldlessTrait = (node: TypeNode): boolean => node.kind === "named" && FIELDLESS_TRAITS.has(node.path.name);
