import { describe, expect, it } from "vitest";
import { pathOf } from "../support/workspace";
import { bindingsOf } from "./bindings";

const MAIN = "src/Main.res";
const FILES = {
  [MAIN]: `type t
@module("./log.js") external open_: string => t = "open"
@send external warn: (t, @as("warn") _, ~text: string, ~code: int=?, unit) => unit = "write"
@module("./log.js") @variadic external all: array<string> => unit = "all"
@module("missing") external missing: (int, int) => unit = "run"
@get external size: t => int = "size"
external cast: t => int = "%identity"
`,
  "src/Use.res": 'Main.open_("a")->Main.warn(~text="b", ())\n',
  "src/log.d.ts": `export function open(path: string): Log;
export function all(...texts: string[]): void;
interface Log {
  write(level: string, text: string, code?: number, cause?: Error): void;
}
`,
};

describe("hover on an external", () => {
  it("shows the parameters, the emitted call and the declaration side by side", async () => {
    const { hoverOn } = await bindingsOf(FILES);
    expect(hoverOn(MAIN, "external warn").split("\n")).toEqual([
      "`warn` takes 4 arguments, and passes 3 arguments to JavaScript.",
      "Parameter | JavaScript call | Declared",
      "t | t (the receiver) | this",
      '@as("warn") _ | "warn" | level: string',
      "~text: string | text | text: string",
      "~code: int=? | code | code?: number",
      "unit | not passed |",
      " | not passed | cause?: Error",
      'Compiles to `t.write("warn", text, code)`.',
      "Declared at `log.d.ts:4`: `write(level: string, text: string, code?: number, cause?: Error): void`",
    ]);
  });

  it.each([
    ['(string, int) => unit = "open"', "takes 1 argument", "✗ int | int | no parameter"],
    ['unit => unit = "open"', "takes 1 argument", "✗  | not passed | path: string"],
    ['array<string> => unit = "all"', "takes 0 or more arguments", "✗ array<string> | array | ...texts: string[]"],
  ])("marks the row that differs in %s", async (type, takes, row) => {
    const { hoverOn } = await bindingsOf({ ...FILES, [MAIN]: `@module("./log.js") external f: ${type}` });
    const lines = hoverOn(MAIN, "external f").split("\n");
    expect(lines[0]).toContain(`to JavaScript, which ${takes}.`);
    expect(lines.filter((line) => line.startsWith("✗"))).toEqual([row]);
  });

  it("is the same on its string and where it is used", async () => {
    const { hoverOn } = await bindingsOf(FILES);
    expect(hoverOn(MAIN, '"write')).toBe(hoverOn(MAIN, "external warn"));
    expect(hoverOn("src/Use.res", "Main.warn")).toBe(hoverOn(MAIN, "external warn"));
  });

  it("shows the flattened call without the TypeScript compiler", async () => {
    const { hoverOn } = await bindingsOf(FILES, "12", { typescript: false });
    expect(hoverOn(MAIN, "external all")).toContain("`all` takes 1 argument, and passes 0 or more arguments to JavaScript.");
    expect(hoverOn(MAIN, "external size")).toBe("Reads a property; nothing is called.\nCompiles to `t.size`.");
    expect(hoverOn(MAIN, "external cast")).toBe("");
  });

  it("asks nothing for a function of a library", async () => {
    const { hoverOn, asked } = await bindingsOf({ [MAIN]: 'let a = String.repeat("a", 2)' });
    expect(hoverOn(MAIN, "String.repeat")).toContain("string.repeat(int)");
    expect(asked()).toBe(0);
  });
});

it("goes from an external to its declaration", async () => {
  const { definitionOf } = await bindingsOf(FILES);
  const start = FILES["src/log.d.ts"].indexOf("write");
  expect(definitionOf(MAIN, "external warn")).toEqual({
    path: pathOf("src/log.d.ts"),
    span: { start, end: start + "write".length },
  });
  expect(definitionOf(MAIN, "external missing")).toBeUndefined();
  expect(definitionOf(MAIN, "string => t")).toBeUndefined();
});

it("hints only the counts that differ from the written ones", async () => {
  const text = `@val external a: (string, unit) => unit = "a"
@val external b: (string, int) => unit = "b"
@val external c: unit => unit = "c"
@send external d: (string, int) => unit = "d"
@val external e: (@as(1) _, int) => unit = "e"
@val @variadic external f: array<int> => unit = "f"`;
  const { inlayHints } = await bindingsOf({ [MAIN]: text }, "12", { typescript: false });
  expect(inlayHints(MAIN).map(({ offset, label }) => text.slice(offset, offset + 7).trim() + label)).toEqual([
    '= "a"passes 1 argument',
    '= "e"passes 2 arguments',
    '= "f"passes 0 or more arguments',
  ]);
});

it("lists each call with the declaration that it was compared with", async () => {
  const { workspace } = await bindingsOf(FILES);
  const listed = workspace.externs(pathOf(MAIN), undefined);
  expect(listed.map(({ symbol, parameters, foreign }) => [symbol, parameters.map(({ type }) => type), foreign?.line])).toEqual([
    ["open", ["string"], 1],
    ["write", ['"warn"', "string", "int"], 4],
    ["all", ["...array<string>"], 2],
    ["run", ["int", "int"], undefined],
  ]);
});
