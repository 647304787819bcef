// Holds the OCaml specs, and the fixes that they are offered, to the real compiler. Skipped where it is not installed.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { apply } from "../fixes/applying";
import { scratchFolder } from "../support/product";
import { readSpecs, type Spec } from "../support/spec-format";
import { pathOf, workspaceOf } from "../support/workspace";

const MAIN = "main.ml";
const hasCompiler = spawnSync("ocamlc", ["-version"]).status === 0;
const specsOf = (name: string) => readSpecs(fs.readFileSync(path.join(import.meta.dirname, "../specs/ocaml", name), "utf8"));

/** The compiler's errors, or "" if it builds the spec with this text. */
function errorsOf({ files }: Spec, text: string): string {
  const flags = /\(flags \((.*?)\)/.exec(files.dune ?? "")?.[1]?.split(" ") ?? [];
  const sources = ["main.mli", MAIN].filter((name) => name in files);
  const cwd = scratchFolder({ ...files, [MAIN]: text });
  const { status, stderr } = spawnSync("ocamlc", ["-c", "-w", "-a", ...flags, ...sources], { cwd, encoding: "utf8" });
  return status === 0 ? "" : stderr;
}

const wrongLines = ({ marks }: Spec) =>
  marks.filter(({ rule }) => rule !== "implicit-partial" && rule !== "discarded-partial").map(({ line }) => line);

/** The spec's text without its mistakes, but for that on line `kept`. */
const withOnly = (spec: Spec, kept?: number) =>
  spec.files[MAIN]!.split("\n")
    .map((text, index) => (index + 1 !== kept && wrongLines(spec).includes(index + 1) ? "" : text))
    .join("\n");

describe.skipIf(!hasCompiler)("with `ocamlc` installed", () => {
  test.each([...specsOf("calls.md"), ...specsOf("fixes.md")])("the compiler refuses just the marked lines: $name", (spec) => {
    expect(errorsOf(spec, withOnly(spec))).toBe("");
    for (const line of wrongLines(spec)) expect(errorsOf(spec, withOnly(spec, line))).toContain(`line ${line},`);
  });

  test.each(specsOf("fixes.md"))("each finding has a fix, and each fix builds: $name", (spec) => {
    const lines = wrongLines(spec);
    for (const line of lines.length > 0 ? lines : [undefined]) {
      const workspace = workspaceOf({ ...spec.files, [MAIN]: withOnly(spec, line) });
      const offered = workspace.findings().map((finding) => finding.fixes());
      expect(offered, `line ${line}`).not.toEqual([]);
      expect.soft(offered, `line ${line}`).not.toContainEqual([]);
      for (const fix of offered.flat()) {
        const undo = apply(workspace, fix);
        expect.soft(errorsOf(spec, workspace.text(pathOf(MAIN)) ?? ""), fix.title).toBe("");
        undo();
      }
    }
  });
});
