import type { Host } from "../../../../core/contract/language";
import { ancestorsOf, baseNameOf, childOf, parentOf, resolvePath } from "../../../../text/paths";
import type { Dialect, RescriptMode } from "../../lowering/dialect";
import { objectIn, readJson, type Manifest } from "./manifest";

export type Version = Dialect["version"];

export interface Compiler {
  readonly version: Version;
  /** The real folder of its standard library, if that is there. */
  readonly library: string | undefined;
}

const COMPILER_PACKAGES = ["rescript", "bs-platform"];
const RUNTIME_PACKAGE = "@rescript/runtime";
const LIBRARY_FOLDER = "lib/ocaml";

const nearestVersion = (major: number): Version => (major >= 12 ? 12 : major === 11 ? 11 : major === 10 ? 10 : 9);

/** The first major version that a version or range names. */
function versionIn(range: unknown): Version | undefined {
  const major = typeof range === "string" ? /^(?:npm:[^@]+@)?[\s^~>=v]*(\d+)/.exec(range)?.[1] : undefined;
  if (major !== undefined) return nearestVersion(Number(major));
  return range === "latest" || range === "next" ? 12 : undefined;
}

/** The real folder of an npm package, as Node would find it from `from`. */
export function findPackage(host: Host, from: string, name: string): string | undefined {
  for (const folder of ancestorsOf(from)) {
    const modules = childOf(folder, "node_modules");
    if (host.kind(modules) !== "folder") continue;
    const candidate = resolvePath(modules, name);
    if (host.kind(candidate) === "folder") return host.realPath(candidate);
  }
  return undefined;
}

/** The compilers that the nearest `package.json` with any asks for, with their ranges. */
function requestedCompilers(host: Host, from: string): (readonly [string, unknown])[] {
  for (const folder of ancestorsOf(from)) {
    const path = childOf(folder, "package.json");
    if (host.kind(path) !== "file") continue;
    const { json } = readJson(host, path);
    const ranges = { ...objectIn(json.peerDependencies), ...objectIn(json.dependencies), ...objectIn(json.devDependencies) };
    const requested = COMPILER_PACKAGES.filter((name) => name in ranges).map((name) => [name, ranges[name]] as const);
    if (requested.length > 0) return requested;
  }
  return [];
}

/** The installed compiler, else the one that `package.json` asks for. */
export function findCompiler(host: Host, from: string): Compiler | undefined {
  const requested = requestedCompilers(host, from);
  // A monorepo may have hoisted the other compiler for another package.
  for (const name of requested.length > 0 ? requested.map(([each]) => each) : COMPILER_PACKAGES) {
    const folder = findPackage(host, from, name);
    const version = folder === undefined ? undefined : versionIn(readJson(host, childOf(folder, "package.json")).json.version);
    if (folder === undefined || version === undefined) continue;
    const runtime =
      version === 12 ? (findPackage(host, folder, RUNTIME_PACKAGE) ?? findPackage(host, from, RUNTIME_PACKAGE)) : undefined;
    const library = resolvePath(runtime ?? folder, LIBRARY_FOLDER);
    return { version, library: host.kind(library) === "folder" ? library : undefined };
  }
  const version = requested.map(([, range]) => versionIn(range)).find((each) => each !== undefined);
  return version === undefined ? undefined : { version, library: undefined };
}

/** The version of the standard library that `folder` holds, if it holds one. */
export function libraryVersionOf(host: Host, folder: string): Version | undefined {
  if (!folder.endsWith(`/${LIBRARY_FOLDER}`)) return undefined;
  const path = childOf(parentOf(parentOf(folder)), "package.json");
  if (host.kind(path) !== "file") return undefined;
  const { name, version } = readJson(host, path).json;
  return [...COMPILER_PACKAGES, RUNTIME_PACKAGE].some((each) => each === name) ? versionIn(version) : undefined;
}

export function modeOf(version: Version, manifest: Manifest | undefined): RescriptMode {
  if (version !== 11) return `${version}`;
  return manifest?.uncurried === false ? "11-curried" : "11-uncurried";
}

/** With no word of the compiler: of the modes that the manifest allows, the one that refuses least. */
export function guessMode(manifest: Manifest, hasReason: boolean): RescriptMode {
  if (manifest.needs12) return "12";
  if (hasReason) return "10";
  const mayBeOld = baseNameOf(manifest.path) === "bsconfig.json";
  return (manifest.uncurried ?? !mayBeOld) ? "11-uncurried" : "11-curried";
}
