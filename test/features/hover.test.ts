import { definition } from "@arity/shared/workspace/features/definition";
import { hover } from "@arity/shared/workspace/features/hover";
import { inlayHints } from "@arity/shared/workspace/features/inlay-hints";
import { describe, expect, test, vi } from "vitest";
import type { Mode } from "../support/compiler";
import { marked } from "./cursor";

const blocksAt = (...place: Parameters<typeof hover>) =>
  hover(...place)?.blocks.map((block) => (block.kind === "table" ? block.rows.join(";") : block.text));
const hoverOn = (name: string, text: string, mode?: Mode) => blocksAt(...marked({ [name]: text }, mode));

describe("hover", () => {
  test("gives a function's groups, and then its signature", () => {
    expect(hoverOn("src/A.res", "let ¦pad = (~fill=1, a: int) => (b: string) => a + fill", "12")).toEqual([
      "`pad` takes 2 arguments (~fill?, a), then 1 (b), 1 of them optional.",
      "let pad: (~fill: int=?, int) => string => int",
    ]);
  });

  test.each(["12", "10"] as const)("adds nothing for a plain call in ReScript %s", (mode) => {
    expect(hoverOn("src/A.res", "let add = (a: int, b: int) => a\nlet x = 1->¦add(2)", mode)).toEqual([
      "`add` takes 2 arguments (a, b).",
      "let add: (int, int) => int",
    ]);
  });

  test("has both counts of a wrong call in its first line, and counts a piped value", () => {
    expect(hoverOn("src/A.res", "let add = (a, b) => a + b\nlet x = 1->¦add(2, 3)", "12")?.[0]).toBe(
      "`add` takes 2 arguments (a, b). This call passes 3 arguments, counting `1` before the pipe.",
    );
  });

  test("a boundary's answer replaces the core's, and its blocks come before the signature", () => {
    const [workspace, path, start] = marked({ "a.sk": "fun ¦f(a: Int): Int { a }" });
    const blocks = [{ kind: "text", text: "More." }] as const;
    vi.spyOn(workspace.boundary(path)!, "hover").mockReturnValue({ span: { start, end: start }, answer: "All.", blocks });
    expect(blocksAt(workspace, path, start)).toEqual(["All.", "More.", "f: Int -> Int"]);
  });

  const CURRIED = "let add = (a, b) => a + b\nlet staged = a => { Js.log(a); (b, c) => a + b + c }\n";
  test.each([
    ["let x = ¦add(1)", "builds a closure"],
    ["let x = ¦staged(1, 2, 3)", "is split: it passes 3 arguments, as 1, then 2"],
    ["let x = f => ¦f(1, 2)", "goes through the `Curry` runtime (`Curry._2`)"],
  ])("tells how the curried call in %s runs", (code, phrase) =>
    expect(hoverOn("src/A.res", CURRIED + code, "10")?.[1]).toContain(phrase),
  );

  test("on a bracket is about the call that it opens", () => {
    expect(hoverOn("src/A.res", "let f = (a: int) => (b: int, c: int) => a\nlet x = f(1)¦(2, 3)", "12")?.[0]).toContain(
      "takes 2 arguments",
    );
  });

  test("puts the JavaScript call above an external's signature", () => {
    const blocks = hoverOn("src/A.res", '@send external ¦cut: (string, int) => string = "slice"', "12");
    expect(blocks?.at(-1)).toBe("let cut: (string, int) => string");
    expect(blocks?.slice(1, -1).join()).toContain(".slice(");
  });

  test("gives BitC's native arities and bracketing", () => {
    expect(hoverOn("a.bitc", "def ¦three a = fn b -> fn c -> a")?.[0]).toBe("`three` has the native arities (1, 1, 1).");
    expect(hoverOn("a.bitc", "def apply1 f = f 1 2 3\ndef apply2 f = ¦apply1 f 4 5 6")?.at(-2)).toBe("apply1 [f] [4 5 6]");
  });

  test("counts a constructor's fields", () => {
    expect(hoverOn("A.bosatsu", "package A\nstruct P(x: Int, y: Int)\np = ¦P(1, 2)")).toEqual([
      "`P` has 2 fields (x, y).",
      "P: (Int, Int) -> P",
    ]);
  });

  test("leaves plain ReScript values to the language's own tools", () => {
    expect(hoverOn("src/A.res", "let ¦one = 1", "12")).toBeUndefined();
  });

  test("follows an edit in another file, and one that only moves the item", () => {
    const [workspace, path, offset] = marked({ "src/A.res": "let f = a => a", "src/B.res": "let g = A.¦f" }, "12");
    expect(blocksAt(workspace, path, offset)?.[0]).toBe("`f` takes 1 argument (a).");
    workspace.write("src/A.res", "let f = (a, b) => (a, b)");
    workspace.write("src/B.res", "let first = 1000000000000000\n\nlet g = A.f");
    expect(hover(workspace, path, 40)?.span).toEqual({ start: 38, end: 41 });
    expect(blocksAt(workspace, path, 40)?.[0]).toBe("`f` takes 2 arguments (a, b).");
  });
});

describe("go to definition", () => {
  function target(files: Record<string, string>, mode?: Mode) {
    const [workspace, path, offset] = marked(files, mode);
    const found = definition(workspace, path, offset);
    return found && `${found.path}:${workspace.text(found.path)?.slice(found.span.start).split("\n")[0]}`;
  }

  test("passes through an interface to the implementation", () => {
    const files = { "src/A.res": "let f = 0\nlet f = a => a", "src/A.resi": "let f: int => int", "src/B.res": "let x = A.¦f(1)" };
    expect(target(files, "12")).toBe("/project/src/A.res:f = a => a");
  });

  test("finds the nearest local, a constructor, a type and a Skip method", () => {
    expect(target({ "src/A.res": "let a = 1\nlet f = (a, b) => ¦a" }, "12")).toBe("/project/src/A.res:a, b) => a");
    expect(target({ "src/A.res": "type t = P(int)\nlet p = ¦P(1)" }, "12")).toBe("/project/src/A.res:P(int)");
    expect(target({ "src/A.res": "type t = P(int)\nlet f = (p: ¦t) => p" }, "12")).toBe("/project/src/A.res:t = P(int)");
    expect(target({ "a.sk": "class C() { fun m(): Int { 1 } }\nfun f(c: C): Int { c.¦m() }" })).toBe(
      "/project/a.sk:m(): Int { 1 } }",
    );
  });
});

test("inlay hints show what a hidden closure awaits, within the span asked for", () => {
  const [workspace, path, offset] = marked(
    { "src/A.res": "let add = (a, b) => a + b\nlet f = add(1)¦\nlet g = add(1, 2)\nlet h = add(3)" },
    "11c",
  );
  expect(inlayHints(workspace, path, { start: 0, end: offset + 20 })).toMatchObject([{ offset, label: "awaits b" }]);
});
