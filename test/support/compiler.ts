// Real ReScript compilers and other npm packages, installed on first use into a cache outside the repository.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";

/** `12` is 12.2, `11u` is ReScript 11 uncurried, and `11c` curried. */
export const MODES = ["12.3", "12", "11u", "11c", "10", "9"] as const;
export type Mode = (typeof MODES)[number];

const COMPILERS: Record<Mode, { name: string; version: string }> = {
  "12.3": { name: "rescript", version: "12.3.1" },
  "12": { name: "rescript", version: "12.2.0" },
  "11u": { name: "rescript", version: "11.1.4" },
  "11c": { name: "rescript", version: "11.1.4" },
  "10": { name: "rescript", version: "10.1.4" },
  "9": { name: "bs-platform", version: "9.0.2" },
};

export const CACHE = process.env.ARITY_CACHE ?? path.join(os.tmpdir(), "arity-cache");

/** Told of each download before it starts. It may throw to prevent it. */
export const downloads: { onStart?: (key: string) => void } = {};

/** A folder of the cache. It is filled aside and renamed into place, so that parallel runs never see half of it. */
export function cachedFolder(key: string, fill: (folder: string) => void): string {
  const folder = path.join(CACHE, key.replace(/[^\w.@-]/g, "_"));
  if (!fs.existsSync(folder)) {
    downloads.onStart?.(key);
    fs.mkdirSync(CACHE, { recursive: true });
    const partial = fs.mkdtempSync(`${folder}.partial-`);
    try {
      fill(partial);
      fs.renameSync(partial, folder);
    } catch (error) {
      if (!fs.existsSync(folder)) throw error;
    } finally {
      fs.rmSync(partial, { recursive: true, force: true });
    }
  }
  return fs.realpathSync(folder);
}

export function npm(cwd: string, ...args: string[]): string {
  return execFileSync("npm", [...args, "--loglevel=error", "--no-audit", "--no-fund"], { cwd, encoding: "utf8", stdio: "pipe" });
}

/** The `node_modules` folder of an install of `name@version`, with its dependencies. No install script runs. */
export function installedPackages(spec: string): string {
  const folder = cachedFolder(`install-${spec}`, (partial) => {
    fs.writeFileSync(path.join(partial, "package.json"), "{}");
    npm(partial, "install", "--save-exact", "--ignore-scripts", "--legacy-peer-deps", spec);
  });
  return path.join(folder, "node_modules");
}

/** The files of `name@version` as they were published, without its dependencies. */
export function publishedFiles(spec: string): string {
  return cachedFolder(`files-${spec}`, (partial) => {
    const tarball = npm(partial, "pack", "--ignore-scripts", spec).trim().split("\n").at(-1) ?? "";
    execFileSync("tar", ["-xzf", tarball, "--strip-components=1"], { cwd: partial });
    fs.rmSync(path.join(partial, tarball));
  });
}

const packagesIn = (modules: string): string[] =>
  fs
    .readdirSync(modules)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) =>
      name.startsWith("@") ? fs.readdirSync(path.join(modules, name)).map((inner) => `${name}/${inner}`) : [name],
    );

/** The real folder of each package that installing `name@version` brings, by name. */
export function packageLinks(spec: string): Record<string, string> {
  const modules = installedPackages(spec);
  return Object.fromEntries(packagesIn(modules).map((name) => [name, path.join(modules, name)]));
}

const compilerSpec = (mode: Mode): string => `${COMPILERS[mode].name}@${COMPILERS[mode].version}`;

/** The real folder of each package that a project of this mode has in `node_modules`, by name. */
export const compilerLinks = (mode: Mode): Record<string, string> => packageLinks(compilerSpec(mode));

/** The manifests of a project whose sources are under `src`, by file name. `config` adds to the compiler's. */
export function manifestsOf(mode: Mode, config: object = {}): Record<string, string> {
  const { name, version } = COMPILERS[mode];
  const compiler = {
    name: "sample",
    sources: { dir: "src", subdirs: true },
    "package-specs": { module: "commonjs", "in-source": true },
    suffix: ".bs.js",
    ...(mode.startsWith("11") && { uncurried: mode === "11u" }),
    ...config,
  };
  return {
    "package.json": JSON.stringify({ name: "sample", devDependencies: { [name]: version } }),
    [parseInt(mode) < 11 ? "bsconfig.json" : "rescript.json"]: JSON.stringify(compiler, null, 2),
  };
}

export type Files = Readonly<Record<string, string | Uint8Array>>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

export function linkPackages(folder: string, links: Record<string, string>): void {
  for (const [name, target] of Object.entries(links)) {
    const link = path.join(folder, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.rmSync(link, { force: true });
    fs.symlinkSync(target, link);
  }
}

/** Makes `folder` a project of this mode, in place of whichever compiler it had. */
export function useCompiler(folder: string, mode: Mode, config: object = {}): void {
  const compilers = ["rescript", "bs-platform", "@rescript/runtime"].map((name) => `node_modules/${name}`);
  for (const stale of ["rescript.json", "bsconfig.json", "lib", ...compilers]) {
    fs.rmSync(path.join(folder, stale), { recursive: true, force: true });
  }
  writeFiles(folder, manifestsOf(mode, config));
  linkPackages(folder, compilerLinks(mode));
}

export interface Outcome {
  readonly ok: boolean;
  /** Standard output, then standard error. */
  readonly output: string;
}

function runNode(folder: string, args: string[]): Outcome {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { ok: status === 0, output: stripVTControlCharacters(stdout + stderr) };
}

/** Builds a folder that `useCompiler` has set up. */
export function build(folder: string, mode: Mode): Outcome {
  const [command, argument] = mode === "9" ? ["bsb", "-make-world"] : ["rescript", "build"];
  return runNode(folder, [path.join(installedPackages(compilerSpec(mode)), ".bin", command), argument]);
}

/** Runs a built module, named as in "src/Main". */
export const run = (folder: string, module = "src/Main"): Outcome => runNode(folder, [`${module}.bs.js`]);

/** Gives `work` a scratch project of this mode, and removes it afterwards. */
export function withProject<T>(mode: Mode, files: Files, work: (folder: string) => T, config: object = {}): T {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "arity-")));
  try {
    useCompiler(folder, mode, config);
    writeFiles(folder, files);
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** What `src/Main` prints. Throws, with the compiler's or Node's words, if it does not build or run. */
export function buildAndRun(mode: Mode, files: Files, config: object = {}): string {
  const outputOf = ({ ok, output }: Outcome): string => {
    if (!ok) throw new Error(`In mode ${mode}:\n${output}`);
    return output;
  };
  const work = (folder: string): string => {
    outputOf(build(folder, mode));
    return outputOf(run(folder));
  };
  return withProject(mode, files, work, config);
}
