import type { Host } from "../core/contract/language";
import { MemoTable } from "../engine/memo";
import { extensionOf, isInside } from "../text/paths";

export interface ForeignSource {
  readonly path: string;
  readonly text: string;
}

/** The files of one foreign language under each folder, so that a search for a symbol is one read and not one per file. */
export function foreignSources(
  host: Host,
  extensions: readonly string[],
  matters: (text: string) => boolean = () => true,
): MemoTable<string, readonly ForeignSource[]> {
  const sources = new MemoTable(host.engine, (path: string): ForeignSource | undefined => {
    const text = host.text(path);
    return text !== undefined && matters(text) ? { path, text } : undefined;
  });
  return new MemoTable(host.engine, (folder: string) =>
    host.filesUnder(folder).flatMap((path) => (extensions.includes(extensionOf(path)) ? (sources.get(path) ?? []) : [])),
  );
}

/** The folders that are not inside another of them, each once. */
export const outermost = (folders: readonly string[]): string[] =>
  [...new Set(folders)].filter((folder, _, all) => !all.some((other) => other !== folder && isInside(folder, other)));
