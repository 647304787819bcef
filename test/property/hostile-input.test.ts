// Extreme input goes to the built command, with Node's own stack and a cap on memory.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Report } from "@arity/server/api/types";
import { describe, expect, test } from "vitest";
import { useCompiler, type Files } from "../support/compiler";
import { checkReport, productBin, scratchFolder } from "../support/product";
import { isFuzzing } from "./effort";
import { EXTREMES, repeat } from "./hostile-shapes";
import { addIn, mistakeIn, type Spelling } from "./languages";

const HEAP_MB = 1024;
/** Only a hang takes this long. */
const GIVE_UP_MS = 240_000;
/** Either is more than the stack could recurse through. */
const CHAIN_LENGTH = isFuzzing ? 100_000 : 12_000;
const EXPLOSION_STEPS = 60;
const RELAY_LENGTH = isFuzzing ? 5000 : 500;
const MAX_FILE_BYTES = 16 * 1024 * 1024;

function projectOf({ mode }: Spelling, files: Files): string {
  const folder = scratchFolder(files);
  if (mode) useCompiler(folder, mode);
  return folder;
}

function check(folder: string) {
  const command = [`--max-old-space-size=${HEAP_MB}`, productBin(), "check", "--format", "json"];
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: GIVE_UP_MS,
  });
  expect(status, `${signal ?? ""} ${stderr.slice(0, 1000)}`).toBeOneOf([0, 1]);
  const findings = (JSON.parse(stdout) as Report).findings.filter(({ severity }) => severity === "error");
  return {
    findings,
    stderr,
    rulesIn: (file: string) => findings.filter((finding) => finding.file === file).map(({ rule }) => rule),
  };
}

