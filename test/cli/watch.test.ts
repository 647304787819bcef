import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Report } from "@arity/server/api/types";
import { writeFiles } from "../support/compiler";
import { arity, productBin, readText, rescriptProject } from "../support/product";
import { ADD, WRONG } from "./samples";

test("--watch reports again after each change that matters, and not after writing its own output", async () => {
  const folder = rescriptProject({ "src/A.res": ADD });
  const output = fs.openSync(path.join(folder, "reports.json"), "a");
  const child = spawn(process.execPath, [productBin(), "check", "--watch", "--format", "json"], {
    cwd: folder,
    stdio: ["ignore", output, "ignore"],
  });
  onTestFinished(() => (child.kill(), fs.closeSync(output)));
  const reports = () =>
    readText(folder, "reports.json")
      .split("\n")
      .slice(0, -1)
      .map((line) => (JSON.parse(line) as Report).findings.map(({ rule }) => rule));
  const replace = (name: string, text: string) => {
    writeFiles(folder, { "aside.tmp": text });
    fs.renameSync(path.join(folder, "aside.tmp"), path.join(folder, name));
  };
  const expected: string[][] = [];
  const nextIs = (...rules: string[]) => expect.poll(reports, { timeout: 60_000 }).toEqual(expected.push(rules) && expected);

  await nextIs();
  fs.mkdirSync(path.join(folder, "src/inner"));
  replace("src/inner/B.res", "let x = A.add(1)\n");
  await nextIs("too-few-arguments");
  replace("src/A.res", "let add = a => a + 1\n");
  await nextIs();
});

test("--watch reads the baseline again when it changes, and outlives a broken one", async () => {
  const folder = rescriptProject({ "src/A.res": WRONG, "ci/baseline.json": '{ "version": 1, "findings": [] }' });
  const child = spawn(process.execPath, [productBin(), "check", "--watch", "--baseline", "ci/baseline.json"], { cwd: folder });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const shows = (text: string) => expect.poll(() => output, { timeout: 60_000 }).toContain(text);

  await shows("1 error");
  writeFiles(folder, { "ci/baseline.json": "" });
  await shows("Cannot read the baseline");
  arity(folder, "check", "--write-baseline", "ci/baseline.json");
  await shows("no findings");
});
