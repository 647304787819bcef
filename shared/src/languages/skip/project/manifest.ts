import { parse, TomlError } from "smol-toml";
import type { Host, Notice } from "../../../core/contract/language";
import { baseNameOf, childOf, resolvePath } from "../../../text/paths";

export const MANIFEST_NAME = "Skargo.toml";

/** Dependencies are the folders of other packages. */
export interface SkargoManifest {
  readonly name: string;
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
  readonly buildDependencies: readonly string[];
  /** The test files, where it lists them. */
  readonly tests: readonly string[] | undefined;
  readonly notices: readonly Notice[];
}

type Table = Readonly<Record<string, unknown>>;

const isTable = (value: unknown): value is Table => typeof value === "object" && value !== null && !Array.isArray(value);

export const hasManifest = (host: Host, folder: string): boolean => host.kind(childOf(folder, MANIFEST_NAME)) === "file";

/** A broken manifest still makes a package, with what could be read of it. */
export function readManifest(host: Host, folder: string): SkargoManifest {
  const path = childOf(folder, MANIFEST_NAME);
  const notices: Notice[] = [];
  const broken = (cause: string): void => void notices.push({ kind: "broken", path, message: `${path} ${cause}` });
  const root = tableOf(host.text(path), broken);

  const dependenciesOf = (section: string): string[] => {
    const table = root[section] ?? {};
    if (!isTable(table)) broken(`has \`${section}\` that is not a table.`);
    return Object.entries(isTable(table) ? table : {}).flatMap(([name, source]) => {
      const written = isTable(source) ? source.path : undefined;
      const found = typeof written === "string" ? resolvePath(folder, written) : undefined;
      if (found !== undefined && hasManifest(host, found)) return [found];
      const cause = found === undefined ? "has no `path`" : `is not at ${found}`;
      notices.push({
        kind: "missing",
        path,
        message: `The dependency \`${name}\` of ${path} ${cause}, so calls into it are not checked.`,
      });
      return [];
    });
  };

  const { name, tests } = isTable(root.package) ? root.package : ({} as Table);
  const listsTests = Array.isArray(tests) && tests.every((test): test is string => typeof test === "string");
  if (tests !== undefined && !listsTests) broken("has `tests` that is not a list of paths.");
  return {
    name: typeof name === "string" ? name : baseNameOf(folder),
    dependencies: dependenciesOf("dependencies"),
    devDependencies: dependenciesOf("dev-dependencies"),
    buildDependencies: dependenciesOf("build-dependencies"),
    tests: listsTests ? tests.map((test) => resolvePath(folder, test)) : undefined,
    notices,
  };
}

function tableOf(text: string | undefined, broken: (cause: string) => void): Table {
  if (text === undefined) broken("cannot be read, so its dependencies are unknown.");
  try {
    return parse(text ?? "");
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    broken(`is not valid TOML at line ${error.line}, so its dependencies are unknown. ${error.message.split("\n", 1).join()}`);
    return {};
  }
}