describe.each(EXTREMES)("$language.name", ({ language, nestings, chains, explosions, relay, relayed }) => {
  const { define, file, project } = language;
  // Skip's names are global, so each file has a module of its own.
  const scoped = (module: string, text: string) => (language.name === "Skip" ? `module ${module};\n${text}module end;\n` : text);
  const program = (module: string, items: string) =>
    scoped(module, addIn(language) + define("one", ["a"], "a") + items + mistakeIn(language, "mistake"));

  /** Checks one file for each named piece of code, which a mistake follows. */
  function checkEach(pieces: Record<string, string>) {
    const names = Object.keys(pieces);
    const modules = Object.fromEntries(names.map((name, index) => [`Case${index}`, program(`Case${index}`, pieces[name]!)]));
    const { findings, rulesIn } = check(projectOf(language, project(modules)));
    return { findings, rules: Object.fromEntries(names.map((name, index) => [name, rulesIn(file(`Case${index}`))])) };
  }

  const each = (pieces: object, rules: string[]) => Object.fromEntries(Object.keys(pieces).map((name) => [name, rules]));
  const nested = (depth: number) =>
    Object.fromEntries(
      nestings.map(([open, close]) => [open, language.bind("deep", `${open.repeat(depth)}1${close.repeat(depth)}`)]),
    );

  test("code nested 499 deep is checked", () => {
    expect(checkEach(nested(499)).rules).toEqual(each(nested(1), ["too-many-arguments"]));
  });

  test.each([501, CHAIN_LENGTH])("code nested %i deep gets one finding, which names the limit", (depth) => {
    const { findings, rules } = checkEach(nested(depth));
    expect(rules).toEqual(each(nested(1), ["syntax-error"]));
    for (const { message } of findings) expect(message).toContain("500");
  });

  test("long flat chains are not nesting", () => {
    const link = (index: number) => define(`f${index + 1}`, ["n"], language.call(`f${index}`, ["n"]));
    const pieces = Object.entries(chains).map(([name, make]) => ({ [name]: define("chain", ["n"], make(CHAIN_LENGTH)) }));
    pieces.push({ "items that each use the one before": define("f0", ["n"], "n") + repeat(CHAIN_LENGTH / 4, link) });
    // Short chains share a process, to save its start. Long ones have the heap to themselves.
    for (const batch of isFuzzing ? pieces : [Object.assign({}, ...pieces)]) {
      expect(checkEach(batch).rules).toEqual(each(batch, ["too-many-arguments"]));
    }
  });

  test("shapes that grow exponentially become unknown", () => {
    const pieces = Object.fromEntries(Object.entries(explosions).map(([name, make]) => [name, make(EXPLOSION_STEPS)]));
    expect(checkEach(pieces).rules).toEqual(each(pieces, ["too-many-arguments"]));
  });

  test("thousands of unfinished items cost only themselves", () => {
    const whole = language.bind("unfinished", "one(one(1))");
    const { rules } = checkEach({ items: `${whole.slice(0, whole.indexOf("1"))}\n`.repeat(isFuzzing ? 20_000 : 1000) });
    // Brackets that never close may count as nesting.
    expect(rules.items?.filter((rule) => rule !== "syntax-error" && rule !== "too-many-arguments")).toEqual([]);
    expect(rules.items).toContain("syntax-error");
  });

  test("a file over 16 MB gets one finding that names the limit, and one just under it is checked", () => {
    const padded = (module: string, bytes: number) => {
      const text = project({ [module]: program(module, "") })[file(module)]!;
      return text + "\n".padStart(bytes - text.length);
    };
    const files = {
      ...project({}),
      [file("Over")]: padded("Over", MAX_FILE_BYTES + 1),
      [file("Under")]: padded("Under", MAX_FILE_BYTES),
    };
    const { findings, rulesIn } = check(projectOf(language, files));
    expect(rulesIn(file("Under"))).toEqual(["too-many-arguments"]);
    expect(findings.filter((finding) => finding.file === file("Over")).map(({ message }) => message)).toEqual([
      expect.stringContaining("16 MB"),
    ]);
  });

  test("random bytes are syntax errors and cost only their file", () => {
    let state = 1;
    const noise = Uint8Array.from(
      { length: isFuzzing ? 1_000_000 : 50_000 },
      () => (state = (state * 48_271) % 2_147_483_647) & 0xff,
    );
    const { rulesIn } = check(projectOf(language, { ...project({ Sound: program("Sound", "") }), [file("Noise")]: noise }));
    expect(rulesIn(file("Sound"))).toEqual(["too-many-arguments"]);
    expect(rulesIn(file("Noise"))).toContain("syntax-error");
    expect(rulesIn(file("Noise"))).not.toContain("internal-error");
  });

  test("a cycle of links costs only itself", () => {
    const folder = projectOf(language, project({ Sound: program("Sound", "") }));
    const sources = path.dirname(path.join(folder, file("Sound")));
    fs.symlinkSync(sources, path.join(sources, "again"));
    fs.symlinkSync(path.join(folder, file("Loop")), path.join(folder, file("Loop")));
    expect(check(folder).findings.map((finding) => `${finding.file} ${finding.rule}`)).toEqual([
      `${file("Sound")} too-many-arguments`,
    ]);
  });

  if (!relay || !relayed) return;
  const user = (index: number) => relayed(index).header + mistakeIn(language, "mistake", relayed(index).add);

  test("a name is followed through a long chain of modules", () => {
    const relays = Object.fromEntries(Array.from({ length: RELAY_LENGTH }, (_, index) => [`Relay${index + 1}`, relay(index)]));
    const first = (language.name === "Bosatsu" ? "export add\n" : "") + addIn(language);
    const { findings } = check(projectOf(language, project({ Main: user(RELAY_LENGTH), Relay0: first, ...relays })));
    expect(findings.map((finding) => `${finding.file} ${finding.rule}`)).toEqual([`${file("Main")} too-many-arguments`]);
  });

  test("a cycle of modules costs only itself", () => {
    const modules = {
      Main: user(0),
      Relay0: relay(2),
      Relay1: relay(0),
      Relay2: relay(1),
      Relay3: relay(3),
      Sound: program("Sound", ""),
    };
    const { findings } = check(projectOf(language, project(modules)));
    expect(findings.map((finding) => `${finding.file} ${finding.rule}`)).toEqual([`${file("Sound")} too-many-arguments`]);
  });
});

test.each([
  ["A.res", (length: number) => `module A = F${"(X)".repeat(length)}`],
  ["A.re", (length: number) => `module A = F${"(X)".repeat(length)};`],
  ["a.ml", (length: number) => `module A = F${"(X)".repeat(length)}`],
  ["a.mli", (length: number) => `val a : int${" list".repeat(length)}`],
  ["a.mli", (length: number) => `module A : ${"sig module A : ".repeat(length)}S${" end".repeat(length)}`],
  ["A.res", (length: number) => `module type S = T${" with type t = int".repeat(length)}`],
  ["A.res", (length: number) => `let a = x${" :> t".repeat(length)}`],
  ["A.res", (length: number) => `let a = ${"`${".repeat(length)}x${"}`".repeat(length)}`],
])("nesting with no bracket around it gets the finding that names the limit (%#)", (file, text) => {
  expect(checkReport(scratchFolder({ [file]: text(CHAIN_LENGTH) })).findings).toMatchObject([
    { rule: "syntax-error", message: expect.stringContaining("500") },
  ]);
});
