import { describe, expect, test } from "vitest";
import { manifestsOf, type Files, type Mode } from "../support/compiler";
import { arity, checkReport, rescriptProject, scratchFolder } from "../support/product";

const MISTAKE = "let add = (a, b) => a + b\nlet sum = add(1, 2, 3)\n";
const json = JSON.stringify;
const manifest = (more: object = {}) => json({ name: "sample", sources: "src", ...more });
const asking = (range: string, more: object = {}) => json({ devDependencies: { rescript: range }, ...more });
const installed = (config: object, files: Files, mode: Mode = "12") =>
  rescriptProject({ ...manifestsOf(mode, config), ...files }, mode);
const findings = (folder: string, ...paths: string[]) =>
  checkReport(folder, ...paths).findings.map(({ file, range, rule }) => `${file}:${range.start.line} ${rule}`);
const notices = (folder: string) => checkReport(folder).notices.map(({ message }) => message);
const faultyFiles = (folder: string, ...paths: string[]) => checkReport(folder, ...paths).findings.map(({ file }) => file);

describe("a source folder that does not exist", () => {
  test.each([["scr"], [["src", "scr"]]])("fails the check with sources %j", (sources) => {
    const folder = installed({ sources }, { "src/Main.res": "let one = 1\n" });
    expect(arity(folder, "check").status).toBe(1);
    expect(checkReport(folder).notices).toEqual([
      { kind: "broken", file: "rescript.json", message: expect.stringContaining("`scr`") },
    ]);
  });

  test("fails the check of a Bosatsu library", () => {
    const { status, stderr } = arity(scratchFolder({ "bosatsu_libs.json": json({ core: "scr" }) }), "check");
    expect([status, stderr]).toEqual([1, expect.stringContaining("`scr`")]);
  });
});

describe("what cannot be followed", () => {
  const opening = (line: string) => ({ "src/Main.res": `let add = (a, b) => a + b\n${line}\nlet sum = add(1, 2, 3)\n` });

  test.each(["open Bel", "include Bel", "open Belt.Arr"])("`%s` hides nothing where nothing could supply it", (line) => {
    expect(findings(installed({}, opening(line)))).toEqual([
      "src/Main.res:2 unchecked-code",
      "src/Main.res:3 too-many-arguments",
    ]);
  });

  test.each([
    { dependencies: ["kit"] },
    { "dev-dependencies": ["kit"] },
    { "ppx-flags": [["kit/ppx", "-x"]] },
    { "compiler-flags": [["-open", "Gone"]] },
  ])("an open may hide any name with %j", (config) =>
    expect(findings(installed(config, opening("open Kit")))).toEqual(["src/Main.res:2 unchecked-code"]),
  );

  test("an -open flag gets a notice", () => {
    const folder = installed({ "compiler-flags": ["-open Belt", "-open Gone"] }, { "src/Main.res": "" });
    expect(notices(folder)).toEqual([expect.stringContaining("`-open Gone` in rescript.json")]);
  });

  test("imports of Bosatsu and BitC get a hint", () => {
    const folder = scratchFolder({
      "A.bosatsu": "package A\n\nfrom B import one\nfrom Gone import two\n\nthree = two(one)\n",
      "B.bosatsu": "package B\n\nexport one\n\none = 1\n",
      "a.bitc": "import gone :: int32 -> int32\n",
    });
    expect(findings(folder)).toEqual(["A.bosatsu:4 unchecked-code", "a.bitc:1 unchecked-code"]);
    expect(checkReport(folder).findings[0]?.range).toEqual({ start: { line: 4, column: 1 }, end: { line: 4, column: 21 } });
  });
});

