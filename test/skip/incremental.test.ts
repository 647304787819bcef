import { skipGrammar } from "@arity/shared/languages/skip/parser/grammar";
import { expect, onTestFinished, test, vi } from "vitest";
import { pathOf, workspaceOf, type TestWorkspace } from "../support/workspace";

const FILES = {
  "Skargo.toml": '[package]\nname = "app"\n',
  "src/shapes.sk": `module Shapes;

type Step = Int -> Int;

base class Shape{id: Int} {
  children =
  | Circle{radius: Int}
  | Dot

  fun scaled(by: Int, step: Step): this {
    _ = step(by);
    this
  }

  fun size(): Int
  | Circle{radius} -> twice(radius)
  | Dot _ -> 0
}

fun twice(a: Int): Int {
  a
}

module end;
`,
  "src/main.sk": `module alias S = Shapes;

extension class Tool {
  fun grip(force: Int): Int {
    S.twice(force)
  }
}

class Tool(name: String)

fun main(): void {
  circle = S.Circle{id => 1, radius => Tool("a").grip(1)};
  _ = circle.scaled(2, a -> a).size();
  _ = \`size \${circle.scaled(2)}\`;
  void
}
`,
};

function checkedWorkspace() {
  const workspace = workspaceOf(FILES);
  expect(workspace.summary()).toEqual(["src/main.sk:14 too-few-arguments"]);
  return workspace;
}

function inferredBy(workspace: TestWorkspace, name: keyof typeof FILES, from: string, to: string) {
  const before = workspace.engine.itemsInferred;
  workspace.write(name, FILES[name].replace(from, to));
  workspace.findings();
  return workspace.engine.itemsInferred - before;
}

test("an edit in a function's body infers that function only", () => {
  expect(inferredBy(checkedWorkspace(), "src/shapes.sk", "  a\n", "  a + 1\n")).toBe(1);
});

test("an edit in a method's body infers its class only", () => {
  expect(inferredBy(checkedWorkspace(), "src/shapes.sk", "step(by)", "step(by + 1)")).toBe(1);
});

test("a method that nobody calls reaches no user of its class", () => {
  expect(inferredBy(checkedWorkspace(), "src/shapes.sk", "  fun size", "  fun other(): void;\n\n  fun size")).toBe(1);
});

test("a changed head reaches its callers", () => {
  const workspace = checkedWorkspace();
  expect(inferredBy(workspace, "src/shapes.sk", "twice(a: Int)", "twice(a: Int, b: Int)")).toBe(3);
  expect(workspace.summary()).toEqual([
    "src/main.sk:5 too-few-arguments",
    "src/main.sk:14 too-few-arguments",
    "src/shapes.sk:16 too-few-arguments",
  ]);
});

test("a broken manifest is named, and its package is still checked", () => {
  const workspace = workspaceOf({ ...FILES, "Skargo.toml": "[package\n" });
  expect(workspace.summary()).toEqual(["src/main.sk:14 too-few-arguments"]);
  expect(workspace.notices()).toMatchObject([
    { kind: "broken", message: expect.stringContaining("/project/Skargo.toml is not valid TOML at line 1") },
    { kind: "missing", message: expect.stringContaining("prelude") },
  ]);
});

test("a missing dependency is named until it is there", () => {
  const workspace = workspaceOf({
    "Skargo.toml": '[dependencies]\nstd = { path = "vendor/std" }\n',
    "src/a.sk": "fun a(): Int { max(1) }",
  });
  expect(workspace.summary()).toEqual([]);
  expect(workspace.notices()[0]?.message).toContain("`std`");
  workspace.write("vendor/std/Skargo.toml", '[package]\nname = "std"\n');
  workspace.write("vendor/std/src/max.sk", "fun max(a: Int, b: Int): Int { a }");
  expect(workspace.summary()).toEqual(["src/a.sk:1 too-few-arguments"]);
  expect(workspace.notices()).toEqual([]);
});

const FRAGMENTS = [
  "{",
  "}",
  "(",
  ")",
  ",",
  ";",
  "\n",
  "`",
  '"',
  "|",
  "x",
  ".",
  ", b: Int",
  "fun ",
  "class ",
  "module end;",
  "/*",
  "<T>",
  "",
];

const described = (workspace: TestWorkspace) =>
  workspace.findings().map(({ path, span, rule, message, related }) => ({ path, span, rule, message, related }));

test.each([1, 2, 3, 4, 5, 6])("random edits give the findings of a fresh start, and never a fault of ours (seed %i)", (seed) => {
  let state = seed;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  const files: Record<string, string> = { ...FILES };
  const workspace = checkedWorkspace();
  for (let step = 0; step < 120; step++) {
    const name = below(2) === 0 ? "src/main.sk" : "src/shapes.sk";
    const text = below(3) === 0 ? FILES[name] : (files[name] ?? "");
    const at = below(text.length + 1);
    files[name] = text.slice(0, at) + FRAGMENTS[below(FRAGMENTS.length)] + text.slice(at + below(6));
    workspace.setText(pathOf(name), files[name]);
    const findings = described(workspace);
    expect(findings).toEqual(described(workspaceOf(files)));
    expect(findings.filter(({ rule }) => rule === "internal-error")).toEqual([]);
  }
});

test("a checked item lets its body go, and is parsed again only when it must be inferred again", () => {
  const caller = "fun caller(): Int { callee(1) }";
  const workspace = workspaceOf({
    "Skargo.toml": FILES["Skargo.toml"],
    "src/caller.sk": caller,
    "src/callee.sk": "fun callee(a: Int): Int { a }",
  });
  expect(workspace.summary()).toEqual([]);
  const parses = vi.spyOn(skipGrammar(false), "parseItem");
  onTestFinished(() => parses.mockRestore());
  const parsesOfCaller = () => parses.mock.calls.filter(([text]) => text === caller).length;

  workspace.setText(pathOf("src/callee.sk"), "fun callee(a: Int): Int { caller() }");
  expect(workspace.summary()).toEqual([]);
  expect(parsesOfCaller()).toBe(0);

  workspace.setText(pathOf("src/callee.sk"), "fun callee(a: Int, b: Int): Int { a }");
  expect(workspace.summary()).toEqual(["src/caller.sk:1 too-few-arguments"]);
  expect(parsesOfCaller()).toBe(1);
});
