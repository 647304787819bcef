import type { Location, Span } from "../../text/span";
import type { Trace } from "../analysis";
import type { ExternListing, Hover, InlayHint } from "./answers";
import type { Notice } from "./language";
import type { Detection } from "./rule";

/** Where one language meets foreign code. The workspace asks it only about that language's files. */
export interface Boundary {
  /** Every rule that it may report, where finding them is costly enough to spare. */
  readonly rules?: readonly string[];
  /** Read inside a memo. What waits for `settle` is left out until then. */
  detections(path: string): readonly Detection[];
  /** Shown between the core's answer and its signature. `trace` is that of the item at the offset. */
  hover(path: string, offset: number, trace?: Trace): Hover | undefined;
  definition(path: string, offset: number): Location | undefined;
  inlayHints(path: string): readonly InlayHint[];
  externs(path: string, target: string | undefined): readonly ExternListing[];
  /** The places whose other side is not known, where those are more than the `externs` that lack one. */
  uncompared?(path: string): readonly Span[];
  notices?(): readonly Notice[];
  /** Does the slow work that earlier questions asked for, and tells whether any answer has changed. */
  settle?(): Promise<boolean>;
  /** A file or folder changed on disk. Only for what is read past the host. */
  diskChanged?(path: string): void;
}
