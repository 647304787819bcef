import { existsSync, watch, type FSWatcher } from "node:fs";
import type { FolderEntry } from "@arity/shared/core/contract/language";
import type { JavaScriptService } from "@arity/shared/foreign/typescript/service";
import { childOf, isInside, parentOf } from "@arity/shared/text/paths";
import type { FileSystem } from "@arity/shared/workspace/file-system";
import { causeOf, errorCode } from "./failure";
import { nodeFileSystem } from "./node-file-system";

export interface WatchListener {
  /** Whether this folder has to be watched here, because nobody else reports its changes. */
  needsWatching(folder: string): boolean;
  changed(path: string): void;
  /** Called once, when the system has no more watches to give. */
  exhausted(message: string): void;
}

/** The real file system, watching exactly those folders that the checker reads from. A watch starts before the read. */
export class WatchedFileSystem implements FileSystem {
  private readonly watchers = new Map<string, FSWatcher>();
  /** Every folder that was read, or is on the way to something that was. */
  private readonly folders = new Set<string>();
  private isExhausted = false;

  constructor(private readonly listener: WatchListener) {}

  read(path: string, maxBytes: number): Uint8Array | undefined {
    this.watch(parentOf(path));
    return nodeFileSystem.read(path, maxBytes);
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    this.watch(folder);
    return nodeFileSystem.list(folder);
  }

  realPath(path: string): string {
    this.note(path);
    return nodeFileSystem.realPath(path);
  }

  /** The TypeScript compiler reads the disk by itself, and tells afterwards what it has read. */
  observing(service: JavaScriptService): JavaScriptService {
    return {
      forget: (unsaved) => service.forget(unsaved),
      resolve: async (requests) => {
        const resolution = await service.resolve(requests);
        for (const path of resolution.consulted) this.watch(parentOf(path));
        return resolution;
      },
    };
  }

  /** Whether a folder is at this path, or one that was read has been. A build's many other files are of no interest. */
  mayBeFolder(path: string): boolean {
    return this.folders.has(path) || existsSync(`${path}/`);
  }

  /** For when the listener needs more folders watched than it did. */
  watchAgain(): void {
    for (const folder of this.folders) this.watch(folder);
  }

  private note(folder: string): void {
    for (let above = folder; !this.folders.has(above); above = parentOf(above)) this.folders.add(above);
  }

  private watch(folder: string): void {
    this.note(folder);
    if (this.watchers.has(folder) || !this.listener.needsWatching(folder)) return;
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) =>
        this.onEvent(event, name ? childOf(folder, name) : folder),
      );
      this.watchers.set(
        folder,
        watcher.on("error", () => this.unwatch(folder)),
      );
    } catch (error) {
      if (this.isExhausted || (errorCode(error) !== "ENOSPC" && errorCode(error) !== "EMFILE")) return;
      this.isExhausted = true;
      this.listener.exhausted(`Cannot watch ${folder} (${causeOf(error)}), so some changes on disk will be missed.`);
    }
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private onEvent(event: string, path: string): void {
    // A watch follows a folder that is moved and dies with one that is deleted, while the checker cares about the path.
    if (event === "rename" && this.watchers.has(path)) {
      const replaced = [...this.watchers.keys()].filter((folder) => isInside(folder, path));
      for (const folder of replaced) this.unwatch(folder);
      for (const folder of replaced) this.watch(folder);
    }
    this.listener.changed(path);
  }
}