describe("notices", () => {
  test("name a missing dev dependency", () => {
    expect(notices(installed({ "dev-dependencies": ["kit"] }, { "src/Main.res": "" }))).toEqual([
      expect.stringMatching(/`kit`.*`npm install`/),
    ]);
  });

  test("name the packages that bindings want, and no alias or path", () => {
    const bindings = ["node:fs", "path", "left-pad/lib", "@/ui", "./gone.js"].map(
      (from) => `@module("${from}") external f: int => int = "f"\n`,
    );
    const folder = installed(
      {},
      { "src/Main.res": bindings.join(""), "yarn.lock": "", "package.json": json({ dependencies: { "left-pad": "1" } }) },
    );
    expect(notices(folder)).toEqual([
      expect.stringContaining("`yarn add --dev @types/node`"),
      expect.stringMatching(/to `left-pad` are.*`yarn install`/),
    ]);
  });

  test.each([
    ["pnpm", { "pnpm-lock.yaml": "" }],
    ["bun", { "package.json": asking("^12.0.0", { packageManager: "bun@1.2.0" }) }],
  ])("of one cause are merged, and name %s", (manager, marks) => {
    const packages = [..."abcdefgh"].flatMap((name) => [
      [`${name}/rescript.json`, manifest({ name })],
      [`${name}/src/Main.res`, ""],
    ]);
    const folder = scratchFolder({ "package.json": asking("^12.0.0"), ...Object.fromEntries(packages), ...marks });
    expect(notices(folder)).toEqual([expect.stringMatching(`for a, b, c, d and 4 more .*\`${manager} install\``)]);
  });
});

test("the summary gives the share of checked calls and its cause, but only under 95%", () => {
  const sources = { "src/Main.res": "let id = x => x\nlet one = id(Int.toString(1))\n" };
  const fresh = scratchFolder({ ...manifestsOf("12"), ...sources });
  expect(arity(fresh, "check").stdout).toBe(
    "Checked 1 file: no findings. Only 50% of calls were checked, mainly because the standard library is not installed.\n",
  );
  expect(arity(rescriptProject(sources), "check").stdout).toBe("Checked 1 file: no findings.\n");
});

describe("the files that the compiler builds", () => {
  test("are checked although they are ignored or hidden", () => {
    const folder = rescriptProject({
      ".gitignore": "made\n",
      "src/made/A.res": MISTAKE,
      "src/.hidden/B.res": MISTAKE,
      "made/C.res": MISTAKE,
    });
    expect(faultyFiles(folder)).toEqual(["src/.hidden/B.res", "src/made/A.res"]);
    expect(faultyFiles(folder, "src")).toEqual(["src/.hidden/B.res", "src/made/A.res"]);
  });

  test("are checked in Skip and Bosatsu too", () => {
    const folder = scratchFolder({
      ".gitignore": "made\n",
      "Skargo.toml": '[package]\nname = "sample"\n',
      "src/made/A.sk": "fun one(a: Int): Int { a }\nfun two(): Int { one(1, 2) }\n",
      "bosatsu_libs.json": json({ core: "core" }),
      "core/made/A.bosatsu": "package A\n\ndef one(a): a\n\ntwo = one(1, 2)\n",
    });
    expect(faultyFiles(folder)).toEqual(["core/made/A.bosatsu", "src/made/A.sk"]);
  });

  test.each([
    ["11u", ["listed/B.res", "matched/D.res"]],
    ["12", ["listed/B.res", "listed/C.res", "matched/D.res", "matched/E.res", "src/old/A.res"]],
  ] as const)("follow `files` and `ignored-dirs` as %s does", (mode, built) => {
    const sources = [
      { dir: "src", subdirs: true },
      { dir: "listed", files: ["B.res"] },
      { dir: "matched", files: { "slow-re": "\\(D\\|X\\).*" } },
    ];
    const names = ["src/old/A", "listed/B", "listed/C", "matched/D", "matched/E"];
    const files = Object.fromEntries(names.map((name) => [`${name}.res`, MISTAKE]));
    expect(faultyFiles(installed({ sources, "ignored-dirs": ["old"] }, files, mode))).toEqual(built);
  });
});

