// Runs the very set-ups that the manual gives.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { productBin, readText, REPOSITORY, rescriptProject, scratchFolder } from "../support/product";

const sourceWith = (call: string) => `let add = (a, b) => a + b\nlet x = ("é😀", ${call})\nlet (_, inc) = x\nlet two = inc(1)\n`;

const setUpIn = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readText(REPOSITORY, "docs/editors.md"))?.[1] ?? "";

/** Runs an editor on a file with a mistake, with `arity` on its path. Its script saves the fixed file, and what it saw in `seen.json`. */
function edit(command: string, language: string, argumentsFor: (setUp: string) => string[]) {
  const home = scratchFolder({ [`init.${language}`]: setUpIn(language) });
  fs.writeFileSync(path.join(home, "arity"), `#!/bin/sh\nexec "${process.execPath}" "${productBin()}" "$@"\n`, { mode: 0o755 });
  const folder = rescriptProject({ "src/A.res": sourceWith("add(1)") });
  const env = { ...process.env, HOME: home, PATH: `${home}:${process.env.PATH}`, LC_ALL: "C.UTF-8" };
  const run = spawnSync(command, argumentsFor(path.join(home, `init.${language}`)), {
    cwd: folder,
    env,
    encoding: "utf8",
    timeout: 200_000,
  });
  expect(run.status, `${run.error?.message ?? ""}${run.stderr}`).toBe(0);
  return { ...JSON.parse(readText(folder, "seen.json")), saved: readText(folder, "src/A.res") };
}

const script = (name: string) => path.join(REPOSITORY, "test/editors", name);

const EXPECTED = {
  underlined: "add(1)",
  message: expect.stringContaining("`add` takes 2"),
  hover: expect.stringMatching(/takes 2/i),
  saved: sourceWith("b => add(1, b)"),
};

test("Neovim gets a diagnostic, a hover and a fix after non-ASCII text", () => {
  expect(edit("nvim", "lua", (setUp) => ["--headless", "-n", "-u", setUp, "src/A.res", "-S", script("neovim.lua")])).toEqual(
    EXPECTED,
  );
});

test("Emacs gets a diagnostic, a hover and a fix after non-ASCII text", () => {
  const argumentsFor = (setUp: string) => ["--batch", "-f", "package-initialize", "-l", setUp, "-l", script("emacs.el")];
  expect(edit("emacs", "elisp", argumentsFor)).toEqual(EXPECTED);
});

test("the set-up for Helix is TOML that gives each of its languages the server", () => {
  expect(parse(setUpIn("toml"))).toMatchObject({
    "language-server": { arity: { command: "arity", args: ["--stdio"] } },
    language: [{ "language-servers": expect.arrayContaining(["arity"]) }, { "language-servers": ["arity"] }],
  });
});
