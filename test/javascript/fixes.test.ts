// Each fix must leave a binding that Arity accepts and the real compiler builds.

import { describe, expect, it } from "vitest";
import { applyEdits } from "@arity/shared/text/edits";
import { build, withProject, type Mode } from "../support/compiler";
import { pathOf } from "../support/workspace";
import { bindingsOf } from "./bindings";

const DECLARATIONS = `
export function box(width: number, title: string, options: object): void;
export function one(a: number): void;
export function none(): void;
export function adder(a: number): (b: number) => number;
export function add(a: number, b: number): number;
export function glue(...parts: string[]): string;
export function lines(all: string[]): string;
export function walk(visit: (item: number, index: number) => void): void;
export function tick(listener: () => void): void;
export function load(done: (error: Error | null, text: string) => void): void;
export class Pool { size: number; drain(): void }
export const limit: number;
export function save(done: (error?: Error) => void): void;`;

/** The title of a fix, then a binding before and after it, without its module attribute. */
type Row = readonly [title: string, before: string, after: string];

const EVERYWHERE: Row[] = [
  [
    "Add parameters for `title` and `options`",
    'external f: float => unit = "box"',
    `external f: (float, string, 'options) => unit = "box"`,
  ],
  [
    "Add a parameter for `b`",
    'external f: (~a: float, unit) => float = "add"',
    'external f: (~a: float, float, unit) => float = "add"',
  ],
  ["Add a parameter", 'external f: unit => unit = "one"', 'external f: float => unit = "one"'],
  ["Add parameters", 'external f: unit => float = "add"', 'external f: (float, float) => float = "add"'],
  ["Add a parameter", 'external f: () => unit = "one"', 'external f: (float) => unit = "one"'],
  ["Add a parameter", 'external f: (. unit) => unit = "one"', 'external f: (. float) => unit = "one"'],
  [
    "Drop the 2 parameters",
    'external f: (int, ~b: int, @as(1) _, unit) => unit = "one"',
    'external f: (int, unit) => unit = "one"',
  ],
  ["Drop the parameter", 'external f: int => unit = "none"', 'external f: unit => unit = "none"'],
  ["Drop the parameter", 'external f: (int, unit) => unit = "none"', 'external f: (unit) => unit = "none"'],
  ["Add `@variadic`", 'external f: array<string> => string = "glue"', '@variadic external f: array<string> => string = "glue"'],
  [
    "Remove `@variadic`",
    '@variadic external f: array<string> => string = "lines"',
    'external f: array<string> => string = "lines"',
  ],
  ["Drop the callback's", 'external f: (int => unit) => unit = "tick"', 'external f: (unit => unit) => unit = "tick"'],
  ["Take the error", 'external f: (bool => unit) => unit = "save"', 'external f: (Js.nullable<exn> => unit) => unit = "save"'],
];

const TARGETS: Row[] = [
  ["Change to `glue`", 'external f: string => string = "gleu"', 'external f: string => string = "glue"'],
  ["Add `@new`", 'external f: unit => pool = "Pool"', '@new external f: unit => pool = "Pool"'],
  ["as a value", 'external f: unit => int = "limit"', 'external f: int = "limit"'],
  ["as a function", 'external f: unit = "none"', 'external f: unit => unit = "none"'],
  ["tuple's parts", 'external f: ((string, string)) => string = "glue"', 'external f: (string, string) => string = "glue"'],
];

const UNCURRIED: Row[] = [
  ["one call", 'external f: string => string => string = "glue"', 'external f: (string, string) => string = "glue"'],
  ["at once", 'external f: (int => int => unit) => unit = "walk"', 'external f: ((int, int) => unit) => unit = "walk"'],
  ["tuple's parts", 'external f: (((int, int)) => unit) => unit = "walk"', 'external f: ((int, int) => unit) => unit = "walk"'],
  ["second call", 'external f: (int, int) => int = "adder"', 'external f: int => int => int = "adder"'],
  ["one call", 'external f: int => int => int = "add"', 'external f: (int, int) => int = "add"'],
  [
    "Add the error",
    'external f: (string => unit) => unit = "load"',
    'external f: ((Js.nullable<exn>, string) => unit) => unit = "load"',
  ],
  [
    "Drop the callback's",
    'external f: ((int, int, int) => unit) => unit = "walk"',
    'external f: ((int, int) => unit) => unit = "walk"',
  ],
];

