// A large module or class is split into its members, which are parsed and inferred one at a time.

import { flattened, outline } from "@arity/shared/workspace/features/outline";
import { References } from "@arity/shared/workspace/features/references";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf, type ProjectOptions, type TestWorkspace } from "../support/workspace";
import { alteration, breakage, damaged } from "./damage";
import { effort } from "./effort";
import { outcomeOf } from "./projects";

const MEMBERS = 200;

const members = (member: (name: string, before: string) => string) =>
  Array.from({ length: MEMBERS }, (_, n) => member(`f${n + 1}`, `f${n}`)).join("");

const rescript = `  let f0 = (a, b) => a + b\n${members((name, before) => `  let ${name} = (a: int, b: int): int => {\n    a + b + ${before}(a, b)\n  }\n`)}`;
const reason = `  let f0 = (a, b) => a + b;\n${members((name, before) => `  let ${name} = (a, b) => {\n    a + b + ${before}(a, b);\n  };\n`)}`;
const ocaml = `  let f0 (a, b) = a + b\n${members((name, before) => `  let ${name} (a, b) =\n    a + b + ${before}(a, b)\n`)}`;
const skip = `  fun f0(a: Int, b: Int): Int;\n${members((name, before) => `  fun ${name}(a: Int, b: Int): Int {\n    this.${before}(a, b)\n  }\n`)}`;

interface Sample {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly options?: ProjectOptions;
}

const inRescript = (name: string, text: string): Sample => ({ name, file: "src/A.res", text, options: { mode: "12" } });

const SAMPLES: Sample[] = [
  inRescript("module", `module M = {\n${rescript}}\nlet use = M.f200(1, 2)\n`),
  inRescript("functor", `module F = (X: {let x: int}) => {\n${rescript}}\nmodule M = F({let x = 1})\nlet use = M.f200(1, 2)\n`),
  inRescript("sealed module", `module M: {let f200: (int, int) => int} = {\n${rescript}}\nlet use = M.f200(1, 2)\n`),
  inRescript("module in a module", `module O = {\n let a = 1\n module M = {\n${rescript} }\n let use = M.f200(a, 2)\n}\n`),
  inRescript("include", `include {\n${rescript}}\nlet use = f200(1, 2)\n`),
  {
    name: "Reason module",
    file: "src/A.re",
    text: `module M = {\n${reason}};\nlet use = M.f200(1, 2);\n`,
    options: { mode: "9" },
  },
  { name: "OCaml module", file: "a.ml", text: `module M = struct\n${ocaml}end\nlet use = M.f200 (1, 2)\n` },
  {
    name: "Skip class",
    file: "a.sk",
    text: `base class M {\n  children = A() | B()\n${skip}}\nfun use(): Int {\n  A().f200(1, 2)\n}\n`,
  },
];

const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split("\n").length;

describe.each(SAMPLES)("a large $name", ({ file, text, options }) => {
  const path = pathOf(file);
  const start = (splitsFrom?: number) => workspaceOf({ [file]: text }, { ...options, splitsFrom });
  const treesOf = (workspace: TestWorkspace) => new Set(workspace.units(path).map(({ item }) => item.parsed));

  test.each([
    ["a surplus argument", "f100(a, b, 0)"],
    ["an unclosed bracket", "f100(a, "],
  ])("checks only the member that gets %s", (_, edit) => {
    const workspace = start();
    expect(workspace.summary()).toEqual([]);
    const [trees, inferred] = [treesOf(workspace), workspace.engine.itemsInferred];
    workspace.setText(path, text.replace("f100(a, b)", edit));
    expect(workspace.summary().map((finding) => finding.split(" ")[0])).toEqual([`${file}:${lineOf(text, "f100(a, b)")}`]);
    expect([...treesOf(workspace)].filter((tree) => !trees.has(tree)).length).toBeLessThanOrEqual(4);
    // A member that is broken has another shape, and so have those that call it.
    if (edit.endsWith(")")) expect(workspace.engine.itemsInferred - inferred).toBeLessThanOrEqual(4);
  });

  test("has the outline and the references that it would have as one item", () => {
    const [split, whole] = [start(), start(Infinity)].map((workspace) => {
      const references = new References(workspace);
      const [declared] = references.unitsNaming(path, "f200").flatMap(({ item }) => references.tree(item)?.named("f200") ?? []);
      const places = [...references.declarations("f200", declared!.origin!), ...references.uses("f200", declared!.origin!)];
      const entries = flattened(outline(workspace, path)).map(({ entry, parent }) => [
        entry.name,
        entry.span.start,
        workspace.lines(path).positionAt(entry.span.end).line,
        parent?.name,
      ]);
      return { entries, places: new Set(places.map(({ item, record }) => item.locate(record.span).start)) };
    });
    expect(whole!.entries.length).toBeGreaterThan(MEMBERS);
    expect(whole!.places.size).toBeGreaterThan(1);
    expect(split).toEqual(whole);
  });

  test("gives the findings of a fresh start after any edits", async () => {
    const edits = fc.array(fc.oneof(alteration, breakage()), { minLength: 1, maxLength: 6, size: "max" });
    const property = fc.asyncProperty(edits, async (damages) => {
      const workspace = start();
      let edited = text;
      for (const damage of damages) {
        workspace.findings();
        workspace.setText(path, (edited = damaged(edited, damage)));
      }
      const fresh = start();
      fresh.setText(path, edited);
      expect(await outcomeOf(workspace)).toEqual(await outcomeOf(fresh));
    });
    await fc.assert(property, effort(6));
  });
});

test("a member that does not fit the signature is reported on its name, wherever edits move it", () => {
  const text = `module M: {let f200: int => int} = {\n${rescript}}\n`;
  const workspace = workspaceOf({ "src/A.res": text }, { mode: "12" });
  for (const edited of [text, text.replace("  let f200", "\n\n  let f200"), text.replace("  let f7 ", "\n  let f7 ")]) {
    workspace.setText(pathOf("src/A.res"), edited);
    expect(workspace.summary()).toEqual([`src/A.res:${lineOf(edited, "let f200 =")} arity-mismatch`]);
  }
});
