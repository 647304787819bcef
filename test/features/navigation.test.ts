import type { OutlineEntry } from "@arity/shared/core/contract/answers";
import { completions } from "@arity/shared/workspace/features/completion";
import { folds } from "@arity/shared/workspace/features/folding";
import { mentions } from "@arity/shared/workspace/features/mentions";
import { outline } from "@arity/shared/workspace/features/outline";
import { describe, expect, test } from "vitest";
import { marked } from "./cursor";

const open = (files: Record<string, string>) => marked(files, Object.keys(files)[0]?.startsWith("src/") ? "12" : undefined);

test.each([
  [
    "a.sk",
    "module M;\nbase class B { children = K(x: Int)\n fun m(): Int { 1 } }\nmodule end;\nconst c: Int = 1;",
    "module M(class B(class K(field x), method m)), constant c",
  ],
  [
    "A.bosatsu",
    "package A\nstruct P(x: Int)\nenum E: L, R(y)\nexternal def e(a: Int) -> Int\ndef f(a): a\n(u, v) = (1, 2)",
    "type P(field x), enum E(constructor L, constructor R(field y)), function e, function f, constant u, constant v",
  ],
  [
    "src/A.res",
    "module M = { type t = {mutable x: int}\n let f = a => { let hidden = a; hidden } }\nexception E",
    "module M(type t(field x), function f), constructor E",
  ],
  ["src/A.res", "let broken = (a, \nlet g = a => a", "constant broken, function g"],
  ["src/A.res", "@react.component\nlet make = (~name: string) => name", "function make"],
  ["a.bitc", "def f a = a", "function f"],
])("the outline of %s follows its edits", (name, text, expected) => {
  const [workspace, path] = open({ [name]: `¦${text}` });
  const shown = (entries: readonly OutlineEntry[]): string =>
    entries
      .map(({ kind, nameSpan, children }) => {
        const written = workspace.text(path)?.slice(nameSpan.start, nameSpan.end);
        return `${kind} ${written}${children.length > 0 ? `(${shown(children)})` : ""}`;
      })
      .join(", ");
  expect(shown(outline(workspace, path))).toBe(expected);
  workspace.write(name, `\n\n${text}`);
  expect(shown(outline(workspace, path))).toBe(expected);
});

describe("references are the names in «», from each of them", () => {
  test.each<[string, Record<string, string>]>([
    ["a shadowed local", { "src/A.res": "let a = 1\nlet f = «a» => «a» + «a»\nlet b = a" }],
    [
      "a value with an interface",
      { "src/A.res": "let «f» = a => a", "src/A.resi": "let «f»: int => int", "src/B.res": "let x = A.«f»(1)" },
    ],
    ["a type", { "src/A.res": "type «t»<'a> = P('a)", "src/B.res": "type t = int\nlet f = (a: A.«t»<t>) => a" }],
    ["a constructor", { "src/A.res": "type t = «P»(int) | Q\nlet f = a => switch a { | «P»(_) => «P»(1) | Q => Q }" }],
    ["a record's field", { "src/A.res": "type t = {«x»: int, y: int}\nlet r = {«x»: 1, y: 2}\nlet x = r.«x»" }],
    [
      "a Skip method",
      {
        "a.sk":
          "class C() { fun «m»(): Int { 1 } }\nclass D() { fun m(): Int { 1 } }\nfun f(c: C, d: D): Int { c.«m»() + d.m() }",
      },
    ],
    ["a Skip class", { "a.sk": "class «C»(x: Int)\nfun f(c: «C»): «C» { «C»(1) }" }],
    ["a Skip field", { "a.sk": "class C(«x»: Int)\nfun f(c: C, x: Int): Int { c.«x» + x }" }],
    ["a Bosatsu struct", { "A.bosatsu": "package A\nexport «P»()\nstruct «P»(x: Int)\ndef f(p: «P»): «P»(1)" }],
    [
      "a Bosatsu function",
      { "A.bosatsu": "package A\nexport «f»\ndef «f»(a): a", "B.bosatsu": "package B\nfrom A import «f»\nx = 1.«f»()" },
    ],
  ])("%s", (_title, files) => {
    const plain = (text: string) => text.replace(/[«»]/g, "");
    const entries = Object.entries(files);
    const [workspace] = open(Object.fromEntries(entries.map(([name, text], index) => [name, (index ? "" : "¦") + plain(text)])));
    const places = entries.flatMap(([name, text]) =>
      [...text.matchAll(/«(.*?)»/g)].map(({ index, 1: word = "" }) => {
        const start = plain(text.slice(0, index)).length;
        return { path: `/project/${name}`, span: { start, end: start + word.length } };
      }),
    );
    for (const { path, span } of places) {
      expect(mentions(workspace, path, span.start, "workspace")).toMatchObject(places);
      expect(mentions(workspace, path, span.start, "file")).toMatchObject(places.filter((place) => place.path === path));
    }
  });
});

test.each([
  ["a.sk", "¦module M;\n// a\n// b\nfun f(): String {\n  `x\ny` +\n  z\n}\nmodule end;", "0-8 1-2c 3-6 4-5"],
  ["A.bosatsu", "¦package A\ndef f(a):\n  if a:\n    1\n\n  else:\n    2\n\nx = 1", "1-6 2-3 5-6"],
])("%s folds by its layout", (name, text, expected) => {
  const [workspace, path] = open({ [name]: text });
  const shown = folds(workspace, path).map(
    ({ firstLine, lastLine, isComment }) => `${firstLine}-${lastLine}${isComment ? "c" : ""}`,
  );
  expect(shown.join(" ")).toBe(expected);
});

const BOX = "let box = (~pad=1, ~width: int, ~height: int, name: string) => name\nlet x = ";
const NAMED = "fun box{pad: Int = 1, width: Int, height: Int}: Int { pad }\nclass P{x: Int, y: Int}\nfun f(): void { _ = ";
const STRUCT = "package A\nstruct P(x: Int, y: Int)\np = ";

test.each([
  ["src/A.res", `${BOX}box(¦)`, ["~width=", "~height=", "~pad="]],
  ["src/A.res", `${BOX}box(~width=1, ~¦`, ["~height=", "~pad="]],
  ["src/A.res", `${BOX}box(~¦, ~height=f(1, 2), ~pad=1)`, ["~width="]],
  ["src/A.res", `${BOX}box(~wi¦d=1, ~pad=1)`, ["~width", "~height"]],
  ["src/A.res", `${BOX}box(~width=¦)`, []],
  ["src/A.res", `${BOX}box([¦])`, []],
  ["src/A.res", `${BOX}box( // ¦\n)`, []],
  ["a.sk", `${NAMED}box{width => 1, ¦} }`, ["height => ", "pad => "]],
  ["a.sk", `${NAMED}box(¦) }`, []],
  ["a.sk", `${NAMED}P{¦, y => 1} }`, ["x => "]],
  ["A.bosatsu", `${STRUCT}P { x: 1, ¦ }`, ["y: "]],
  ["A.bosatsu", `${STRUCT}P { ¦`, ["x: ", "y: "]],
])("completion offers what a call lacks: %s, case %#", (name, text, expected) => {
  const [workspace, path, offset] = open({ [name]: text });
  expect(completions(workspace, path, offset).map((each) => each.text)).toEqual(expected);
  expect(workspace.text(path)).toBe(text.replace("¦", ""));
});
