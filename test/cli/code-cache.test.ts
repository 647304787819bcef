import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { productBin, rescriptProject, scratchFolder } from "../support/product";

const PROJECT = { "src/A.res": '@val external parse: (string, int, int) => int = "parseInt"\nlet n = parse("1")\n' };

function check(project: string, cacheHome: string) {
  const env = { ...process.env, XDG_CACHE_HOME: cacheHome };
  const { status, stdout, stderr } = spawnSync(process.execPath, [productBin(), "check"], {
    cwd: project,
    env,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

const FOUND = { status: 1, stdout: expect.stringMatching(/extern-mismatch[^]*too-few-arguments/) as string, stderr: "" };

test("the first check saves its code in the user's cache folder, and later ones use it or replace it if it is broken", () => {
  const [project, home] = [rescriptProject(PROJECT), scratchFolder()];
  const folder = path.join(home, "arity");
  const caches = () => fs.readdirSync(folder).map((name) => ({ name, ino: fs.statSync(path.join(folder, name)).ino }));
  expect(check(project, home)).toEqual(FOUND);
  const saved = caches();
  expect(saved.map(({ name }) => name.split("-")[0])).toEqual(["cli", "compiler"]);

  expect(check(project, home)).toEqual(FOUND);
  expect(caches()).toEqual(saved);

  for (const { name } of saved) fs.truncateSync(path.join(folder, name), 1000);
  expect(check(project, home)).toEqual(FOUND);
  for (const { name } of saved) expect(fs.statSync(path.join(folder, name)).size).toBeGreaterThan(100_000);
});

test("old caches are pruned, and other files are left", () => {
  const old = Array.from({ length: 20 }, (_, index) => [`arity/old-${index}.v8-cache`, ""]);
  const home = scratchFolder({ ...Object.fromEntries(old), "arity/notes.txt": "" });
  check(rescriptProject(PROJECT), home);
  const names = fs.readdirSync(path.join(home, "arity"));
  expect(names.filter((name) => name.startsWith("old-"))).toHaveLength(10);
  expect(names).toContain("notes.txt");
});

test("a check needs no cache folder", () => {
  const file = path.join(scratchFolder({ file: "" }), "file");
  expect(check(rescriptProject(PROJECT), file)).toEqual(FOUND);
});
