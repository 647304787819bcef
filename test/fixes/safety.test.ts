import { describe, expect, test } from "vitest";
import type { Files, Mode } from "../support/compiler";
import { workspaceOf } from "../support/workspace";

const PRELUDE = `
let add = (a: int, b: int) => a + b
let add3 = (a: int, b: int, c: int) => a + b + c
let save = (~path: string, ()) => ignore(path)
let print = value => ignore(value)
`;

function curryFix(code: string, others: Files = {}, mode: Mode = "12"): "safe" | "unsafe" | "none" {
  const workspace = workspaceOf({ "src/Main.res": `${PRELUDE}${code}\n`, ...others }, { mode });
  const [finding] = workspace.check("/project/src/Main.res").findings;
  expect(finding).toBeDefined();
  const fix = finding?.fixes().find(({ title }) => title.startsWith("Curry"));
  return !fix ? "none" : fix.safe ? "safe" : "unsafe";
}

describe("currying is safe where the closure is meant", () => {
  test.each([
    "let increment = add(1)\nprint(increment(2))",
    "let increment: int => int = add(1)",
    "let next = [1]->Array.map(add(1))",
    "let adder = n => add(n)\nlet three = adder(1)(2)",
    "let (increment, one) = (add(1), 1)\nlet two = increment(one)",
    "let two = switch Some(add(1)) { | Some(f) => f(1) | None => 0 }",
    'let later = save(~path="a")\nlater()',
    "let rest = add3(1)\nlet six = rest(2)(3)",
    "let pair = (a, b) => (a, b)\nlet pairs = [1]->Array.map(pair(0))",
  ])("%s", (code) => expect(curryFix(code)).toBe("safe"));
});

describe("it waits for the author where an argument may have been forgotten", () => {
  test.each([
    "print(add(1))",
    "let total = add(1)\nprint(total)",
    "let twice = n => add(n)",
    'let saved = save(~path="a")',
    "let total = Array.reduce([1], (sum, n) => sum + n)",
    "let increment = add(1)",
    'print(("total", add(1)))',
    "let next = [1]->Array.map(add3(1))",
    "let rest = add3(1)\nprint(rest(2))",
    'let increment = add(1)\nprint(increment("two"))',
    'let next = ["one"]->Array.map(add(1))',
    "let run = (job: unit => int) => job()\nlet two = run(add(1))",
    "let run = (job: int => string) => job(1)\nlet two = run(add(1))",
    "let make = (a: int, b: int) => (c: int) => a + b + c\nlet made = make(1)\nprint(made(3))",
    "let run = handler => { let handle = Option.getOr(handler); print(handle(1)) }",
  ])("%s", (code) => expect(curryFix(code)).toBe("unsafe"));
});

const fixesOf = (code: string, mode: Mode = "12") =>
  workspaceOf({ "src/Main.res": `${PRELUDE}${code}\n` }, { mode })
    .findings()
    .flatMap((finding) => finding.fixes());

test("without evidence, currying still comes first", () => {
  expect(fixesOf("let increment = add(1)").map(({ title }) => title.split(" ")[0])).toEqual(["Curry:", "Add"]);
});

describe("a regrouping is unsafe where an argument or a parameter may be missing or surplus", () => {
  test.each([
    "let make = (a: int, b: int) => (c: int) => a + b + c\nprint(make(1)(3))",
    "let run = handler => print(Option.getOr(handler)(1))",
    "let make = (a: int) => (b: int) => (c: int) => a + b + c\nprint(make(1, 2))",
    "Console.log2((1, 2))",
    'Dict.make()->Dict.set(("a", 1))',
    "let sum = ((a, b)) => a + b\nlet run = pair => sum(pair, 0)",
    "[(1, 2)]->Array.forEach((pair, index) => Console.log2(pair, index))",
    "let show = (pair, extra) => Console.log2(pair, extra)\n[(1, 2)]->Array.forEach(show)",
    "print([1]->Array.mapWithIndex(a => b => c => a + b + c))",
    "let steps = a => b => c => a + b + c\nprint([1]->Array.mapWithIndex(steps))",
  ])("%s", (code) => {
    const fixes = fixesOf(code);
    expect(fixes.map(({ title }) => title).join()).toContain("Regroup");
    expect(fixes.filter(({ safe }) => safe)).toEqual([]);
  });
});

