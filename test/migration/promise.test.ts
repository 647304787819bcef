// Where Arity cannot be sure that the result builds and behaves the same, it lists the site.

import { applyEdits } from "@arity/shared/text/edits";
import { expect, test } from "vitest";
import { migrated } from "./migrated";

const MAIN = "src/Main.res";
const PARTIAL = "let add = (a, b) => a + b\nlet f = add(1)";
const listed = (pattern: RegExp) => [expect.stringMatching(pattern)];

test.each([
  [
    "nested arrows that JavaScript supplies",
    11,
    'type t = {max: int => int => int}\n@val external m: t = "Math"',
    /:2 .*JavaScript/,
  ],
  ["a call of a function of unknown type", 11, 'let f = %raw("g")\nlet n = f(1)(2)', /:2 .*does not know/],
  ["a default before a lambda", 12, "let f = (~id=Js.Date.now(), a) => (. b) => id +. a +. b", /:1 .*default/],
  ["a removed type", 12, "type t = Hashtbl.t<int, int>", /:1 .*`Hashtbl`/],
  ["a removed module", 12, "module Q = Queue", /:1 .*`Queue`/],
  ["a function that no longer raises", 12, 'let n = int_of_string("x")', /:1 .*`int_of_string`/],
  ["an operator of the project's own", 12, 'let \\"=" = (a, b) => a + b', /:1 .*operator/],
  [
    "a global that a value would hide",
    12,
    '@val external run: int => int = "test"\nlet test = 1\nlet f = n => run(n)',
    /:1 .*globalThis\.test/,
  ],
  [
    "such a global in raw code",
    12,
    '@val external run: int => int = "test"\nlet test = 1\nlet only: int = %raw("test.only")',
    /:1 .*`%raw` code too/,
  ],
  ["a function that is cast to any type", 12, "let any = (a => a + 1)->Obj.magic", /:1 .*any type/],
  ["raw code that reads `arguments`", 12, '@inline let count = (): int => %raw("arguments.length")', /:1 .*`arguments`/],
  ["raw code that reads `this`", 12, "let names = [(): string => %raw(`this.name`)]", /:1 .*`this`/],
  ["a value named as the global that it is read from", 12, 'let window: int = %raw("window")', /:1 .*`window` may hide/],
  [
    "a pattern named as the global that it tests",
    12,
    "let f = () => switch %external(window) { | Some(window) => window | None => 0 }",
    /:1 .*`window` may hide/,
  ],
  ["a lazy pattern", 12, "let force = (lazy x) => x", /:1 .*`lazy`/],
] as const)("%s", (_, to, text, pattern) => expect(migrated({ [MAIN]: text }, to).left).toEqual(listed(pattern)));

test("raw code in a named function or with one of its own, or such a word in a string, is not listed", () => {
  expect(migrated({ [MAIN]: 'module M = { let name = (): string => %raw("this.name") }' }, 12).left).toEqual([]);
  const text = "let counts = [(): int => %raw(`function () { return arguments.length }`), () => %raw(`'this one'.length`)]";
  expect(migrated({ [MAIN]: text }, 12).left).toEqual([]);
});

test("a parameter hides no global from the raw code of another item", () => {
  const text = 'let now: int = %raw("event.timeStamp")\nlet handle = event => event + now';
  expect(migrated({ [MAIN]: text }, 12).left).toEqual([]);
});

const SIZE = "type size = Small | Large\n";

test.each([
  ["is put in order", "let less = Small < Large"],
  ["is put in order inside a record", "type box = {size: size}; let order = (a: box, b) => compare(a, b)"],
  ["is cast", "let n: int = Obj.magic(Large)"],
  ["comes from a cast", "let size: size = Obj.magic(1)"],
  ["is serialised", "let text = Js.Json.stringifyAny([Small])"],
  ["is given to an external", '@val external resize: size => unit = "resize"'],
  ["comes from raw code", 'let size: size = %raw("1")'],
  ["may reach a generic cast", "let show = value => (Obj.magic(value): string)"],
])("a variant that %s, which 11 represents otherwise than 10", (_, line) => {
  expect(migrated({ [MAIN]: SIZE + line }, 11, { mode: "10" }).left).toEqual(listed(/:2 .*no longer a number/));
  expect(migrated({ [MAIN]: SIZE + line }, 12, { mode: "11c" }).left).toEqual([]);
});

test("a variant that only typed code looks at is not listed", () => {
  const text = `${SIZE}let count = Js.Array2.length([Small])
let same = Small == Large
let maybe = Js.Nullable.return(Small)
let less = Some(1) < None
Js.log((list{true}, #small))`;
  expect(migrated({ [MAIN]: text }, 11, { mode: "10" }).left).toEqual([]);
});

test("a closure that never runs stays as it is", () => {
  const text = 'let read = (path, then) => Js.log2(path, then)\nlet _ = read("a")';
  expect(migrated({ [MAIN]: text }, 11)).toMatchObject({ files: { [MAIN]: text }, left: listed(/:2 .*never runs/) });
});

