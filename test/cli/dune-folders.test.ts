import { expect, test } from "vitest";
import { checkReport, scratchFolder } from "../support/product";

const WRONG = "let f (a : int) : int = a\nlet _ = f 1 2\n";

test("a folder in which Dune builds nothing is checked when it is named", () => {
  const project = scratchFolder({
    "dune-project": "(lang dune 3.0)",
    "lib/dune": "(library (name lib) (modules built))",
    "lib/built.ml": WRONG,
    "lib/old.ml": WRONG,
    "scripts/tool.ml": WRONG,
  });
  const filesWithFindings = (folder: string) => checkReport(project, folder).findings.map(({ file }) => file);
  expect(filesWithFindings(".")).toEqual(["lib/built.ml"]);
  expect(filesWithFindings("lib")).toEqual(["lib/built.ml"]);
  expect(filesWithFindings("scripts")).toEqual(["scripts/tool.ml"]);
});
