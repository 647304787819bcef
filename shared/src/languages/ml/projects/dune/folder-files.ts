// The files that a folder has once Dune has copied and generated its own.

import type { Host } from "../../../../core/contract/language";
import { baseNameOf, childOf, parentOf, resolvePath } from "../../../../text/paths";
import { moduleNameOf, sourceKindOf } from "../common/sources";
import { matching, truthOf } from "./dune-language";
import type { DuneFolder } from "./folders";
import type { PlannedModule } from "./plan";
import { atomField, atomsIn, field, fields, nestedFields, type Sexp } from "./s-expressions";

export interface FolderFile {
  readonly name: string;
  /** Of its source, which for a copy is in another folder. Undefined if the build makes it. */
  readonly path: string | undefined;
  /** What goes before its module's name: "Shapes." under `(include_subdirs qualified)`. */
  readonly prefix: string;
}

export const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export const isEnabled = (stanza: readonly Sexp[]): boolean => truthOf(field(stanza, "enabled_if")?.[0]) !== false;

export const filesOnDisk = (host: Host, folder: string): FolderFile[] =>
  host.entries(folder).flatMap(({ name, kind }) => (kind === "file" ? [{ name, path: childOf(folder, name), prefix: "" }] : []));

export function filesOf(host: Host, folder: DuneFolder): FolderFile[] {
  const steps = folder.subfolders === "qualified" ? folder.path.slice(folder.group.length).split("/").filter(Boolean) : [];
  const prefix = steps.map((step) => `${capitalised(step)}.`).join("");
  const paths = new Map<string, string | undefined>(generatedNames(folder.stanzas).map((name) => [name, undefined]));
  // Of two copies with one name, a condition that we cannot tell picks one.
  for (const path of new Set(copiedPaths(host, folder)))
    paths.set(baseNameOf(path), paths.has(baseNameOf(path)) ? undefined : path);
  for (const { name, path } of filesOnDisk(host, folder.path)) paths.set(name, path);
  return Array.from(paths, ([name, path]) => ({ name, path, prefix }));
}

/** A file with a second dot, such as `clock.unix.ml`, is no module. */
export function modulesAmong(files: readonly FolderFile[]): PlannedModule[] {
  const modules = new Map<string, string[]>();
  for (const { name, path, prefix } of files) {
    if (!/^[a-z][^.]*\.\w+$/i.test(name) || (sourceKindOf(name)?.syntax ?? "rescript") === "rescript") continue;
    const module = prefix + moduleNameOf(name);
    modules.set(module, [...(modules.get(module) ?? []), ...(path === undefined ? [] : [path])]);
  }
  return Array.from(modules, ([name, paths]) => ({ name, paths, preprocessor: "none" }));
}

function copiedPaths(host: Host, { path, stanzas, project, root }: DuneFolder): string[] {
  return fields(stanzas, "copy_files", "copy_files#")
    .filter(isEnabled)
    .flatMap((stanza) => {
      const written = atomField(stanza, "files") ?? atomsIn(stanza)[0] ?? "";
      const glob = resolvePath(path, written.replace("%{project_root}", project).replace("%{workspace_root}", root));
      const names = filesOnDisk(host, parentOf(glob)).map(({ name }) => name);
      return matching(baseNameOf(glob), names).map((name) => childOf(parentOf(glob), name));
    });
}

function generatedNames(stanzas: readonly Sexp[]): string[] {
  const rules = fields(stanzas, "rule").flatMap((rule) => [
    ...fields(rule, "targets", "target").flatMap(atomsIn),
    ...nestedFields(rule, "with-stdout-to", "with-outputs-to", "write-file").flatMap((action) => atomsIn(action).slice(0, 1)),
    ...nestedFields(rule, "copy", "copy#").flatMap((action) => atomsIn(action).slice(1)),
  ]);
  const selected = nestedFields(stanzas, "select").flatMap((select) => atomsIn(select).slice(0, 1));
  const modules = [
    ...fields(stanzas, "ocamllex", "ocamlyacc", "menhir").flatMap((stanza) =>
      atomsIn(field(stanza, "merge_into") ?? field(stanza, "modules") ?? stanza),
    ),
    ...fields(stanzas, "generate_sites_module").flatMap((stanza) => atomField(stanza, "module") ?? []),
    ...nestedFields(stanzas, "data_module").flatMap(atomsIn),
  ];
  return [...rules, ...selected, ...modules.map((name) => `${name}.ml`)];
}
