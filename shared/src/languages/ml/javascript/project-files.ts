// What bindings need to know of the rest of their project.

import type { Frontend, Host } from "../../../core/contract/language";
import { keepIfEqualJson, MemoTable } from "../../../engine/memo";
import type { JavaScriptProject } from "../../../foreign/typescript/service";
import { childOf } from "../../../text/paths";
import { DUNE_MANIFESTS } from "../projects/dune/folders";
import { MANIFEST_NAMES, objectIn, readJson } from "../projects/rescript/manifest";

/** Each is loaded for every question. */
const MAX_AMBIENT_FILES = 50;

const BUNDLERS = ["vite", "webpack", "parcel", "react-scripts", "react-native"];
const SOURCE = /\.(?:res|re|ml)$/;
const SCRIPT = /(?<!\.bs|\.res|\.gen)\.[cm]?[jt]sx?$/;

/** `X.name = ..`, `defineProperty(X, "name", ..)`, and a setter's name. */
const EXTENSION =
  /\.([\w$]+)\s*(?:\?\?|\|\|)?=[^=>]|defineProperty\([^,]+,\s*["']([\w$]+)|@(?:bs\.|mel\.)?set\b[^"]*?=\s*"([\w$]+)"/g;

const isAmbient = (text: string): boolean => /^declare (?:global|module ["'])/m.test(text) || !/^(?:export|import)\b/m.test(text);

export class ProjectFiles {
  private readonly all: MemoTable<string, readonly string[]>;
  private readonly sources: MemoTable<string, readonly string[]>;
  private readonly withExternals: MemoTable<string, readonly string[]>;
  private readonly searches: MemoTable<string, readonly string[]>;
  private readonly settings: MemoTable<string, JavaScriptProject>;
  private readonly folders: MemoTable<string, string>;
  private readonly added: MemoTable<string, readonly string[]>;

  constructor(
    private readonly host: Host,
    frontend: Frontend,
  ) {
    const { engine } = host;
    const having = (paths: readonly string[], word: string): string[] => paths.filter((path) => host.text(path)?.includes(word));
    this.folders = new MemoTable(engine, (path) => frontend.project(path).folder);
    // A lone file's folder may be a whole home directory.
    this.all = new MemoTable(engine, (folder) => (this.isProject(folder) ? host.filesUnder(folder) : []));
    this.sources = new MemoTable(engine, (folder) =>
      this.all.get(folder).filter((path) => SOURCE.test(path) && frontend.builds(path)),
    );
    this.withExternals = new MemoTable(engine, (folder) => having(this.sources.get(folder), "external"));
    this.searches = new MemoTable(engine, (key) => {
      const [among, word = "", folder = ""] = key.split("\0");
      return having((among === "externals" ? this.withExternals : this.sources).get(folder), word);
    });
    this.settings = new MemoTable(engine, (folder) => this.readSettings(folder), { reconcile: keepIfEqualJson });
    this.added = new MemoTable(engine, (path) =>
      Array.from((host.text(path) ?? "").matchAll(EXTENSION), ([, assigned, defined, set]) => assigned ?? defined ?? set ?? ""),
    );
  }

  /** `path`, here and below, is any source of the project. */
  project(path: string): JavaScriptProject {
    return this.settings.get(this.folders.get(path));
  }

  includes(path: string, other: string): boolean {
    return this.sources.get(this.folders.get(path)).includes(other.replace(/i$/, ""));
  }

  mentioning(path: string, word: string, among: "sources" | "externals"): readonly string[] {
    return this.searches.get([among, word, this.folders.get(path)].join("\0"));
  }

  /** Whether the project's own code may give some object a member of this name. */
  addsMember(path: string, name: string): boolean {
    const files = this.all.get(this.folders.get(path)).filter((each) => SCRIPT.test(each) || SOURCE.test(each));
    return [path, ...files].some((each) => this.added.get(each).includes(name));
  }

  private isProject(folder: string): boolean {
    return [...MANIFEST_NAMES, ...DUNE_MANIFESTS].some((name) => this.host.kind(childOf(folder, name)) === "file");
  }

  private manifestIn(folder: string): string | undefined {
    return MANIFEST_NAMES.map((name) => childOf(folder, name)).find((path) => this.host.kind(path) === "file");
  }

  private readSettings(folder: string): JavaScriptProject {
    const { host } = this;
    const manifest = this.manifestIn(folder);
    const specs = manifest === undefined ? undefined : readJson(host, manifest).json["package-specs"];
    const { dependencies, devDependencies } = readJson(host, childOf(folder, "package.json")).json;
    const packages = { ...objectIn(dependencies), ...objectIn(devDependencies) };
    const ambientFiles = this.all.get(folder).filter((path) => path.endsWith(".d.ts") && isAmbient(host.text(path) ?? ""));
    return {
      folder,
      format: /"(?:es6|es6-global|esmodule)"/.test(JSON.stringify(specs ?? "")) ? "import" : "require",
      platform: BUNDLERS.some((name) => name in packages) ? "browser" : "node",
      ambientFiles: ambientFiles.slice(0, MAX_AMBIENT_FILES),
    };
  }
}
