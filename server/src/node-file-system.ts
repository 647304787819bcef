import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync, type Dirent } from "node:fs";
import type { FolderEntry } from "@arity/shared/core/contract/language";
import { childOf } from "@arity/shared/text/paths";
import { FileTooLarge, type FileSystem } from "@arity/shared/workspace/file-system";
import { causeOf, errorCode } from "./failure";
import { checkerPath } from "./native-paths";

const ABSENT = new Set<string | undefined>(["ENOENT", "ENOTDIR", "EISDIR"]);

/** Without `O_NONBLOCK`, opening a named pipe would wait for a writer. */
const READ_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK;

function readBytes(path: string, maxBytes: number): Uint8Array | undefined {
  const descriptor = openSync(path, READ_FLAGS);
  try {
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) return undefined;
    if (!stats.isFile()) throw new Error("it is not a regular file");
    if (stats.size > maxBytes) throw new FileTooLarge(`it has ${stats.size} bytes, and the limit is ${maxBytes}`);
    const bytes = Buffer.allocUnsafe(stats.size);
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

function entryOf(folder: string, found: Dirent): FolderEntry | undefined {
  const { name } = found;
  if (!found.isSymbolicLink()) return { name, kind: found.isDirectory() ? "folder" : "file", isLink: false };
  try {
    return { name, kind: statSync(childOf(folder, name)).isDirectory() ? "folder" : "file", isLink: true };
  } catch (error) {
    // A link that leads to itself stays listed, so that reading it names the cause.
    return ABSENT.has(errorCode(error)) ? undefined : { name, kind: "file", isLink: true };
  }
}

function unlessAbsent<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (ABSENT.has(errorCode(error))) return undefined;
    throw error instanceof FileTooLarge ? error : new Error(causeOf(error), { cause: error });
  }
}

export const nodeFileSystem: FileSystem = {
  read: (path, maxBytes) => unlessAbsent(() => readBytes(path, maxBytes)),

  list: (folder) =>
    unlessAbsent(() => readdirSync(folder, { withFileTypes: true }).flatMap((found) => entryOf(folder, found) ?? [])),

  realPath(path) {
    try {
      return checkerPath(realpathSync.native(path));
    } catch {
      return path;
    }
  },
};
