// What npm, pnpm, Yarn and Bun say about a folder: its installed packages, its workspace, and who installs it.

import type { Host } from "../../../../core/contract/language";
import { ancestorsOf, childOf, resolvePath } from "../../../../text/paths";
import { objectIn, readJson, stringsIn, type Json } from "./manifest";

const PNPM_WORKSPACE = "pnpm-workspace.yaml";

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

const textOf = (host: Host, folder: string, name: string): string =>
  (host.kind(childOf(folder, name)) === "file" ? host.text(childOf(folder, name)) : undefined) ?? "";

/** Empty where there is none. */
export function packageJsonIn(host: Host, folder: string): Json {
  const path = childOf(folder, "package.json");
  return host.kind(path) === "file" ? readJson(host, path).json : {};
}

/** The range of each package that a folder's `package.json` asks for. */
export function rangesIn(host: Host, folder: string): Json {
  const json = packageJsonIn(host, folder);
  return { ...objectIn(json.peerDependencies), ...objectIn(json.dependencies), ...objectIn(json.devDependencies) };
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");

/** The scalars that a YAML file has under a path of keys. It reads the block style and one-line lists, as these tools write. */
function yamlValues(text: string, keys: readonly string[]): string[] {
  const values: string[] = [];
  let parents: { readonly indent: number; readonly key: string }[] = [];
  for (const written of text.split(/\r?\n|\r/)) {
    const line = written.replace(/(?:^|\s)#.*/, "");
    const content = line.trim();
    const isElement = content.startsWith("- ");
    const colon = content.search(/:(?:\s|$)/);
    if (!isElement && colon < 0) continue;
    if (!isElement) {
      const indent = line.search(/\S/);
      parents = [...parents.filter((parent) => parent.indent < indent), { indent, key: unquoted(content.slice(0, colon)) }];
    }
    if (parents.length !== keys.length || parents.some(({ key }, index) => key !== keys[index])) continue;
    const value = content.slice(isElement ? 2 : colon + 1).trim();
    values.push(...(value.startsWith("[") ? value.slice(1, -1).split(",") : [value]).map(unquoted).filter(Boolean));
  }
  return values;
}

/** The range that `catalog:` or `catalog:NAME` stands for. Any other range stands for itself. */
export function throughCatalog(host: Host, from: string, name: string, range: unknown): unknown {
  if (typeof range !== "string" || !range.startsWith("catalog:")) return range;
  const catalog = range.slice("catalog:".length).trim() || "default";
  const places = [["catalogs", catalog, name], ...(catalog === "default" ? [["catalog", name]] : [])];
  for (const folder of ancestorsOf(from)) {
    const json = packageJsonIn(host, folder);
    const found = places
      .flatMap((keys) => [
        ...[PNPM_WORKSPACE, ".yarnrc.yml"].flatMap((file) => yamlValues(textOf(host, folder, file), keys)),
        ...[json, json.workspaces].map((top) => keys.reduce((value, key) => objectIn(value)[key], top)),
      ])
      .find((each) => each !== undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The patterns by which a folder lists the packages of its workspace. */
export function workspacePatterns(host: Host, folder: string): string[] {
  const { workspaces } = packageJsonIn(host, folder);
  const inPnpm = yamlValues(textOf(host, folder, PNPM_WORKSPACE), ["packages"]);
  return [...stringsIn(workspaces), ...stringsIn(objectIn(workspaces).packages), ...inPnpm];
}

/** The folders of the packages that `root` lists. */
export function workspaceMembers(host: Host, root: string): string[] {
  const patterns = workspacePatterns(host, root);
  const matching = (pattern: string): string[] => foldersMatching(host, root, pattern.split("/").filter(Boolean));
  const excluded = new Set(patterns.filter((each) => each.startsWith("!")).flatMap((each) => matching(each.slice(1))));
  return [...new Set(patterns.flatMap(matching))].filter((folder) => !excluded.has(folder)).sort();
}

function foldersMatching(host: Host, folder: string, steps: readonly string[]): string[] {
  const [step, ...rest] = steps;
  if (step === undefined) return host.kind(folder) === "folder" ? [folder] : [];
  if (!step.includes("*")) return foldersMatching(host, resolvePath(folder, step), rest);
  const [prefix = "", suffix = ""] = step.split(/\*+/);
  const below = host
    .entries(folder)
    .filter(({ name, kind, isLink }) => kind === "folder" && !isLink && name !== "node_modules" && !name.startsWith("."))
    .filter(({ name }) => name.startsWith(prefix) && name.endsWith(suffix))
    .flatMap(({ name }) => foldersMatching(host, childOf(folder, name), step === "**" ? steps : rest));
  return step === "**" ? [...foldersMatching(host, folder, rest), ...below] : below;
}

const MANAGERS = [
  { name: "pnpm", marks: ["pnpm-lock.yaml", PNPM_WORKSPACE], add: "add --save-dev" },
  { name: "yarn", marks: ["yarn.lock", ".yarnrc.yml"], add: "add --dev" },
  { name: "bun", marks: ["bun.lock", "bun.lockb"], add: "add --dev" },
  { name: "npm", marks: ["package-lock.json"], add: "install --save-dev" },
] as const;

/** By the nearest `packageManager` field or lock file. */
function managerOf(host: Host, from: string): (typeof MANAGERS)[number] {
  for (const folder of ancestorsOf(from)) {
    const { packageManager } = packageJsonIn(host, folder);
    const found =
      MANAGERS.find(({ name }) => typeof packageManager === "string" && packageManager.startsWith(`${name}@`)) ??
      MANAGERS.find(({ marks }) => marks.some((mark) => host.kind(childOf(folder, mark)) === "file"));
    if (found) return found;
  }
  return MANAGERS[3];
}

/** A sentence that says how to install what a project asks for or, given a name, how to add that package. */
export function installAdvice(host: Host, folder: string, added?: string): string {
  const { name, add } = managerOf(host, folder);
  return `Run \`${name} ${added === undefined ? "install" : `${add} ${added}`}\`.`;
}

export const isRequested = (host: Host, from: string, name: string): boolean =>
  [...ancestorsOf(from)].some((folder) => Object.hasOwn(rangesIn(host, folder), name));
