import type { Host } from "../../core/contract/language";
import { MemoTable } from "../../engine/memo";
import { LineIndex } from "../../text/line-index";
import { extensionOf } from "../../text/paths";
import { spanOf } from "../../text/span";
import type { Counterpart } from "../counterpart";
import { foreignSources, type ForeignSource } from "../sources";
import { oldStyleCalls } from "./calls";
import type { Defines } from "./conditions";
import { C_EXTENSIONS, CPP_EXTENSIONS, resolveInclude } from "./files";
import { functionsNamed, type CFile } from "./functions";
import { outlineOf, type Outline } from "./outline";
import { TypeScope } from "./types";

/** One way in which the sources are compiled. */
export interface CBuild {
  readonly defines: Defines;
  compiles(path: string): boolean;
}

export const ANY_BUILD: CBuild = { defines: {}, compiles: () => true };

/** Finds C and C++ functions by symbol. Only files that mention it are outlined, and only its declarations are parsed. */
export class CReader {
  private readonly sources: MemoTable<string, readonly ForeignSource[]>;
  private readonly outlines: MemoTable<string, Outline>;
  private readonly symbols: MemoTable<string, MemoTable<string, readonly Counterpart[]>>;

  constructor(
    private readonly host: Host,
    private readonly build: CBuild,
  ) {
    this.sources = foreignSources(host, C_EXTENSIONS);
    this.outlines = new MemoTable(host.engine, (path: string) => outlineOf(host.text(path) ?? "", this.definesIn(path)));
    this.symbols = new MemoTable(host.engine, (folder: string) => this.symbolsUnder(folder));
  }

  /** The definitions and prototypes under a folder. */
  find(folder: string, symbol: string): readonly Counterpart[] {
    return this.symbols.get(folder).get(symbol);
  }

  /** The calls under a folder that go through the prototype `f()`. */
  findOldStyleCalls(folder: string, symbol: string): Counterpart[] {
    if (!this.find(folder, symbol).some(({ parameterList }) => parameterList === "unstated")) return [];
    return this.sources
      .get(folder)
      .filter(({ path, text }) => text.includes(symbol) && this.build.compiles(path))
      .flatMap(({ path, text }) => oldStyleCalls(symbol, this.read(path, folder), text, this.definesIn(path)));
  }

  private definesIn(path: string): Defines {
    const extension = extensionOf(path);
    const language: Defines = extension === ".h" ? {} : { __cplusplus: CPP_EXTENSIONS.includes(extension) };
    return { ...this.build.defines, ...language };
  }

  private symbolsUnder(folder: string): MemoTable<string, readonly Counterpart[]> {
    const files = new MemoTable(this.host.engine, (path: string) => this.read(path, folder));
    return new MemoTable(this.host.engine, (symbol: string) =>
      this.sources
        .get(folder)
        .filter(
          ({ path, text }) =>
            text.includes(symbol) && this.build.compiles(path) && this.outlines.get(path).declarations.has(symbol),
        )
        .flatMap(({ path }) => functionsNamed(symbol, files.get(path))),
    );
  }

  private read(path: string, folder: string): CFile {
    const included = new Set([path]);
    for (const file of included) {
      for (const written of this.outlines.get(file).includes) {
        const header = resolveInclude(this.host, written, file, () => this.sources.get(folder));
        if (header) included.add(header);
      }
    }
    const isCpp = CPP_EXTENSIONS.includes(extensionOf(path));
    const scope = new TypeScope(
      [...included].map((file) => this.outlines.get(file)),
      isCpp,
    );
    const lines = new LineIndex(this.host.text(path) ?? "");
    return { isCpp, scope, placeOf: (name) => ({ path, span: spanOf(name), line: lines.positionAt(name.start).line + 1 }) };
  }
}
