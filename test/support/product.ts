// The built command, run as a user runs it. `npm test` builds it first; ARITY_BIN names another build.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import type { Report } from "@arity/server/api/types";
import { useCompiler, writeFiles, type Files, type Mode } from "./compiler";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

export function productBin(): string {
  const bin = path.resolve(process.env.ARITY_BIN ?? path.join(REPOSITORY, "dist/arity.js"));
  if (!fs.existsSync(bin)) throw new Error(`${bin} is missing: run \`npm run build\`.`);
  return bin;
}

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** How the log starts a fault of ours. */
export const FAULT_MARK = "arity: internal error:";

export function arity(folder: string, ...args: string[]): Run {
  const { status, stdout, stderr } = spawnSync(process.execPath, [productBin(), ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (stderr.includes(FAULT_MARK)) throw new Error(stderr);
  return { status, stdout, stderr };
}

/** The report of `arity check --format json`. Throws if the command could not run. */
export function checkReport(folder: string, ...args: string[]): Report {
  const { status, stdout, stderr } = arity(folder, "check", "--format", "json", ...args);
  if (status !== 0 && status !== 1) throw new Error(`arity check ended with ${status}: ${stderr}`);
  return JSON.parse(stdout) as Report;
}

/** A folder with these files, which is removed when the running test ends. */
export function scratchFolder(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "arity-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export const readText = (folder: string, name: string): string => fs.readFileSync(path.join(folder, name), "utf8");

/** A scratch project with the real standard library of its mode. */
export function rescriptProject(files: Files, mode: Mode = "12"): string {
  const folder = scratchFolder();
  useCompiler(folder, mode);
  writeFiles(folder, files);
  return folder;
}
