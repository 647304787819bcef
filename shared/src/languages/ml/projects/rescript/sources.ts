import type { Host } from "../../../../core/contract/language";
import { baseNameOf, childOf, extensionOf, resolvePath } from "../../../../text/paths";
import type { Dialect } from "../../lowering/dialect";
import type { Manifest, SourceFolder } from "./manifest";
import type { Version } from "./releases";

export interface SourceKind {
  readonly syntax: Dialect["syntax"];
  readonly isInterface: boolean;
  /** The last major version that builds it. */
  readonly lastVersion: number;
}

const KINDS: ReadonlyMap<string, SourceKind> = new Map([
  [".res", { syntax: "rescript", isInterface: false, lastVersion: Infinity }],
  [".resi", { syntax: "rescript", isInterface: true, lastVersion: Infinity }],
  [".re", { syntax: "reason", isInterface: false, lastVersion: 10 }],
  [".rei", { syntax: "reason", isInterface: true, lastVersion: 10 }],
  [".ml", { syntax: "ocaml", isInterface: false, lastVersion: 11 }],
  [".mli", { syntax: "ocaml", isInterface: true, lastVersion: 11 }],
]);

export const sourceKindOf = (path: string): SourceKind | undefined => KINDS.get(extensionOf(path));

export function moduleNameOf(path: string): string {
  const name = baseNameOf(path);
  return name.charAt(0).toUpperCase() + name.slice(1, name.lastIndexOf("."));
}

/** The files of one module name. */
export interface ModuleFiles {
  readonly implementations: string[];
  readonly interfaces: string[];
  readonly isDev: boolean;
}

export interface Sources {
  readonly paths: ReadonlySet<string>;
  readonly modules: ReadonlyMap<string, ModuleFiles>;
}

export class SourceList implements Sources {
  readonly paths = new Set<string>();
  readonly modules = new Map<string, ModuleFiles>();

  add(path: string, isDev = false): void {
    const kind = sourceKindOf(path);
    if (!kind || this.paths.has(path)) return;
    this.paths.add(path);
    const name = moduleNameOf(path);
    let files = this.modules.get(name);
    if (!files) this.modules.set(name, (files = { implementations: [], interfaces: [], isDev }));
    (kind.isInterface ? files.interfaces : files.implementations).push(path);
  }
}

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

export const isInterfaceFile = (path: string): boolean => sourceKindOf(path)?.isInterface ?? false;

/** The interface of an implementation, or the reverse. In every syntax an interface's extension has a further "i". */
export const twinOf = (path: string): string => (isInterfaceFile(path) ? path.slice(0, -1) : `${path}i`);
