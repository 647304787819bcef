// Installed libraries, as their `META` and `dune-package` files describe them.

import type { Host } from "../../../../core/contract/language";
import { childOf, resolvePath } from "../../../../text/paths";
import { filesOnDisk, modulesAmong } from "./folder-files";
import { plainPlan, type Plan } from "./plan";
import { atomField, atomsIn, field, fields, parseSexps } from "./s-expressions";
import type { Toolchain } from "./toolchain";

/** Those that come with the compiler. Before OCaml 5 they have no `META` of their own. */
const COMPILER_LIBRARIES = new Set(
  "bigarray bytes compiler-libs dynlink ocamldoc runtime_events seq stdlib stdlib-shims str threads uchar unix".split(" "),
);

interface MetaPackage {
  directory?: string;
  requires?: string;
  readonly packages: Map<string, MetaPackage>;
}

/** A comment, the start of a package, a variable with any predicates, or the end of a package. */
const META_ENTRY = /#.*|package\s*"([^"]*)"\s*\(|\b(\w+)\s*(\([^()]*\))?\s*\+?=\s*"([^"]*)"|\)/g;

function parseMeta(text: string): MetaPackage {
  const top: MetaPackage = { packages: new Map() };
  const open: MetaPackage[] = [];
  for (const [entry, name, variable, predicates, value = ""] of text.matchAll(META_ENTRY)) {
    const current = open.at(-1) ?? top;
    if (name !== undefined) {
      const inner: MetaPackage = { packages: new Map() };
      current.packages.set(name, inner);
      open.push(inner);
    } else if (entry === ")") open.pop();
    else if (predicates === undefined && (variable === "directory" || variable === "requires")) current[variable] = value;
  }
  return top;
}

export const folderPlan = (host: Host, kind: Plan["kind"], folder: string): Plan =>
  plainPlan(kind, folder, modulesAmong(filesOnDisk(host, folder)));

/** Before OCaml 5, `bigarray.mli` belongs to an old library that only includes the standard module, and takes its place. */
export function standardPlan(host: Host, folder: string): Plan {
  const files = filesOnDisk(host, folder).filter(
    ({ name, path = "" }) => name !== "bigarray.mli" || !host.text(path)?.includes("include Stdlib.Bigarray"),
  );
  return plainPlan("standard", folder, modulesAmong(files));
}

/** The library `a.b` is the package "b" in `a/META`. */
export function installedPlan(host: Host, { searchPath, standardLibrary }: Toolchain, name: string): Plan | undefined {
  const [first = "", ...inner] = name.split(".");
  const home = searchPath.map((folder) => childOf(folder, first)).find((folder) => host.kind(childOf(folder, "META")) === "file");
  if (home === undefined) {
    if (standardLibrary === undefined || !COMPILER_LIBRARIES.has(first)) return undefined;
    const own = childOf(standardLibrary, first);
    return folderPlan(host, "installed", host.kind(own) === "folder" ? own : standardLibrary);
  }
  // A "^" or "+" stands for the standard library's folder.
  const within = (folder: string, { directory = "" }: MetaPackage): string =>
    /^[+^]/.test(directory) ? resolvePath(standardLibrary ?? folder, `./${directory.slice(1)}`) : resolvePath(folder, directory);
  let meta = parseMeta(host.text(childOf(home, "META")) ?? "");
  let folder = within(home, meta);
  for (const step of inner) {
    const next = meta.packages.get(step);
    if (!next) return undefined;
    meta = next;
    folder = within(folder, meta);
  }
  const { items } = parseSexps(host.text(childOf(home, "dune-package")) ?? "");
  const built = fields(items, "library").find((library) => atomField(library, "name") === name);
  const libraries = meta.requires?.split(/[\s,]+/).filter(Boolean) ?? [];
  const modes = atomsIn(field(built, "modes"));
  return {
    ...folderPlan(host, "installed", folder),
    names: [name],
    compiler: modes.length === 1 && modes[0] === "melange" ? "melange" : "native",
    wrapper: atomField(built, "main_module_name"),
    libraries,
    // `META` does not tell which of them it passes on.
    reExported: libraries,
  };
}
