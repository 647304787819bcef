import type { Resolution, SignatureRequest, UnsavedTexts } from "@arity/shared/foreign/typescript/service";

export type ToWorker =
  | { readonly kind: "resolve"; readonly requests: readonly SignatureRequest[] }
  | { readonly kind: "forget"; readonly unsaved: UnsavedTexts };

/** One for each `resolve`, in order. */
export type FromWorker = Resolution;

export interface WorkerSettings {
  readonly libraryFolder: string;
  readonly unsaved: UnsavedTexts;
}
