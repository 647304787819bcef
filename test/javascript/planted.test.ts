// Plants each kind of mistake in working bindings. Node says which forms are broken, and Arity has to agree.

import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, it } from "vitest";
import { build, linkPackages, packageLinks, run, withProject } from "../support/compiler";

const PACKAGES = ["@types/node@20.19.0", "dayjs@1.11.13", "semver@7.6.3", "mitt@3.0.1"];
const ARITY = process.env.ARITY_BIN ?? path.resolve("dist/arity.js");

const PRELUDE = `type t
type hash
type day
type emitter
type params
let sum = (a, b) => a + b
@module("node:crypto") external hash: string => hash = "createHash"
@module external day: string => day = "dayjs"
@module external emitter: unit => emitter = "mitt"
@module("node:url") @new external params: string => params = "URLSearchParams"
`;

/** A binding named `f` and a use of it. The working form comes first, and its mistakes follow. */
type Form = readonly [binding: string, use: string];

const PATH = '@module("node:path")';
const SEMVER = '@module("semver")';
const GROUPS: Record<string, readonly Form[]> = {
  join: [
    [`${PATH} @variadic external f: array<string> => string = "join"`, 'f(["a", "b"])'],
    [`${PATH} external f: array<string> => string = "join"`, 'f(["a", "b"])'],
    [`${PATH} external f: string => string => string = "join"`, 'f("a")("b")'],
    [`${PATH} external f: ((string, string)) => string = "join"`, 'f(("a", "b"))'],
    [`${PATH} external f: (string, string) => string = "joinPaths"`, 'f("a", "b")'],
  ],
  relative: [
    [`${PATH} external f: (string, string) => string = "relative"`, 'f("/a", "/a/b")'],
    [`${PATH} external f: string => string = "relative"`, 'f("/a")'],
    [`${PATH} @scope("posx") external f: (string, string) => string = "relative"`, 'f("/a", "/a/b")'],
  ],
  separator: [
    [`${PATH} external f: string = "sep"`, "f"],
    [`${PATH} external f: unit => string = "sep"`, "f()"],
    [`${PATH} external f: string = "separator"`, "f"],
  ],
  platform: [
    ['@module("node:os") external f: unit => string = "platform"', "f()"],
    ['@module("node:os") external f: string = "platform"', "f"],
  ],
  url: [
    ['@module("node:url") @new external f: string => t = "URLSearchParams"', 'f("a=1")'],
    ['@module("node:url") external f: string => t = "URLSearchParams"', 'f("a=1")'],
  ],
  get: [
    ['@send external f: (params, string) => string = "get"', 'params("a=1")->f("a")'],
    ['@send external f: params => string = "get"', 'params("a=1")->f'],
    ['external f: (params, string) => string = "get"', 'params("a=1")->f("a")'],
  ],
  size: [
    ['@get external f: params => int = "size"', 'params("a=1")->f'],
    ['@send external f: params => int = "size"', 'params("a=1")->f'],
  ],
  digest: [
    ['@send external f: (hash, string) => string = "digest"', 'hash("sha1")->f("hex")'],
    ['@send external f: (hash, string) => string = "digets"', 'hash("sha1")->f("hex")'],
    ['@get external f: hash => string = "digest"', 'hash("sha1")->f'],
  ],
  symbol: [
    ['@val external f: int => t = "BigInt"', "f(1)"],
    ['@new external f: int => t = "BigInt"', "f(1)"],
  ],
  reduce: [
    ['@send external f: (array<int>, (int, int) => int, int) => int = "reduce"', "[1, 2]->f((a, b) => a + b, 0)"],
    ['@send external f: (array<int>, int => int => int, int) => int = "reduce"', "[1, 2]->f(a => b => a + b, 0)"],
    ['@send external f: (array<int>, ((int, int)) => int, int) => int = "reduce"', "[1, 2]->f(((a, b)) => a + b, 0)"],
    ['@send external f: ((int, int) => int, int) => int = "reduce"', "f(sum, 0)"],
  ],
  push: [
    ['@send @variadic external f: (array<int>, array<int>) => int = "push"', "[1]->f([2, 3])"],
    ['@send external f: (array<int>, array<int>) => int = "push"', "[1]->f([2, 3])"],
  ],
  from: [
    ['@new external f: array<int> => t = "Set"', "f([1, 2])"],
    ['@new @variadic external f: array<int> => t = "Set"', "f([1, 2])"],
  ],
  stat: [
    [
      '@module("node:fs") external f: (string, (Nullable.t<exn>, string) => unit) => unit = "realpath"',
      'later(done => f("/", (_, real) => done(real)))',
    ],
    ['@module("node:fs") external f: (string, string => unit) => unit = "realpath"', 'later(done => f("/", done))'],
  ],
  format: [
    ['@send external f: (day, string) => string = "format"', 'day("2020-01-02")->f("YYYY")'],
    ['@send external f: (day, string) => string = "fromat"', 'day("2020-01-02")->f("YYYY")'],
    ['external f: (day, string) => string = "format"', 'day("2020-01-02")->f("YYYY")'],
    ['@get external f: day => string = "format"', 'day("2020-01-02")->f'],
  ],
  unix: [
    ['@module("dayjs") external f: int => day = "unix"', "f(5)"],
    ['@module("dayjs") external f: unit => day = "unix"', "f()"],
    ['@module("dayjs") external f: int => day = "fromUnixTime"', "f(5)"],
  ],
  greater: [
    [`${SEMVER} external f: (string, string) => bool = "gt"`, 'f("2.0.0", "1.0.0")'],
    [`${SEMVER} external f: string => string => bool = "gt"`, 'f("2.0.0")("1.0.0")'],
    [`${SEMVER} external f: (string, string) => bool = "greater"`, 'f("2.0.0", "1.0.0")'],
    [`${SEMVER} @new external f: (string, string) => bool = "gt"`, 'f("2.0.0", "1.0.0")'],
  ],
  version: [
    [`${SEMVER} @new external f: string => t = "SemVer"`, 'f("1.2.3")'],
    [`${SEMVER} external f: string => t = "SemVer"`, 'f("1.2.3")'],
  ],
  emit: [
    ['@send external f: (emitter, string) => unit = "emit"', 'emitter()->f("a")'],
    ['@send external f: (emitter, string) => unit = "trigger"', 'emitter()->f("a")'],
    ['@send external f: (emitter, string) => unit = "all"', 'emitter()->f("a")'],
  ],
  slug: [
    ['@module("./slug.cjs") external f: string => string = "slug"', 'f("A")'],
    ['@module("./slug.cjs") external f: string => string = "slugify"', 'f("A")'],
  ],
  named: [
    ['@module external f: string => day = "dayjs"', 'f("2020-01-02")'],
    ['@module("mitt") external f: unit => emitter = "mitt"', "f()"],
  ],
  raw: [
    ['let f: (int, int) => int = %raw("(a, b) => a + b")', "f(1, 2)"],
    ['let f: int => int = %raw("(a, b) => a + b")', "f(1)"],
  ],
};