describe("the compiler's version", () => {
  // `|>` is a syntax error from 12, and `pad()` is short before 11.
  const PROBE = { "src/Main.res": "let pad = (~width=2) => width\nlet usual = pad()\nlet piped = 1 |> ignore\n" };
  const IN_12 = ["src/Main.res:3 syntax-error"];

  test.each([
    [[], { "package.json": asking("^10.1.0 || ^11.0.0") }],
    [[], { "package.json": asking(">=9 <12") }],
    [IN_12, { "package.json": asking(">=10"), "rescript.json": manifest({ dependencies: [] }) }],
    [IN_12, { "package.json": asking("catalog:"), "pnpm-workspace.yaml": "catalog:\n  'rescript': \"^12.0.0\" # latest\n" }],
    [
      IN_12,
      {
        "package.json": asking("catalog:b"),
        "pnpm-workspace.yaml": "catalogs:\n  a:\n    rescript: 10.1.4\n  b:\n    rescript: 12.0.0\n",
      },
    ],
    [IN_12, { "package.json": asking("catalog:", { workspaces: { catalog: { rescript: "12.1.0" } } }) }],
  ])("gives %j with %j", (expected, files) => {
    expect(findings(scratchFolder({ "rescript.json": manifest(), ...PROBE, ...files }))).toEqual(expected);
  });

  test.each([
    { "package.json": json({ workspaces: ["packages/*"] }) },
    { "pnpm-workspace.yaml": "packages:\n- 'packages/**'\n" },
  ])("and its mode come from a sibling that uses the package, with %j", (root) => {
    const folder = scratchFolder({
      ...root,
      "packages/app/package.json": asking("11.1.4"),
      "packages/app/rescript.json": manifest({ uncurried: false, "bs-dependencies": ["util"] }),
      "packages/app/src/Main.res": "let one = Util.next(1, 2)\n",
      "packages/util/rescript.json": manifest({ name: "util" }),
      "packages/util/src/Util.res": "let add = (a, b) => a + b\nlet next = add(1)\n",
    });
    expect(findings(folder)).toEqual([
      "packages/app/src/Main.res:1 too-many-arguments",
      "packages/util/src/Util.res:2 implicit-partial",
    ]);
  });

  test("12.3.1 has its library read, and holds a module to the bracketing of its signature", () => {
    const source = 'module M: {let f: (int, int) => int} = {let f = a => b => a + b}\nlet text = String.trim("a", 1)\n';
    const errors = (mode: Mode) =>
      checkReport(rescriptProject({ "src/Main.res": source }, mode)).findings.flatMap(({ severity, rule }) =>
        severity === "error" ? [rule] : [],
      );
    expect(errors("12.3")).toEqual(["arity-mismatch", "too-many-arguments"]);
    expect(errors("12")).toEqual(["too-many-arguments"]);
  });

  test.each(["12.4.0", "^13.0.0-alpha.1"])("%s is newer than we know, and gets a notice and no syntax error", (range) => {
    const folder = scratchFolder({
      "package.json": asking(range),
      "rescript.json": manifest(),
      "src/Main.res": `let = = 1\n${MISTAKE}`,
    });
    expect(findings(folder)).toEqual(["src/Main.res:3 too-many-arguments"]);
    expect(notices(folder)).toContainEqual(expect.stringContaining("is newer than"));
  });
});

test("what a ppx makes hides earlier names, and a codec takes one argument", () => {
  const source = `let t_encode = (a, b) => a + b
let show = (a, b) => a + b
@spice @deriving(show) type t = {x: int}
@widget.component let make = (~title, ~body) => (title, body)
let fine = (t_encode({x: 1}), show({x: 1}), make({x: 1}))
let wrong = t_decode(JSON.Null, 2)
`;
  expect(findings(installed({ "ppx-flags": ["kit/ppx"] }, { "src/Main.res": source }))).toEqual([
    "src/Main.res:6 too-many-arguments",
  ]);
});
