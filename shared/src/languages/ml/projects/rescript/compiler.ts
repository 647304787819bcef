import type { Host } from "../../../../core/contract/language";
import { ancestorsOf, baseNameOf, childOf, parentOf, resolvePath } from "../../../../text/paths";
import type { RescriptMode } from "../../lowering/dialect";
import { MANIFEST_NAMES, readJson, readManifest, type Manifest } from "./manifest";
import { findPackage, packageJsonIn, rangesIn, throughCatalog } from "./npm";
import { lowestIn, releaseIn, versionOf, type Release, type Version } from "./releases";

export interface Compiler {
  readonly version: Version;
  /** The installed one, or the lowest that the project allows. */
  readonly release: Release;
  /** The real folder of its standard library, if that is there. */
  readonly library: string | undefined;
}

const COMPILER_PACKAGES = ["rescript", "bs-platform"];
const RUNTIME_PACKAGE = "@rescript/runtime";
const LIBRARY_FOLDER = "lib/ocaml";

/** The compilers that the nearest `package.json` with any asks for, with their ranges. */
function requestedCompilers(host: Host, from: string): (readonly [string, unknown])[] {
  for (const folder of ancestorsOf(from)) {
    const ranges = rangesIn(host, folder);
    const names = COMPILER_PACKAGES.filter((name) => name in ranges);
    if (names.length > 0) return names.map((name) => [name, throughCatalog(host, folder, name, ranges[name])]);
  }
  return [];
}

/** The oldest compiler that can read the manifest in a folder as it is meant. */
function leastVersion(host: Host, folder: string): Version {
  const [newer, older] = MANIFEST_NAMES.map((name) => childOf(folder, name)).filter((path) => host.kind(path) === "file");
  if (newer === undefined || older !== undefined) return 9;
  const { needs12, uncurried } = readManifest(host, newer);
  return needs12 ? 12 : uncurried === true || baseNameOf(newer) === "rescript.json" ? 11 : 9;
}

/** The installed compiler, else the one that `package.json` asks for. */
export function findCompiler(host: Host, from: string): Compiler | undefined {
  const requested = requestedCompilers(host, from);
  // A monorepo may have hoisted the other compiler for another package.
  for (const name of requested.length > 0 ? requested.map(([each]) => each) : COMPILER_PACKAGES) {
    const folder = findPackage(host, from, name);
    const release = folder === undefined ? undefined : releaseIn(packageJsonIn(host, folder).version);
    if (folder === undefined || release === undefined) continue;
    const version = versionOf(release);
    const runtime =
      version === 12 ? (findPackage(host, folder, RUNTIME_PACKAGE) ?? findPackage(host, from, RUNTIME_PACKAGE)) : undefined;
    const library = resolvePath(runtime ?? folder, LIBRARY_FOLDER);
    return { version, release, library: host.kind(library) === "folder" ? library : undefined };
  }
  const release = requested.map(([, range]) => lowestIn(range, leastVersion(host, from))).find((each) => each !== undefined);
  return release && { version: versionOf(release), release, library: undefined };
}

/** The version of the standard library that `folder` holds, if it holds one. */
export function libraryVersionOf(host: Host, folder: string): Version | undefined {
  if (!folder.endsWith(`/${LIBRARY_FOLDER}`)) return undefined;
  const path = childOf(parentOf(parentOf(folder)), "package.json");
  if (host.kind(path) !== "file") return undefined;
  const { name, version } = readJson(host, path).json;
  const release = [...COMPILER_PACKAGES, RUNTIME_PACKAGE].some((each) => each === name) ? releaseIn(version) : undefined;
  return release && versionOf(release);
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
