// Installs the package as its users do, from a copy of the working tree that has no dependencies and no build.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Report } from "@arity/server/api/types";
import { npm, writeFiles } from "../support/compiler";
import { readText, REPOSITORY, rescriptProject, scratchFolder } from "../support/product";

const PROJECT = {
  "src/A.res": 'let add = (a, b) => a + b\nlet inc = add(1)\n@module("./cut.js") external cut: int => int = "cut"\n',
  "src/cut.d.ts": "export function cut(from: number, to: number): number;\n",
};

/** The second needs the TypeScript compiler, so it shows that that was installed too. */
const RULES_FOUND = ["too-few-arguments", "extern-mismatch"];

const clone = fs.mkdtempSync(path.join(os.tmpdir(), "arity-clone-"));
let tarball: string;

beforeAll(() => {
  const isSource = (file: string) => !["node_modules", "dist", ".git"].includes(path.basename(file));
  fs.cpSync(REPOSITORY, clone, { recursive: true, filter: isSource });
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: clone });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Everything");
  tarball = path.join(clone, npm(clone, "pack").trim().split("\n").at(-1) ?? "");
});

afterAll(() => fs.rmSync(clone, { recursive: true, force: true }));

function rulesFoundBy(command: string): string[] {
  const { status, stdout, stderr } = spawnSync(command, ["check", "--format", "json"], {
    cwd: rescriptProject(PROJECT),
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  return (JSON.parse(stdout) as Report).findings.map(({ rule }) => rule);
}

test("installed from the tarball, the command finds a mistake", () => {
  const prefix = scratchFolder();
  npm(prefix, "install", "--global", "--prefix", prefix, tarball);
  expect(rulesFoundBy(path.join(prefix, "bin/arity"))).toEqual(RULES_FOUND);
});

test("installed from a git URL, the command finds a mistake", () => {
  const prefix = scratchFolder();
  npm(prefix, "install", "--global", "--install-links", "--prefix", prefix, `git+file://${clone}`);
  expect(rulesFoundBy(path.join(prefix, "bin/arity"))).toEqual(RULES_FOUND);
});

test("the package carries its licence, those of what it bundles, and every page that its manual links to", () => {
  const user = scratchFolder({ "package.json": "{}" });
  npm(user, "install", tarball);
  const installed = path.join(user, "node_modules/arity");
  expect(readText(installed, "LICENSE")).toContain("the Arity authors");
  const notices = readText(installed, "dist/THIRD-PARTY-NOTICES.txt");
  for (const words of ["typescript 6.", "Apache License", "vscode-jsonrpc ", "@lezer/lr ", "jsonc-parser "])
    expect(notices).toContain(words);

  const pages = fs.readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
  const links = pages.flatMap((page) =>
    [...readText(installed, page).matchAll(/\]\((?!https:)([^)#\s]+)[^)\s]*\)/g)].map(([, to]) =>
      path.join(path.dirname(page), to!),
    ),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !fs.existsSync(path.join(installed, link)))).toEqual([]);
});

/** The first fenced block of that language under a heading of the manual. */
function snippet(page: string, heading: string, language: string): string {
  const [, section = ""] = readText(REPOSITORY, page).split(`# ${heading}\n`);
  const [, block] = new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(section) ?? [];
  if (!block) throw new Error(`${page} has no ${language} block under "${heading}".`);
  return block;
}

test("the manual's snippets work as written, in a project that installed Arity as it says", () => {
  const project = scratchFolder({
    "package.json": "{}",
    ".gitignore": "node_modules\n",
    "rescript.json": '{ "name": "sample", "sources": "src" }',
    "src/A.res": "let add = (a, b) => a + b\nlet three = add(1, 2, 3)\n",
    "arity.json": snippet("docs/settings.md", "`arity.json`", "json").replace(/,\n.*"target".*/, ""),
    "report.mjs": snippet("docs/api.md", "API", "js"),
  });
  const identity = {
    GIT_AUTHOR_NAME: "test",
    GIT_AUTHOR_EMAIL: "test@example.com",
    GIT_COMMITTER_NAME: "test",
    EMAIL: "test@example.com",
  };
  const shell = (script: string) =>
    spawnSync("sh", ["-ec", script], { cwd: project, encoding: "utf8", env: { ...process.env, ...identity } });
  const failsWith = (words: string) => ({ status: 1, stdout: expect.stringContaining(words) as string });

  expect(shell(snippet("docs/getting-started.md", "In one project", "sh").replace("/path/to/arity", clone))).toMatchObject(
    failsWith("too-many-arguments"),
  );
  expect(fs.existsSync(path.join(project, JSON.parse(readText(project, "arity.json")).$schema))).toBe(true);
  expect(shell("node report.mjs")).toMatchObject({ status: 0, stdout: expect.stringContaining("src/A.res:2 `add` takes 2") });

  const commandsIn = (yaml: string) => [...yaml.matchAll(/(?:run|entry): (.*)/g)].map(([, command]) => command).join("\n");
  const workflow = commandsIn(snippet("docs/ci.md", "GitHub Actions", "yaml"));
  expect(shell(`rm -r node_modules\n${workflow}`)).toMatchObject(failsWith("::error file=src/A.res,line=2"));
  expect(shell(commandsIn(snippet("docs/ci.md", "Before each commit", "yaml")))).toMatchObject(failsWith("too-many-arguments"));

  const commit = "git add . && git commit --quiet --no-gpg-sign --message Sample 2>&1";
  expect(shell(`git init --quiet\n${snippet("docs/ci.md", "Before each commit", "sh")}${commit}`)).toMatchObject(
    failsWith("too-many-arguments"),
  );
  writeFiles(project, { "src/A.res": "let add = (a, b) => a + b\n" });
  expect(shell(commit).status).toBe(0);
});

test("the package exports a typed API and the settings' schema, and depends on nothing", () => {
  const user = scratchFolder({ "package.json": "{}" });
  npm(user, "install", tarball);
  expect(fs.readdirSync(path.join(user, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["arity"]);
  expect(fs.existsSync(path.join(user, "node_modules/arity/arity.schema.json"))).toBe(true);

  writeFiles(user, {
    "main.mts": `
      import { check, type Report } from "arity";
      const cwd = ${JSON.stringify(rescriptProject(PROJECT))};
      const rules = ({ findings }: Report): string[] => findings.map(({ rule }) => rule);
      const unsaved = await check(["src/B.res"], { cwd, texts: { "src/B.res": "let x = A.add(1, 2, 3)" } });
      const refusal = await check(["missing"], { cwd }).catch((error: Error) => error.message);
      // @ts-expect-error The types are real.
      void unsaved.stats.lines;
      console.log(JSON.stringify([rules(await check(["."], { cwd })), rules(unsaved), refusal]));`,
  });
  const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: user, encoding: "utf8" });
  node(
    path.join(REPOSITORY, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "main.mts",
  );
  expect(JSON.parse(node("main.mjs"))).toEqual([RULES_FOUND, ["too-many-arguments"], expect.stringContaining('"missing"')]);
});
