import ts from "typescript";
import { isInside } from "../../text/paths";
import type { UnsavedTexts } from "./service";

/** All the I/O that the TypeScript compiler does. No method throws. */
export interface SourceAccess {
  /** The folder of the standard and DOM libraries. */
  readonly libraryFolder: string;
  /** Undefined if the file is missing, unreadable or too large. */
  text(path: string): string | undefined;
  kind(path: string): "file" | "folder" | undefined;
  names(folder: string): readonly string[];
  realPath(path: string): string;
}

/** The libraries never change, so whoever makes several resolvers can parse them once. */
export type LibraryCache = Map<string, ts.SourceFile | undefined>;

const PARSE_OPTIONS: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.ESNext,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

export const parse = (path: string, text: string): ts.SourceFile => ts.createSourceFile(path, text, PARSE_OPTIONS);

/** Reads each file once for all programs, and lists what it was asked about. */
export class SourceCache implements ts.ModuleResolutionHost {
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly kinds = new Map<string, "file" | "folder" | undefined>();
  private consulted: string[] = [];

  constructor(
    private readonly access: SourceAccess,
    private readonly libraries: LibraryCache,
    private readonly unsaved: UnsavedTexts,
  ) {}

  get libraryFolder(): string {
    return this.access.libraryFolder;
  }

  readonly fileExists = (path: string): boolean => this.kind(path) === "file";
  readonly directoryExists = (path: string): boolean => this.kind(path) === "folder";
  readonly readFile = (path: string): string | undefined =>
    this.fileExists(path) ? (this.unsavedText(path) ?? this.access.text(path)) : undefined;
  readonly realpath = (path: string): string => this.access.realPath(path);

  names(folder: string): readonly string[] {
    return this.directoryExists(folder) ? this.access.names(folder).toSorted() : [];
  }

  sourceFile(path: string): ts.SourceFile | undefined {
    const isLibrary = isInside(path, this.libraryFolder);
    const cache = isLibrary ? this.libraries : this.parsed;
    if (!cache.has(path)) {
      const text = isLibrary ? this.access.text(path) : this.readFile(path);
      try {
        cache.set(path, text === undefined ? undefined : parse(path, text));
      } catch (error) {
        // A file that nests too deeply for the parser costs only the bindings to it.
        if (!(error instanceof RangeError)) throw error;
        cache.set(path, undefined);
      }
    }
    return cache.get(path);
  }

  takeConsulted(): readonly string[] {
    const { consulted } = this;
    this.consulted = [];
    return consulted;
  }

  private unsavedText(path: string): string | undefined {
    return this.unsaved.size > 0 ? (this.unsaved.get(path) ?? this.unsaved.get(this.access.realPath(path))) : undefined;
  }

  private kind(path: string): "file" | "folder" | undefined {
    if (!this.kinds.has(path)) {
      this.kinds.set(path, this.unsaved.has(path) ? "file" : this.access.kind(path));
      this.consulted.push(path);
    }
    return this.kinds.get(path);
  }
}