const CURRIED: Row[] = [
  ["second call", 'external f: int => unit => int = "adder"', 'external f: int => (. unit) => int = "adder"'],
  ["second call", 'external f: (int, int) => int = "adder"', 'external f: int => (. int) => int = "adder"'],
  ["Drop the parameter", 'external f: int => string => unit = "one"', 'external f: int => unit = "one"'],
  [
    "Add `@uncurry`",
    'external f: ((int, int) => unit) => unit = "walk"',
    'external f: (@uncurry ((int, int) => unit)) => unit = "walk"',
  ],
  [
    "Add `@uncurry`",
    'external f: (~visit: (int, int) => unit) => unit = "walk"',
    'external f: (~visit: @uncurry ((int, int) => unit)) => unit = "walk"',
  ],
  [
    "Add the error",
    'external f: (string => unit) => unit = "load"',
    'external f: (@uncurry ((Js.nullable<exn>, string) => unit)) => unit = "load"',
  ],
  ["Write the alias out", 'external f: joiner = "glue"', 'external f: (string, string) => string = "glue"'],
];

const REASON: Row[] = [
  [
    "Add `[@bs.variadic]`",
    'external f: array(string) => string = "glue";',
    '[@bs.variadic] external f: array(string) => string = "glue";',
  ],
  [
    "Add `[@bs.uncurry]`",
    'external f: ((int, int) => unit) => unit = "walk";',
    'external f: ([@bs.uncurry] ((int, int) => unit)) => unit = "walk";',
  ],
  [
    "Add the error",
    'external f: ((. string) => unit) => unit = "load";',
    'external f: ((. Js.nullable(exn), string) => unit) => unit = "load";',
  ],
  ["Add a parameter", 'external f: float => float = "add";', 'external f: (float, float) => float = "add";'],
];

describe.each<[Mode, string, Row[]]>([
  ["12", "res", [...EVERYWHERE, ...TARGETS, ...UNCURRIED]],
  ["11u", "res", [...EVERYWHERE, ...UNCURRIED]],
  ["10", "res", [...EVERYWHERE, ...TARGETS, ...CURRIED]],
  ["9", "re", REASON],
])("fixes on ReScript %s in .%s", (mode, extension, rows) => {
  const path = `src/Main.${extension}`;
  const attribute = extension === "re" ? '[@bs.module "./lib.js"]' : '@module("./lib.js")';
  const prelude = `type pool${extension === "re" ? ";" : ""}\ntype joiner = (string, string) => string${extension === "re" ? ";" : ""}\n`;
  const sourceOf = (column: 1 | 2): string =>
    prelude +
    rows
      .map((row, index) => `${attribute} ${row[column].replace(" f:", ` f${index}:`)}\n`)
      .join("")
      .replaceAll("Js.nullable", mode === "12" ? "Nullable.t" : "Js.nullable");

  it("rewrite each binding", async () => {
    const { workspace } = await bindingsOf({ [path]: sourceOf(1), "src/lib.d.ts": DECLARATIONS }, mode);
    const findings = (name: string) => workspace.check(pathOf(name)).findings.filter(({ rule }) => rule.startsWith("extern-"));
    expect(findings(path).map(({ message }) => message)).toHaveLength(rows.length);
    const fixes = findings(path).map((finding, index) => finding.fixes().find(({ title }) => title.includes(rows[index]![0])));
    expect(
      applyEdits(
        sourceOf(1),
        fixes.flatMap((fix) => fix?.edits ?? []),
      ),
    ).toBe(sourceOf(2));
    expect(fixes.filter((fix) => fix?.safe)).toEqual([]);
  });

  it("leave no finding, and build", { timeout: 180_000 }, async () => {
    const { findings } = await bindingsOf({ [path]: sourceOf(2), "src/lib.d.ts": DECLARATIONS }, mode);
    expect(findings(path).map(({ message }) => message)).toEqual([]);
    expect(withProject(mode, { [path]: sourceOf(2) }, (folder) => build(folder, mode))).toMatchObject({ ok: true });
  });
});
