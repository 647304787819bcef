// A spec is worth only what its runner refuses.

import { expect, test } from "vitest";
import { manifestsOf } from "./support/compiler";
import { readSpecs } from "./support/spec-format";
import { runSpec } from "./support/spec-runner";

/** Runs a spec of one line of curried ReScript, which needs no standard library. */
async function run(line: string, header = ""): Promise<void> {
  const files = { ...manifestsOf("10"), "src/A.res": `let add = (a, b) => a + b\n${line}` };
  const blocks = Object.entries(files).map(([name, text]) => `\`${name}\`:\n\n\`\`\`\n${text}\n\`\`\`\n`);
  const [spec] = readSpecs(["## A spec", header, ...blocks].join("\n\n"));
  await runSpec(spec!);
}

const SURPLUS = 'let x = add(1, 2, "three")';
const PARTIAL = "let increment = add(1)";

test.each([
  ["a mark alone", `${SURPLUS} //! too-many-arguments`, ""],
  ["the exact span, with quotes in it", `${SURPLUS} //! too-many-arguments on \`"three"\` "passes 3"`, ""],
  ["a stray hint, by default", PARTIAL, ""],
  ["a marked hint under strict hints", `${PARTIAL} //! implicit-partial`, "Hints: strict"],
])("%s passes", async (_, line, header) => {
  await expect(run(line, header)).resolves.toBeUndefined();
});

test.each([
  ["a span that is too long", `${SURPLUS} //! too-many-arguments on \`2, "three"\``, "", "missed src/A.res:2"],
  ["a span that is too short", `${SURPLUS} //! too-many-arguments on \`three\``, "", 'too-many-arguments on `"three"`'],
  ["a stray hint under strict hints", PARTIAL, "Hints: strict", "unmarked src/A.res:2 implicit-partial"],
  ["an error with no mark", SURPLUS, "", "unmarked src/A.res:2 too-many-arguments"],
  ["a mark with no finding", "let x = add(1, 2) //! too-many-arguments", "", "missed src/A.res:2"],
  ["other words in the message", `${SURPLUS} //! too-many-arguments "passes 4"`, "", "missed src/A.res:2"],
  ["a misspelt mark", `${SURPLUS} //! too-many-arguments at \`2\``, "", "write the mark"],
  ["a misspelt header", PARTIAL, "Hints: strikt", 'write "Hints: strict"'],
])("%s fails", async (_, line, header, cause) => {
  await expect(run(line, header)).rejects.toThrow(cause);
});
