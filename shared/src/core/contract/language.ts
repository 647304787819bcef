import type { Analysis, Trace } from "../analysis";
import type { PlacedFact } from "../facts";
import type { Engine } from "../../engine/engine";
import type { Item } from "../items/item";
import type { Notation } from "./notation";
import type { Settings } from "./settings";

export interface FolderEntry {
  readonly name: string;
  /** Of what it leads to, if it is a link. */
  readonly kind: "file" | "folder";
  readonly isLink: boolean;
}

/** The world as a language sees it. A memo that reads any of it is computed again when that changes. */
export interface Host {
  readonly engine: Engine;
  /** Decoded, and with the editor's unsaved changes. Undefined if the file is missing, unreadable or too large. */
  text(path: string): string | undefined;
  /** Sorted by name; empty if the folder is missing or unreadable. */
  entries(folder: string): readonly FolderEntry[];
  kind(path: string): FolderEntry["kind"] | undefined;
  realPath(path: string): string;
  /** Every file below `folder`, sorted, without `node_modules`, hidden folders and what `.gitignore` names. */
  filesUnder(folder: string): readonly string[];
  /** The folders that the user opened or asked to check. */
  roots(): readonly string[];
  settings(path: string): Settings;
  /** Units keep the trace of the very inference that other items saw. It costs memory and all early cut-off. */
  readonly keepsTraces: boolean;
}

/** Something to tell the user once, which is no finding. */
export interface Notice {
  /** A `broken` manifest or unreadable file means that the check is incomplete; `missing` says what to install. */
  readonly kind: "broken" | "missing";
  readonly path: string;
  /** Names the file and the cause. */
  readonly message: string;
}

/** One top-level item, ready to be asked about. */
export interface Unit {
  readonly item: Item;
  /** Memoised. */
  analysis(): Analysis;
  trace(): Trace;
}

export interface ProjectSummary {
  readonly folder: string;
  /** For people: "ReScript 11, uncurried". */
  readonly mode: string;
  readonly notices: readonly Notice[];
}

/** A language at work in one workspace. */
export interface Frontend {
  /** The items of a file, in order. */
  units(path: string): readonly Unit[];
  /** Facts that belong to no single item's inference, such as an implementation against its interface. */
  fileFacts(path: string): readonly PlacedFact[];
  /** False for a file that its project does not build. Such a file is checked only when it is named or opened. */
  builds(path: string): boolean;
  project(path: string): ProjectSummary;
  notation(path: string): Notation;
}

export interface Language<Created extends Frontend = Frontend> {
  /** Of the files that it reports on, each with its dot. */
  readonly extensions: readonly string[];
  createFrontend(host: Host): Created;
}
