// What a binding does on the JavaScript side, once labels, units and constants are flattened away.

import type { Shape } from "../../../core/shapes/shape";
import type { External, FunctionType, ParameterType } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import type { Dialect } from "../lowering/dialect";

/** A function that a binding hands to JavaScript. */
export interface Callback {
  /** Undefined where an alias names the type. */
  readonly node: FunctionType | undefined;
  /** How many parameters JavaScript sees. */
  readonly count: number;
  /** How many of them must get a value: a final unit need not. */
  readonly needs: number;
  /** It is handed over curried, so nothing makes it take `count` arguments at once. */
  readonly curried: boolean;
  /** Its first parameter is no error: for certain (`plain`), or to judge by its type's name (`named`). */
  readonly first: "plain" | "named" | "maybe-error";
  /** Its first written parameter receives `this`. */
  readonly bindsThis: boolean;
  /** The size of the tuple that is its only parameter. */
  readonly tuple: number | undefined;
  /** Its first parameter is a function. */
  readonly takesFunction: boolean;
  readonly result: Shape;
}

export interface JavaScriptArgument {
  /** As the emitted call is shown: a name, or a constant. */
  readonly text: string;
  /** Undefined where an alias names the binding's whole type. */
  readonly node: ParameterType | undefined;
  readonly kind: "constant" | "undefined" | "array" | "function" | "other";
  readonly shape: Shape;
  readonly optional: boolean;
  /** The value of a constant string. */
  readonly constant: string | undefined;
  readonly callback: Callback | undefined;
}

/** A parameter as the binding writes it, with what becomes of it. */
export interface BoundParameter {
  readonly node: ParameterType | undefined;
  readonly name: string;
  readonly shape: Shape;
  readonly role: "passed" | "receiver" | "constant" | "dropped" | "spread";
  readonly arguments: readonly JavaScriptArgument[];
}

/** Only the first three are calls. A `component` is handed to JSX, and the compiler itself implements a `primitive`. */
export type BindingForm =
  "call" | "new" | "send" | "value" | "get" | "set" | "get-index" | "set-index" | "object" | "component" | "primitive";

export interface JavaScriptCall {
  readonly external: External;
  readonly dialect: Dialect;
  readonly form: BindingForm;
  /** Undefined for a global or a member of the receiver. */
  readonly module: string | undefined;
  /** The members that lead from the module, the global object or the receiver to the target. */
  readonly path: readonly string[];
  readonly parameters: readonly BoundParameter[];
  readonly receiver: BoundParameter | undefined;
  /** In order, with every optional one given, and without `spread`. */
  readonly arguments: readonly JavaScriptArgument[];
  /** The array whose elements are the last arguments. */
  readonly spread: JavaScriptArgument | undefined;
  /** How many arguments travel when the optional ones are left out. */
  readonly fewest: number;
  /** The curry runtime makes the call, and goes by the target's `length`. */
  readonly throughCurry: boolean;
  /** How many arguments the curry runtime gives to the result, if that is a curried function. */
  readonly curriedResult: number | undefined;
  readonly result: Shape;
  /** The written groups that make the one call; empty for a value or an alias. */
  readonly groups: readonly FunctionType[];
  readonly variadicAttribute: Span | undefined;
}

export const isCall = ({ form }: JavaScriptCall): boolean => form === "call" || form === "new" || form === "send";

/** The curried arrows that make one function with `first`, however they are bracketed. */
export function writtenGroups(first: FunctionType): readonly FunctionType[] {
  const groups = [first];
  let next = first.result;
  for (; first.convention === "curried" && next.kind === "function" && next.convention === "curried"; next = next.result)
    groups.push(next);
  return groups;
}

/** False for an argument that the compiler leaves out: an `undefined` that would be the only one. */
export const isPassed = (call: JavaScriptCall, argument: JavaScriptArgument): boolean =>
  argument === call.spread || call.arguments.includes(argument);
