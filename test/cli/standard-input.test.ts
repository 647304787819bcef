import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { productBin, readText, rescriptProject } from "../support/product";
import { ADD, SURPLUS } from "./samples";

const piped = (cwd: string, input: string | Buffer, ...args: string[]) =>
  spawnSync(process.execPath, [productBin(), "check", "--stdin-path", ...args], { cwd, input, encoding: "utf8" });

test("standard input is checked as a file of its project, which need not exist", () => {
  const folder = rescriptProject({ "src/A.res": ADD });
  const input = Buffer.from("\uFEFFlet x = A.add(1)\n", "utf16le");
  expect(piped(folder, input, "src/B.res")).toMatchObject({ status: 1, stdout: expect.stringContaining("src/B.res:1:9: error") });
});

test("--diff patches the given text, and the file stays", () => {
  const folder = rescriptProject({ "src/A.res": ADD });
  expect(piped(folder, SURPLUS, "src/A.res", "--diff", "--unsafe-fixes").stdout).toContain("+let sum = add(1, 2)\n");
  expect(readText(folder, "src/A.res")).toBe(ADD);
});

test.each(["--fix", "--watch", "--write-baseline=b.json", "src"])("--stdin-path refuses %s", (other) => {
  const run = piped(rescriptProject({}), "", "src/A.res", other);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/--stdin-path.*cannot be used with/) });
});
