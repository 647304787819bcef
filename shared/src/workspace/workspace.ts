import type { ExternListing, FileReport, Migration } from "../core/contract/answers";
import type { Boundary } from "../core/contract/boundary";
import {
  parsedUnits,
  type Frontend,
  type Host,
  type Language,
  type ManifestContents,
  type Migrator,
  type Notice,
  type ProjectSummary,
  type Unit,
} from "../core/contract/language";
import type { Settings } from "../core/contract/settings";
import { mergedNotices } from "../core/wording/notices";
import { Engine } from "../engine/engine";
import { Input, MemoTable } from "../engine/memo";
import { LANGUAGES, type Services } from "../languages/index";
import { LineIndex } from "../text/line-index";
import { ancestorsOf, baseNameOf, childOf, isInside, parentOf } from "../text/paths";
import { Configuration, SETTINGS_FILE } from "./configuration";
import { discover, type Discovery } from "./discovery";
import { FileStore } from "./file-store";
import type { FileSystem } from "./file-system";
import { EMPTY_REPORT, faultReport, reportOf, TOO_LARGE } from "./report";
import { Router } from "./router";

export interface WorkspaceOptions extends Services {
  readonly fileSystem: FileSystem;
  readonly roots: readonly string[];
  /** They win over `arity.json`. */
  readonly settings?: Settings | undefined;
  /** Gets each fault of ours, which has also become a finding or cost one its fixes. */
  readonly logFault: (error: unknown) => void;
  readonly languages?: readonly Language<Services>[] | undefined;
  /** False saves time and memory where files are checked once. An edit then costs as much as a fresh start. */
  readonly expectsEdits?: boolean | undefined;
  /** See `Host.splitsFrom`. Tests split every module with it. */
  readonly splitsFrom?: number | undefined;
}

/** About 150 lines, which take a few milliseconds to check as one item. Each item costs memory. */
const SPLITS_FROM = 6000;

/** The checker as its users see it: files change, and questions about them get current answers. */
export class Workspace {
  readonly engine: Engine;
  readonly host: Host;
  private readonly store: FileStore;
  private readonly roots: Input<readonly string[]>;
  private readonly overrides: Input<Settings>;
  private readonly configuration: Configuration;
  private readonly router: Router;
  private readonly discoveries: MemoTable<string, Discovery>;
  private readonly manifests: MemoTable<string, readonly string[]>;
  private readonly sources: MemoTable<string, readonly string[]>;
  private readonly lineIndexes: MemoTable<string, LineIndex>;
  private readonly unitLists: MemoTable<string, readonly Unit[]>;
  private readonly reports: MemoTable<string, FileReport>;
  private readonly asked = { files: new Set<string>(), folders: new Set<string>() };

  constructor(options: WorkspaceOptions) {
    const engine = (this.engine = new Engine(options.expectsEdits));
    const store = (this.store = new FileStore(engine, options.fileSystem));
    this.roots = new Input(engine, options.roots);
    this.overrides = new Input(engine, options.settings ?? {});
    this.configuration = new Configuration(engine, store, this.overrides, this.roots);
    this.discoveries = new MemoTable(engine, (folder) => discover(store, folder, "own"));
    this.manifests = new MemoTable(engine, (folder) => this.findManifests(folder));
    this.sources = new MemoTable<string, readonly string[]>(engine, (folder) => this.findSources(folder));
    this.lineIndexes = new MemoTable(engine, (path) => new LineIndex(store.text(path) ?? ""));
    this.unitLists = new MemoTable(engine, (path) => {
      const frontend = this.frontend(path);
      return frontend ? parsedUnits(frontend, path) : [];
    });
    this.reports = new MemoTable<string, FileReport>(engine, (path) => this.report(path), { reconcile: keepIfStillClean });
    const files = new MemoTable(engine, (folder: string) => this.discoveries.get(folder).files);
    const allFiles = new MemoTable(engine, (folder: string) => discover(store, folder, "all").files);
    this.host = {
      engine,
      text: (path) => store.text(path),
      unsavedTexts: () => store.overlays,
      entries: (folder) => store.entries(folder),
      kind: (path) => store.kind(path),
      realPath: (path) => store.realPath(path),
      filesUnder: (folder) => files.get(folder),
      allFilesUnder: (folder) => allFiles.get(folder),
      roots: () => this.roots.get(),
      settings: (path) => this.configuration.settings(path),
      splitsFrom: options.splitsFrom ?? SPLITS_FROM,
      keepsTraces: false,
      logFault: options.logFault,
    };
    this.router = new Router(options.languages ?? LANGUAGES, this.host, options);
  }

  setRoots(roots: readonly string[]): void {
    this.roots.set([...roots]);
  }

  setSettings(settings: Settings): void {
    if (JSON.stringify(settings) !== JSON.stringify(this.overrides.get())) this.overrides.set(settings);
  }

  /** The editor's text of a file, which hides that on disk until it is set to undefined. */
  setText(path: string, text: string | undefined): void {
    this.store.setOverlay(path, text);
  }

  /** A file or folder was created, changed or deleted. */
  diskChanged(path: string): void {
    this.store.changed(path);
    for (const { boundary } of this.router.running()) boundary?.diskChanged?.(path);
  }

  /** Whether it is a source file of one of the languages. */
  serves(path: string): boolean {
    return this.router.serves(path);
  }

  /** Whether a change to a file of this name could change a finding. */
  watches(path: string): boolean {
    return this.router.watches(path) || [SETTINGS_FILE, ".gitignore"].includes(baseNameOf(path));
  }

  /** The files to report on when a whole folder is checked. */
  sourcesUnder(folder: string): readonly string[] {
    this.asked.folders.add(folder);
    return this.sources.get(folder);
  }

