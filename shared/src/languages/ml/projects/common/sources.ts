import { baseNameOf, extensionOf } from "../../../../text/paths";
import type { Dialect } from "../../lowering/dialect";

export interface SourceKind {
  readonly syntax: Dialect["syntax"];
  readonly isInterface: boolean;
  /** The last major version of ReScript that builds it. */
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

  add(path: string, isDev = false, name = moduleNameOf(path)): void {
    const kind = sourceKindOf(path);
    if (!kind || this.paths.has(path)) return;
    this.paths.add(path);
    let files = this.modules.get(name);
    if (!files) this.modules.set(name, (files = { implementations: [], interfaces: [], isDev }));
    (kind.isInterface ? files.interfaces : files.implementations).push(path);
  }
}

export const isInterfaceFile = (path: string): boolean => sourceKindOf(path)?.isInterface ?? false;

/** The interface of an implementation, or the reverse. In every syntax an interface's extension has a further "i". */
export const twinOf = (path: string): string => (isInterfaceFile(path) ? path.slice(0, -1) : `${path}i`);
