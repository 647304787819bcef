import type { Notice } from "../core/contract/language";
import type { Settings } from "../core/contract/settings";
import type { Engine } from "../engine/engine";
import { keepIfEqualJson, MemoTable, type Input } from "../engine/memo";
import { ancestorsOf, childOf, parentOf } from "../text/paths";
import { PathPatterns } from "./discovery";
import type { FileStore } from "./file-store";
import { mergeSettings, parseSettings, type ReadSettings } from "./settings-format";

export const SETTINGS_FILE = "arity.json";

/** People write `./src/A.res` and `src\A.res`, which match nothing in `.gitignore`. A backslash that escapes stays. */
function asGitignorePattern(written: string): string {
  const separators = written.includes("\\]") || written.includes("/") ? /\\(?![[\]#! ])/g : /\\(?![#! ])/g;
  return written.replace(separators, "/").replace(/^(!?)(?:\.\/)+/, "$1/");
}

/** The settings of each file: its nearest `arity.json`, under those of the editor or the command line. */
export class Configuration {
  private readonly nearest: MemoTable<string, string | undefined>;
  private readonly files: MemoTable<string, ReadSettings>;
  private readonly merged: MemoTable<string | undefined, Settings>;
  private readonly exclusions: MemoTable<string | undefined, readonly PathPatterns[]>;

  constructor(engine: Engine, store: FileStore, overrides: Input<Settings>, roots: Input<readonly string[]>) {
    this.nearest = new MemoTable(engine, (start: string) =>
      Array.from(ancestorsOf(start), (folder) => childOf(folder, SETTINGS_FILE)).find((path) => store.kind(path) === "file"),
    );
    this.files = new MemoTable<string, ReadSettings>(
      engine,
      (path) => {
        const content = store.content(path) ?? "{}";
        return typeof content === "string"
          ? parseSettings(content)
          : { settings: {}, problems: [`it cannot be read: ${content.cause}`] };
      },
      { reconcile: keepIfEqualJson },
    );
    this.merged = new MemoTable<string | undefined, Settings>(engine, (path) => mergeSettings(this.own(path), overrides.get()), {
      reconcile: keepIfEqualJson,
    });
    this.exclusions = new MemoTable(engine, (path: string | undefined) => {
      const patterns = (folder: string, list: Settings["exclude"]): PathPatterns[] =>
        list?.length ? [new PathPatterns(folder, list.map(asGitignorePattern))] : [];
      const fromFile = path === undefined ? [] : patterns(parentOf(path), this.own(path).exclude);
      return [...fromFile, ...roots.get().flatMap((root) => patterns(root, overrides.get().exclude))];
    });
  }

  settings(path: string): Settings {
    return this.merged.get(this.nearest.get(parentOf(path)));
  }

  isExcluded(path: string): boolean {
    return this.exclusions.get(this.nearest.get(parentOf(path))).some((patterns) => patterns.excludes(path));
  }

  notices(path: string): Notice[] {
    const file = this.nearest.get(parentOf(path));
    if (file === undefined) return [];
    return this.files
      .get(file)
      .problems.map((problem) => ({ kind: "broken", path: file, message: `Bad settings in ${file}: ${problem}.` }));
  }

  private own(file: string | undefined): Settings {
    return file === undefined ? {} : this.files.get(file).settings;
  }
}
