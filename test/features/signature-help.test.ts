import { signatureHelp } from "@arity/shared/workspace/features/signature-help";
import { expect, test } from "vitest";
import type { Mode } from "../support/compiler";
import { marked } from "./cursor";

/** The signature, with its active parameter in guillemets. The file must be as it was afterwards. */
function helpIn(name: string, text: string, mode?: Mode) {
  const [workspace, path, offset] = marked({ [name]: text }, mode);
  const help = signatureHelp(workspace, path, offset);
  expect(workspace.text(path)).toBe(text.replace("¦", ""));
  const active = help?.active === undefined ? undefined : help.parameters[help.active];
  return active && help
    ? `${help.label.slice(0, active.start)}«${help.label.slice(active.start, active.end)}»${help.label.slice(active.end)}`
    : help?.label;
}

const RESCRIPT = `
let add = (a: int, b: int) => a + b
let scale = (k: int) => (x: int, y: int) => k * x * y
let pad = (~width: int, ~fill="", text: string) => text ++ fill
type shape = Box(int, string)
`;

test.each([
  ["add(¦)", "add(«a: int», b: int): int"],
  ["add(1, ¦)", "add(a: int, «b: int»): int"],
  ["add(1, ¦\nlet next = 1", "add(a: int, «b: int»): int"],
  ["1->add(¦", "add(a: int, «b: int»): int"],
  ["1->add(¦2, _)", "add(«a: int», b: int): int"],
  ["add(add(1, 2), /* a, b */ ¦", "add(a: int, «b: int»): int"],
  ["add(1, add(¦", "add(«a: int», b: int): int"],
  ["add(1, 2, ¦)", "add(a: int, b: int): int"],
  ["scale(1)(2, ¦", "scale(k: int)(x: int, «y: int»): int"],
  ['pad("a, (", ¦)', "pad(«~width: int», ~fill?: string, text: string): string"],
  ["pad(~width=1, ~fi¦", "pad(~width: int, «~fill?: string», text: string): string"],
  ["pad(~fill=¦)", "pad(~width: int, «~fill?: string», text: string): string"],
  ["Box(1, ¦", "Box(int, «string»): shape"],
  ['() => {\n  let n = String.repeat("a", ¦\n  n\n}', "String.repeat(string, «int»): string"],
  ["shape =>\n  switch shape {\n  | Box(1, ¦)\n  }", "Box(int, «string»): shape"],
  ["() => {\n  let Box(¦\n  1\n}", "Box(«int», string): shape"],
  ["() => {\n  switch add(1, ¦)\n}", "add(a: int, «b: int»): int"],
  ["() => {\n  if add(¦\n  1\n}", "add(«a: int», b: int): int"],
  ["add(1, 2)¦", undefined],
  ["(a, ¦b) => a", undefined],
])("ReScript: %s", (code, help) => expect(helpIn("src/A.res", `${RESCRIPT}let x = ${code}\n`, "12")).toBe(help));

test("a curried call goes on where the last one stopped", () => {
  expect(helpIn("src/A.re", "let add = (a, b) => a + b;\nlet x = add(1)(¦", "10")).toBe("add(a: int, «b: int»): int");
});

test("a Bosatsu receiver is the first argument", () => {
  expect(helpIn("A.bosatsu", "package A\nx = [1].foldl_List(0, ¦\n")).toContain("init: b, «fn: ");
});

test.each([
  ["if x:\n    1\n  elif add(1, ¦)", "add(left: Int, «right: Int»): Int"],
  ["if x:\n    1\n  elif add(¦\n    2\n  else:\n    3", "add(«left: Int», right: Int): Int"],
  ["match add(1, ¦)", "add(left: Int, «right: Int»): Int"],
  ["match x:\n    case Box(1, ¦)", "Box(w: Int, «h: Int»): Box"],
])("a Bosatsu head need not be complete: %s", (body, help) => {
  expect(helpIn("A.bosatsu", `package A\nstruct Box(w: Int, h: Int)\ndef f(x):\n  ${body}\n`)).toBe(help);
});

test("Skip's named arguments go by name, and its receiver is not counted", () => {
  const declarations = "fun area{w: Int, h: Int}: Int { w }\nclass C() { fun m(a: Int, b: Int): Int { a } }\n";
  expect(helpIn("a.sk", `${declarations}fun f(): Int { area{h => 1, ¦} }`)).toBe("area{«w: Int», h: Int}: Int");
  expect(helpIn("a.sk", `${declarations}fun f(c: C): Int { c.m(1, ¦ }`)).toBe("m(a: Int, «b: Int»): Int");
});

test("BitC counts the arguments so far", () => {
  expect(helpIn("a.bitc", "def f a b = fn c -> a\ndef x = f 1 2 ¦")).toBe("f [a: int32, b: int32] [«c: 'a»]: int32");
});
