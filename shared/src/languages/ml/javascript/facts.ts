import type { Item } from "../../../core/items/item";
import type { Shape } from "../../../core/shapes/shape";
import type { TypeNode } from "../../../core/syntax/tree";
import type { CallbackSignature, JavaScriptSignature } from "../../../foreign/javascript-signature";
import type { FoundTarget, MissingTarget, Route } from "../../../foreign/typescript/service";
import type { Span } from "../../../text/span";
import type { Callback, JavaScriptArgument, JavaScriptCall } from "./call";
import type { JavaScriptBinding } from "./requests";

/** A binding with the overloads of its target. */
export interface ComparedBinding {
  /** Of the binding's name. */
  readonly span: Span;
  readonly name: string;
  readonly type: { readonly written: TypeNode; readonly shape: Shape };
  /** What the binding's compiler calls the type of a value that may be `null`. */
  readonly nullableType: string;
  readonly call: JavaScriptCall;
  readonly overloads: readonly JavaScriptSignature[];
  /** The overload that the finding is about. */
  readonly signature: JavaScriptSignature;
}

export type CallProblem =
  | { readonly kind: "too-few" | "too-many" | "returns-function" | "returns-thunk" | "staged" }
  /** An array or a tuple stands where separate arguments are meant, or an array is spread where one array is meant. */
  | { readonly kind: "unspread-array" | "spread-array" | "tuple"; readonly argument: JavaScriptArgument };

export interface JavaScriptMismatch extends ComparedBinding {
  readonly kind: "javascript-mismatch";
  readonly problem: CallProblem;
}

export interface CallbackProblem {
  readonly kind: "needs-more" | "skips-error" | "curried" | "staged" | "tuple";
  readonly argument: JavaScriptArgument;
  readonly callback: Callback;
  readonly called: CallbackSignature;
}

export interface CurryProblem {
  readonly kind: "curry-runtime";
  /** Which function the runtime calls: the target, or the one that the target returns. */
  readonly callee: "target" | "result";
  readonly given: number;
  /** Undefined where it is only known to be less than `given`. */
  readonly length: number | undefined;
}

export interface ExternCallback extends ComparedBinding {
  readonly kind: "javascript-callback";
  readonly problem: CallbackProblem | CurryProblem;
  /** Nothing that the project gives it goes wrong. */
  readonly worksAsUsed: boolean;
}

export type TargetProblem =
  | { readonly kind: "missing"; readonly target: MissingTarget }
  | {
      readonly kind: "needs-new" | "surplus-new" | "needs-send" | "no-receiver" | "not-function" | "not-called";
      readonly target: FoundTarget;
    };

export interface ExternTarget {
  readonly binding: JavaScriptBinding;
  readonly problem: TargetProblem;
}

/** A call of a JavaScript function that is not itself an external. */
export interface IndirectCall {
  readonly item: Item;
  readonly span: Span;
  /** The function, as a message names it. */
  readonly subject: string;
  readonly route: Route;
  readonly given: number;
  /** How many of those are left without the final units. */
  readonly values: number;
  readonly isCurried: boolean;
  readonly isRaw: boolean;
}

export interface IndirectProblem extends IndirectCall {
  readonly kind: "count" | "curry-runtime";
  readonly signature: JavaScriptSignature;
}
