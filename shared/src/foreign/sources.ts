import { extensionOf, isInside } from "../text/paths";
import { MemoTable } from "../engine/memo";
import type { Host } from "../core/contract/language";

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

/** Those that share the most folders with `folder`. All that are inside it are equally near. */
export function nearest<T extends { readonly path: string }>(candidates: readonly T[], folder: string): readonly T[] {
  const steps = folder.split("/");
  const shared = candidates.map(({ path }) => {
    const own = path.split("/");
    const differsAt = steps.findIndex((step, index) => step !== own[index]);
    return differsAt < 0 ? steps.length : differsAt;
  });
  const most = shared.reduce((a, b) => Math.max(a, b), 0);
  return candidates.filter((_, index) => shared[index] === most);
}
