// Which folders Dune reads, and what holds in each.

import type { Host, Notice } from "../../../../core/contract/language";
import { missingNotice } from "../../../../core/wording/notices";
import { keepIfEqualJson, MemoTable } from "../../../../engine/memo";
import { baseNameOf, childOf, isInside, parentOf, resolvePath } from "../../../../text/paths";
import { matching, orderedSet } from "./dune-language";
import { DEFAULT_FLAGS } from "./flags";
import { atomField, atomsIn, field, fields, isAtom, isList, parseSexps, type Sexp } from "./s-expressions";

export const DUNE_MANIFESTS = ["dune", "dune-project", "dune-workspace"];

const PROGRAM_MARK = "(* -*- tuareg -*- *)";

/** A folder that Dune reads. */
export interface DuneFolder {
  readonly path: string;
  /** The top of its workspace, within which libraries find each other. */
  readonly root: string;
  /** The folder of the nearest `dune-project`, within which private names hold. */
  readonly project: string;
  /** The workspace lies in a folder that another one leaves out, as sample projects of tests do. */
  readonly isNestedData: boolean;
  readonly seesIndirectLibraries: boolean;
  /** Its own, with those that `include` and a `subdir` above add. */
  readonly stanzas: readonly Sexp[];
  /** What `:standard` stands for in `flags`. */
  readonly flags: readonly string[];
  /** The folder whose stanzas own its files: another than itself under `include_subdirs`. */
  readonly group: string;
  readonly subfolders: "no" | "unqualified" | "qualified";
  readonly notices: readonly Notice[];
}

interface DuneFile {
  readonly stanzas: readonly Sexp[];
  readonly notices: readonly Notice[];
}

export class DuneFolders {
  private readonly folders: MemoTable<string, DuneFolder | undefined>;

  constructor(private readonly host: Host) {
    this.folders = new MemoTable(host.engine, (path) => this.read(path), { reconcile: keepIfEqualJson });
  }

  at(path: string): DuneFolder | undefined {
    return this.folders.get(path);
  }

  /** The folder itself or, if Dune leaves it out, the nearest above it that Dune reads. */
  around(path: string): DuneFolder | undefined {
    return this.at(path) ?? (parentOf(path) === path ? undefined : this.around(parentOf(path)));
  }

  /** A folder, and those below it that Dune reads and that `keeps` accepts. */
  below(top: DuneFolder, keeps: (folder: DuneFolder) => boolean): DuneFolder[] {
    const found = [top];
    const walked = [this.host.realPath(top.path)];
    for (const { path } of found) {
      for (const { name, kind, isLink } of this.host.entries(path)) {
        const folder = kind === "folder" ? this.at(childOf(path, name)) : undefined;
        if (folder?.root !== top.root || !keeps(folder)) continue;
        if (isLink) {
          // A link into the folders that are walked anyway, or above them, would list files twice or never end.
          const real = this.host.realPath(folder.path);
          if (walked.some((each) => isInside(each, real) || isInside(real, each))) continue;
          walked.push(real);
        }
        found.push(folder);
      }
    }
    return found;
  }

  private read(path: string): DuneFolder | undefined {
    const name = baseNameOf(path);
    const above = parentOf(path) === path ? undefined : this.at(parentOf(path));
    const parent = above && isRead(above, name) ? above : undefined;
    const has = (file: string): boolean => this.host.kind(childOf(path, file)) === "file";
    const isNested = !parent && parentOf(path) !== path && this.around(parentOf(path)) !== undefined;
    if (!parent && !(isNested ? has("dune-project") : DUNE_MANIFESTS.some(has))) return undefined;

    const [own, project, workspace] = DUNE_MANIFESTS.map((file) =>
      has(file) ? this.readFile(childOf(path, file), new Set()) : undefined,
    );
    const stanzas = [...handedDown(parent, name), ...(own?.stanzas ?? [])];
    const mode = atomField(stanzas, "include_subdirs");
    const inherits = mode === undefined && parent !== undefined && parent.subfolders !== "no" && !project;
    const transitive = atomField(project?.stanzas, "implicit_transitive_deps");
    return {
      path,
      root: parent?.root ?? path,
      project: project || !parent ? path : parent.project,
      isNestedData: parent?.isNestedData ?? isNested,
      seesIndirectLibraries: project || !parent ? transitive !== "false" : parent.seesIndirectLibraries,
      stanzas,
      flags: flagsUnder(stanzas, parent?.flags ?? flagsUnder(workspace?.stanzas, DEFAULT_FLAGS)),
      group: inherits ? parent.group : path,
      subfolders: inherits ? parent.subfolders : mode === "qualified" || mode === "unqualified" ? mode : "no",
      notices: [own, project, workspace].flatMap((file) => file?.notices ?? []),
    };
  }

  /** `seen` holds the files that are included already, so that a cycle ends. */
  private readFile(path: string, seen: Set<string>): DuneFile {
    seen.add(path);
    const text = this.host.text(path);
    if (text?.startsWith(PROGRAM_MARK)) {
      const before = "Arity runs no `dune` file that is a program, so it does not check what is built by ";
      return { stanzas: [], notices: [missingNotice(path, before, [path], ".")] };
    }
    const { items, fault } = text === undefined ? { items: [], fault: "it cannot be read" } : parseSexps(text);
    const notices: Notice[] = [];
    if (fault) notices.push({ kind: "broken", path, message: `${path} is broken: ${fault}. What could be read of it is used.` });
    const stanzas = items.flatMap((stanza) => {
      const written = atomField([stanza], "include");
      if (written === undefined) return [stanza];
      const included = resolvePath(parentOf(path), written);
      if (seen.has(included)) return [];
      const file = this.readFile(included, seen);
      notices.push(...file.notices);
      return file.stanzas;
    });
    return { stanzas, notices };
  }
}

/** Whether a stanza such as `(dirs ..)` names a subfolder. */
function isListed({ stanzas }: DuneFolder, stanza: string, name: string): boolean {
  const standard = /^[._]/.test(name) ? [] : [name];
  return fields(stanzas, stanza).some((set) => orderedSet(set, standard, (glob) => matching(glob, [name])).length > 0);
}

function isRead(parent: DuneFolder, name: string): boolean {
  if (name === "_build" || name.endsWith(".t")) return false;
  if (isListed(parent, "data_only_dirs", name) || isListed(parent, "ignored_subdirs", name)) return false;
  return field(parent.stanzas, "dirs") ? isListed(parent, "dirs", name) : !/^[._]/.test(name);
}

/** The stanzas that a `(subdir a/b ..)` gives to the subfolder `name`. */
function handedDown(parent: DuneFolder | undefined, name: string): readonly Sexp[] {
  return fields(parent?.stanzas, "subdir").flatMap(([target, ...stanzas]) => {
    const [first, ...rest] = isAtom(target) ? target.split("/").filter((step) => step !== "" && step !== ".") : [];
    if (first !== name) return [];
    return rest.length === 0 ? stanzas : [["subdir", rest.join("/"), ...stanzas]];
  });
}

/** The first entry of `env` that fits the default profile decides. */
function flagsUnder(stanzas: readonly Sexp[] | undefined, outer: readonly string[]): string[] {
  const entry = field(stanzas, "env")
    ?.filter(isList)
    .find((each) => ["dev", "_"].includes(atomsIn(each)[0] ?? ""));
  return orderedSet(field(entry, "flags"), outer);
}
