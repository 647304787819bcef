import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "@arity/shared/workspace/catalogue";
import { arity, checkReport, readText, REPOSITORY, rescriptProject, scratchFolder } from "../support/product";
import { ADD, WRONG } from "./samples";

const filesOf = (folder: string, ...args: string[]) => checkReport(folder, ...args).findings.map(({ file }) => file);

test("help names every command, and a command's help its flags", () => {
  const folder = scratchFolder();
  expect(arity(folder, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/check[^]*migrate[^]*externs[^]*explain[^]*lsp/),
  });
  expect(arity(folder, "check", "--help").stdout).toContain("--write-baseline FILE");
  expect(arity(folder, "help", "migrate").stdout).toContain("--to 11|12");
});

test("the manual names every flag that help does", () => {
  const manual = readText(REPOSITORY, "docs/command-line.md");
  const help = ["check", "migrate", "externs"].map((command) => arity(REPOSITORY, command, "--help").stdout).join("");
  expect(help.match(/--[a-z-]+/g)?.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test("the version is the package's and the extension's", () => {
  const versionIn = (name: string) => `${JSON.parse(readText(REPOSITORY, name)).version}\n`;
  expect(arity(scratchFolder(), "--version").stdout).toBe(versionIn("package.json"));
  expect(versionIn("client/package.json")).toBe(versionIn("package.json"));
});

test("explain shows a rule's page, or lists the rules that the extension's settings offer", () => {
  expect(arity(scratchFolder(), "explain", "too-few-arguments").stdout).toContain(
    RULES.find(({ id }) => id === "too-few-arguments")?.explanation.what,
  );
  const listed = arity(scratchFolder(), "explain").stdout.match(/(?<=^ {2})[a-z-]+/gm);
  const offered = JSON.parse(readText(REPOSITORY, "client/package.json")).contributes.configuration.properties["arity.rules"]
    .propertyNames.enum;
  expect(listed?.toSorted()).toEqual(offered.toSorted());
});

test.each([
  [["chekc"], '"chekc" is not a command'],
  [["check", "--fxi"], "no flag --fxi"],
  [["check", "--constructor"], "no flag --constructor"],
  [["check", "--format"], "--format needs a value"],
  [["check", "--baseline", "--fix"], "--baseline needs a value"],
  [["check", "--format", "xml"], 'not "xml"'],
  [["check", "--fix=yes"], "--fix takes no value"],
  [["check", "--unsafe-fixes"], "needs --fix or --diff"],
  [["check", "--watch", "--fix"], "--watch cannot be used with --fix"],
  [["check", "--diff", "--format=json"], "--diff cannot be used with --format json"],
  [["check", "missing.res"], '"missing.res": no such file'],
  [["check", "notes.txt"], '"notes.txt" is not'],
  [["check", "--baseline", "none.json"], "none.json: no such file"],
  [["check", "--write-baseline", "none/baseline.json"], "none/baseline.json: no such file"],
  [["migrate", "."], "needs --to"],
  [["migrate", "--to", "11"], "takes one folder"],
  [["migrate", "notes.txt", "--to", "11"], "is a file"],
  [["migrate", ".", "--to", "11"], "no ReScript source"],
  [["externs", "--target", "arm"], 'native or wasm, not "arm"'],
  [["explain", "too-few"], 'no rule "too-few"'],
])("%j exits with 2 and names the cause", (args, cause) => {
  const { status, stdout, stderr } = arity(scratchFolder({ "notes.txt": "" }), ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("the exit status tells errors from warnings and hints", () => {
  const folder = rescriptProject({ "src/A.res": WRONG });
  expect(arity(folder, "check").status).toBe(1);
  expect(arity(folder, "check", "--exit-zero")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("too-few-arguments"),
  });
  fs.writeFileSync(path.join(folder, "arity.json"), '{ "rules": { "too-few-arguments": "warning" } }');
  expect(arity(folder, "check")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
});

test("--target uncurried turns a hidden closure into an error", () => {
  const folder = rescriptProject({ "src/A.res": WRONG }, "11c");
  expect(checkReport(folder).findings).toMatchObject([{ rule: "implicit-partial", severity: "hint" }]);
  expect(checkReport(folder, "--target", "uncurried").findings).toMatchObject([{ rule: "implicit-partial", severity: "error" }]);
});

describe("paths", () => {
  test("are shown from the working folder, and a file that is named twice is checked once", () => {
    const folder = rescriptProject({ "src/A.res": WRONG, "src/my café/B.res": WRONG });
    expect(filesOf(folder, "./src", "src/A.res", `${folder}/src/my café/`)).toEqual(["src/A.res", "src/my café/B.res"]);
    expect(filesOf(path.join(folder, "src/my café"), "..")).toEqual(["../A.res", "B.res"]);
  });

  test("that git ignores and no manifest lists are left out unless they are named, and excluded ones always", () => {
    const folder = scratchFolder({
      "src/A.res": WRONG,
      "src/B.res": WRONG,
      ".gitignore": "A.res\n",
      "arity.json": '{ "exclude": ["B.res"] }',
    });
    expect(filesOf(folder)).toEqual([]);
    expect(filesOf(folder, "src/A.res", "src/B.res")).toEqual(["src/A.res"]);
  });

  test("of other files are skipped among sources", () => {
    const run = arity(rescriptProject({ "src/A.res": ADD, "src/A.js": "" }), "check", "src/A.res", "src/A.js");
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('Skipped "src/A.js"') });
  });

  test("with no source in them are no error, but are told", () => {
    expect(arity(scratchFolder(), "check")).toMatchObject({ status: 0, stderr: expect.stringContaining("no source file") });
  });
});

describe("what cannot be read", () => {
  test("a broken manifest is named and costs only its own project", () => {
    const folder = rescriptProject({ "src/A.res": WRONG, "other/rescript.json": '{ "name": ', "other/src/B.res": ADD });
    const { findings, notices } = checkReport(folder);
    expect(findings.map(({ file }) => file)).toEqual(["src/A.res"]);
    expect(notices.filter(({ kind }) => kind === "broken")).toMatchObject([{ file: "other/rescript.json" }]);
    fs.writeFileSync(path.join(folder, "src/A.res"), ADD);
    expect(arity(folder, "check")).toMatchObject({ status: 1, stderr: expect.stringContaining("other/rescript.json") });
    expect(arity(folder, "check", "other")).toMatchObject({ status: 2, stderr: expect.stringContaining("other/rescript.json") });
  });

  test("bad settings exit with 2, and nothing is fixed under them", () => {
    const folder = rescriptProject({ "src/A.res": WRONG, "arity.json": '{ "exclude": "src" }' });
    expect(arity(folder, "check", "--fix", "--exit-zero")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/arity\.json.*exclude/),
    });
    expect(readText(folder, "src/A.res")).toBe(WRONG);
  });

  test("a link that leads to itself is named, and a link to a folder above is not followed", () => {
    const folder = rescriptProject({ "src/A.res": WRONG });
    fs.symlinkSync("Loop.res", path.join(folder, "src/Loop.res"));
    fs.symlinkSync("..", path.join(folder, "src/up"));
    expect(checkReport(folder)).toMatchObject({
      findings: [{ file: "src/A.res" }],
      notices: [{ file: "src/Loop.res", kind: "broken" }],
    });
  });

  test("a file over the limit gets one finding that names it", () => {
    const folder = rescriptProject({ "src/A.res": ADD, "src/Huge.res": "" });
    fs.truncateSync(path.join(folder, "src/Huge.res"), 17 * 1024 * 1024);
    expect(arity(folder, "check")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^src\/Huge.res:1:1: .*16 MB[^]*1 error/),
    });
  });
});
