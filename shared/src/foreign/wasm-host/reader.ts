import type { Host } from "../../core/contract/language";
import { MemoTable } from "../../engine/memo";
import type { Counterpart } from "../counterpart";
import { foreignSources, type ForeignSource } from "../sources";
import { hostDeclarations, mentionsBoundary } from "./declarations";

export const HOST_EXTENSIONS = [".ts", ".mts", ".cts"];

/** Finds the TypeScript side of a wasm import or export. A file is parsed only once it mentions a wanted symbol. */
export class WasmHostReader {
  private readonly sources: MemoTable<string, readonly ForeignSource[]>;
  private readonly files: MemoTable<string, ReadonlyMap<string, readonly Counterpart[]>>;

  constructor(host: Host) {
    this.sources = foreignSources(host, HOST_EXTENSIONS, mentionsBoundary);
    this.files = new MemoTable(host.engine, (path: string) => hostDeclarations(path, host.text(path) ?? ""));
  }

  find(folder: string, symbol: string): readonly Counterpart[] {
    return this.sources
      .get(folder)
      .flatMap(({ path, text }) => (text.includes(symbol) ? (this.files.get(path).get(symbol) ?? []) : []));
  }
}
