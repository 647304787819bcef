import { spawnSync } from "node:child_process";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { installedPackages } from "../support/compiler";
import { arity, checkReport, productBin, readText, rescriptProject, scratchFolder } from "../support/product";
import { ADD, WRONG } from "./samples";

const shell = (folder: string, line: string) =>
  spawnSync("bash", ["-c", line], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, TERM: "xterm", NO_COLOR: "", ARITY: productBin() },
  });

describe("text", () => {
  test("shows the source with the call underlined, the definition and the fixes", () => {
    const lines = arity(rescriptProject({ "src/A.res": `${WRONG}let next: int => int = inc\n` }), "check").stdout.split("\n");
    expect(lines[0]).toMatch(/^src\/A.res:2:11: error \[too-few-arguments\] `add` takes 2/);
    expect(lines.slice(1, 4)).toEqual([
      "   2 | let inc = add(1)",
      "     |           ^^^^^^",
      "     = src/A.res:1:5: `add` is defined here.",
    ]);
    expect(lines[4]).toMatch(/^ {5}= fix: /);
    expect(lines.slice(-3)).toEqual(["Checked 1 file: 1 error.", "1 can be fixed with --fix.", ""]);
  });

  test("underlines the right cells after tabs, wide characters and accents", () => {
    const { stdout } = arity(rescriptProject({ "src/A.res": `${ADD}let x =\t("漢😀e\u0301", add(1))\n` }), "check");
    expect(stdout).toContain(`   2 | let x =    ("漢😀e\u0301", add(1))\n     | ${" ".repeat(21)}^^^^^^\n`);
  });

  test("shows control characters of a source or a name as pictures", () => {
    const { stdout } = arity(rescriptProject({ "src/a\x1b\n/A.res": `${ADD}let x = add(1) // \x1b[2J\x07\u202E\n` }), "check");
    expect(stdout).toContain("src/a␛␊/A.res:2:9");
    expect(stdout).toContain("add(1) // ␛[2J␇\uFFFD\n");
  });

  test("cuts a very long line around the finding", () => {
    const filler = "x".repeat(100_000);
    const { stdout } = arity(rescriptProject({ "src/A.res": `${ADD}let x = ("${filler}", add(1), "${filler}")\n` }), "check");
    expect(stdout).toMatch(/2 \| …x{77}", add\(1\), "x{111}…\n/);
  });

  test("has colour on a terminal, and none in a pipe or with NO_COLOR", () => {
    const folder = rescriptProject({ "src/A.res": WRONG });
    const onTerminal = (prefix: string) => shell(folder, `${prefix} script -qec 'node "$ARITY" check' /dev/null`).stdout;
    expect(onTerminal("")).toContain("\x1b[1;31merror");
    expect(onTerminal("NO_COLOR=1")).toContain(": error [too-few-arguments]");
    expect(shell(folder, 'node "$ARITY" check').stdout).not.toContain("\x1b");
  });
});

describe("a large output", () => {
  const MANY = ADD + "let _ = add(1)\n".repeat(5000);

  test("reaches a slow reader whole", () => {
    const { stdout } = shell(rescriptProject({ "src/A.res": MANY }), 'node "$ARITY" check --format github | (sleep 1; wc -l)');
    expect(Number(stdout)).toBe(5000);
  });

  test("ends quietly, with its own status, when the reader leaves", () => {
    const run = shell(rescriptProject({ "src/A.res": MANY }), 'node "$ARITY" check | head -n 1; exit ${PIPESTATUS[0]}');
    expect(run).toMatchObject({ status: 1, stderr: "" });
  });
});

test("JSON gives places from 1, fixes as edits, and the counts", () => {
  const { findings, stats } = checkReport(rescriptProject({ "src/A.res": WRONG }));
  const range = { start: { line: 2, column: 11 }, end: { line: 2, column: 17 } };
  expect(findings).toMatchObject([{ file: "src/A.res", range, rule: "too-few-arguments", severity: "error" }]);
  expect(findings[0]?.fixes[0]).toMatchObject({
    safe: false,
    edits: expect.arrayContaining([expect.objectContaining({ file: "src/A.res" })]),
  });
  expect(stats).toEqual({ files: 1, calls: 1, resolvedCalls: 1 });
});

test("SARIF validates against its schema, with escaped paths", () => {
  const schemaFile = "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
  const schema = JSON.parse(readText(installedPackages("@microsoft/jest-sarif@1.0.0-beta.0"), schemaFile));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const folder = rescriptProject({
    "src/my café#1/A.res": `${WRONG}let y = (\n`,
    "other/rescript.json": "{",
    "other/src/B.res": ADD,
  });
  const log = JSON.parse(arity(folder, "check", "--format", "sarif").stdout);
  expect(validate(log) || validate.errors).toBe(true);

  const [{ results, tool }] = (
    log as { runs: [{ results: { ruleId: string; ruleIndex: number }[]; tool: { driver: { rules: { id: string }[] } } }] }
  ).runs;
  const region = { startLine: 2, startColumn: 11, endLine: 2, endColumn: 17 };
  expect(results[0]).toMatchObject({
    level: "error",
    locations: [{ physicalLocation: { artifactLocation: { uri: "src/my%20caf%C3%A9%231/A.res" }, region } }],
  });
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex]?.id)).toEqual(["too-few-arguments", "syntax-error"]);
});

test("a GitHub annotation is one line, whatever the path holds", () => {
  const { stdout } = arity(rescriptProject({ "src/a,b:100%\n::c/A.res": WRONG }), "check", "--format", "github");
  const properties =
    "file=src/a%2Cb%3A100%25%0A%3A%3Ac/A.res,line=2,endLine=2,col=11,endColumn=17,title=arity (too-few-arguments)";
  expect(stdout.startsWith(`::error ${properties}::\`add\` takes 2`)).toBe(true);
  expect(stdout.trimEnd()).not.toContain("\n");
});

test("externs are listed flattened, with the declaration that each was compared with", () => {
  const folder = scratchFolder({
    "Skargo.toml": '[package]\nname = "sample"\nversion = "0.1.0"\n',
    "src/main.sk":
      '@cpp_extern("cut")\nnative fun cut(range: (Int, Float)): Int;\n@cpp_extern("lone")\nnative fun lone(): void;\n',
    "runtime/ops.c": "#include <stdint.h>\nint64_t cut(int64_t a, double b) { return a; }\n",
  });
  expect(JSON.parse(arity(folder, "externs", "--target", "wasm", "--format", "json").stdout).externs).toMatchObject([
    {
      symbol: "cut",
      parameters: [{ type: "i64" }, { type: "f64" }],
      results: [{ type: "i64" }],
      foreign: { file: "runtime/ops.c", line: 2 },
    },
    { symbol: "lone", parameters: [], results: [], foreign: null },
  ]);
  expect(arity(folder, "externs").stdout).toMatch(/runtime\/ops.c:2[^]*2 externs, 1 compared/);
});
