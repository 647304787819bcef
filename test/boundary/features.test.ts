import fs from "node:fs";
import path from "node:path";
import type { HoverBlock } from "@arity/shared/core/contract/answers";
import { applyEdits } from "@arity/shared/text/edits";
import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf, type TestWorkspace } from "../support/workspace";

const EXAMPLE = path.join(import.meta.dirname, "../../examples/skip");
const example = () =>
  workspaceOf(
    Object.fromEntries(
      ["Skargo.toml", "src/main.sk", "runtime/shapes.c"].map((name) => [name, fs.readFileSync(path.join(EXAMPLE, name), "utf8")]),
    ),
  );

function linesOf(block: HoverBlock): string[] {
  if (block.kind !== "table") return [block.text];
  const rows = block.rows.map((row, index) => (block.marked?.includes(index) ? "✗ " : "") + row.join(" | "));
  return [block.header.join(" | "), ...rows];
}

function at(workspace: TestWorkspace, name: string, marker: string) {
  const file = pathOf(name);
  const offset = workspace.text(file)!.indexOf(marker) + 1;
  const boundary = workspace.boundary(file)!;
  const hover = boundary.hover(file, offset);
  const lines = hover && [...(hover.answer ? [hover.answer] : []), ...hover.blocks.flatMap(linesOf)];
  const target = boundary.definition(file, offset);
  return { lines, definition: target && `${target.path}:${workspace.lines(target.path).positionAt(target.span.start).line + 1}` };
}

const fixTitles = (workspace: TestWorkspace, rule: string) =>
  workspace
    .findings()
    .filter((finding) => finding.rule === rule)
    .flatMap((finding) => finding.fixes().map(({ title }) => title));

describe("the example", () => {
  test("hover sets each slot beside its C parameter, and the definition is in C", () => {
    expect(at(example(), "src/main.sk", "draw_line(start")).toEqual({
      lines: [
        "`draw_line` takes 2 arguments, and passes 4 slots to C.",
        "Parameter | Slot | C",
        "start: Point | i64 start.x | Coordinate x0",
        " | i64 start.y | Coordinate y0",
        "stop: Point | i64 stop.x | Coordinate x1",
        " | i64 stop.y | Coordinate y1",
        "returns void | none | void",
        "C, at `shapes.c:6`: `void draw_line(Coordinate x0, Coordinate y0, Coordinate x1, Coordinate y1)`",
      ],
      definition: "/project/runtime/shapes.c:6",
    });
  });

  test("hover on a generic extern lists its instantiations, and on a call shows that call's", () => {
    expect(at(example(), "src/main.sk", "fingerprint<T>").lines?.slice(0, 4)).toEqual([
      "`fingerprint` takes 1 argument, and passes any number of slots to C, which takes 1.",
      "Instantiation | Slots | Total | Calls",
      "✗ fingerprint<Point> | i64, i64 | 2 | 1",
      "fingerprint<String> | ptr | 1 | 1",
    ]);
    expect(at(example(), "src/main.sk", "fingerprint(Point").lines).toContain("✗  | i64 object.y | (missing)");
  });

  test.each([
    ["Point(x: Int", ""],
    ["Point, stop", ""],
    ["Point(0, 0)", " has 2 fields (x, y), and"],
  ])("hover on the type at %s gives its slots", (marker, fields) => {
    expect(at(example(), "src/main.sk", marker).lines).toEqual([
      `\`Point\`${fields} flattens to 2 slots (i64, i64), so it is \`object2\`.`,
      "Field | Slot (native)",
      "x | i64",
      "y | i64",
    ]);
  });

  test("inlay hints give the flattened counts", () => {
    const workspace = example();
    const file = pathOf("src/main.sk");
    const hints = workspace
      .boundary(file)!
      .inlayHints(file)
      .map(({ offset, label }) => `${workspace.text(file)!.slice(offset - 6, offset)} ${label}`);
    expect(hints).toEqual([" void; 4 slots", ": Int; any number of slots", 'nter") 1 slot', "3, 4)) 2 slots"]);
  });

  test("the box fix mends its one error", () => {
    const workspace = example();
    const errors = () => workspace.findings().filter(({ severity }) => severity === "error");
    const [fix] = errors().flatMap((finding) => finding.fixes());
    expect(errors().map(({ rule }) => rule)).toEqual(["extern-varying-parameters"]);
    workspace.write("src/main.sk", applyEdits(workspace.text(pathOf("src/main.sk"))!, fix!.edits));
    expect(workspace.text(pathOf("src/main.sk"))).toContain("fingerprint(Box(Point(3, 4)))");
    expect(errors()).toEqual([]);
  });
});

