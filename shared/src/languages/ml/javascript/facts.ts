import type { Shape } from "../../../core/shapes/shape";
import type { TypeNode } from "../../../core/syntax/tree";
import type { CallbackSignature, JavaScriptSignature } from "../../../foreign/javascript-signature";
import type { Span } from "../../../text/span";
import type { Callback, JavaScriptArgument, JavaScriptCall } from "./call";

/** A binding with the overloads of its target. */
export interface ComparedBinding {
  /** Of the binding's name. */
  readonly span: Span;
  readonly name: string;
  readonly keyword: Span;
  readonly type: { readonly written: TypeNode; readonly shape: Shape };
  /** What the binding's compiler calls the type of a value that may be `null`. */
  readonly nullableType: string;
  readonly call: JavaScriptCall;
  readonly overloads: readonly JavaScriptSignature[];
  /** The overload that the finding is about. */
  readonly signature: JavaScriptSignature;
}

export type CallProblem =
  | { readonly kind: "too-few" | "too-many" | "returns-function" }
  /** An array stands where rest parameters are meant, or is spread where one array is meant. */
  | { readonly kind: "unspread-array" | "spread-array"; readonly argument: JavaScriptArgument };

export interface JavaScriptMismatch extends ComparedBinding {
  readonly kind: "javascript-mismatch";
  readonly problem: CallProblem;
}

export interface CallbackProblem {
  readonly kind: "needs-more" | "skips-error" | "curried";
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
}
