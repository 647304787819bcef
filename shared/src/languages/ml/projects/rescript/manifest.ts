import type { Host } from "../../../../core/contract/language";
import { isObject, parseJson } from "../../../../text/json";
import { childOf } from "../../../../text/paths";
import { jsxVersion, type Dialect } from "../../lowering/dialect";

/** A folder of sources, relative to its package. */
export interface SourceFolder {
  readonly folder: string;
  readonly recursive: boolean;
  /** Not built for the packages that depend on this one. */
  readonly isDev: boolean;
  /** Undefined for all. */
  readonly only: readonly string[] | undefined;
  readonly excluded: readonly string[];
  /** A regular expression in OCaml's `Str` syntax, which a file's name must start with. */
  readonly pattern: string | undefined;
  /** Its build makes sources from other files. */
  readonly hasGenerators: boolean;
}

export interface Jsx {
  readonly version: Dialect["jsx"];
  readonly react: boolean;
}

/** What matters of a `rescript.json` or `bsconfig.json`, as plain data. */
export interface Manifest {
  readonly path: string;
  readonly name: string | undefined;
  readonly sources: readonly SourceFolder[];
  readonly ignoredFolders: readonly string[];
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
  readonly namespace: string | undefined;
  /** The module that other packages see as the namespace. */
  readonly namespaceEntry: string | undefined;
  /** One word each. */
  readonly flags: readonly string[];
  /** A ppx or another preprocessor rewrites its sources. */
  readonly hasPpx: boolean;
  readonly uncurried: boolean | undefined;
  readonly jsx: Jsx | undefined;
  readonly warnings: { readonly enabled: string; readonly fatal: string };
  /** It has a key that only 12 reads. */
  readonly needs12: boolean;
  /** Why it could not be read in full. */
  readonly fault: string | undefined;
}

export const MANIFEST_NAMES = ["rescript.json", "bsconfig.json"] as const;

export type Json = Readonly<Record<string, unknown>>;

export const objectIn = (value: unknown): Json => (isObject(value) ? value : {});
const stringIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
export const stringsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];

/** As much of a JSON file as can be read, with the first fault. */
export function readJson(host: Host, path: string): { readonly json: Json; readonly fault: string | undefined } {
  const text = host.text(path);
  if (text === undefined) return { json: {}, fault: "it cannot be read" };
  const { value, fault } = parseJson(text);
  return { json: objectIn(value), fault: fault ?? (isObject(value) ? undefined : "it is not a JSON object") };
}

const EVERYTHING: SourceFolder = {
  folder: ".",
  recursive: true,
  isDev: false,
  only: undefined,
  excluded: [],
  pattern: undefined,
  hasGenerators: false,
};

export function readManifest(host: Host, path: string): Manifest {
  const { json, fault } = readJson(host, path);
  const faults = fault ? [fault] : [];
  const list = (...keys: string[]): string[] =>
    keys.flatMap((key) => {
      if (json[key] !== undefined && !Array.isArray(json[key])) faults.push(`"${key}" must be a list`);
      // A flag and its value may be a list of their own.
      return Array.isArray(json[key]) ? stringsIn(json[key].flat()) : [];
    });
  const sources = sourceFolders(json.sources ?? [], ".", false, faults);
  const name = stringIn(json.name);
  const flags = list("bsc-flags", "compiler-flags")
    .flatMap((flag) => flag.split(/\s+/))
    .filter((word) => word !== "");
  const spelling =
    json.namespace === true || json.namespace === "true"
      ? name
      : json.namespace === "false"
        ? undefined
        : stringIn(json.namespace);
  const { number, error } = objectIn(json.warnings);
  return {
    path,
    name,
    // A broken manifest must not switch the check off.
    sources: sources.length === 0 && faults.length > 0 ? [EVERYTHING] : sources,
    ignoredFolders: list("ignored-dirs"),
    dependencies: list("bs-dependencies", "dependencies"),
    devDependencies: list("bs-dev-dependencies", "dev-dependencies"),
    namespace: spelling ? namespaceName(spelling) : undefined,
    namespaceEntry: stringIn(json["namespace-entry"]),
    flags,
    hasPpx: list("ppx-flags").length > 0 || "pp-flags" in json || flags.includes("-ppx") || flags.includes("-pp"),
    uncurried: flags.includes("-uncurried") || (typeof json.uncurried === "boolean" ? json.uncurried : undefined),
    jsx: jsxOf(json, flags),
    warnings: {
      enabled: [stringIn(number) ?? "", ...valuesOfFlag(flags, "-w")].join(""),
      fatal: [stringIn(error) ?? "", ...valuesOfFlag(flags, "-warn-error")].join(""),
    },
    needs12: ["dependencies", "dev-dependencies", "compiler-flags"].some((key) => key in json),
    fault: faults[0],
  };
}

export const valuesOfFlag = (flags: readonly string[], flag: string): string[] =>
  flags.filter((_, index) => flags[index - 1] === flag);

function jsxOf(json: Json, flags: readonly string[]): Jsx | undefined {
  const { version, module } = objectIn(json.jsx);
  const written =
    version ??
    objectIn(json.reason)["react-jsx"] ??
    valuesOfFlag(flags, "-bs-jsx").map(Number).at(-1) ??
    (module ? 4 : undefined);
  return written === undefined
    ? undefined
    : { version: jsxVersion(written), react: (stringIn(module) ?? "react").toLowerCase() === "react" };
}

/** `@my-co/a-b` gives `MyCoAB`. */
const namespaceName = (written: string): string =>
  written
    .split(/[-/]/)
    .map((part) => part.replace(/\W/g, ""))
    .map((part) => part.charAt(0).toUpperCase() + part.slice(1))
    .join("");

function sourceFolders(written: unknown, parent: string, isInDev: boolean, faults: string[]): SourceFolder[] {
  if (Array.isArray(written)) return written.flatMap((each) => sourceFolders(each, parent, isInDev, faults));
  const entry = typeof written === "string" ? { dir: written } : objectIn(written);
  if (typeof entry.dir !== "string") {
    faults.push('"sources" must be a folder, an object with "dir", or a list of those');
    return [];
  }
  const folder = childOf(parent, entry.dir);
  const isDev = isInDev || entry.type === "dev";
  const only = Array.isArray(entry.files) ? stringsIn(entry.files) : undefined;
  const { excludes, "slow-re": pattern } = objectIn(entry.files);
  const own = {
    folder,
    recursive: entry.subdirs === true,
    isDev,
    only,
    excluded: stringsIn(excludes),
    pattern: stringIn(pattern),
    hasGenerators: "generators" in entry,
  };
  const lists = entry.subdirs !== undefined && typeof entry.subdirs !== "boolean";
  return lists ? [own, ...sourceFolders(entry.subdirs, folder, isDev, faults)] : [own];
}
