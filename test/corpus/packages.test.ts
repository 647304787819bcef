// Published packages, which their compilers accept: any error that Arity reports in one is false.

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { publishedFiles, useCompiler, writeFiles, type Mode } from "../support/compiler";
import { checkReport, scratchFolder } from "../support/product";

interface Package {
  readonly spec: string;
  readonly mode: Mode;
  /** What its manifest says beside the sources. */
  readonly config?: object;
  readonly dependencies?: readonly string[];
  /** Floors, so that checking nothing cannot pass. Raise one when Arity learns more. */
  readonly files: number;
  readonly knownCallees: number;
}

const PACKAGES: readonly Package[] = [
  { spec: "rescript-schema@9.5.1", mode: "12", config: { namespace: true }, files: 3, knownCallees: 1450 },
  { spec: "@rescript/react@0.15.0", mode: "12", config: { jsx: { version: 4 } }, files: 13, knownCallees: 85 },
  { spec: "@rescript/core@1.6.1", mode: "11u", files: 80, knownCallees: 410 },
  { spec: "rescript-nodejs@16.1.0", mode: "11u", config: { namespace: "NodeJs" }, files: 40, knownCallees: 140 },
  { spec: "@nobleai/rescript-prelude@0.13.9", mode: "11c", files: 51, knownCallees: 715 },
  { spec: "rescript-webapi@0.10.0", mode: "10", files: 122, knownCallees: 138 },
  { spec: "reason-future@2.6.0", mode: "9", files: 3, knownCallees: 115 },
  { spec: "relude@0.66.1", mode: "9", dependencies: ["bs-bastet@2.0.0"], files: 106, knownCallees: 2600 },
];

const nameOf = (spec: string): string => spec.slice(0, spec.lastIndexOf("@"));

/** The package's `src`, without its own tests and the tools that only its authors have. */
function laidOut({ spec, mode, config, dependencies = [] }: Package): string {
  const folder = scratchFolder();
  fs.cpSync(path.join(publishedFiles(spec), "src"), path.join(folder, "src"), { recursive: true });
  for (const each of dependencies)
    fs.cpSync(publishedFiles(each), path.join(folder, "node_modules", nameOf(each)), { recursive: true });
  useCompiler(folder, mode, { ...config, [mode === "12" ? "dependencies" : "bs-dependencies"]: dependencies.map(nameOf) });
  return folder;
}

const PLANTED = "let add = (a, b) => a + b;\nlet sum = add(1, 2, 3);\n";

test.each(PACKAGES)("$spec has no error in mode $mode, but for one that is planted", (each) => {
  const folder = laidOut(each);
  const planted = `src/Planted.${each.mode === "9" ? "re" : "res"}`;
  writeFiles(folder, { [planted]: PLANTED });
  const { findings, stats } = checkReport(folder);
  const errors = findings.filter(({ severity }) => severity === "error");
  expect(errors.map(({ file, range, rule, message }) => `${file}:${range.start.line} ${rule}: ${message}`)).toEqual([
    expect.stringContaining(`${planted}:2 too-many-arguments`),
  ]);
  expect(stats.files, "files beside the planted one").toBeGreaterThan(each.files);
  expect(stats.resolvedCalls, "known callees").toBeGreaterThanOrEqual(each.knownCallees);
});
