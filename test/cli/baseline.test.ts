import path from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../support/compiler";
import { arity, checkReport, readText, rescriptProject } from "../support/product";
import { ADD, WRONG } from "./samples";

function withBaseline(): string {
  const folder = rescriptProject({ "src/A.res": WRONG });
  expect(arity(folder, "check", "--write-baseline", "baseline.json").status).toBe(0);
  return folder;
}

const newLines = (folder: string) =>
  checkReport(folder, "--baseline", "baseline.json").findings.map(({ range }) => range.start.line);

test("a baseline has a version, and knows a finding by its source", () => {
  expect(JSON.parse(readText(withBaseline(), "baseline.json"))).toEqual({
    version: 1,
    findings: [{ file: "src/A.res", rule: "too-few-arguments", source: "let inc = add(1)", count: 1 }],
  });
});

test("a listed finding stays accepted when its line moves or is indented, from any working folder", () => {
  const folder = withBaseline();
  writeFiles(folder, { "src/A.res": `// moved\r\n${ADD}module Inner = {\n\tlet inc  = add(1)\n}\n` });
  expect(arity(folder, "check", "--baseline", "baseline.json").status).toBe(0);
  expect(arity(path.join(folder, "src"), "check", "--baseline", "../baseline.json").status).toBe(0);
});

test("another mistake is new, and so is one more copy of a listed one", () => {
  const folder = withBaseline();
  writeFiles(folder, { "src/A.res": `${ADD}let two = add(2)\nlet inc = add(1)\nlet inc = add(1)\n` });
  expect(newLines(folder)).toEqual([2, 4]);
});

test("--fix leaves listed findings alone", () => {
  const folder = withBaseline();
  writeFiles(folder, { "src/A.res": `${WRONG}let two = add(2)\nlet four = two(inc(1))\n` });
  arity(folder, "check", "--fix", "--baseline", "baseline.json");
  expect(readText(folder, "src/A.res")).toBe(`${WRONG}let two = b => add(2, b)\nlet four = two(inc(1))\n`);
});

test.each([
  ['{ "version": 2, "findings": [] }', "format version 2"],
  ['{ "version": 1, "findings": [null] }', "not a file that --write-baseline wrote"],
  ["<<<<<<< ours", "JSON"],
])("the baseline %s is refused by name", (text, cause) => {
  const { status, stderr } = arity(rescriptProject({ "baseline.json": text }), "check", "--baseline", "baseline.json");
  expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`baseline.json.*${cause}`))]);
});

test("a baseline is written over an older one, and never over a source", () => {
  const folder = withBaseline();
  expect(arity(folder, "check", "--write-baseline", "src/A.res")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not a baseline"),
  });
  expect(readText(folder, "src/A.res")).toBe(WRONG);
  writeFiles(folder, { "src/A.res": ADD });
  arity(folder, "check", "--write-baseline", "baseline.json");
  expect(JSON.parse(readText(folder, "baseline.json")).findings).toEqual([]);
});

const listedFiles = (folder: string) =>
  JSON.parse(readText(folder, "baseline.json")).findings.map(({ file }: { file: string }) => file);

test("writing some paths keeps the entries of the others, also through a merge conflict", () => {
  const folder = withBaseline();
  const conflicted = readText(folder, "baseline.json").replace(/ +\{"file.*\n/, "<<<<<<< ours\n$&=======\n$&>>>>>>> theirs\n");
  writeFiles(folder, { "src/B.res": WRONG, "baseline.json": conflicted });
  expect(arity(folder, "check", "src/B.res", "--write-baseline", "baseline.json").stderr).toContain("kept 1 of other files");
  expect(listedFiles(folder)).toEqual(["src/A.res", "src/B.res"]);
});

test.each(['{"findings":[],"stats":{}}', 'let key = "findings"', '{ "version": 2, "findings": [] }'])(
  "%s is not written over",
  (text) => {
    const folder = rescriptProject({ "src/A.res": WRONG, other: text });
    expect(arity(folder, "check", "--write-baseline", "other").status).toBe(2);
    expect(readText(folder, "other")).toBe(text);
  },
);

test("stale entries are counted, for the checked paths alone", () => {
  const folder = withBaseline();
  writeFiles(folder, { "src/A.res": ADD, "src/B.res": ADD });
  expect(arity(folder, "check", "--baseline", "baseline.json")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 stale finding"),
  });
  expect(arity(folder, "check", "src/B.res", "--baseline", "baseline.json").stderr).toBe("");
});
