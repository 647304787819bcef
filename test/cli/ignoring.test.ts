import { expect, test } from "vitest";
import { checkReport, rescriptProject } from "../support/product";
import { ADD, WRONG } from "./samples";

const IGNORE = "arity-ignore too-few-arguments";
const FEW = "error too-few-arguments";
const IDLE = "hint unused-ignore";
const BINDING = 'external root: (float, float) => float = "sqrt"';

/** Each source is a file of one project. */
function expectFindings(cases: [string, ...string[]][], settings = {}) {
  const sources = Object.fromEntries(cases.map(([text], index) => [`src/M${index}.res`, `${ADD}${text}\n`]));
  const { findings } = checkReport(rescriptProject({ ...sources, "arity.json": JSON.stringify(settings) }));
  const found = (index: number) =>
    findings.filter(({ file }) => file === `src/M${index}.res`).map(({ severity, rule }) => `${severity} ${rule}`);
  expect(cases.map(([text], index) => [text, ...found(index)])).toEqual(cases);
}

test("a comment above or among attributes silences that declaration alone", () => {
  expectFindings([
    [`@val @scope("Math")\n${BINDING}`, "warning extern-mismatch"],
    [`// arity-ignore extern-mismatch\n/** The root. */\n@val\n@scope("Math")\n${BINDING}`],
    [`@val\n// arity-ignore extern-mismatch\n@scope("Math")\n${BINDING}`],
    [`@val @scope(// arity-ignore extern-mismatch\n"Math")\n${BINDING}`],
    [`@val @scope("Math")\n${BINDING.replace(" ", " // arity-ignore extern-mismatch\n\n")}`],
    [`module M = {\n  // ${IGNORE}\n  @live\n  let x = () => {\n    add(1)\n  }\n  let y = add(1)\n}`, FEW],
  ]);
});

test("a comment works where the formatter moves it, and reaches no further", () => {
  expectFindings([
    [`let x = // ${IGNORE}\nadd(1)\nlet y = add(1)`, FEW],
    [`let x = add(\n  1,\n  // ${IGNORE}\n  add(1),\n)`],
    [`let x = if true {\n  1\n} // ${IGNORE}\nelse if add(1) > 1 {\n  2\n} else {\n  3\n}`],
    [`let x = add(1) // ${IGNORE}\nlet y = add(1)`, FEW],
    [`// ${IGNORE}\n// let x = add(1)\nlet y = add(1)`, IDLE, FEW],
  ]);
});

test("the words mean nothing in a string or in prose, and work in a template's hole", () => {
  expectFindings([
    [`let x = \`\n// ${IGNORE}\n\${add(1)}\``, FEW],
    [`let x = ("\n// ${IGNORE}\n", add(1))`, FEW],
    [`// Write // ${IGNORE}\nlet x = add(1)`, FEW],
    [`let x = \`\${\n// ${IGNORE}\nadd(1)}\``],
  ]);
});

test("an idle or misspelt comment is reported, unless what it is about went unchecked", () => {
  expectFindings(
    [
      [`// ${IGNORE}\nlet x = add(1, 2)`, IDLE],
      ["// arity-ignore\nlet x = 1", IDLE],
      ["// arity-ignore too-few-argument\nlet x = add(1)", "warning unused-ignore", FEW],
      [`// ${IGNORE} as it is well-known\nlet x = add(1)`],
      ["// arity-ignore unknown-label\nlet x = 1"],
      [`// ${IGNORE}\nlet x = 1\nlet = 2`, "error syntax-error"],
      ['// arity-ignore extern-mismatch\n@val @scope("Math") external root: float => float = "sqrt"', IDLE],
      ['// arity-ignore extern-mismatch\n@module("absent") external f: int => int = "f"'],
    ],
    { rules: { "unknown-label": "off" } },
  );
});

test("an `exclude` pattern may start with ./ or have backslashes", () => {
  const exclude = ["./src/A.res", "src\\B.res", ".\\src\\made\\*.res", "!./src/made/Kept.res"];
  const sources = ["A", "B", "C", "made/D", "made/Kept"].map((name) => [`src/${name}.res`, WRONG]);
  const { findings } = checkReport(
    rescriptProject({ ...Object.fromEntries(sources), "arity.json": JSON.stringify({ exclude }) }),
  );
  expect(findings.map(({ file }) => file)).toEqual(["src/C.res", "src/made/Kept.res"]);
});
