import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";
import { migrated } from "./migrated";

const MAIN = "src/Main.res";
const ADD = "let add = (a, b) => a + b\n";
const STAGED = "let staged = a => { Js.log(a); b => a + b }\n";

const rewritten = (text: string, to: 11 | 12 = 11) => migrated({ [MAIN]: text }, to).files[MAIN];

describe("the edits are small", () => {
  test.each([
    ["a partial call", `${ADD}let f = add(1)`, "let f = b => add(1, b)"],
    ["a call through a stage", `${STAGED}let n = staged(1, 2)`, "let n = staged(1)(2)"],
    ["two calls of one group", `${ADD}let n = add(1)(2)`, "let n = add(1, 2)"],
    [
      "a lambda that is too long",
      "let fs = Belt.Array.map([1], (a, b) => a + b)",
      "let fs = Belt.Array.map([1], a => b => a + b)",
    ],
    [
      "a lambda that is too short",
      `${ADD}let n = Belt.Array.reduce([1], 0, a => add(a))`,
      "let n = Belt.Array.reduce([1], 0, (a, b) => add(a, b))",
    ],
    [
      "a named function as a callback",
      `${ADD}let fs = Belt.Array.map([1], add)`,
      "let fs = Belt.Array.map([1], a => b => add(a, b))",
    ],
    ["an annotation", "let f: int => int => int = (a, b) => a + b", "let f: (int, int) => int = (a, b) => a + b"],
    ["an external", '@val external max: int => int => int = "Math.max"', '@val external max: (int, int) => int = "Math.max"'],
    ["a comment in a call", `${ADD}let f = add(/* one */ 1)`, "let f = b => add(/* one */ 1, b)"],
    [
      "a comment in a head",
      "let f: (int, int) => int = a /* one */ => b => a + b",
      "let f: (int, int) => int = (a, b) /* one */ => a + b",
    ],
    ["an immutable field", `${ADD}type r = {n: int}\nlet f = r => [add(r.n)]`, "let f = r => [b => add(r.n, b)]"],
    ["a mutable field", `${ADD}let f = r => [add(r.contents)]`, "let f = r => [{let a = r.contents; b => add(a, b)}]"],
    ["a name that must not be captured", `${ADD}let b = 1\nlet f = add(b)`, "let f = b2 => add(b, b2)"],
  ])("%s", (_, text, lastLine) => expect(rewritten(text)?.split("\n").at(-1)).toBe(lastLine));

  test("code that already builds uncurried is left alone", () => {
    const text = `${ADD}let f = a => b => add(a, b)\nlet n = [f(1)(2)] |> Js.Array.map(n => n)\nlet get = Belt.Array.get\n`;
    expect(migrated({ [MAIN]: text }, 11)).toMatchObject({ files: { [MAIN]: text }, sites: 0, left: [] });
  });

  test("for 12, pipes and attributes keep their layout", () => {
    const text =
      '@bs.val external log: (string, int) => int = "log"\r\nlet n =\r\n  1\r\n  |> log("a") // first\r\n  |> log("@bs.val")\r\n';
    expect(rewritten(text, 12)).toBe(
      '@val external log: (string, int) => int = "log"\r\nlet n =\r\n  1\r\n  ->log("a", _) // first\r\n  ->log("@bs.val", _)\r\n',
    );
  });
});

describe("what cannot be done is listed", () => {
  test("the library modules that 12 changed", () => {
    const { left } = migrated(
      { [MAIN]: "let a = List.map(n => n, list{1})\nlet b = List.rev(a)\nlet c = List.length(a)\nlet d = Hashtbl.hash(1)" },
      12,
    );
    expect(left).toEqual([expect.stringMatching(/:1 .*`List`/), expect.stringMatching(/:4 .*`Hashtbl`/)]);
  });

  test("syntax that 12 dropped, while the rest is rewritten", () => {
    expect(migrated({ [MAIN]: `${ADD}let f = add(1)\nlet large = Some(1L)` }, 12)).toMatchObject({
      sites: 1,
      left: [expect.stringMatching(/:3 .*64-bit/)],
    });
  });

  test("a Reason file, with the command that converts it", () => {
    const { left, files } = migrated({ "src/Old.re": "let add = (a, b) => a + b;", [MAIN]: "let f = Old.add(1)" }, 11, {
      mode: "10",
    });
    expect(left).toEqual([expect.stringMatching(/^src\/Old\.re:1 .*rescript@9\.1\.4 convert -all/)]);
    expect(files[MAIN]).toBe("let f = b => Old.add(1, b)");
  });

  test("a mistake, at its place in today's text", () => {
    const { left, sites } = migrated({ [MAIN]: `${ADD}let f = add(1)\nlet broken = add(\nlet n = add(1, 2, 3)\n` }, 11);
    expect(sites).toBe(1);
    expect(left.map((site) => site.split(" ")[0])).toEqual([`${MAIN}:3`, `${MAIN}:4`]);
  });
});

test("the steps name the changes to the manifest", () => {
  const manifest = '{"name": "a", "sources": "src", "uncurried": false, "bsc-flags": ["-bs-super-errors"]}';
  const stepsTo = (to: 11 | 12) => migrated({ "rescript.json": manifest, [MAIN]: ADD }, to).steps.join("\n");
  expect(stepsTo(11)).toBe('In rescript.json: set "uncurried" to true.');
  expect(stepsTo(12)).toMatch(/rescript@12[^]*-bs-super-errors[^]*"compiler-flags"[^]*migrate-all/);
});

test("curried sources are recognised after the manifest has been switched", () => {
  expect(migrated({ [MAIN]: `${ADD}let f = add(1)` }, 11, { mode: "11u" }).files[MAIN]).toBe(`${ADD}let f = b => add(1, b)`);
});

test("uncurried 11 goes on to 12", () => {
  expect(
    workspaceOf({ [MAIN]: "" }, { mode: "11u" })
      .migrator(pathOf(MAIN))
      ?.targets(pathOf(MAIN)),
  ).toEqual([12]);
  expect(migrated({ [MAIN]: "let f = a => Belt.Array.get(a)" }, 12, { mode: "11u" }).files[MAIN]).toBe(
    "let f = a => i => Belt.Array.get(a, i)",
  );
});

test("with the uncurried target, each site that would stop building is an error, until it is mended", () => {
  const text = `${ADD}${STAGED}let f = add(1)\nlet n = staged(1, 2)\nlet stillBuilds = Belt.Array.get([1])\nlet run = (f: int => string) => f(1)\nlet s = run(Belt.Int.toString)\n`;
  const workspace = workspaceOf({ [MAIN]: text }, { mode: "11c", settings: { rescript: { target: "uncurried" } } });
  expect(workspace.summary()).toEqual([3, 4, 7].map((line) => `${MAIN}:${line} implicit-partial`));
  expect(workspace.findings().map(({ severity }) => severity)).toEqual(["error", "error", "error"]);
  workspace.write(MAIN, text.replace("add(1)", "add(1, 2)"));
  expect(workspace.summary()).toEqual([4, 7].map((line) => `${MAIN}:${line} implicit-partial`));
});
