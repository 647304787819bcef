import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY, rescriptProject } from "../support/product";
import { WRONG } from "./samples";

const load = createRequire(path.join(REPOSITORY, "package.json"));
const { check } = load(path.join(REPOSITORY, load("./package.json").main));

test("the API takes one path, and finds its text however the path is written", async () => {
  const cwd = rescriptProject({});
  for (const key of ["./src/A.res", path.join(cwd, "src/A.res")]) {
    expect((await check("src/A.res", { cwd, texts: { [key]: WRONG } })).findings).toMatchObject([{ file: "src/A.res" }]);
  }
});

test.each([
  [[undefined], "`paths` must be"],
  [[["src", 1]], "`paths[1]` must be a path, but is 1"],
  [["src", "here"], "`options` must be"],
  [["src", { cwd: 1 }], "`cwd` must be"],
  [["src", { target: "12" }], "`target` must be"],
  [["src", { texts: new Map() }], "`texts` must be"],
  [["src", { texts: { "A.res": null } }], '`texts["A.res"]` must be a string'],
  [["src", { text: {} }], "no option `text`"],
])("the arguments %j are refused by name", (args, message) => expect(check(...args)).rejects.toThrow(message));