test("a module that the library of 12 would hide", () => {
  const files = { "src/Option.res": "let zero = 0", [MAIN]: "let n = Option.zero" };
  expect(migrated(files, 12).left).toEqual(listed(/^src\/Option\.res:1 .*hides/));
  expect(migrated(files, 11).left).toEqual([]);
});

test("an excluded source is not edited, and an ignored one is", () => {
  const { files, left } = migrated(
    {
      "arity.json": '{"exclude": ["src/Kept.res"]}',
      ".gitignore": "Made.res",
      "src/Kept.res": PARTIAL,
      "src/Made.res": PARTIAL,
      [MAIN]: "",
    },
    11,
  );
  expect(left).toEqual([...listed(/^src\/Kept\.res:1 .*excluded/), ...listed(/^src\/Made\.res:1 .*\.gitignore/)]);
  expect([files["src/Kept.res"], files["src/Made.res"]]).toEqual([PARTIAL, expect.stringContaining("b => add(1, b)")]);
});

test("a dependency that has to change, or is missing, by name", () => {
  const { left } = migrated(
    {
      "rescript.json": '{"name": "a", "sources": "src", "uncurried": false, "bs-dependencies": ["near", "absent"]}',
      "node_modules/near/rescript.json": '{"name": "near", "sources": "src", "bs-dependencies": ["far"]}',
      "node_modules/near/package.json": "{}",
      "node_modules/near/src/Near.res": "let n = 1",
      "node_modules/far/rescript.json": '{"name": "far", "sources": "src"}',
      "node_modules/far/package.json": "{}",
      "node_modules/far/src/Far.res": '@val external max: int => int => int = "Math.max"',
      [MAIN]: "",
    },
    11,
  );
  expect(left).toEqual([...listed(/far, which near needs.*src\/Far\.res/), ...listed(/absent is not installed/)]);
});

test("what only the tests of a dependency need is not listed", () => {
  const { left } = migrated(
    {
      "rescript.json": '{"name": "a", "sources": "src", "uncurried": false, "bs-dependencies": ["near"]}',
      "node_modules/near/rescript.json":
        '{"name": "near", "sources": ["src", {"dir": "test", "type": "dev"}], "bs-dev-dependencies": ["far"]}',
      "node_modules/near/package.json": "{}",
      "node_modules/near/src/Near.res": "let n = 1 // No Promise is needed.",
      "node_modules/near/test/Tests.res": "let n = Promise.max",
      "node_modules/far/rescript.json": '{"name": "far", "sources": "src"}',
      "node_modules/far/package.json": "{}",
      "node_modules/far/src/Promise.res": '@val external max: int => int => int = "Math.max"',
      [MAIN]: "",
    },
    12,
  );
  expect(left).toEqual([]);
});

test("warnings that are all errors, where the compiler changes", () => {
  const files = {
    "bsconfig.json": '{"name": "a", "sources": "src", "uncurried": false, "warnings": {"error": "+A"}}',
    [MAIN]: "",
  };
  expect(migrated(files, 11, { mode: "10" }).left).toEqual(listed(/warns in other places/));
  expect(migrated(files, 11).left).toEqual([]);
});

test("packages of one folder are migrated together where one uses the other", () => {
  const manifest = (name: string, uses: string[]) =>
    JSON.stringify({ name, sources: "src", uncurried: false, "bs-dependencies": uses });
  const { files, left } = migrated(
    {
      "package.json": '{"workspaces": ["a", "b", "c"], "devDependencies": {"rescript": "11.1.4"}}',
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}/package.json`, JSON.stringify({ name })])),
      "a/rescript.json": manifest("a", []),
      "a/src/A.res": "let twice = f => { let g = f(1); g(2) + g(3) }",
      "b/rescript.json": manifest("b", ["a"]),
      "b/src/B.res": "let n = A.twice((a, b) => a + b)",
      "c/rescript.json": manifest("c", []),
      "c/src/C.res": PARTIAL,
    },
    11,
  );
  expect(left).toEqual([]);
  expect(files["a/src/A.res"]).toBe("let twice = f => { let g = n => f(1, n); g(2) + g(3) }");
  expect(files["c/src/C.res"]).toContain("b => add(1, b)");
});

test("the changes to a manifest keep its layout", () => {
  const before = `{
\t"name": "a", // ours
\t"sources": "src",
\t"bsc-flags": ["-bs-super-errors", "-open Belt"],
\t"package-specs": {"module": "es6"},
\t"uncurried": false,
}`;
  const { manifests } = migrated({ "bsconfig.json": before, [MAIN]: "" }, 12);
  expect(applyEdits(before, manifests.edits)).toBe(`{
\t"name": "a",
\t"sources": "src",
\t"compiler-flags": ["-open Belt"],
\t"package-specs": {"module": "esmodule"}
}`);
  expect(manifests.renames).toEqual([{ from: "/project/bsconfig.json", to: "/project/rescript.json" }]);
});
