import type { Frontend, Host, ListedName, ManifestContents, ProjectSummary, Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import type { PlacedFact } from "../../core/facts";
import type { Scope } from "../../core/modules/scope";
import { cached } from "../../engine/cached";
import { MemoTable } from "../../engine/memo";
import { nearest, parentOf } from "../../text/paths";
import { listedNames } from "./listed-names";
import { bosatsuNotation } from "./notation";
import { packageNameOf } from "./parser/header";
import { builtInCore } from "./project/core-library";
import { Libraries } from "./project/libraries";
import { BosatsuPackage, PREDEF } from "./project/package";

export const BOSATSU_EXTENSION = ".bosatsu";

const IMPORTABLE = ["value", "type", "constructor"] as const;

export class BosatsuFrontend implements Frontend {
  private readonly libraries: Libraries;
  private readonly packages = new Map<string, BosatsuPackage>();
  private readonly names: MemoTable<string, string | undefined>;
  /** For a folder, the files below it by their package's name. */
  private readonly indexes: MemoTable<string, ReadonlyMap<string, readonly string[]>>;

  constructor(private readonly host: Host) {
    this.libraries = new Libraries(host);
    this.names = new MemoTable(host.engine, (path) => packageNameOf(host.text(path) ?? ""));
    this.indexes = new MemoTable(host.engine, (folder) => this.index(folder));
  }

  units(path: string): readonly Unit[] {
    return this.packageAt(path).module.units();
  }

  fileFacts(path: string): readonly PlacedFact[] {
    return this.packageAt(path)
      .importLines()
      .flatMap(({ item, from: name, names, span }): PlacedFact[] => {
        if (name === PREDEF || item.problems.length > 0 || this.find(name, path)) return [];
        const compiled = this.findCompiled(name, path);
        if (compiled && names.every((each) => IMPORTABLE.some((namespace) => compiled.lookup(namespace, each)))) return [];
        const cause = compiled || this.hasSource(name, path) ? "unreadable" : "not-found";
        return [{ item, fact: { kind: "unchecked-code", span, place: "import", name, cause } }];
      });
  }

  manifestContents(folder: string): ManifestContents {
    const { libraries = [], notices = [] } = this.libraries.manifestIn(folder) ?? {};
    return {
      sources: libraries.flatMap((library) => this.libraries.filesOf(library.folder)),
      notices: notices.filter(({ sparesProject }) => sparesProject),
    };
  }

  builds(): boolean {
    return true;
  }

  project(path: string): ProjectSummary {
    const { folder, library, notices } = this.libraries.projectOf(path);
    return { folder, mode: library === undefined ? "Bosatsu" : `Bosatsu, library ${library}`, notices };
  }

  renamings(path: string, name: string): string[] {
    const text = this.host.text(path) ?? "";
    if (!text.includes(name)) return [];
    return [...text.matchAll(/(\w+)[ \t]+as[ \t]+(\w+)/g)].flatMap(([, from, to]) => (from === name && to ? [to] : []));
  }

  listedNames(path: string): readonly ListedName[] {
    return listedNames(this.packageAt(path));
  }

  notation(): Notation {
    return bosatsuNotation;
  }

  /** "Bosatsu/IO/Core". A package is known by its header, never by its path. */
  packageName(path: string): string | undefined {
    return this.names.get(path);
  }

  /** That of the manifest, else the checked folder, else the file's own. */
  projectFolder(path: string): string {
    return this.libraries.projectOf(path).folder;
  }

  private packageAt(path: string): BosatsuPackage {
    return cached(
      this.packages,
      path,
      () => new BosatsuPackage(this.host, path, this.find.bind(this), this.findCompiled.bind(this)),
    );
  }

  private hasSource(name: string, from: string): boolean {
    return this.libraries.projectOf(from).sources.some((folder) => this.indexes.get(folder).has(name));
  }

  /** The built-in signatures mention the built-in Predef's types, so they do not suit a project that has its own. */
  private findCompiled(name: string, from: string): Scope | undefined {
    const applies = this.libraries.projectOf(from).usesKnownCore && !this.hasSource(name, from) && !this.hasSource(PREDEF, from);
    return applies ? builtInCore().get(name) : undefined;
  }

  /** Where two files are equally good candidates, the package is unknown. */
  private find(name: string, from: string): BosatsuPackage | undefined {
    if (this.packageName(from) === name) return this.packageAt(from);
    for (const folder of this.libraries.projectOf(from).sources) {
      const [path, rival] = nearest(this.indexes.get(folder).get(name) ?? [], parentOf(from));
      if (path !== undefined) return rival === undefined ? this.packageAt(path) : undefined;
    }
    return undefined;
  }

  private index(folder: string): ReadonlyMap<string, readonly string[]> {
    const byName = new Map<string, string[]>();
    for (const path of this.libraries.filesOf(folder)) {
      const name = path.endsWith(BOSATSU_EXTENSION) ? this.packageName(path) : undefined;
      if (name !== undefined) cached(byName, name, () => []).push(path);
    }
    return byName;
  }
}
