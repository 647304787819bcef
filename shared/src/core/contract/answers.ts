// What the workspace answers with. Spans are of each file's current text.

import type { FileEdit } from "../../text/edits";
import type { Location, Span } from "../../text/span";
import type { Fix } from "./fix";
import type { Severity } from "./settings";

export interface Finding extends Location {
  readonly rule: string;
  readonly severity: Severity;
  /** Plain text; names stand in backticks. */
  readonly message: string;
  readonly related: readonly (Location & { readonly message: string })[];
  /** Made on request, the best first. Valid until the workspace next changes. */
  fixes(): readonly Fix[];
}

export interface FileReport {
  /** In the order of the text. */
  readonly findings: readonly Finding[];
  readonly calls: number;
  readonly resolvedCalls: number;
}

/** Makes a link of the words that stand in backticks as `text`. Lines count from 1. */
export interface PlaceLink {
  readonly text: string;
  readonly path: string;
  readonly line: number;
}

/** Source text stays data here, and whoever renders a block escapes it. In `text`, names stand in backticks. */
export type HoverBlock =
  | { readonly kind: "code"; readonly language: string; readonly text: string }
  | { readonly kind: "text"; readonly text: string; readonly links?: readonly PlaceLink[] }
  | {
      readonly kind: "table";
      readonly header: readonly string[];
      readonly rows: readonly (readonly string[])[];
      /** The indexes of the rows in which the two sides differ. */
      readonly marked?: readonly number[];
    };

export interface Hover {
  readonly span: Span;
  /** From a boundary: the first line, with every count in it, which takes the place of the core's. */
  readonly answer?: string | undefined;
  readonly blocks: readonly HoverBlock[];
}

/** Each is named as the setting that switches it. */
export type InlayHintKind = "closures" | "flattening" | "parameterNames";

export interface InlayHint {
  /** A boundary's hints are of `flattening`, and need not say so. */
  readonly kind?: InlayHintKind;
  readonly offset: number;
  /** Bare words. Whoever renders them sets them apart from the code. */
  readonly label: string;
  readonly tooltip: string;
}

export interface OutlineEntry {
  readonly name: string;
  readonly kind:
    "module" | "interface" | "class" | "type" | "enum" | "constructor" | "field" | "function" | "method" | "constant";
  /** The whole declaration, which holds `nameSpan`. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

export interface SignatureHelp {
  readonly label: string;
  /** Spans of `label`. */
  readonly parameters: readonly Span[];
  readonly active: number | undefined;
}

/** One line of `arity externs`. */
export interface ExternListing extends Location {
  readonly name: string;
  readonly symbol: string;
  readonly direction: "import" | "export";
  /** What it was flattened for: "native", "javascript". */
  readonly target: string;
  readonly parameters: readonly { readonly type: string; readonly name?: string }[];
  readonly results: readonly { readonly type: string }[];
  /** The declaration that it was compared with; lines count from 1. */
  readonly foreign: { readonly path: string; readonly line: number; readonly signature: string } | undefined;
}

export type ParameterChange =
  /** `argument` is the source text that each call gets. */
  | { readonly kind: "add"; readonly index: number; readonly name: string; readonly argument: string }
  | { readonly kind: "remove"; readonly index: number };

/** A rewrite of several places, with those that it had to leave. */
export interface Rewrite {
  readonly edits: readonly FileEdit[];
  /** How many places the edits change. */
  readonly sites: number;
  readonly left: readonly (Location & { readonly reason: string })[];
}

export interface Migration extends Rewrite {
  /** What the user has still to do by hand, such as changes to a manifest. */
  readonly steps: readonly string[];
  /** The steps that change manifests, ready to be made. */
  readonly manifests: {
    readonly edits: readonly FileEdit[];
    /** To be made after the edits. */
    readonly renames: readonly { readonly from: string; readonly to: string }[];
    readonly stepsLeft: readonly string[];
  };
}
