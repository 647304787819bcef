import { expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";

function adapterOf(line: string) {
  const frontend = workspaceOf({ "a.bitc": line }).frontend(pathOf("a.bitc"));
  return frontend?.hover?.(pathOf("a.bitc"), line.indexOf(" as ") + 1)?.blocks.find((block) => block.kind === "code")?.text;
}

test.each([
  ["(a, b) -> r", "a -> b -> r", "fn x1 -> fn x2 -> f x1 x2"],
  ["a -> b -> c -> r", "(a, b) -> c -> r", "fn x1 x2 -> fn x3 -> f x1 x2 x3"],
  ["((a, b) -> r) -> r", "(a -> b -> r) -> r", "fn x1 -> f (fn x2 x3 -> x1 x2 x3)"],
  ["(a, b) -> r", "{a, b} -> r", "f"],
])("%s as %s implies `%s`, which has that type", (linked, local, adapter) => {
  expect(adapterOf(`import f :: ${linked} as ${local}`)).toBe(adapter);
  expect(workspaceOf({ "a.bitc": `f :: ${linked}\ng :: ${local}\ndef g = ${adapter}\n` }).summary()).toEqual([]);
});

test("types of different lengths have no adapter", () => {
  expect(adapterOf("import f :: (a, b) -> r as a -> r")).toBeUndefined();
});
