// The disk and the editor's unsaved text, as things that memos can depend on.

import type { FolderEntry } from "../core/contract/language";
import { causeOf } from "../core/faults";
import { MAX_FILE_BYTES } from "../core/limits";
import { Region, type Engine, type Source } from "../engine/engine";
import { decode } from "../text/encoding";
import { ancestorsOf, baseNameOf, childOf, isInside, parentOf } from "../text/paths";
import { FileTooLarge, type FileSystem } from "./file-system";

/** Something that is loaded when it is first read, and again after `drop`. */
class Cell<T> {
  private readonly region = new Region();
  private loaded: { readonly value: T } | undefined;
  private stale = true;

  constructor(
    private readonly engine: Engine,
    private readonly load: (before: T | undefined) => T,
  ) {}

  read(): T {
    this.engine.touch(this.region);
    if (this.stale || !this.loaded) this.loaded = { value: this.load(this.loaded?.value) };
    this.stale = false;
    return this.loaded.value;
  }

  drop(): void {
    if (!this.stale) this.engine.invalidate(this.region);
    this.stale = true;
  }
}

/** Why a file has no text although it is there. */
export interface Unreadable {
  readonly tooLarge: boolean;
  readonly cause: string;
}

interface Listing {
  readonly entries: readonly FolderEntry[];
  readonly byName: ReadonlyMap<string, FolderEntry>;
  readonly exists: boolean;
  readonly failure: string | undefined;
}

type Content = string | Unreadable | undefined;

/** Cells are kept by real path, so a file that is reached through a link is the same file. */
export class FileStore {
  private readonly contents = new Map<string, Cell<Content>>();
  private readonly listings = new Map<string, Cell<Listing>>();
  private readonly realPaths = new Map<string, Cell<string>>();
  /** Every folder that has a cell somewhere below it. */
  private readonly folders = new Set<string>();
  readonly overlays = new Map<string, string>();

  private readonly contentSource: Source<string, Content> = { read: (path) => this.contentCell(this.findRealPath(path)).read() };
  private readonly entriesSource: Source<string, readonly FolderEntry[]> = { read: (folder) => this.listing(folder).entries };
  private readonly kindSource: Source<string, FolderEntry["kind"] | undefined> = { read: (path) => this.findKind(path) };
  private readonly realPathSource: Source<string, string> = { read: (path) => this.findRealPath(path) };
  private readonly failureSource: Source<string, string | undefined> = { read: (folder) => this.listing(folder).failure };

  constructor(
    private readonly engine: Engine,
    private readonly fileSystem: FileSystem,
  ) {}

  content(path: string): Content {
    return this.engine.track(this.contentSource, path);
  }

  text(path: string): string | undefined {
    const content = this.content(path);
    return typeof content === "string" ? content : undefined;
  }

  entries(folder: string): readonly FolderEntry[] {
    return this.engine.track(this.entriesSource, folder);
  }

  /** Why a folder that is there could not be listed. */
  listingFailure(folder: string): string | undefined {
    return this.engine.track(this.failureSource, folder);
  }

  kind(path: string): FolderEntry["kind"] | undefined {
    return this.engine.track(this.kindSource, path);
  }

  realPath(path: string): string {
    return this.engine.track(this.realPathSource, path);
  }

  setOverlay(path: string, text: string | undefined): void {
    const real = this.findRealPath(path);
    const before = this.overlays.get(real);
    if (before === text) return;
    if (text === undefined) this.overlays.delete(real);
    else this.overlays.set(real, text);
    this.contents.get(real)?.drop();
    // An open file is in its folder even if it is not on disk.
    const listed = this.listing(parentOf(real)).byName.has(baseNameOf(real));
    if (text === undefined || !listed) this.listings.get(parentOf(real))?.drop();
  }

  /** A file or folder was created, changed or deleted. */
  changed(path: string): void {
    const unresolved = childOf(this.resolveLink(parentOf(path)), baseNameOf(path));
    for (const each of new Set([path, unresolved, this.realPaths.get(unresolved)?.read() ?? path])) {
      this.contents.get(each)?.drop();
      this.realPaths.get(each)?.drop();
      // The folders on the way to it may be new too.
      for (const folder of ancestorsOf(each)) this.listings.get(folder)?.drop();
      if (!this.folders.has(each)) continue;
      for (const cells of [this.contents, this.listings, this.realPaths]) {
        for (const [known, cell] of cells) if (isInside(known, each)) cell.drop();
      }
    }
  }

  private cellIn<T>(cells: Map<string, Cell<T>>, path: string, load: (before: T | undefined) => T): Cell<T> {
    const cell = new Cell(this.engine, load);
    cells.set(path, cell);
    for (let folder = parentOf(path); !this.folders.has(folder); folder = parentOf(folder)) this.folders.add(folder);
    return cell;
  }

  private contentCell(real: string): Cell<Content> {
    return this.contents.get(real) ?? this.cellIn(this.contents, real, () => this.load(real));
  }

  private load(real: string): Content {
    const overlay = this.overlays.get(real);
    if (overlay !== undefined) return overlay.length > MAX_FILE_BYTES ? { tooLarge: true, cause: "" } : overlay;
    try {
      const bytes = this.fileSystem.read(real, MAX_FILE_BYTES);
      return bytes && decode(bytes).text;
    } catch (error) {
      return { tooLarge: error instanceof FileTooLarge, cause: causeOf(error) };
    }
  }

  private resolveLink(path: string): string {
    return (this.realPaths.get(path) ?? this.cellIn(this.realPaths, path, () => this.fileSystem.realPath(path))).read();
  }

  private findRealPath(path: string): string {
    const parent = parentOf(path);
    if (parent === path) return path;
    const realParent = this.resolveLink(parent);
    const name = baseNameOf(path);
    const unresolved = realParent === parent ? path : childOf(realParent, name);
    return this.realListing(realParent).byName.get(name)?.isLink ? this.resolveLink(unresolved) : unresolved;
  }

  private findKind(path: string): FolderEntry["kind"] | undefined {
    const parent = parentOf(path);
    const siblings = parent === path ? undefined : this.listing(parent);
    if (siblings && siblings.failure === undefined) return siblings.byName.get(baseNameOf(path))?.kind;
    // A folder may be open to us although the one above it is not.
    return this.listing(path).exists ? "folder" : undefined;
  }

  private listing(folder: string): Listing {
    return this.realListing(this.resolveLink(folder));
  }

  private realListing(real: string): Listing {
    return (this.listings.get(real) ?? this.cellIn(this.listings, real, (before) => this.list(real, before))).read();
  }

  private list(real: string, before: Listing | undefined): Listing {
    let found: readonly FolderEntry[] | undefined;
    let failure: string | undefined;
    try {
      found = this.fileSystem.list(real);
    } catch (error) {
      failure = causeOf(error);
    }
    const byName = new Map<string, FolderEntry>();
    for (const entry of found ?? []) {
      const old = before?.byName.get(entry.name);
      byName.set(entry.name, old?.kind === entry.kind && old.isLink === entry.isLink ? old : entry);
    }
    for (const path of this.overlays.keys()) {
      const name = baseNameOf(path);
      if (parentOf(path) === real && !byName.has(name))
        byName.set(name, before?.byName.get(name) ?? { name, kind: "file", isLink: false });
    }
    const entries = [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    return { entries, byName, exists: found !== undefined, failure };
  }
}
