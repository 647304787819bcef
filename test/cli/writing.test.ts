import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { replaceFiles } from "@arity/server/checking/replace-files";
import { arity, productBin, readText, rescriptProject, scratchFolder } from "../support/product";
import { ADD, CURRIED, SURPLUS, FIXABLE } from "./samples";

describe("--fix", () => {
  test("takes safe fixes, reports the rest, and takes those only when asked", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE, "src/B.res": SURPLUS });
    const run = arity(folder, "check", "--fix");
    expect(run).toMatchObject({
      status: 1,
      stderr: "arity: Fixed 1 finding in 1 file.\n",
      stdout: expect.stringMatching(/^src\/B.res:2/),
    });
    expect([readText(folder, "src/A.res"), readText(folder, "src/B.res")]).toEqual([CURRIED, SURPLUS]);
    expect(arity(folder, "check", "--fix", "--unsafe-fixes").status).toBe(0);
    expect(readText(folder, "src/B.res")).toBe(`${ADD}let sum = add(1, 2)\n`);
  });

  test("mends nested mistakes in one run, and a second run changes nothing", () => {
    const folder = rescriptProject({
      "src/A.res": `${ADD}let apply = (f: int => int, x) => f(x)\nlet x: int => int = apply(n => apply(add(1), n))\n`,
    });
    expect(arity(folder, "check", "--fix")).toMatchObject({ status: 0, stderr: expect.stringContaining("2 findings") });
    const { mtimeMs, ino } = fs.statSync(path.join(folder, "src/A.res"));
    expect(arity(folder, "check", "--fix").stderr).toContain("Fixed nothing");
    expect(fs.statSync(path.join(folder, "src/A.res"))).toMatchObject({ mtimeMs, ino });
  });

  test("declares a class once that fixes in two files both need", () => {
    const folder = scratchFolder({
      "Skargo.toml": '[package]\nname = "sample"\nversion = "0.1.0"\n',
      "src/a.sk": "// arity: T: pointer\nfun keep<T>(x: T): void { void }\nfun a(): void { keep(1) }\n",
      "src/b.sk": "fun b(): void { keep(2) }\n",
    });
    expect(arity(folder, "check", "--fix", "--unsafe-fixes").status).toBe(0);
    const both = readText(folder, "src/a.sk") + readText(folder, "src/b.sk");
    expect(both.match(/class Box|keep\(Box\(\d\)\)/g)?.toSorted()).toEqual(["class Box", "keep(Box(1))", "keep(Box(2))"]);
  });

  test("leaves curried code that works as it is", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE }, "11c");
    expect(arity(folder, "check", "--fix").status).toBe(0);
    expect(readText(folder, "src/A.res")).toBe(FIXABLE);
  });

  test("keeps a file's mode and a link to it, and leaves nothing else behind", () => {
    const folder = rescriptProject({ "src/B.res": ADD, "elsewhere/A.txt": FIXABLE });
    fs.chmodSync(path.join(folder, "elsewhere/A.txt"), 0o766);
    fs.symlinkSync("../elsewhere/A.txt", path.join(folder, "src/A.res"));
    expect(arity(folder, "check", "--fix").status).toBe(0);
    expect(fs.readlinkSync(path.join(folder, "src/A.res"))).toBe("../elsewhere/A.txt");
    expect(readText(folder, "elsewhere/A.txt")).toBe(CURRIED);
    expect(fs.statSync(path.join(folder, "elsewhere/A.txt")).mode & 0o777).toBe(0o766);
    expect(fs.readdirSync(path.join(folder, "elsewhere"))).toEqual(["A.txt"]);
  });

  test("killed half way leaves each file whole, old or new", async () => {
    const names = Array.from({ length: 400 }, (_, n) => `src/M${n}.res`);
    const folder = rescriptProject(Object.fromEntries(names.map((name) => [name, FIXABLE])));
    const child = spawn(process.execPath, [productBin(), "check", "--fix"], { cwd: folder, stdio: "ignore" });
    const watcher = fs.watch(path.join(folder, "src"), (_, name) => name?.endsWith(".res") && child.kill("SIGKILL"));
    await once(child, "exit");
    watcher.close();
    const texts = new Set(names.map((name) => readText(folder, name)));
    texts.delete(FIXABLE);
    expect([...texts]).toEqual([CURRIED]);
  });
});

test("--diff writes nothing, and prints a patch that git applies", () => {
  const folder = rescriptProject({ "src/A.res": FIXABLE.replaceAll("\n", "\r\n"), "src/my café/B.res": FIXABLE.trimEnd() });
  const { status, stdout } = arity(folder, "check", "--diff");
  expect([status, readText(folder, "src/my café/B.res")]).toEqual([1, FIXABLE.trimEnd()]);
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: folder, input: stdout });
  expect([readText(folder, "src/A.res"), readText(folder, "src/my café/B.res")]).toEqual([
    CURRIED.replaceAll("\n", "\r\n"),
    CURRIED.trimEnd(),
  ]);
});

describe("replacing files is all or none", () => {
  test.each([
    ["has changed since it was read", "old", "new", /b\.txt: it has changed since it was read/],
    ["cannot hold its new text", "é", "λ", /b\.txt: it is saved as Latin-1/],
  ])("when one %s", (_, before, after, message) => {
    const folder = scratchFolder({ "a.txt": "old", "b.txt": Uint8Array.of(0xe9) });
    const changes = [
      { path: `${folder}/a.txt`, before: "old", after: "new" },
      { path: `${folder}/b.txt`, before, after },
    ];
    expect(() => replaceFiles(changes)).toThrow(message);
    expect(fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), "latin1"))).toEqual(["old", "é"]);
  });
});

describe("migrate", () => {
  test("rewrites the sources, leaves the manifest and says what to change in it", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE }, "11c");
    const manifest = readText(folder, "rescript.json");
    expect(arity(folder, "migrate", ".", "--to", "11", "--diff").stdout).toContain("+let inc: int => int = b => add(1, b)");
    expect(readText(folder, "src/A.res")).toBe(FIXABLE);
    expect(arity(folder, "migrate", ".", "--to", "11")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/1 site in 1 file[^]*uncurried/),
    });
    expect([readText(folder, "src/A.res"), readText(folder, "rescript.json")]).toEqual([CURRIED, manifest]);
    expect(arity(folder, "migrate", ".", "--to", "11").stdout).toContain("Rewrote nothing");
  });

  test("with --manifest it changes that too", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE }, "11c");
    const manifest = readText(folder, "rescript.json");
    expect(arity(folder, "migrate", ".", "--to", "11", "--manifest")).toMatchObject({ status: 0 });
    expect(readText(folder, "rescript.json")).toBe(manifest.replace('"uncurried": false', '"uncurried": true'));
  });

  test("names a broken manifest, and changes nothing", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE, "rescript.json": '{ "uncurried": false, ' }, "11c");
    expect(arity(folder, "migrate", ".", "--to", "11")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("rescript.json"),
    });
    expect(readText(folder, "src/A.res")).toBe(FIXABLE);
  });

  test("lists what it has to leave, and exits with 1", () => {
    const folder = rescriptProject({ "src/A.res": FIXABLE, "src/B.res": "let x = (\n" }, "11c");
    expect(arity(folder, "migrate", ".", "--to", "11")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/by hand:\n {2}src\/B.res:\d+:\d+: /),
    });
  });
});
