import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";

const library = (parameters: string, name = "Lib") => `package ${name}\n\nexport join\n\ndef join(${parameters}): a\n`;
const USER = "package Main\n\nfrom Lib import join\n\nmain = join(1, 2)\n";

describe("edits", () => {
  test("an importer follows its package as that changes, is renamed, moves and goes", () => {
    const workspace = workspaceOf({ "Lib.bosatsu": library("a, b"), "Main.bosatsu": USER });
    expect(workspace.summary()).toEqual([]);
    workspace.write("Lib.bosatsu", library("a"));
    expect(workspace.summary()).toEqual(["Main.bosatsu:5 too-many-arguments"]);
    workspace.write("Lib.bosatsu", library("a", "Other"));
    expect(workspace.summary()).toEqual(["Main.bosatsu:3 unchecked-code"]);
    workspace.write("deep/New.bosatsu", library("a, b, c"));
    expect(workspace.summary()).toEqual(["Main.bosatsu:5 too-few-arguments"]);
    workspace.write("deep/New.bosatsu", undefined);
    expect(workspace.summary()).toEqual(["Main.bosatsu:3 unchecked-code"]);
  });

  test("an edit that keeps a definition's shape infers that definition alone", () => {
    const endingIn = (last: number) => `${library("a, b")}\n# a comment that keeps the two apart\nlast = ${last}\n`;
    const workspace = workspaceOf({ "Lib.bosatsu": endingIn(1), "Main.bosatsu": USER });
    workspace.summary();
    const before = workspace.engine.itemsInferred;
    workspace.write("Lib.bosatsu", endingIn(2));
    workspace.summary();
    expect(workspace.engine.itemsInferred - before).toBe(1);
  });
});

test("a broken manifest is named, and the files below it are still checked together", () => {
  const workspace = workspaceOf({ "bosatsu_libs.json": "{", "src/Lib.bosatsu": library("a"), "src/Main.bosatsu": USER });
  expect(workspace.summary()).toEqual(["src/Main.bosatsu:5 too-many-arguments"]);
  expect(workspace.project(pathOf("src/Main.bosatsu")).notices).toMatchObject([
    { kind: "broken", path: pathOf("bosatsu_libs.json") },
  ]);
});

test("a file outside every checked folder is checked alone", () => {
  const workspace = workspaceOf({ "/elsewhere/Lib.bosatsu": library("a"), "/elsewhere/Main.bosatsu": `${USER}other = add(1)\n` });
  expect(workspace.check("/elsewhere/Main.bosatsu").findings.map(({ rule }) => rule)).toEqual([
    "unchecked-code",
    "too-few-arguments",
  ]);
});

describe("a long flat chain is no nesting", () => {
  const LENGTH = 10_000;
  test.each([
    ["dot calls", `1${".add(1)".repeat(LENGTH)}.add()`],
    ["operators", `${"1 + ".repeat(LENGTH)}add(1)`],
    ["a list", `[${"1, ".repeat(LENGTH)}add(1)]`],
    ["bindings", `(\n${"  x = 1\n".repeat(LENGTH)}  add(1)\n)`],
    ["left-applies", `(\n${"  x <- [1].flat_map_List()\n".repeat(LENGTH)}  add(1)\n)`],
    ["elif", `if True: 1\n${"elif 1 matches 2: 1\n".repeat(LENGTH)}else: add(1)`],
    ["cases", `match 1:\n${"  case 1 | 2: 1\n".repeat(LENGTH)}  case _: add(1)`],
  ])("%s", (_, expression) => {
    const workspace = workspaceOf({ "Main.bosatsu": `package Main\n\noperator + = add\nmain = ${expression}\n` });
    expect(workspace.findings().map(({ rule }) => rule)).toEqual(["too-few-arguments"]);
  });
});
