// Finds an OCaml installation without running it.

import type { Host } from "../../../../core/contract/language";
import { ancestorsOf, childOf, parentOf, resolvePath } from "../../../../text/paths";

export type ProcessVariables = Readonly<Record<string, string | undefined>>;

export interface Toolchain {
  /** The folder of OCaml's standard library. */
  readonly standardLibrary: string | undefined;
  readonly version: string | undefined;
  /** The folders that hold installed libraries, in the order in which they are searched. */
  readonly searchPath: readonly string[];
}

/** Before 4.07, the module that is opened everywhere was `Pervasives`. */
export const holdsStandardLibrary = (host: Host, folder: string): boolean =>
  ["stdlib.mli", "pervasives.mli"].some((name) => host.kind(childOf(folder, name)) === "file");

/** A list is divided by ";" where its paths have drive letters. */
function foldersIn(list: string | undefined, below = ""): string[] {
  const written = list?.split(/^[a-z]:[\\/]|;/i.test(list) ? ";" : ":") ?? [];
  return written.filter(Boolean).map((folder) => resolvePath(resolvePath("/", folder), below));
}

const settingIn = (host: Host, path: string, pattern: RegExp): string | undefined => pattern.exec(host.text(path) ?? "")?.[1];

/** The `lib` folder of opam's default switch, which is named by a word or by the folder that holds it. */
function defaultSwitch(host: Host, { OPAMROOT, HOME }: ProcessVariables): string[] {
  const [root] = [...foldersIn(OPAMROOT), ...foldersIn(HOME, ".opam")];
  const name = root && settingIn(host, childOf(root, "config"), /^switch:\s*"([^"]*)"/m);
  return root && name ? [resolvePath(root, /[\\/]/.test(name) ? `${name}/_opam/lib` : `${name}/lib`)] : [];
}

/** Debian 13 keeps the library in `/usr/lib/ARCHITECTURE/ocaml/VERSION`. */
function versionedSystemFolders(host: Host): string[] {
  return host
    .entries("/usr/lib")
    .filter(({ name }) => name.includes("-linux-"))
    .map(({ name }) => `/usr/lib/${name}/ocaml`)
    .flatMap((folder) => host.entries(folder).map(({ name }) => childOf(folder, name)));
}

/** Each place that may hold the standard library, the likeliest first. They are read only as far as needed. */
function* candidates(host: Host, environment: ProcessVariables, local: string | undefined): Generator<string> {
  if (local !== undefined) yield childOf(local, "ocaml");
  yield* foldersIn(environment.OCAMLLIB);
  yield* foldersIn(environment.OPAM_SWITCH_PREFIX, "lib/ocaml");
  yield* foldersIn(environment.CONDA_PREFIX, "lib/ocaml");
  yield* foldersIn(environment.OCAMLPATH, "ocaml");
  yield* defaultSwitch(host, environment).map((folder) => childOf(folder, "ocaml"));
  yield* ["/usr/lib/ocaml", "/usr/lib64/ocaml", "/usr/local/lib/ocaml", "/opt/homebrew/lib/ocaml"];
  yield* versionedSystemFolders(host);
}

export function findToolchain(host: Host, environment: ProcessVariables, from: string): Toolchain {
  const local = [...ancestorsOf(from)]
    .map((folder) => resolvePath(folder, "_opam/lib"))
    .find((folder) => host.kind(folder) === "folder");
  const chosen = local === undefined ? foldersIn(environment.OPAM_SWITCH_PREFIX, "lib") : [local];
  let standardLibrary: string | undefined;
  for (const folder of candidates(host, environment, local)) {
    if (!holdsStandardLibrary(host, folder)) continue;
    standardLibrary = folder;
    break;
  }
  // A switch may use the system's compiler, and still holds the libraries.
  const switches = chosen.length > 0 ? chosen : defaultSwitch(host, environment);
  const isSystem = standardLibrary?.startsWith("/usr/") ?? true;
  const searchPath = [
    ...foldersIn(environment.OCAMLPATH),
    ...(chosen.length > 0 || isSystem ? switches : []),
    ...(isSystem ? foldersIn(settingIn(host, "/etc/ocamlfind.conf", /^path\s*=\s*"([^"]*)"/m)) : []),
    ...(standardLibrary === undefined ? [] : [standardLibrary, childOf(standardLibrary, "site-lib")]),
    ...(standardLibrary === undefined || isSystem ? [] : [parentOf(standardLibrary)]),
  ];
  const version =
    standardLibrary && settingIn(host, resolvePath(standardLibrary, "caml/version.h"), /OCAML_VERSION_STRING\s+"([^"]*)"/);
  return { standardLibrary, version, searchPath: [...new Set(searchPath)] };
}
