// Which files make up a project, as `bosatsu_libs.json` and each library's `<name>_conf.json` say.

import type { Host, Notice } from "../../../core/contract/language";
import { rootOf } from "../../../core/modules/loose-project";
import { keepIfEqualJson, MemoTable } from "../../../engine/memo";
import { isObject, parseJson } from "../../../text/json";
import { ancestorsOf, childOf, isInside, parentOf, resolvePath } from "../../../text/paths";
import { CORE_LIBRARY, CORE_MAJOR_VERSION } from "./core-table";

export const MANIFEST = "bosatsu_libs.json";

interface Library {
  readonly name: string;
  readonly folder: string;
  readonly dependencies: readonly Dependency[];
}

interface Dependency {
  readonly name: string;
  readonly version: string | undefined;
}

interface Manifest {
  readonly libraries: readonly Library[];
  readonly notices: readonly Notice[];
}

export interface BosatsuProject {
  /** That of the manifest, if there is one. */
  readonly folder: string;
  readonly library: string | undefined;
  /** Where its packages are found, its own first. Empty for a file that is checked alone. */
  readonly sources: readonly string[];
  /** It depends on a version of the core library whose exports are built in. */
  readonly usesKnownCore?: boolean;
  readonly notices: readonly Notice[];
}

export class Libraries {
  private readonly manifests: MemoTable<string, Manifest | undefined>;
  private readonly projects: MemoTable<string, BosatsuProject>;

  constructor(private readonly host: Host) {
    this.manifests = new MemoTable(host.engine, (folder) => this.readManifest(folder), { reconcile: keepIfEqualJson });
    this.projects = new MemoTable(host.engine, (folder) => this.findProject(folder), { reconcile: keepIfEqualJson });
  }

  projectOf(path: string): BosatsuProject {
    return this.projects.get(parentOf(path));
  }

  manifestIn(folder: string): Manifest | undefined {
    return this.manifests.get(folder);
  }

  /** A library's compiler heeds no `.gitignore`. */
  filesOf(folder: string): readonly string[] {
    const isLibrary = [...ancestorsOf(folder)].some((above) =>
      this.manifests.get(above)?.libraries.some((library) => library.folder === folder),
    );
    return isLibrary ? this.host.allFilesUnder(folder) : this.host.filesUnder(folder);
  }

  private findProject(folder: string): BosatsuProject {
    const root = rootOf(this.host, folder);
    const loose = root === undefined ? [] : [root];
    for (const above of ancestorsOf(folder)) {
      const manifest = this.manifests.get(above);
      if (!manifest) continue;
      const { libraries, notices } = manifest;
      const own = libraries
        .filter((library) => isInside(folder, library.folder))
        .sort((a, b) => b.folder.length - a.folder.length)[0];
      // A file beside the libraries, such as a script, may use any of them.
      if (!own) return { folder: above, library: undefined, sources: [above], usesKnownCore: usesKnownCore(libraries), notices };
      const used = libraries.filter(({ name }) => own.dependencies.some((dependency) => dependency.name === name));
      const sources = [own, ...used].map((library) => library.folder);
      return { folder: above, library: own.name, sources, usesKnownCore: usesKnownCore([own]), notices };
    }
    return { folder: root ?? folder, library: undefined, sources: loose, notices: [] };
  }

  private readManifest(folder: string): Manifest | undefined {
    const path = childOf(folder, MANIFEST);
    const notices: Notice[] = [];
    const entries = this.readObject(path, notices);
    if (!entries) return undefined;
    const libraries = Object.entries(entries).flatMap(([name, written]): Library[] => {
      if (typeof written !== "string") {
        notices.push({ kind: "broken", path, message: `${path}: the library \`${name}\` must name a folder.` });
        return [];
      }
      const home = resolvePath(folder, written);
      if (this.host.kind(home) !== "folder")
        notices.push({
          kind: "broken",
          path,
          sparesProject: true,
          message: `${path} names the folder \`${written}\`, which does not exist.`,
        });
      const configuration = this.readObject(childOf(home, `${name}_conf.json`), notices);
      const dependencies = [configuration?.["public_deps"], configuration?.["private_deps"]].flatMap(dependenciesIn);
      return [{ name, folder: home, dependencies }];
    });
    return { libraries, notices };
  }

  /** Undefined if the file is missing; a broken one is noted, and counts as empty. */
  private readObject(path: string, notices: Notice[]): Record<string, unknown> | undefined {
    const text = this.host.text(path);
    if (text === undefined) return undefined;
    const { value, fault } = parseJson(text);
    if (fault === undefined && isObject(value)) return value;
    notices.push({ kind: "broken", path, message: `${path} cannot be read: ${fault ?? "it must hold an object"}.` });
    return {};
  }
}

/** Dependencies are an object by name; older configurations have a list of objects with names. */
function dependenciesIn(written: unknown): Dependency[] {
  if (isObject(written)) return Object.entries(written).map(([name, entry]) => ({ name, version: textIn(entry, "version") }));
  return (Array.isArray(written) ? written : []).flatMap((entry: unknown) => {
    const name = textIn(entry, "name");
    return name === undefined ? [] : [{ name, version: textIn(entry, "version") }];
  });
}

function textIn(entry: unknown, key: string): string | undefined {
  const value = isObject(entry) ? entry[key] : undefined;
  return typeof value === "string" ? value : undefined;
}

function usesKnownCore(libraries: readonly Library[]): boolean {
  const uses = libraries.flatMap(({ dependencies }) => dependencies).filter(({ name }) => name === CORE_LIBRARY);
  return uses.length > 0 && uses.every(({ version }) => version?.startsWith(`${CORE_MAJOR_VERSION}.`));
}