test.each([
  "let plus = (a, b) => a + b\nlet three = plus((1, 2))",
  "let plus = (a, b) => a + b\nlet sums = [(1, 2)]->Array.map(plus)",
  "let sum = [1]->Array.reduce(0)((a, b) => a + b)",
])("a regrouping is safe where nothing else can be meant: %s", (code) => {
  expect(fixesOf(code)).toMatchObject([{ title: expect.stringContaining("Regroup"), safe: true }]);
});

test("a curried function is not asked of uncurried code", () => {
  const code = "module Id = Belt.Id.MakeComparable({\n  type t = int\n  let cmp = (a: t, b: t) => a - b\n})";
  expect(fixesOf(code, "11u").map(({ title }) => title)).toEqual([
    "Use `Belt.Id.MakeComparableU`, which takes uncurried functions",
  ]);
});

describe("it is not offered where it would cause another error, or drop the call", () => {
  test.each([
    "let total = add(1) + 2",
    "let total: int = add(1)",
    "let total = add(1)\nlet text = Int.toString(total)",
    "let total = true ? add(1) : 0",
    'save(~path="a")',
    "let _ = add(1)",
    "let run = () => { let unused = add(1); 0 }",
    "let rest = add3(1)\nlet both = (rest(2, 3), rest(2)(3))",
    "let total = add()",
    'let total = add("one")',
  ])("%s", (code) => expect(curryFix(code)).toBe("none"));

  test("another file uses the result as a number", () => {
    expect(curryFix("let total = add(1)", { "src/Other.res": "let text = Int.toString(Main.total)" })).toBe("none");
  });

  test("the interface declares a number", () => {
    expect(curryFix("let total = add(1)", { "src/Main.resi": "let total: int" })).toBe("none");
  });
});

describe("a surplus argument is not handed to the returned function", () => {
  test.each([
    ["if its type differs", 'let made = scale(2, "three")'],
    ["if that function is what is used", "let double = scale(2, 3)\nlet four = double(2)"],
  ])("%s", (_, code) => {
    const text = `let scale = (k: int) => (x: int): int => k * x\n${code}`;
    const [finding] = workspaceOf({ "src/Main.res": text }, { mode: "12" }).findings();
    expect(finding?.fixes().map(({ title, safe }) => [title.split(" ")[0], safe])).toEqual([["Remove", false]]);
  });
});

test.each([
  "let indexes = [(1, 2)]->Array.mapWithIndex((_pair, index, _extra) => index)",
  "let sum = ((a, b)) => a + b\nlet pair = (1, 2)\nlet three = sum(pair, 0)",
])("a count that fits a tuple by chance has no safe fix: %s", (code) => {
  const [finding] = workspaceOf({ "src/Main.res": code }, { mode: "12" }).findings();
  expect(finding?.fixes()[0]).toMatchObject({ title: expect.stringContaining("Remove"), safe: false });
});

describe("a hidden closure is not written out unasked where that may delay work", () => {
  test("the callee is a parameter", () => {
    expect(curryFix("let first = (f: (int, int) => int) => f(1)", {}, "11c")).toBe("unsafe");
  });

  test("an interface hides a stage", () => {
    const files = { "src/Hook.res": "let use = a => { Js.log(a); b => a + b }", "src/Hook.resi": "let use: (int, int) => int" };
    expect(curryFix("let next = Hook.use(1)", files, "11c")).toBe("unsafe");
    expect(curryFix("let next = Hook.use(1)", { ...files, "src/Hook.res": "let use = (a, b) => a + b" }, "11c")).toBe("safe");
  });
});
