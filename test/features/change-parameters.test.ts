import { changeParameters, parametersAt } from "@arity/shared/workspace/features/change-parameters";
import type { ParameterChange } from "@arity/shared/core/contract/answers";
import { expect, test } from "vitest";
import { apply } from "../fixes/applying";
import { buildAndRun, type Mode } from "../support/compiler";
import { pathOf } from "../support/workspace";
import { marked } from "./cursor";

function changed(files: Record<string, string>, change: ParameterChange, mode?: Mode) {
  const [workspace, path, offset] = marked(files, mode);
  const rewrite = changeParameters(workspace, path, offset, change);
  if (!rewrite) return undefined;
  const left = rewrite.left.map(
    ({ path: file, span, reason }) => `${workspace.text(file)?.slice(span.start, span.end)}: ${reason}`,
  );
  apply(workspace, rewrite);
  return {
    files: Object.fromEntries(Object.keys(files).map((name) => [name, workspace.text(pathOf(name)) ?? ""])),
    left,
    findings: workspace.summary(),
  };
}

const PROJECT = {
  "src/Sum.res": "let ¦add = (a, b) => a + b\n",
  "src/Sum.resi": "let add: (int, int) => int\n",
  "src/Main.res": `open Sum
let run = (~add) => add(1, 2)
Console.log(add(Sum.add(2, 3), 1))
Console.log(1->add(2))
Console.log([1]->Array.reduce(0, add))
Console.log(run(~add))
`,
};

test("a parameter is added to the definition, its interface, every call and every callback", () => {
  const result = changed(PROJECT, { kind: "add", index: 0, name: "unit: string", argument: '"m"' }, "12");
  expect(result).toEqual({
    files: {
      "src/Sum.res": "let add = (unit: string, a, b) => a + b\n",
      "src/Sum.resi": "let add: (string, int, int) => int\n",
      "src/Main.res": `open Sum
let run = (~add) => add(1, 2)
Console.log(add("m", Sum.add("m", 2, 3), 1))
Console.log(1->add("m", _, 2))
Console.log([1]->Array.reduce(0, (a, b) => add("m", a, b)))
Console.log(run(~add=((a, b) => add("m", a, b))))
`,
    },
    left: [],
    findings: [],
  });
  expect(buildAndRun("12", result?.files ?? {})).toBe("6\n3\n1\n3\n");
}, 300_000);

test("a removed parameter takes its arguments along, and its uses are listed", () => {
  const result = changed(PROJECT, { kind: "remove", index: 1 }, "12");
  expect(result?.files["src/Sum.resi"]).toBe("let add: (int) => int\n");
  expect(result?.files["src/Main.res"]).toContain(
    "Console.log(add(Sum.add(2)))\nConsole.log(1->add)\nConsole.log([1]->Array.reduce(0, (a, _) => add(a)))",
  );
  expect(result?.left).toEqual(["b: This uses the removed parameter."]);
  expect(result?.findings).toEqual([]);
});

const LAST: ParameterChange = { kind: "add", index: 1, name: "step", argument: "1" };

test.each(["let rec ¦count = n => n == 0 ? 0 : count(n - 1)\n", "let rec count = n => n == 0 ? 0 : ¦count(n - 1)\n"])(
  "a recursive function changes with its interface and its callers: %s",
  (text) => {
    const result = changed(
      { "src/A.res": text, "src/A.resi": "let count: int => int\n", "src/B.res": "let n = A.count(2)\n" },
      LAST,
      "12",
    );
    expect(result).toEqual({
      files: {
        "src/A.res": "let rec count = (n, step) => n == 0 ? 0 : count(n - 1, 1)\n",
        "src/A.resi": "let count: (int, 'step) => int\n",
        "src/B.res": "let n = A.count(2, 1)\n",
      },
      left: [],
      findings: [],
    });
  },
);

test.each([
  ["let packed = module(A: S)", "A: The function's module is packed"],
  ["let {next} = module(A)\nlet two = next(1)", "A: The function's module is packed or destructured"],
  ["module F = (X: S) => { let two = X.next(1) }\nmodule Made = F(A)", "A: The function's module is given to a functor"],
  ["module Alias = A\nmodule Both = { include Alias }\nlet packed = module(Both: S)", "Both: The function's module is packed"],
  ["module Sealed: S = A", "A: The function's module is matched"],
])("a use of the whole module is listed: %s", (use, reason) => {
  const files = { "src/A.res": "let ¦next = n => n + 1\n", "src/B.res": `module type S = { let next: int => int }\n${use}\n` };
  expect(changed(files, LAST, "12")?.left).toContainEqual(expect.stringContaining(reason));
});

test("an argument that may have an effect is not removed, but listed", () => {
  const text = "let ¦first = (a, _b) => a\nlet x = first(1, Console.log(2))\nlet y = r => first(1, r.contents + 1)";
  const result = changed({ "src/A.res": text }, { kind: "remove", index: 1 }, "12");
  expect(result?.files["src/A.res"]).toContain("let x = first(1, Console.log(2))\nlet y = r => first(1)");
  expect(result?.left).toEqual(["first: The argument to remove may have an effect."]);
});