const FORMS = Object.entries(GROUPS).flatMap(([group, forms]) =>
  forms.map(([binding, use], index) => ({ group, binding, use, isPlanted: index > 0 })),
);

/** Each form is one line, which prints its number and what its use gives. */
const MAIN =
  PRELUDE +
  `let later = start => Promise.make((resolve, _) => start(resolve))
let print: (int, unit => unknown) => unit = %raw("async (n, use) => { let v; try { v = require('util').inspect(await use(), { breakLength: Infinity, compact: true }) } catch { v = 'throws' } console.log(n, v.split(String.fromCharCode(10)).join()) }")
let show = (n, use) => print(n, () => Obj.magic(use()))
` +
  FORMS.map(({ binding, use }, index) => `module M${index} = { ${binding}; show(${index}, () => ${use}) }\n`).join("");

it("finds the planted mistakes that break in Node, and no working binding", { timeout: 300_000 }, () => {
  const files = { "src/Main.res": MAIN, "src/slug.cjs": "exports.slug = (text) => text.toLowerCase();" };
  const { printed, findings } = withProject("12", files, (folder) => {
    for (const spec of PACKAGES) linkPackages(folder, packageLinks(spec));
    const built = build(folder, "12");
    expect(built.ok, built.output).toBe(true);
    const checked = spawnSync(process.execPath, [ARITY, "check", "--format", "json"], { cwd: folder, encoding: "utf8" });
    return { printed: run(folder).output, findings: JSON.parse(checked.stdout).findings };
  });

  const results = new Map([...printed.matchAll(/^(\d+) (.*)$/gm)].map(([, index, value]) => [Number(index), value]));
  const firstLine = MAIN.split("\n").length - FORMS.length;
  const flagged = new Set(
    findings.filter(({ severity }) => severity !== "hint").map(({ range }) => range.start.line - firstLine),
  );
  const outcomes = FORMS.map((form, index) => ({
    ...form,
    isBroken:
      results.get(index) === "throws" || results.get(index) !== results.get(FORMS.findIndex(({ group }) => group === form.group)),
    isFound: flagged.has(index),
  }));
  const broken = outcomes.filter(({ isBroken }) => isBroken);
  const missed = broken.filter(({ isFound }) => !isFound).map(({ binding }) => binding);

  expect(results.size).toBe(FORMS.length);
  expect(outcomes.filter(({ isPlanted, isBroken }) => isPlanted !== isBroken)).toEqual([]);
  expect(outcomes.filter(({ isBroken, isFound }) => isFound && !isBroken)).toEqual([]);
  expect([...flagged].filter((index) => Number(index) < 0)).toEqual([]);
  expect(missed.length / broken.length, missed.join("\n")).toBeLessThanOrEqual(0.15);
});
