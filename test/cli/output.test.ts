import { expect, test } from "vitest";
import { arity, rescriptProject } from "../support/product";
import { WRONG } from "./samples";

test("text shows the first 20 hints and counts the rest, and --all-hints shows all", () => {
  const folder = rescriptProject({ "src/A.res": "// arity-ignore\nlet x = 1\n".repeat(23) });
  const { stdout } = arity(folder, "check");
  expect(stdout.match(/: hint /g)).toHaveLength(20);
  expect(stdout).toMatch(/3 more hints; --all-hints[^]*23 hints/);
  expect(arity(folder, "check", "--all-hints").stdout.match(/: hint /g)).toHaveLength(23);
});

test("GitHub's fingerprint survives moved lines and other line ends, and tells copies apart", () => {
  const hashes = (text: string): string[] =>
    JSON.parse(arity(rescriptProject({ "src/A.res": text }), "check", "--format", "sarif").stdout).runs[0].results.map(
      (result: { partialFingerprints: Record<string, string> }) => result.partialFingerprints.primaryLocationLineHash,
    );
  const text = `${WRONG}// ${"-".repeat(100)}\n`.repeat(2);
  const [first = "", second] = hashes(text);
  expect([first, second]).toEqual([expect.stringMatching(/^[\da-f]+:1$/), first.replace(":1", ":2")]);
  expect(hashes(`// moved\n${text}`.replaceAll("\n", "\r\n  "))).toEqual([first, second]);
});
