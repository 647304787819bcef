// Starts a bundle from V8's code cache, which spares compiling megabytes of JavaScript at every start.
// A cache suits one V8 with one set of flags, so the first run makes it. Where it cannot be written, starts are just slower.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";

/** An installation has up to four: the command line, the server, and the TypeScript thread of each. */
const MAX_CACHE_FILES = 12;

const CACHE_SUFFIX = ".v8-cache";

export interface Bundle<Exports> {
  readonly exports: Exports;
  /** Call it after some work: the cache then also holds the functions that V8 compiles only when they are first called. */
  readonly saveCache: () => void;
}

export function loadBundle<Exports>(filename: string): Bundle<Exports> {
  const require = createRequire(filename);
  // Only Node's own loader applies source maps.
  if (process.sourceMapsEnabled) return { exports: require(filename) as Exports, saveCache: () => undefined };

  const versionTag = cachedDataVersionTag();
  const cacheName = cacheNameOf(filename, versionTag);
  const cachedData = readCache(cacheName);
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} as Exports };
  (script.runInThisContext() as (...parts: unknown[]) => void)(module, require, filename, dirname(filename));

  let isCached = cachedData !== undefined && !script.cachedDataRejected;
  const saveCache = (): void => {
    // V8 would refuse what it wrote after a flag has changed.
    if (!isCached && cachedDataVersionTag() === versionTag) writeCache(cacheName, script);
    isCached = true;
  };
  return { exports: module.exports, saveCache };
}

/** V8 itself would only notice a change of the bundle's length, so the name tells one writing of the file from any other. */
function cacheNameOf(filename: string, versionTag: number): string {
  const { ino, size, ctimeMs } = statSync(filename);
  return [basename(filename, ".js"), ino, size, ctimeMs, process.arch, versionTag].join("-") + CACHE_SUFFIX;
}

/** Throws for a user who has no home folder. */
function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const chosen = process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME;
  if (chosen && isAbsolute(chosen)) return join(chosen, "arity");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "arity");
}

function readCache(name: string): Buffer | undefined {
  try {
    return readFileSync(join(cacheFolder(), name));
  } catch {
    return undefined;
  }
}

function writeCache(name: string, script: Script): void {
  try {
    const folder = cacheFolder();
    const partial = join(folder, `${process.pid}-${name}`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // This fails early where nothing can be written, before the data is made.
    writeFileSync(partial, "", { flag: "wx" });
    writeFileSync(partial, script.createCachedData());
    renameSync(partial, join(folder, name));
    prune(folder);
  } catch {
    // Nothing depends on the cache, and a later pruning takes what was half written.
  }
}

function prune(folder: string): void {
  const newestFirst = readdirSync(folder)
    .filter((name) => name.endsWith(CACHE_SUFFIX))
    .map((name) => ({ path: join(folder, name), writtenAt: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.writtenAt - a.writtenAt);
  for (const { path } of newestFirst.slice(MAX_CACHE_FILES)) rmSync(path, { force: true });
}
