import fs from "node:fs";
import path from "node:path";
import { hover } from "@arity/shared/workspace/features/hover";
import { expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";

const EXAMPLE = path.join(import.meta.dirname, "../../examples/ocaml-stubs");
const FILE = pathOf("canvas.ml");
const NAMES = ["dune-project", "dune", "canvas.ml", "canvas_stubs.c"];
const example = () =>
  workspaceOf(Object.fromEntries(NAMES.map((name) => [name, fs.readFileSync(path.join(EXAMPLE, name), "utf8")])));

function hoverLines(marker: string) {
  const workspace = example();
  return hover(workspace, FILE, workspace.text(FILE)!.indexOf(marker) + 1, { signature: false })?.blocks.flatMap((block) =>
    block.kind === "table" ? block.rows.map((row) => row.join(" | ")) : [block.text],
  );
}

test("the example has its two mistakes", () => {
  expect(example().summary()).toEqual(["canvas.ml:6 extern-mismatch", "canvas.ml:9 extern-mismatch"]);
});

test("hover answers first, and sets each parameter beside its C parameter, for native code and bytecode", () => {
  expect(hoverLines("move :")?.[0]).toBe("`move` takes 1 argument, and passes 1 to C, which takes 2.");
  expect(hoverLines("scale :")).toEqual([
    "`scale` takes 1 argument. Native code passes 1 to `canvas_scale`; bytecode passes 1 to `canvas_scale_byte`.",
    "Native code:",
    "#1: (float [@unboxed]) | double | double length",
    "returns (float [@unboxed]) | double | double",
    "C, at `canvas_stubs.c:27`: `double canvas_scale(double length)`",
    "Bytecode:",
    "#1: (float [@unboxed]) | value | value length",
    "returns (float [@unboxed]) | value | value",
    "C, at `canvas_stubs.c:32`: `value canvas_scale_byte(value length)`",
  ]);
});

test.each([
  ["scale :", "canvas_scale"],
  ['"canvas_scale_byte"', "canvas_scale_byte"],
  ["set_width :", "width"],
])("the definition of %s is in C", (marker, name) => {
  const workspace = example();
  const { path: file, span } = workspace.boundary(FILE)!.definition(FILE, workspace.text(FILE)!.indexOf(marker) + 1)!;
  expect([file, workspace.text(file)!.slice(span.start, span.end)]).toEqual([pathOf("canvas_stubs.c"), name]);
});

test("an external with two names is listed for each", () => {
  const listings = example().boundary(FILE)!.externs(FILE, undefined).slice(-2);
  expect(listings.map(({ symbol, target, parameters, foreign }) => [symbol, target, parameters[0]?.type, foreign?.line])).toEqual(
    [
      ["canvas_scale", "native", "double", 27],
      ["canvas_scale_byte", "bytecode", "value", 32],
    ],
  );
});

test("only a difference that does harm is an error", () => {
  const severity = (type: string, stub: string) =>
    workspaceOf({ "a.ml": `external f : ${type} = "f"`, "f.c": stub }).findings()[0]?.severity;
  expect(severity("int -> unit -> int", "value f(value n) { return n; }")).toBe("hint");
  expect(severity("unit -> int -> int", "value f(value n) { return n; }")).toBe("error");
  expect(severity("float -> unit -> int", "value f(double n) { return n; }")).toBe("error");
  expect(severity("int -> int", "value f(int n) { return n; }")).toBe("hint");
  expect(severity("string -> int", "value f(int n) { return n; }")).toBe("error");
  expect(severity("int -> int", "value f(value n, value m) { return n; }")).toBe("warning");
  expect(severity("int -> int", "value f(value n, value m) { CAMLparam2(n, m); return n; }")).toBe("error");
  expect(severity("int -> unit -> int", "value f(value n, value m, value unit) { return n + m; }")).toBe("error");
  expect(severity("int -> string -> unit", "value f(value s) { caml_failwith(String_val(s)); }")).toBe("error");
  expect(severity("int -> 'a", "void f(value n) { leave(n); }")).toBe("hint");
  expect(severity("int -> int -> int", "value f(UNKNOWN(n)) { return 1; }")).toBeUndefined();
});

test("an edit of the C, of a header or of the stanza updates the findings", () => {
  const workspace = workspaceOf({ "a.ml": 'external f : int -> int = "f"' });
  const after = (name: string, text: string | undefined) => (workspace.write(name, text), workspace.summary().length);
  expect(workspace.summary()).toEqual([]);
  expect(after("f.c", "value f(value a, value b) { return b; }")).toBe(1);
  expect(after("f.c", '#include "make.h"\nMAKE(f)')).toBe(0);
  expect(after("make.h", "#define MAKE(n) value n(value a, value b) { return b; }")).toBe(1);
  workspace.write("dune-project", "(lang dune 2.9)");
  expect(after("dune", "(library (name a))")).toBe(0);
  expect(after("dune", "(library (name a) (c_names f))")).toBe(1);
  workspace.setText(pathOf("make.h"), "#define MAKE(n) value n(value a) { return a; }");
  expect(workspace.summary()).toEqual([]);
});
