// What passes between the server and the thread of one rewrite.

import type { ParameterChange } from "@arity/shared/core/contract/answers";
import type { Settings } from "@arity/shared/core/contract/settings";
import type { FileEdit } from "@arity/shared/text/edits";

export type RewriteRequest =
  | { readonly kind: "migration"; readonly to: number }
  | { readonly kind: "parameters"; readonly path: string; readonly offset: number; readonly change: ParameterChange };

/** The request, with all that the server's workspace knows and the disk does not. */
export interface RewriteJob {
  readonly request: RewriteRequest;
  /** Of the project. */
  readonly folder: string;
  readonly roots: readonly string[];
  readonly settings: Settings;
  readonly openTexts: ReadonlyMap<string, string | undefined>;
}

export interface RewriteResult {
  readonly edits: readonly FileEdit[];
  readonly sites: number;
  /** The text that each edited file had for the thread. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** Each place that is left to the user, with the reason. */
  readonly left: readonly string[];
  readonly steps: readonly string[];
}

export type FromThread =
  | { readonly kind: "progress"; readonly message: string }
  /** There is no result if the request does not apply. */
  | { readonly kind: "done"; readonly result: RewriteResult | undefined };
