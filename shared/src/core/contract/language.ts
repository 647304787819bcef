import type { Engine } from "../../engine/engine";
import type { Location, Span } from "../../text/span";
import type { Analysis, Trace } from "../analysis";
import type { PlacedFact } from "../facts";
import type { Item } from "../items/item";
import { UnparsedFile } from "../items/source-file";
import type { Value } from "../modules/scope";
import type { Declaration } from "../syntax/tree";
import type { Hover, Migration, OutlineEntry } from "./answers";
import type { Boundary } from "./boundary";
import type { Notation } from "./notation";
import type { Detection, RulePage } from "./rule";
import type { Settings, SettingsSection } from "./settings";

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
  /** The editor's texts by their real paths, for what reads files past the host. No memo depends on it. */
  unsavedTexts(): ReadonlyMap<string, string>;
  /** Sorted by name; empty if the folder is missing or unreadable. */
  entries(folder: string): readonly FolderEntry[];
  kind(path: string): FolderEntry["kind"] | undefined;
  realPath(path: string): string;
  /** Every file below `folder`, sorted, without `node_modules`, hidden folders and what `.gitignore` names. */
  filesUnder(folder: string): readonly string[];
  /** With the hidden and the ignored ones, as a compiler sees a folder of sources. */
  allFilesUnder(folder: string): readonly string[];
  /** The folders that the user opened or asked to check. */
  roots(): readonly string[];
  settings(path: string): Settings;
  /** A module or class whose body has this many characters is split into items, so that an edit costs one member. */
  readonly splitsFrom: number;
  /** Units keep the trace of the very inference that other items saw. It costs memory and all early cut-off. */
  readonly keepsTraces: boolean;
  /**
   * Gets that trace of each item, which is then let go. Such a host sees no edit, so a later item may settle the weak type
   * variables of an earlier one.
   */
  readonly onTrace?: (item: Item, trace: Trace) => void;
  /** Writes a fault of ours to the log, with its stack. */
  logFault(error: unknown): void;
}

/** Something to tell the user once, which is no finding. */
export interface Notice {
  /** A `broken` manifest or unreadable file means that the check is incomplete; `missing` says what to install. */
  readonly kind: "broken" | "missing";
  readonly path: string;
  /** Names the file and the cause. */
  readonly message: string;
  /** The message in parts. Notices that differ only in `names` have one cause, and are told as one. */
  readonly parts?: { readonly before: string; readonly names: readonly string[]; readonly after: string };
  /** The broken file was still read in full, so its project's other sources are checked as usual. */
  readonly sparesProject?: boolean;
}

/** One item, ready to be asked about. */
export interface Unit {
  readonly item: Item;
  /** Memoised. */
  analysis(): Analysis;
  trace(): Trace;
  /** What it declares, where its language parses to the core's declarations. */
  declarations?(): readonly Declaration[];
}

export interface ProjectSummary {
  readonly folder: string;
  /** For people: "ReScript 11, uncurried". */
  readonly mode: string;
  readonly notices: readonly Notice[];
  /** What keeps calls all over the project from being checked: "the standard library is not installed". */
  readonly obstacle?: string | undefined;
}

/** What one manifest asks its compiler to build. */
export interface ManifestContents {
  /** Also those that are hidden, or that `.gitignore` names. */
  readonly sources: Iterable<string>;
  /** Those that must be told even if it has no source. */
  readonly notices: readonly Notice[];
}

/** A name in a list of imports or exports, which inference does not see. */
export interface ListedName {
  readonly span: Span;
  readonly declaration: Location;
}

export interface Methods {
  isMethod(value: Value): boolean;
  /** Whether both are methods, and the class of one descends from that of the other. */
  areInOneLine(first: Value, second: Value): boolean;
}

/** Says what a language's files hold, and which names they see. */
export interface Frontend {
  /** The items of a file, in order. */
  units(path: string): readonly Unit[];
  /** Facts that belong to no single item's inference, such as an implementation against its interface. */
  fileFacts(path: string): readonly PlacedFact[];
  /** False for a file that its project does not build. Such a file is checked only when it is named or opened. */
  builds(path: string): boolean;
  project(path: string): ProjectSummary;
  /** `folder` holds one of the language's manifests. */
  manifestContents?(folder: string): ManifestContents;
  /** The file's compiler is newer than our parser, so what does not parse may still be right. */
  mayHaveNewerSyntax?(path: string): boolean;
  /** The ids of the rules that are reported in this file only if the settings ask for them. */
  rulesOffByDefault?(path: string): readonly string[];
  notation(path: string): Notation;
  /** Where a module is split in an implementation and an interface: which this file is, and the path of the other. */
  pairing?(path: string): { readonly isInterface: boolean; readonly twin: string };
  /** What it has to say of a place that inference knows nothing about. */
  hover?(path: string, offset: number): Hover | undefined;
  /** For a language whose units have no `declarations`. */
  outline?(path: string): readonly OutlineEntry[];
  listedNames?(path: string): readonly ListedName[];
  readonly methods?: Methods;
  /** The language's own tools show every type, so a hover keeps to functions. */
  readonly hasOwnTypeHovers?: boolean;
  /** A value's type, definition and export are declarations of their own, and none hides another. */
  readonly declaresInParts?: boolean;
  /** A file is a module, so another that uses its values has its name somewhere. */
  readonly usesNameTheirFile?: boolean;
  /** The other names under which a file may import `name`. */
  renamings?(path: string, name: string): readonly string[];
}

/** Rewrites a project for a later version of its compiler. */
export interface Migrator {
  /** The versions that a file's project can be migrated to. */
  targets(path: string): readonly number[];
  /** `sources` are the language's files under `folder` that may be edited. The answer depends on the host alone. */
  migrate(folder: string, sources: readonly string[], to: number): Migration;
  /** Where the settings name a target, the sites that would stop building. They replace the core's hints of their rule. */
  breaks(path: string): readonly Detection[];
}

/** A language at work in one workspace. */
export interface RunningLanguage {
  readonly frontend: Frontend;
  readonly boundary?: Boundary;
  readonly migrator?: Migrator;
}

/** `Services` are what it needs of the server besides files. */
export interface Language<Services = unknown> {
  /** For people. */
  readonly names: readonly string[];
  /** Of the files that it reports on, each with its dot. Where languages share one, the nearest manifest decides. */
  readonly extensions: readonly string[];
  /** Those of its extensions that it leaves to another language where no manifest decides. */
  readonly onlyInProjects?: readonly string[];
  /** The names of the files that mark its projects. */
  readonly manifests: readonly string[];
  /** The other files that it reads and never reports on, by their names or extensions. */
  readonly watched: readonly string[];
  readonly settings?: SettingsSection;
  /** Those that only its boundary reports. */
  readonly rules: readonly RulePage[];
  start(host: Host, services: Services): RunningLanguage;
}

/** None for a file that is past a limit. */
export function parsedUnits(frontend: Frontend, path: string): readonly Unit[] {
  try {
    return frontend.units(path);
  } catch (error) {
    if (error instanceof UnparsedFile) return [];
    throw error;
  }
}
