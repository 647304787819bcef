// Finds the files below a folder, as far as the user would call them their own.

import ignore, { type Ignore } from "ignore";
import type { Notice } from "../core/contract/language";
import { ancestorsOf, childOf, isInside, parentOf } from "../text/paths";
import type { FileStore } from "./file-store";

export interface Discovery {
  readonly files: readonly string[];
  readonly notices: readonly Notice[];
}

/** Patterns as in `.gitignore`, relative to a folder. */
export class PathPatterns {
  private readonly matcher: Ignore;

  constructor(
    private readonly folder: string,
    patterns: string | readonly string[],
  ) {
    this.matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  }

  /** Whether they leave the path out, take it back in, or (undefined) do not mention it. */
  excludes(path: string, isFolder = false): boolean | undefined {
    if (path === this.folder || !isInside(path, this.folder)) return undefined;
    const { ignored, unignored } = this.matcher.test(path.slice(childOf(this.folder, "").length) + (isFolder ? "/" : ""));
    return ignored || unignored ? ignored : undefined;
  }
}

function gitignoreOf(store: FileStore, folder: string): PathPatterns[] {
  const path = childOf(folder, ".gitignore");
  const text = store.kind(path) === "file" ? store.text(path) : undefined;
  return text === undefined ? [] : [new PathPatterns(folder, text)];
}

/** Those of the folders above, up to the repository's top, outermost first. One that names `root` itself is overruled by asking for it. */
function inheritedIgnores(store: FileStore, root: string): PathPatterns[] {
  const ancestors = [...ancestorsOf(root)];
  const top = ancestors.findIndex((folder) => store.kind(childOf(folder, ".git")));
  const inherited = ancestors.slice(1, top + 1).flatMap((folder) => gitignoreOf(store, folder));
  return inherited.filter((patterns) => !patterns.excludes(root, true)).reverse();
}

function isIgnored(ignores: readonly PathPatterns[], path: string, isFolder: boolean): boolean {
  for (let index = ignores.length - 1; index >= 0; index--) {
    const verdict = ignores[index]?.excludes(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** `own` leaves out what is hidden and what `.gitignore` names. */
export function discover(store: FileStore, root: string, extent: "own" | "all"): Discovery {
  const files: string[] = [];
  const notices: Notice[] = [];
  // What a link leads to is walked once, and not at all if it is below the root anyway or would lead back up to it.
  const walked = [store.realPath(root)];
  const isNewPlace = (real: string): boolean =>
    !walked.some((folder) => isInside(real, folder) || isInside(parentOf(folder), real));
  const waiting = [{ folder: root, ignores: inheritedIgnores(store, root) }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { folder } = next;
    const failure = store.listingFailure(folder);
    if (failure !== undefined)
      notices.push({ kind: "broken", path: folder, message: `The folder ${folder} cannot be read: ${failure}` });
    const ignores = [...next.ignores, ...gitignoreOf(store, folder)];
    for (const { name, kind, isLink } of store.entries(folder)) {
      const path = childOf(folder, name);
      if (name === ".git" || name === "node_modules") continue;
      if (extent === "own" && (name.startsWith(".") || isIgnored(ignores, path, kind === "folder"))) continue;
      if (kind === "file") files.push(path);
      else if (!isLink) waiting.push({ folder: path, ignores });
      else if (isNewPlace(store.realPath(path))) {
        walked.push(store.realPath(path));
        waiting.push({ folder: path, ignores });
      }
    }
  }
  return { files: files.sort(), notices };
}
