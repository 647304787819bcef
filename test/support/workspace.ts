// Workspaces over files in memory. Packages from npm appear in them as links to their real folders.

import fs from "node:fs";
import type { FolderEntry } from "@arity/shared/core/contract/language";
import type { Settings } from "@arity/shared/core/contract/settings";
import { FileTooLarge, type FileSystem } from "@arity/shared/workspace/file-system";
import type { Finding } from "@arity/shared/core/contract/answers";
import { Workspace, type WorkspaceOptions } from "@arity/shared/workspace/workspace";
import { CACHE, compilerLinks, manifestsOf, packageLinks, type Files, type Mode } from "./compiler";

export const ROOT = "/project";

export const pathOf = (name: string): string => (name.startsWith("/") ? name : `${ROOT}/${name}`);

export class MemoryFileSystem implements FileSystem {
  readonly files = new Map<string, string | Uint8Array>();
  readonly links = new Map<string, string>();

  constructor(files: Files = {}) {
    for (const [name, content] of Object.entries(files)) this.files.set(pathOf(name), content);
  }

  read(path: string, maxBytes: number): Uint8Array | undefined {
    const real = this.realPath(path);
    const onDisk = isCached(real) && fs.statSync(real, { throwIfNoEntry: false })?.isFile();
    const content = onDisk ? fs.readFileSync(real) : this.files.get(real);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    if (bytes && bytes.length > maxBytes) throw new FileTooLarge();
    return bytes;
  }

  list(folder: string): FolderEntry[] | undefined {
    const real = this.realPath(folder);
    if (isCached(real)) {
      if (!fs.statSync(real, { throwIfNoEntry: false })?.isDirectory()) return undefined;
      return fs
        .readdirSync(real, { withFileTypes: true })
        .map((entry) => ({ name: entry.name, kind: entry.isDirectory() ? "folder" : "file", isLink: false }));
    }
    const prefix = real.endsWith("/") ? real : `${real}/`;
    const entries = new Map<string, FolderEntry>();
    for (const path of [...this.files.keys(), ...this.links.keys()]) {
      if (!path.startsWith(prefix)) continue;
      const [name = "", ...below] = path.slice(prefix.length).split("/");
      const isFile = below.length === 0 && this.files.has(this.realPath(path));
      entries.set(name, { name, kind: isFile ? "file" : "folder", isLink: this.links.has(prefix + name) });
    }
    return entries.size > 0 ? [...entries.values()] : undefined;
  }

  realPath(path: string, followed = 0): string {
    for (const [link, target] of this.links) {
      if (followed < 40 && (path === link || path.startsWith(`${link}/`)))
        return this.realPath(target + path.slice(link.length), followed + 1);
    }
    return path;
  }
}

const isCached = (path: string): boolean => path.startsWith(`${CACHE}/`);

export interface ProjectOptions {
  /** Adds that ReScript compiler's standard library, and a manifest unless the files have one. */
  readonly mode?: Mode;
  /** Whether OCaml is installed. By default it is where there is no mode, and a file of OCaml or Dune. */
  readonly hasOcaml?: boolean;
  readonly environment?: WorkspaceOptions["environment"];
  /** npm packages, as `name@version`. */
  readonly packages?: readonly string[];
  readonly settings?: Settings;
  readonly languages?: WorkspaceOptions["languages"];
  /** With 0, every module and class is split into its members, as only large ones are otherwise. */
  readonly splitsFrom?: number;
  readonly expectsEdits?: boolean;
  /** Without it, a fault of ours fails the test. */
  readonly logFault?: WorkspaceOptions["logFault"];
  readonly javascript?: (fileSystem: FileSystem) => WorkspaceOptions["javascript"];
}

export function fileSystemOf(files: Files, { mode, packages = [], hasOcaml }: ProjectOptions = {}): MemoryFileSystem {
  const fileSystem = new MemoryFileSystem(files);
  // bs-platform ships the library of OCaml 4.06, so the tests need no OCaml on the machine.
  if (hasOcaml ?? (!mode && Object.keys(files).some((name) => /(\.mli?|\bdune)$/.test(name))))
    fileSystem.links.set("/usr/lib/ocaml", `${compilerLinks("9")["bs-platform"]}/lib/ocaml`);
  const links = Object.assign({}, ...packages.map(packageLinks), mode && compilerLinks(mode)) as Record<string, string>;
  for (const [name, target] of Object.entries(links)) fileSystem.links.set(pathOf(`node_modules/${name}`), target);
  const hasManifest = "rescript.json" in files || "bsconfig.json" in files;
  for (const [name, text] of Object.entries(mode ? manifestsOf(mode) : {})) {
    if (!(name in files) && (name === "package.json" || !hasManifest)) fileSystem.files.set(pathOf(name), text);
  }
  return fileSystem;
}

function failTest(error: unknown): never {
  throw error;
}

export class TestWorkspace extends Workspace {
  constructor(
    readonly fileSystem: MemoryFileSystem,
    { settings, javascript, languages, environment, logFault = failTest, splitsFrom, expectsEdits }: ProjectOptions = {},
  ) {
    super({
      fileSystem,
      roots: [ROOT],
      settings,
      javascript: javascript?.(fileSystem),
      languages,
      environment,
      logFault,
      splitsFrom,
      expectsEdits,
    });
  }

  /** Saves a file, or with undefined deletes it. */
  write(name: string, content: string | Uint8Array | undefined): void {
    if (content === undefined) this.fileSystem.files.delete(pathOf(name));
    else this.fileSystem.files.set(pathOf(name), content);
    this.diskChanged(pathOf(name));
  }

  findings(): Finding[] {
    return this.sourcesUnder(ROOT).flatMap((path) => this.check(path).findings);
  }

  /** Each finding as "src/A.res:2 rule". */
  summary(): string[] {
    return this.findings().map(
      ({ path, span, rule }) => `${path.slice(ROOT.length + 1)}:${this.lines(path).positionAt(span.start).line + 1} ${rule}`,
    );
  }
}

/** A workspace whose files are named from `/project`. */
export const workspaceOf = (files: Files, options: ProjectOptions = {}): TestWorkspace =>
  new TestWorkspace(fileSystemOf(files, options), options);