describe("the hover of an extern that disagrees", () => {
  const hovered = (head: string, files: Record<string, string>) =>
    at(workspaceOf({ "main.sk": `@cpp_extern("f")\nnative fun f${head};`, ...files }), "main.sk", " f(").lines ?? [];

  test.each([
    ["(x: ?Int): void", "void f(long x);", "2 slots to C, which takes 1", ["x: ?Int | i1 x? | long x", " | i64 x | (missing)"]],
    ["(x: Int): void", "void f(long x, long y);", "1 slot to C, which takes 2", [" | (missing) | long y"]],
    ["(x: Int): void", "void f(double x);", "1 slot to C, which takes another type as parameter 1", ["x: Int | i64 | double x"]],
    ["(x: Int): Int", "void f(long x);", "1 slot to C, which returns another result", ["returns Int | i64 | void"]],
    ["(x: (Int, Int)): void", "void f(long x, ...);", "2 slots to C", []],
  ])("f%s against %s answers first, and marks what differs", (head, c, passed, marked) => {
    const lines = hovered(head, { "f.c": c });
    expect(lines[0]).toBe(`\`f\` takes 1 argument, and passes ${passed}.`);
    expect(lines.filter((line) => line.startsWith("✗")).map((line) => line.slice(2))).toEqual(marked);
  });

  test("folds the rows that would push the mark out of sight", () => {
    const lines = hovered("(a: Int, b: (Int, Int, Int), c: Float): void", {
      "f.c": "void f(long a, long b, long c, long d, long e);",
    });
    expect(lines.slice(2, 4)).toEqual(["(4 rows that agree) |  | ", "✗ c: Float | double | long e"]);
  });

  test("starts with the target that disagrees", () => {
    const lines = hovered("(x: Int): void", {
      "f_64_specific.c": "void f(long x);",
      "host.ts": "interface ToWasm { f(a: bigint, b: number): void }",
    });
    expect(lines.slice(0, 2)).toEqual([
      "`f` takes 1 argument, and passes 1 slot to TypeScript on wasm, which takes 2. It passes 1 slot to C.",
      "Parameter | Slot (wasm) | TypeScript",
    ]);
  });
});

test("the instantiations of a library's extern include those of the packages that depend on it", () => {
  const workspace = workspaceOf({
    "lib/Skargo.toml": '[package]\nname = "lib"',
    "lib/src/lib.sk": "@cpp_extern\nnative fun raw<T>(x: T): void;",
    "middle/Skargo.toml": '[package]\nname = "middle"\n[dependencies]\nlib = { path = "../lib" }',
    "middle/src/middle.sk": "fun wrapper<T>(x: T): void { raw(x) }",
    "app/Skargo.toml": '[package]\nname = "app"\n[dependencies]\nmiddle = { path = "../middle" }',
    "app/src/main.sk": "fun main(): void { wrapper(1.5); wrapper(2.5) }",
  });
  expect(at(workspace, "lib/src/lib.sk", "raw<T>").lines).toContain("wrapper<Float> | double | 1 | 2");
});

test("hover on a call names the case that it takes, also through a wrapper", () => {
  const source =
    "fun size<T>(x: T): Int [T: single] { 1 } [T: empty] { 0 } [fallback] { 2 }\nfun outer<U>(x: U): Int { size(x) }\nfun main(): Int { size(void) + outer((1, 2)) }";
  const workspace = workspaceOf({ "main.sk": source }, { settings: { skip: { proposedSyntax: true } } });
  expect(at(workspace, "main.sk", "size(void").lines).toEqual(["Takes case 2, `[T: empty]`, of `size`."]);
  expect(at(workspace, "main.sk", "outer((1").lines).toEqual(["Takes case 3, `[fallback]`, of `size`."]);
});

test("a finding through wrappers relates each link, the extern and the C", () => {
  const workspace = workspaceOf({
    "main.sk":
      '@cpp_extern("f")\nnative fun f<T>(x: T): void;\nfun inner<T>(x: T): void { f(x) }\nfun outer<T>(x: T): void { inner(x) }\nfun main(): void { outer(void) }',
    "f.c": "void f(void* x);",
  });
  const finding = workspace.findings().find(({ severity }) => severity === "error");
  const places = finding?.related.map(
    ({ path: file, span }) => `${path.basename(file)}:${workspace.lines(file).positionAt(span.start).line + 1}`,
  );
  expect(places).toEqual(["main.sk:4", "main.sk:3", "main.sk:2", "f.c:1"]);
});

test("a mismatch is an error against C and a warning against TypeScript", () => {
  const severities = (files: Record<string, string>) =>
    workspaceOf({ "main.sk": '@cpp_extern("f")\nnative fun f(): void;', ...files })
      .findings()
      .map(({ severity }) => severity);
  const host = { "host.ts": "interface ToWasm { f(a: number): void }" };
  expect([severities({ "f.c": "void f(int a);" }), severities(host), severities({ ...host, "f.c": "void f(int a);" })]).toEqual([
    ["error"],
    ["warning"],
    ["error"],
  ]);
});

