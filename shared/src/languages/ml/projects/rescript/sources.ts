import type { Host } from "../../../../core/contract/language";
import { childOf, resolvePath } from "../../../../text/paths";
import { sourceKindOf, SourceList, type Sources } from "../common/sources";
import type { Manifest, SourceFolder } from "./manifest";
import type { Version } from "./releases";

/** `Str` escapes the brackets and bars that have a meaning, and JavaScript those that have none. */
function startsLike(name: string, pattern: string): boolean {
  const swapped = pattern.replace(/\\?[(|){}]/g, (sign) => (sign.length > 1 ? sign.slice(1) : `\\${sign}`));
  try {
    return new RegExp(`^(?:${swapped})`).test(name);
  } catch {
    // A pattern that we cannot read must not switch the check off.
    return true;
  }
}

const isSelected = (name: string, { only, excluded, pattern }: SourceFolder): boolean =>
  (only?.includes(name) ?? true) && !excluded.includes(name) && (pattern === undefined || startsLike(name, pattern));

/** The source folders that a manifest names and that do not exist, as it writes them. */
export const missingFolders = (host: Host, root: string, manifest: Manifest): string[] =>
  manifest.sources
    .filter(({ folder }) => host.kind(resolvePath(root, folder)) !== "folder")
    .map(({ folder }) => folder.replace(/^\.\//, ""));

/** The files that a compiler of this version builds. That of 12 obeys neither `files` nor `ignored-dirs`. */
export function listSources(host: Host, root: string, manifest: Manifest, version: Version): Sources {
  const list = new SourceList();
  const selects = version < 12;
  for (const source of manifest.sources) {
    const { folder, recursive, isDev } = source;
    const top = resolvePath(root, folder);
    const followed = new Set<string>();
    for (let waiting = [top], at; (at = waiting.pop()) !== undefined;) {
      for (const { name, kind, isLink } of host.entries(at)) {
        if (kind === "file") {
          const sourceKind = sourceKindOf(name);
          const isListed = !selects || (!name.startsWith(".") && (at !== top || isSelected(name, source)));
          if (sourceKind && isListed && version <= sourceKind.lastVersion) list.add(childOf(at, name), isDev);
          continue;
        }
        const isOutput = at === root && name === "lib";
        const isIgnored = selects && manifest.ignoredFolders.includes(name);
        if (!recursive || isOutput || isIgnored || name === "node_modules" || name === ".git") continue;
        const path = childOf(at, name);
        if (isLink) {
          // A link into the folders that are walked anyway, or above them, would list files twice or never end.
          const real = childOf(host.realPath(path), "");
          const walked = [childOf(host.realPath(top), ""), ...followed];
          if (walked.some((each) => each.startsWith(real) || real.startsWith(each))) continue;
          followed.add(real);
        }
        waiting.push(path);
      }
    }
  }
  return list;
}
