import fs from "node:fs";
import { RESCRIPT_MODES } from "@arity/shared/languages/ml/lowering/dialect";
import { RULES } from "@arity/shared/workspace/catalogue";
import { describe, expect, test } from "vitest";
import { pathOf, ROOT, workspaceOf } from "../support/workspace";

const MANIFEST = { "rescript.json": '{"name": "sample", "sources": {"dir": "src", "subdirs": true}, "dependencies": []}' };
const WRONG = "let add = (a, b) => a\nlet x = add(1)\n";

describe("arity.json", () => {
  const severities = (settings: string, overrides = {}) =>
    workspaceOf({ ...MANIFEST, "arity.json": settings, "src/A.res": WRONG }, { mode: "12", settings: overrides })
      .findings()
      .map((each) => each.severity);

  test("sets a rule's severity, or turns it off", () => {
    expect(severities("{}")).toEqual(["error"]);
    expect(severities('{"version": 1, "rules": {"too-few-arguments": "warning"}} // with a comment')).toEqual(["warning"]);
    expect(severities('{"rules": {"too-few-arguments": "off"}}')).toEqual([]);
  });

  test("gives way to the editor's settings", () => {
    expect(severities('{"rules": {"too-few-arguments": "off"}}', { rules: { "too-few-arguments": "hint" } })).toEqual(["hint"]);
  });

  test("takes a dotted key for a nested one", () => {
    const workspace = workspaceOf({ "arity.json": '{"skip.target": "wasm", "skip": {"proposedSyntax": true}}' });
    expect(workspace.settings(pathOf("a.sk")).skip).toEqual({ target: "wasm", proposedSyntax: true });
  });

  test("is the nearest one, and is read again when it changes", () => {
    const off = '{"rules": {"too-few-arguments": "off"}}';
    const workspace = workspaceOf(
      { ...MANIFEST, "arity.json": off, "src/A.res": WRONG, "src/in/B.res": WRONG, "src/in/arity.json": "{}" },
      { mode: "12" },
    );
    expect(workspace.summary()).toEqual(["src/in/B.res:2 too-few-arguments"]);
    workspace.write("src/in/arity.json", undefined);
    expect(workspace.summary()).toEqual([]);
  });

  test("excludes files from the report, and they are still read", () => {
    const files = { "arity.json": '{"exclude": ["src/made/"]}', "src/made/A.res": WRONG, "src/B.res": "let y = A.add(1)\n" };
    expect(workspaceOf({ ...MANIFEST, ...files }, { mode: "12" }).summary()).toEqual(["src/B.res:1 too-few-arguments"]);
  });

  test.each([
    ['{"rules": {', "not valid JSON"],
    ["[]", "must be an object"],
    ['{"rule": {}}', '"rule" is not known'],
    ['{"rules": {"constructor": "off"}}', '"rules.constructor" is not known'],
    ['{"rules": {"too-few-arguments": "loud"}}', '"rules.too-few-arguments" must be one of'],
    ['{"exclude": "src"}', '"exclude" must be a list'],
    ['{"version": 2}', '"version" must be 1'],
  ])("%s is named with its fault, and the files are still checked", (settings, cause) => {
    const workspace = workspaceOf({ ...MANIFEST, "arity.json": settings, "src/A.res": WRONG }, { mode: "12" });
    expect(workspace.summary()).toEqual(["src/A.res:2 too-few-arguments"]);
    expect(workspace.notices()).toEqual([
      { kind: "broken", path: pathOf("arity.json"), message: expect.stringContaining(cause) },
    ]);
  });

  test("has a schema with every rule and mode", () => {
    const schema = JSON.parse(fs.readFileSync(new URL("../../arity.schema.json", import.meta.url), "utf8"));
    expect(Object.keys(schema.properties.rules.properties).sort()).toEqual(RULES.map((rule) => rule.id).sort());
    expect(schema.definitions.rescriptMode.enum).toEqual(RESCRIPT_MODES);
  });
});

describe("arity-ignore", () => {
  const lines = (above: string) =>
    workspaceOf({ "src/A.res": `let add = (a, b) => a\n${above}\nlet x = add(1)\nlet y = add(1)\n` }, { mode: "12" })
      .findings()
      .filter(({ rule }) => rule !== "unused-ignore").length;

  test.each([
    "// arity-ignore too-few-arguments",
    "  /* arity-ignore unknown-label, too-few-arguments */",
    "// arity-ignore too-few-arguments: it is mended next week",
    "// arity-ignore too-few-arguments\n// arity-ignore unknown-label",
    "// arity-ignore",
  ])("%j silences the next line alone", (comment) => expect(lines(comment)).toBe(1));

  test.each([
    "// arity-ignore too-many-arguments",
    "// arity-ignore typo",
    "// arity-ignore too-few-arguments\n",
    'let text = "// arity-ignore too-few-arguments"',
  ])("%j silences nothing", (comment) => expect(lines(comment)).toBe(2));
});

describe("finding files", () => {
  const found = (workspace: ReturnType<typeof workspaceOf>, folder = ROOT) =>
    workspace.sourcesUnder(folder).map((path) => path.slice(ROOT.length + 1));

  test("leaves out node_modules, hidden folders and what .gitignore names", () => {
    const workspace = workspaceOf({
      ".gitignore": "out/\n*.made.bitc\n",
      "lib/.gitignore": "!kept.made.bitc\n",
      "a.bitc": "",
      "a.made.bitc": "",
      "out/b.bitc": "",
      "lib/kept.made.bitc": "",
      ".cache/c.bitc": "",
      "node_modules/d/d.bitc": "",
    });
    expect(found(workspace)).toEqual(["a.bitc", "lib/kept.made.bitc"]);
  });

  test("follows the repository's .gitignore from a folder inside it, unless that folder is what it names", () => {
    const workspace = workspaceOf({ ".git/HEAD": "", ".gitignore": "out/\n", "lib/a.bitc": "", "lib/out/b.bitc": "" });
    expect(found(workspace, pathOf("lib"))).toEqual(["lib/a.bitc"]);
    expect(found(workspace, pathOf("lib/out"))).toEqual(["lib/out/b.bitc"]);
  });

  test("follows a link to another place once, and never one that leads back", () => {
    const workspace = workspaceOf({ "lib/a.bitc": "", "/elsewhere/b.bitc": "" });
    const links = { "lib/back": ROOT, "lib/top": "/", far: "/elsewhere", far2: "/elsewhere", "/elsewhere/again": "/elsewhere" };
    for (const [link, target] of Object.entries(links)) workspace.fileSystem.links.set(pathOf(link), target);
    expect(found(workspace)).toEqual(["far/b.bitc", "lib/a.bitc"]);
  });

  test("sees a folder appear and go", () => {
    const workspace = workspaceOf({ "a.bitc": "" });
    expect(found(workspace)).toEqual(["a.bitc"]);
    workspace.write("deep/er/b.bitc", "def x = 1\n");
    expect(found(workspace)).toEqual(["a.bitc", "deep/er/b.bitc"]);
    expect(workspace.text(pathOf("deep/er/b.bitc"))).toBe("def x = 1\n");
    workspace.fileSystem.files.delete(pathOf("deep/er/b.bitc"));
    workspace.diskChanged(pathOf("deep"));
    expect([found(workspace), workspace.text(pathOf("deep/er/b.bitc"))]).toEqual([["a.bitc"], undefined]);
  });
});