  isExcluded(path: string): boolean {
    return this.configuration.isExcluded(path);
  }

  settings(path: string): Settings {
    return this.configuration.settings(path);
  }

  text(path: string): string | undefined {
    return this.store.text(path);
  }

  lines(path: string): LineIndex {
    return this.lineIndexes.get(path);
  }

  check(path: string): FileReport {
    this.asked.files.add(path);
    return this.reports.get(path);
  }

  /** Makes `notices` cover these files, without checking them. */
  askAbout(paths: readonly string[]): void {
    for (const path of paths) this.asked.files.add(path);
  }

  /** Whether `check` would answer without any work. */
  isChecked(path: string): boolean {
    return this.reports.memo(path).isFresh;
  }

  /** Works towards `check` until `shouldPause` says so, and tells whether it got there. */
  prepare(path: string, shouldPause: () => boolean): boolean {
    return this.engine.slice(shouldPause, () => this.check(path));
  }

  /** Waits for the slow work that checking has asked for, and tells whether files should be checked again. */
  async settle(): Promise<boolean> {
    const changed = await Promise.all(this.router.running().flatMap(({ boundary }) => boundary?.settle?.() ?? []));
    return changed.includes(true);
  }

  project(path: string): ProjectSummary {
    return this.frontend(path)?.project(path) ?? { folder: parentOf(path), mode: "", notices: [] };
  }

  /** What there is to tell about the files and folders that were asked for, each thing once. */
  notices(): Notice[] {
    const notices = [...this.asked.folders].flatMap((folder) => this.discoveries.get(folder).notices);
    for (const folder of this.asked.folders) notices.push(...this.manifestContents(folder).flatMap((each) => each.notices));
    for (const { boundary } of this.router.running()) notices.push(...(boundary?.notices?.() ?? []));
    for (const path of this.asked.files) {
      const content = this.store.content(path);
      if (content === undefined) continue;
      if (typeof content === "object" && !content.tooLarge)
        notices.push({ kind: "broken", path, message: `${path} cannot be read: ${content.cause}` });
      notices.push(...this.configuration.notices(path), ...this.project(path).notices);
    }
    return mergedNotices(notices);
  }

  externs(path: string, target: string | undefined): readonly ExternListing[] {
    this.asked.files.add(path);
    return this.units(path).length === 0 ? [] : (this.boundary(path)?.externs(path, target) ?? []);
  }

  frontend(path: string): Frontend | undefined {
    return this.router.route(path)?.frontend;
  }

  boundary(path: string): Boundary | undefined {
    return this.router.route(path)?.boundary;
  }

  migrator(path: string): Migrator | undefined {
    return this.router.route(path)?.migrator;
  }

  /** Undefined if no source under the folder is of a language that has a migration. */
  migrate(folder: string, to: number): Migration | undefined {
    const sources = this.sourcesUnder(folder);
    const migrator = sources.map((path) => this.migrator(path)).find(Boolean);
    return migrator?.migrate(
      folder,
      sources.filter((path) => this.migrator(path) === migrator),
      to,
    );
  }

  isInterface(path: string): boolean {
    return this.frontend(path)?.pairing?.(path).isInterface ?? false;
  }

  /** None for a file that is missing or past a limit. */
  units(path: string): readonly Unit[] {
    return this.unitLists.get(path);
  }

  /** The item at an offset. Past the last item it is the last, which may be one that is being typed. */
  unitAt(path: string, offset: number): Unit | undefined {
    const units = this.units(path);
    return units.find((unit) => unit.item.end >= offset) ?? units.at(-1);
  }

  /** Those below a folder, and the nearest above it. */
  private findManifests(folder: string): readonly string[] {
    const isManifest = (path: string): boolean => this.router.withManifest(path).length > 0;
    const below = this.host.filesUnder(folder).filter((path) => isManifest(path) && !this.isExcluded(path));
    for (const above of ancestorsOf(folder)) {
      const around = this.store
        .entries(above)
        .map(({ name }) => childOf(above, name))
        .filter(isManifest);
      if (around.length > 0) return above === folder ? below : [...around, ...below];
    }
    return below;
  }

  private manifestContents(folder: string): ManifestContents[] {
    return this.manifests
      .get(folder)
      .flatMap((path) =>
        this.router.withManifest(path).flatMap(({ frontend }) => frontend.manifestContents?.(parentOf(path)) ?? []),
      );
  }

  private findSources(folder: string): readonly string[] {
    const built = this.manifestContents(folder)
      .flatMap(({ sources }) => [...sources])
      .filter((path) => isInside(path, folder) && !path.includes("/node_modules/", folder.length));
    return [...new Set([...this.host.filesUnder(folder), ...built])]
      .filter((path) => this.serves(path) && !this.isExcluded(path) && this.frontend(path)?.builds(path))
      .sort();
  }

  private report(path: string): FileReport {
    const frontend = this.frontend(path);
    const content = this.store.content(path);
    if (typeof content === "object" && content.tooLarge) return faultReport(this, path, TOO_LARGE);
    if (!frontend || typeof content !== "string") return EMPTY_REPORT;
    const report = reportOf(this, path, frontend);
    // A file past one of our limits has no units, and keeps the finding that says so.
    if (!frontend.mayHaveNewerSyntax?.(path) || this.units(path).length === 0) return report;
    return { ...report, findings: report.findings.filter(({ rule }) => rule !== "syntax-error") };
  }
}

const keepIfStillClean = (before: FileReport, after: FileReport): FileReport =>
  before.findings.length + after.findings.length === 0 &&
  before.calls === after.calls &&
  before.resolvedCalls === after.resolvedCalls
    ? before
    : after;
