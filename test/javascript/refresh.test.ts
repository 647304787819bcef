import { expect, it } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";
import { bindingsOf } from "./bindings";

const MAIN = "src/Main.res";
const ONE = "export function run(a: number): void;";
const TWO = "export function run(a: number, b: number): void;";
const bindingTo = (module: string) => `@module("${module}") external run: int => unit = "run"\n`;
const FLAGGED = [`${MAIN}:1 extern-mismatch`];

it("follows a declaration file as it is made, changed and deleted", async () => {
  const { workspace, settled } = await bindingsOf({ [MAIN]: bindingTo("./lib.js") });
  for (const [text, expected] of [
    [TWO, FLAGGED],
    [ONE, []],
    [TWO, FLAGGED],
    [undefined, []],
  ] as const) {
    workspace.write("src/lib.d.ts", text);
    expect(await settled()).toEqual(expected);
  }
});

it.each([
  ["its file", "node_modules/lib/index.d.ts"],
  ["its folder", "node_modules/lib"],
  ["only the lock file", "package-lock.json"],
])("sees a package that is installed, when it is told of %s", async (_, reported) => {
  const { workspace, settled } = await bindingsOf({ [MAIN]: bindingTo("lib") });
  workspace.fileSystem.files.set(pathOf("node_modules/lib/index.d.ts"), TWO);
  workspace.diskChanged(pathOf(reported));
  expect(await settled()).toEqual(FLAGGED);
});

it("sees a types package that is installed beside others", async () => {
  const { workspace, settled } = await bindingsOf({
    [MAIN]: '@val external run: int => unit = "run"',
    "node_modules/@types/a/index.d.ts": "",
  });
  workspace.write("node_modules/@types/b/index.d.ts", TWO.replace("export", "declare"));
  expect(await settled()).toEqual(FLAGGED);
});

it("follows the unsaved text of a declaration file, and of the JavaScript behind it", async () => {
  const { workspace, settled } = await bindingsOf({ [MAIN]: bindingTo("./lib.js"), "src/lib.d.ts": ONE });
  for (const [name, text, expected] of [
    ["src/lib.d.ts", TWO, FLAGGED],
    ["src/lib.js", "exports.run = (a, b = 1) => a + b;", []],
    ["src/lib.js", "exports.run = (a, b) => a + b;", FLAGGED],
    ["src/lib.d.ts", undefined, []],
  ] as const) {
    workspace.setText(pathOf(name), text);
    expect(await settled()).toEqual(expected);
  }
});

it("does not call a getter's comment idle before its answer has come", async () => {
  const text = '// arity-ignore extern-target\n@get external trim: string => string = "trim"\n';
  const { workspace, settled } = await bindingsOf({ [MAIN]: "" });
  const rules = () => workspace.check(pathOf(MAIN)).findings.map(({ rule }) => rule);
  workspace.setText(pathOf(MAIN), text);
  expect(rules()).toEqual([]);
  await settled();
  expect(rules()).toEqual([]);
  workspace.setText(pathOf(MAIN), text.replace("@get", "@send"));
  await settled();
  expect(rules()).toEqual(["unused-ignore"]);
});

it("asks nothing about bindings that cannot give a finding", async () => {
  const { asked } = await bindingsOf({
    [MAIN]: `type t
@module("./logo.svg") external logo: string = "default"
@module("charts") external charts: {..} = "default"
@val external mode: string = "process.env.NODE_ENV"
@val external window: Dom.window = "window"
@get external title: t => string = "title"
let add: (int, int) => int = %raw("(a, b) => a + b")`,
  });
  expect(asked()).toBe(0);
});

it("keeps a finding until its new answer has come", async () => {
  const { workspace } = await bindingsOf({ [MAIN]: bindingTo("./lib.js"), "src/lib.d.ts": TWO });
  workspace.write("src/lib.d.ts", ONE);
  expect(workspace.summary()).toEqual(FLAGGED);
  expect(await workspace.settle()).toBe(true);
  expect(workspace.summary()).toEqual([]);
});

it("asks nothing for an edit that leaves the targets, nor for the compiler's output", async () => {
  const { workspace, settled, asked } = await bindingsOf({ [MAIN]: bindingTo("./lib.js"), "src/lib.d.ts": TWO });
  const before = asked();
  workspace.setText(pathOf(MAIN), `let a = 1\n${bindingTo("./lib.js")}`);
  expect(workspace.summary()).toEqual([`${MAIN}:2 extern-mismatch`]);
  workspace.setText(pathOf(MAIN), bindingTo("./lib.js").replace("int =>", "(int, int) =>"));
  expect(workspace.summary()).toEqual([]);
  workspace.write("src/Main.res.js", "export {};");
  workspace.write("lib/bs/src/Main.cmj", "");
  await settled();
  expect(asked()).toBe(before);
});

it("follows a type alias and a producer in another file", async () => {
  const { workspace, settled } = await bindingsOf({
    "src/Types.res": 'type t\ntype visit = int => unit\n@module("./lib.js") external make: unit => t = "first"',
    [MAIN]: '@send external each: (Types.t, Types.visit) => unit = "each"',
    "src/lib.d.ts": "export function first(): { each(f: (a: 1) => void): void };\nexport function second(): { each(): void };",
  });
  const types = workspace.text(pathOf("src/Types.res"))!;
  expect(await settled()).toEqual([]);
  workspace.write("src/Types.res", types.replace("int =>", "(int, int) =>"));
  expect(await settled()).toEqual([`${MAIN}:1 extern-callback`]);
  workspace.write("src/Types.res", types.replace("first", "second"));
  expect(await settled()).toEqual(FLAGGED);
});

it("tells once that the compiler failed, however many files it leaves unchecked", async () => {
  const failing = () => ({ resolve: async () => ({ answers: [], consulted: [], failure: "out of memory" }), forget() {} });
  const workspace = workspaceOf({ [MAIN]: bindingTo("a"), "src/Other.res": bindingTo("b") }, { mode: "12", javascript: failing });
  workspace.findings();
  await workspace.settle();
  expect(workspace.notices().map(({ message }) => message)).toEqual([expect.stringMatching(/and other files .*: out of memory/)]);
});

it("gives the findings of a fresh start after any edits of bindings", async () => {
  const lines = [
    "type t",
    '@module("./lib.js") external make: unit => t = "first"',
    '@module("./lib.js") external make: int => t = "second"',
    '@send external each: (t, int => unit) => unit = "each"',
    '@send external each: (t, (int, int) => unit) => unit = "each"',
    '@send external each: t => unit = "each"',
    '@val external floor: (float, int) => float = "Math.floor"',
    '%%raw("const Math = {}")',
  ];
  const declarations = "export function first(): { each(f: (a: 1) => void): void };\nexport function second(): { each(): void };";
  const edited = await bindingsOf({ [MAIN]: "", "src/lib.d.ts": declarations });
  let seed = 7;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const current: string[] = [];
  const seen = new Set<string>();
  for (let round = 0; round < 15; round++) {
    for (let edit = 0; edit < 3; edit++) {
      current.splice(below(current.length + 1), Number(current.length > 5), lines[below(lines.length)]!);
      edited.workspace.setText(pathOf(MAIN), ["type t", ...current].join("\n"));
      edited.workspace.findings();
    }
    const fresh = await bindingsOf({ [MAIN]: ["type t", ...current].join("\n"), "src/lib.d.ts": declarations });
    const summary = await edited.settled();
    expect(summary).toEqual(fresh.workspace.summary());
    seen.add(summary.join());
  }
  expect(seen.size).toBeGreaterThan(4);
});
