// From the stanzas of a folder to what they build.

import type { Host } from "../../../../core/contract/language";
import { extensionOf } from "../../../../text/paths";
import { orderedSet } from "./dune-language";
import { readFlags } from "./flags";
import { capitalised, filesOf, isEnabled, modulesAmong, type FolderFile } from "./folder-files";
import type { DuneFolder, DuneFolders } from "./folders";
import type { Plan, PlannedModule } from "./plan";
import { atomField, atomsIn, field, fields, hasVariable, isAtom, isList, nestedFields, type Sexp } from "./s-expressions";

type Stanza = readonly Sexp[];

const BUILDING = ["library", "executable", "executables", "test", "tests", "melange.emit"];
const C_EXTENSIONS = [".c"];
const CXX_EXTENSIONS = [".cpp", ".cc", ".cxx"];

export function plansIn(host: Host, folders: DuneFolders, folder: DuneFolder): Plan[] {
  const stanzas = folder.stanzas
    .filter(isList)
    .filter((stanza) => isAtom(stanza[0]) && BUILDING.includes(stanza[0]) && isEnabled(stanza));
  if (stanzas.length === 0) return [];
  const files = folders.below(folder, ({ group }) => group === folder.path).flatMap((each) => filesOf(host, each));
  const modules = modulesAmong(files);
  return stanzas.map((stanza, index): Plan => {
    const isLibrary = stanza[0] === "library";
    const publicName = atomField(stanza, "public_name");
    const name = atomField(stanza, "name") ?? publicName ?? "";
    const libraries = field(stanza, "libraries");
    const reExported = fields(libraries, "re_export").flatMap(atomsIn);
    const implemented = atomField(stanza, "implements");
    const rootModule = atomField(stanza, "root_module");
    const ppxs = nestedFields(field(stanza, "preprocess") ?? [], "pps", "staged_pps").flatMap(atomsIn);
    const modes = field(stanza, "modes")?.map((mode) => (isAtom(mode) ? mode : atomsIn(mode)[0])) ?? [];
    const isMelange = modes.includes("melange") && (modes.length === 1 || ppxs.includes("melange.ppx"));
    const compiler = stanza[0] === "melange.emit" || isMelange ? "melange" : "native";
    const flags = orderedSet(field(stanza, "flags"), folder.flags);
    return {
      kind: isLibrary ? "library" : "executable",
      folder: folder.path,
      id: String(index),
      names: isLibrary ? [name, ...(publicName === undefined ? [] : [publicName])] : [],
      compiler,
      wrapper: isLibrary && atomField(stanza, "wrapped") !== "false" ? capitalised(name) : undefined,
      modules: chosenModules(stanza, modules),
      privateModules: moduleSet(field(stanza, "private_modules") ?? [], modules),
      rootModule: rootModule && capitalised(rootModule),
      libraries: [...atomsIn(libraries), ...reExported, ...(implemented === undefined ? [] : [implemented])].filter(
        (each) => !hasVariable(each),
      ),
      reExported,
      implemented,
      ppxs,
      flags: readFlags(
        compiler === "melange" ? orderedSet(field(stanza, "melange.compile_flags", "compile_flags"), flags) : flags,
      ),
      stubs: stubsOf(stanza, folder, files),
      isBytecodeOnly: modes.length > 0 && modes.every((mode) => mode === "byte" || mode === "byte_complete" || mode === "js"),
    };
  });
}

function moduleSet(set: readonly Sexp[] | undefined, modules: readonly PlannedModule[]): string[] {
  const all = modules.map(({ name }) => name);
  // A list that the build makes may name any of them.
  const isMade =
    set !== undefined && (set[0] === ":include" || field(set, ":include") !== undefined || atomsIn(set).some(hasVariable));
  return isMade ? all : orderedSet(set, all, (atom) => [atom.split(".").map(capitalised).join(".")]);
}

/** A module that is listed and has no file is made in a way that we do not know. */
function chosenModules(stanza: Stanza, modules: readonly PlannedModule[]): PlannedModule[] {
  const paths = new Map(modules.map((module) => [module.name, module.paths]));
  const preprocess = field(stanza, "preprocess");
  return Array.from(new Set(moduleSet(field(stanza, "modules"), modules)), (name) => ({
    name,
    paths: paths.get(name) ?? [],
    preprocessor: preprocessorOf(preprocess, name),
  }));
}

function preprocessorOf(specification: readonly Sexp[] | undefined, module: string): PlannedModule["preprocessor"] {
  const perModule = field(specification, "per_module")?.filter(isList);
  const own = perModule ? perModule.find((entry) => atomsIn(entry).map(capitalised).includes(module)) : specification;
  const action = field(own, "action");
  if (action) return /^(?:%\{bin:)?cppo\}?$/.test(atomField(action, "run") ?? "") ? "cppo" : "action";
  return field(own, "pps", "staged_pps") ? "ppx" : "none";
}

function stubsOf(stanza: Stanza, folder: DuneFolder, files: readonly FolderFile[]): string[] {
  const named = (set: readonly Sexp[] | undefined, extensions: readonly string[]): string[] => {
    const candidates = files.filter(({ name }) => extensions.includes(extensionOf(name)));
    const stemOf = ({ name }: FolderFile): string => name.slice(0, name.lastIndexOf("."));
    const stems = orderedSet(set, candidates.map(stemOf));
    return candidates.flatMap((file) => (stems.includes(stemOf(file)) ? (file.path ?? []) : []));
  };
  const archives = atomsIn(field(stanza, "foreign_archives"));
  const libraries = fields(folder.stanzas, "foreign_library").filter((each) =>
    archives.includes(atomField(each, "archive_name") ?? ""),
  );
  return [
    ...[...fields(stanza, "foreign_stubs"), ...libraries].flatMap((stubs) =>
      named(field(stubs, "names"), atomField(stubs, "language") === "cxx" ? CXX_EXTENSIONS : C_EXTENSIONS),
    ),
    ...named(field(stanza, "c_names") ?? [], C_EXTENSIONS),
    ...named(field(stanza, "cxx_names") ?? [], CXX_EXTENSIONS),
  ];
}
