// Runs the very set-ups that the manual gives.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CACHE, writeFiles } from "../support/compiler";
import { productBin, readText, REPOSITORY, rescriptProject, scratchFolder } from "../support/product";

/** Where `.ci/run` installs the editors that are newer than Debian's. */
const CURRENT_NEOVIM = path.join(CACHE, "editors/bin/nvim");
const HELIX = path.join(CACHE, "editors/bin/hx");

const sourceWith = (call: string) => `let add = (a, b) => a + b\nlet x = ("é😀", ${call})\nlet (_, inc) = x\nlet two = inc(1)\n`;

const setUpIn = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readText(REPOSITORY, "docs/editors.md"))?.[1] ?? "";

/** The environment of a user who has `arity` on the path, and these files at home. */
function userWith(files: Record<string, string>) {
  const home = scratchFolder(files);
  fs.writeFileSync(path.join(home, "arity"), `#!/bin/sh\nexec "${process.execPath}" "${productBin()}" "$@"\n`, { mode: 0o755 });
  return { HOME: home, PATH: `${home}:${process.env.PATH}`, LC_ALL: "C.UTF-8" };
}

/** Runs an editor on a file with a mistake. Its script saves the fixed file, and what it saw in `seen.json`. */
function edit(command: string, language: string, argumentsFor: (setUp: string) => string[]) {
  const env = userWith({ [`init.${language}`]: setUpIn(language) });
  const folder = rescriptProject({ "src/A.res": sourceWith("add(1)") });
  const run = spawnSync(command, argumentsFor(path.join(env.HOME, `init.${language}`)), {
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

const neovimArguments = (setUp: string) => ["--headless", "-n", "-u", setUp, "src/A.res", "-S", script("neovim.lua")];

test("Neovim gets a diagnostic, a hover and a fix after non-ASCII text", () => {
  expect(edit("nvim", "lua", neovimArguments)).toEqual(EXPECTED);
});

test.skipIf(!fs.existsSync(CURRENT_NEOVIM))("so does a current Neovim", () => {
  expect(edit(CURRENT_NEOVIM, "lua", neovimArguments)).toEqual(EXPECTED);
});

test("Emacs gets a diagnostic, a hover and a fix after non-ASCII text", () => {
  const argumentsFor = (setUp: string) => ["--batch", "-f", "package-initialize", "-l", setUp, "-l", script("emacs.el")];
  expect(edit("emacs", "elisp", argumentsFor)).toEqual(EXPECTED);
});

/** Helix has no batch mode, so it runs in a terminal of tmux's, with a socket of its own. */
function helixIn(folder: string, file: string) {
  const env = userWith({ ".config/helix/languages.toml": setUpIn("toml") });
  const tmux = (...args: string[]) =>
    execFileSync("tmux", ["-S", path.join(env.HOME, "tmux"), ...args], { cwd: folder, env, encoding: "utf8" });
  tmux("new-session", "-d", "-x", "200", "-y", "40", HELIX, file);
  onTestFinished(() => void tmux("kill-session"));
  return {
    press: (...keys: string[]) => tmux("send-keys", ...keys),
    shows: (text: string) => expect.poll(() => tmux("capture-pane", "-p"), { timeout: 60_000 }).toContain(text),
  };
}

test.skipIf(!fs.existsSync(HELIX))(
  "Helix gets a diagnostic, a hover and a fix, also in a language that it does not know",
  async () => {
    const folder = rescriptProject({ "src/A.res": sourceWith("add(1)") });
    writeFiles(folder, { "b.sk": "fun half(x: Int): Int { x }\nfun main(): Int { half() }\n" });
    const { press, shows } = helixIn(folder, "src/A.res");
    await shows("● 1");
    press("]", "d");
    await shows("but this call passes 1");
    press("g", "h", "f", "a", "Space", "k");
    await shows("This call passes 1");
    press("Space", "a");
    await shows("Curry: wrap");
    press("Enter");
    await shows(`, b => add(1, b))`);
    press(":write", "Enter");
    await expect.poll(() => readText(folder, "src/A.res"), { timeout: 60_000 }).toBe(EXPECTED.saved);

    press(":open b.sk", "Enter");
    await shows("● 1");
    press("]", "d");
    await shows("takes 1 argument");
  },
);