describe("boxing is not offered", () => {
  const titles = (call: string, c: string, parameters = "x: T") =>
    fixTitles(
      workspaceOf({
        "main.sk": `@cpp_extern("f")\nnative fun f<T>(${parameters}): void;\nfun main(): void { ${call} }`,
        "f.c": c,
      }),
      "extern-varying-parameters",
    );

  test("where the foreign side takes no pointer", () => {
    expect(titles("f((1, 2))", "void f(long long x);")).toEqual([]);
    expect(titles("f((1, 2))", "void f(void* x);")).toHaveLength(2);
  });

  test("on a pointer", () => {
    expect(titles('f("a")', "void f(double x);")).toEqual([]);
  });

  test("where the type parameter is part of another type too", () => {
    expect(titles("f(1, Array[1])", "void f(void* x, void* all);", "x: T, all: Array<T>")).toEqual([]);
  });
});

test("no constraint is offered that a call would break, and no match that a twin contradicts", () => {
  const varying = workspaceOf({ "main.sk": "@cpp_extern\nnative fun f<T>(x: T): void;\nfun main(): void { f(1); f(void) }" });
  expect(fixTitles(varying, "extern-generic-parameter").filter((title) => title.includes("constraint"))).toEqual([]);
  const twins = workspaceOf({
    "main.sk": '@cpp_extern("f")\nnative fun f(x: Int): void;',
    "f.c": "#ifdef SKIP32\nvoid f(double x);\n#else\nvoid f(long long x);\n#endif",
  });
  expect(twins.summary()).toEqual(["main.sk:2 extern-mismatch"]);
  expect(fixTitles(twins, "extern-mismatch")).toEqual([]);
});

test("a Bosatsu external shows and lists both its C and its Python", () => {
  const workspace = workspaceOf({
    "Io.bosatsu": 'package My/Io\n\nexternal def put_line(text: String) -> Int\n\nmain = put_line("a")\n',
    "io.c": "typedef uintptr_t BValue;\nBValue ___bsts_g_My_l_Io_l_put__line(BValue s) { return s; }",
    "Io.bosatsu_externals": "{ My/Io: { put_line: Ext.put } }",
    "Ext.py": "def put(line): return 0\n",
  });
  const { lines, definition } = at(workspace, "Io.bosatsu", "put_line(text");
  expect(definition).toBe("/project/io.c:2");
  expect(lines).toEqual(
    expect.arrayContaining([
      "text: String | BValue | BValue s",
      "`put_line` takes 1 argument, and passes 1 to C. It passes 1 to Python.",
      "text: String | object | line",
    ]),
  );
  expect(at(workspace, "Io.bosatsu", 'put_line("a').lines).toEqual(lines);
  expect(
    workspace.externs(pathOf("Io.bosatsu"), undefined).map(({ target, symbol, foreign }) => [target, symbol, foreign?.line]),
  ).toEqual([
    ["c", "___bsts_g_My_l_Io_l_put__line", 2],
    ["python", "Ext.put", 1],
  ]);
});

describe("the constraints that are offered", () => {
  const offered = (parameter: string, argument: string) =>
    fixTitles(
      workspaceOf({
        "main.sk": `@cpp_extern("f")\nnative fun f<T>(x: T): void;\nfun main(): void { f(${argument}) }\n`,
        "f.c": `void f(${parameter} x) {}\n`,
      }),
      "extern-generic-parameter",
    ).flatMap((title) => /^Add the constraint `T: (\w+)`/.exec(title)?.[1] ?? []);

  test.each([
    ["void*", '"a"', ["pointer"]],
    ["void*", "1", []],
    ["long long", "1", ["immediate"]],
    ["long long", '"a"', []],
  ])("suit both the C parameter %s and the argument %s", (parameter, argument, names) => {
    expect(offered(parameter, argument)).toEqual(names);
  });

  test("suit the calls of other packages too, or come with boxes for them", () => {
    const workspace = workspaceOf({
      "lib/Skargo.toml": '[package]\nname = "lib"\n',
      "lib/src/f.sk": '@cpp_extern("f")\nnative fun f<T>(x: T): void;\n',
      "lib/f.c": "void f(void* x) {}\n",
      "app/Skargo.toml": '[package]\nname = "app"\n[dependencies]\nlib = { path = "../lib" }\n',
      "app/src/main.sk": 'fun main(): void { f("a"); f(1) }\n',
    });
    expect(fixTitles(workspace, "extern-generic-parameter")).toEqual([
      "Constrain `f` to `pointer`, and box the 1 call that needs it (the foreign side gets pointers)",
      "Write a boxing wrapper for `f` (the foreign side gets pointers)",
    ]);
  });
});
