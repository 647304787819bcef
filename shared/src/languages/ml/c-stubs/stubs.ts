import type { Host } from "../../../core/contract/language";
import { cached } from "../../../engine/cached";
import { MemoTable } from "../../../engine/memo";
import { CompiledFile, type CDefinition } from "../../../foreign/c/compiled-file";
import { C_EXTENSIONS, resolveInclude } from "../../../foreign/c/files";
import type { CSource } from "../../../foreign/c/preprocessor";
import { extensionOf, nearest, parentOf } from "../../../text/paths";
import { RUNTIME_PRELUDE } from "./targets";

/** How the externals of one source file are linked. */
export interface Linking {
  /** The project, in which headers are looked for. */
  readonly root: string;
  /** Lists of C files, the nearest first. Undefined where no build file tells, so that any under `root` may be meant. */
  readonly sources: readonly (readonly string[])[] | undefined;
  readonly isBytecodeOnly: boolean;
}

const isHeader = (path: string): boolean => extensionOf(path).startsWith(".h");

/** The C functions of one project, by symbol. */
class ProjectStubs {
  readonly compiled: MemoTable<string, CompiledFile>;
  /** For each folder of OCaml sources that has no build file, the C files that may define each symbol. */
  readonly unlisted: MemoTable<string, ReadonlyMap<string, readonly string[]>>;
  private readonly files: MemoTable<string, readonly { readonly path: string }[]>;
  private readonly speaksOfOcaml: MemoTable<string, boolean>;

  constructor(
    private readonly host: Host,
    private readonly root: string,
  ) {
    const { engine } = host;
    this.files = new MemoTable(engine, (folder) =>
      host.filesUnder(folder).flatMap((path) => (C_EXTENSIONS.includes(extensionOf(path)) ? [{ path }] : [])),
    );
    this.speaksOfOcaml = new MemoTable(engine, (path) => /\bcaml\/|CAMLprim/.test(host.text(path) ?? ""));
    this.compiled = new MemoTable(
      engine,
      (path) => new CompiledFile({ path, text: host.text(path) ?? "" }, RUNTIME_PRELUDE, (name, from) => this.header(name, from)),
    );
    this.unlisted = new MemoTable(engine, (folder) => this.filesBySymbol(folder));
  }

  private header(written: string, from: string): CSource | undefined {
    // The prelude stands for OCaml's own headers, also where a project has a copy of them.
    if (written.startsWith("caml/")) return undefined;
    const path = resolveInclude(this.host, written, from, () => this.files.get(this.root));
    const text = path === undefined ? undefined : this.host.text(path);
    return path === undefined || text === undefined ? undefined : { path, text };
  }

  /** Stubs are often a small part of a large C project, whose other files are not compiled here. */
  private filesBySymbol(folder: string): ReadonlyMap<string, readonly string[]> {
    const bySymbol = new Map<string, string[]>();
    for (const { path } of this.files.get(this.root)) {
      if (isHeader(path) || (parentOf(path) !== folder && !this.speaksOfOcaml.get(path))) continue;
      for (const symbol of this.compiled.get(path).names()) cached(bySymbol, symbol, () => []).push(path);
    }
    return bySymbol;
  }
}

export class Stubs {
  private readonly projects = new Map<string, ProjectStubs>();

  constructor(private readonly host: Host) {}

  /** Several are twins, of which each build takes one. */
  find(symbol: string, from: string, { root, sources }: Linking): readonly CDefinition[] {
    const project = cached(this.projects, root, () => new ProjectStubs(this.host, root));
    const folder = parentOf(from);
    for (const paths of sources ?? [nearest(project.unlisted.get(folder).get(symbol) ?? [], folder)]) {
      const found = paths.flatMap((path) => project.compiled.get(path).definitionsOf(symbol));
      if (found.length > 0) return found;
    }
    return [];
  }
}