test("the build's copies stay as they are", () => {
  const use = "let two = A.next(1)\n";
  const files = { "src/A.res": "let ¦next = n => n + 1\n", "src/B.res": use, "lib/bs/src/B.res": use, "lib/ocaml/B.res": use };
  expect(changed(files, LAST, "12")?.files).toMatchObject({
    "src/B.res": "let two = A.next(1, 1)\n",
    "lib/bs/src/B.res": use,
    "lib/ocaml/B.res": use,
  });
});

test("a labelled parameter goes before the final unit, and a first parameter takes the unit's place", () => {
  const add = (text: string, index: number, name: string) =>
    changed({ "src/A.res": text }, { kind: "add", index, name, argument: "1" }, "12")?.files["src/A.res"];
  expect(add("let ¦f = (~a, ()) => a\nlet x = f(~a=0, ())", 1, "~b")).toBe(
    "let f = (~a, ~b, ()) => a\nlet x = f(~a=0, ~b=1, ())",
  );
  expect(add("let f = (¦) => 0\nlet x = f()", 0, "n")).toBe("let f = (n) => 0\nlet x = f(1)");
});

test("a partial call and a hidden name are listed", () => {
  const result = changed(
    { "src/A.res": "let c = 1\nlet ¦f = (a, b) => a + b + c\nlet g = f(1)" },
    { kind: "add", index: 2, name: "c", argument: "0" },
    "11c",
  );
  expect(result?.left).toEqual([
    "c: The added parameter hides this name.",
    "f: This call is partial, so what it gives changes too.",
  ]);
});

test("Bosatsu follows an import under another name, and lists a receiver that is in the way", () => {
  const files = {
    "A.bosatsu": "package A\nexport f\ndef ¦f(a): a\n",
    "B.bosatsu": "package B\nfrom A import f as g\nx = g(1)\ny = 1.g()\n",
  };
  const result = changed(files, { kind: "add", index: 0, name: "n", argument: "0" });
  expect(result?.files).toEqual({
    "A.bosatsu": "package A\nexport f\ndef f(n, a): a\n",
    "B.bosatsu": "package B\nfrom A import f as g\nx = g(0, 1)\ny = 1.g()\n",
  });
  expect(result?.left).toEqual(["g: The added argument would have to come before one that stands outside the brackets."]);
});

test("Skip lists a call on a receiver of unknown class", () => {
  const files = {
    "a.sk": "class C() { fun ¦m(a: Int, b: Int): Int { a } }\nfun f(c: C, u: Other): Int { c.m(1, 2) + u.m(1, 2) }",
  };
  const result = changed(files, { kind: "remove", index: 1 });
  expect(result?.files["a.sk"]).toBe("class C() { fun m(a: Int): Int { a } }\nfun f(c: C, u: Other): Int { c.m(1) + u.m(1, 2) }");
  expect(result?.left).toEqual(["m: This name could not be resolved, and may be the same function."]);
});

test("a Skip parameter needs a type, and an override is listed", () => {
  const files = {
    "a.sk":
      "base class B { overridable fun ¦m(): Int { 1 } }\nclass C() extends B { fun m(): Int { 2 } }\nclass D() { fun m(): Int { 3 } }",
  };
  expect(changed(files, { kind: "add", index: 0, name: "n", argument: "0" })).toBeUndefined();
  const result = changed(files, { kind: "add", index: 0, name: "n: Int", argument: "0" });
  expect(result?.files["a.sk"]).toContain("overridable fun m(n: Int): Int");
  expect(result?.left).toEqual(["m: One of these methods overrides the other, so they must change together."]);
});

test("BitC changes the type on its own line too", () => {
  const result = changed(
    { "a.bitc": "f :: cfn int32 int32 => int32\ndef ¦f a b = a\ndef x = f 1 2\n" },
    { kind: "add", index: 1, name: "n", argument: "0" },
  );
  expect(result?.files["a.bitc"]).toBe("f :: cfn int32 'n int32 => int32\ndef f a n b = a\ndef x = f 1 0 2\n");
});

test("the proposal has a fresh name, and only a function of the project has one", () => {
  expect(parametersAt(...marked({ "src/A.res": "let f = (¦extra, ()) => extra" }, "12"))).toEqual({
    name: "f",
    parameters: ["extra", "()"],
    proposal: { index: 1, name: "extra2", argument: "()" },
  });
  for (const text of ["let ¦one = 1", "let f = g => ¦g(1)", "let x = Array.¦reduce([1], 0, (a, _) => a)"]) {
    expect(parametersAt(...marked({ "src/A.res": text }, "12")), text).toBeUndefined();
  }
});

test.each<ParameterChange>([
  { kind: "add", index: 0, name: "switch", argument: "1" },
  { kind: "add", index: 0, name: "a", argument: "1" },
  { kind: "add", index: 0, name: "two words", argument: "1" },
  { kind: "add", index: 0, name: "n", argument: " " },
  { kind: "add", index: 3, name: "n", argument: "1" },
  { kind: "remove", index: 2 },
])("a change that makes no sense is refused: %j", (change) => {
  expect(changed({ "src/A.res": "let ¦f = (a, b) => a + b" }, change, "12")).toBeUndefined();
});
