// The real compilers judge: a migrated program builds uncurried, and prints what it printed.

import { expect, test } from "vitest";
import { buildAndRun, type Mode } from "../support/compiler";
import { migrated } from "./migrated";
import { EFFECTS, programs } from "./programs";
import { SAMPLES, SAMPLES_OF_10 } from "./samples";

const SLOW = 600_000;
const CONFIG = { warnings: { number: "-a" } };

/** One project that runs each module in turn, so that each compiler starts once. */
function projectOf(modules: Record<string, string>) {
  const names = Object.keys(modules)
    .filter((name) => name.endsWith(".res"))
    .map((name) => name.replace(".res", ""));
  const main = names.map((name) => `Js.log("== ${name}")\n%%raw(\`require("./${name}.bs.js")\`)\n`).join("");
  const files = Object.entries({ "Effects.res": EFFECTS, ...modules, "Main.res": main }).map(([name, text]) => [
    `src/${name}`,
    text,
  ]);
  return Object.fromEntries(files) as Record<string, string>;
}

function expectSameBehaviour(modules: Record<string, string>, mode: Mode) {
  const files = projectOf(modules);
  const before = buildAndRun(mode, files, CONFIG);
  expect(before.split("\n").length).toBeGreaterThan(2 * Object.keys(modules).length);
  for (const [to, target] of [
    [11, "11u"],
    [12, "12"],
  ] as const) {
    const after = migrated(files, to, { mode });
    expect(after.left).toEqual([]);
    expect(after.sites).toBeGreaterThan(0);
    expect(buildAndRun(target, after.files, CONFIG), `to ${to}`).toBe(before);
    expect(migrated(after.files, to, { mode }).files, `a second run to ${to}`).toEqual(after.files);
  }
}

test("random curried programs keep their effects, in order", { timeout: SLOW }, () => {
  const seed = Number(process.env.ARITY_SEED ?? 1);
  expectSameBehaviour(Object.fromEntries(programs(seed, 16).map((text, index) => [`Program${index}.res`, text])), "11c");
});

test("each kind of site keeps its behaviour", { timeout: SLOW }, () => expectSameBehaviour(SAMPLES, "11c"));

test("a functor of the library of 11 takes an uncurried argument", { timeout: SLOW }, () => {
  const text = `module Key = {type t = int; let compare = (a, b) => b - a}
module Keys = Set.Make(Key)
module Table = Map.Make({type t = int; let compare = a => b => a - b})
Js.log2(Keys.min_elt(Keys.of_list(list{1, 2})), Table.find(1, Table.singleton(1, "one")))`;
  const after = migrated({ "src/Main.res": text }, 11);
  expect(after.left).toEqual([]);
  expect(buildAndRun("11u", after.files, CONFIG)).toBe("2 one\n");
});

test("the dots of ReScript 10 keep their behaviour", { timeout: SLOW }, () => expectSameBehaviour(SAMPLES_OF_10, "10"));
