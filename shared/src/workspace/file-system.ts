import type { FolderEntry } from "../core/contract/language";

/** All the I/O that the checker does. Paths are as in `text/paths`. */
export interface FileSystem {
  /** Undefined if there is no such file. Throws, with the cause, if it cannot be read or is over `maxBytes`. */
  read(path: string, maxBytes: number): Uint8Array | undefined;
  /** In any order, without dangling links. Undefined if there is no such folder. Throws if it cannot be read. */
  list(folder: string): readonly FolderEntry[] | undefined;
  /** With every link followed; the path itself if that fails. */
  realPath(path: string): string;
}

/** What `FileSystem.read` throws for a file over the limit. */
export class FileTooLarge extends Error {}
