import fs from "node:fs";
import path from "node:path";
import { build, installedPackages, linkPackages, packageLinks, useCompiler, writeFiles } from "../support/compiler";
import { rescriptSources, skipSources } from "./generated";

export interface Bench {
  /** The built command. */
  readonly arity: string;
  /** Removed when the run ends. */
  readonly scratch: string;
}

/** The size of a large ReScript application. */
export const LARGE_LINES = 104_000;

const MODE = "11u";

const newFolder = ({ scratch }: Bench) => fs.mkdtempSync(path.join(scratch, "project-"));

/** A published library of about 7,000 lines, most of them bindings to Node, with Node's type declarations. */
export function libraryProject(bench: Bench): string {
  const folder = newFolder(bench);
  fs.cpSync(path.join(installedPackages("rescript-nodejs@16.1.0"), "rescript-nodejs/src"), path.join(folder, "src"), {
    recursive: true,
  });
  useCompiler(folder, MODE, { namespace: "NodeJs", warnings: { number: "-3" } });
  linkPackages(folder, packageLinks("@types/node@20.19.0"));
  // The peer finds the compiler through this link.
  linkPackages(folder, { ".bin/rescript": path.join(folder, "node_modules/rescript/rescript") });
  return folder;
}

export function rescriptProject(bench: Bench, lines: number): string {
  const folder = newFolder(bench);
  useCompiler(folder, MODE);
  writeFiles(folder, rescriptSources(lines));
  return folder;
}

/** Each module has a partial application to rewrite. */
export function curriedProject(bench: Bench, lines: number): string {
  const folder = newFolder(bench);
  useCompiler(folder, "11c");
  const sources = Object.entries(rescriptSources(lines)).map(([name, text]) =>
    name.endsWith("Shared.res") ? [name, text] : [name, `${text}\nlet next = Shared.combine(1)\n`],
  );
  writeFiles(folder, Object.fromEntries(sources));
  return folder;
}

export function skipProject(bench: Bench, lines: number): string {
  const folder = newFolder(bench);
  writeFiles(folder, skipSources(lines));
  return folder;
}

export function oneFileProject(bench: Bench, file: string, text: string): string {
  const folder = newFolder(bench);
  if (file.endsWith(".res")) useCompiler(folder, MODE);
  writeFiles(folder, { [file]: text });
  return folder;
}

export function compile(folder: string): void {
  const { ok, output } = build(folder, MODE);
  if (!ok) throw new Error(`The compiler refused the project:\n${output.slice(-1000)}`);
}
