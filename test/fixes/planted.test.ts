// Plants one mistake in each of many working programs and applies every safe fix. Either an error remains, or the real
// compiler builds the result and it prints what the original did.

import fc from "fast-check";
import { expect, test } from "vitest";
import { buildAndRun, type Mode } from "../support/compiler";
import { pathOf, workspaceOf } from "../support/workspace";
import { applySafeFixes } from "./applying";

const SEED = 11;
const PROGRAMS = 200;
const TIMEOUT_MS = 300_000;

const PRELUDE = `
@val external log: 'a => unit = "console.log"
let seen = (n: int) => { log(n); n }
`;

const MISTAKES = ["dropped argument", "added parameter", "rebracketing", "tuple", "partial call"] as const;
const USES = ["printed", "unused", "in data", "piped", "bound", "mapped", "annotated"] as const;

const plans = fc.record({
  /** How many parameters each group of the function has. */
  groups: fc.constantFrom([2], [3], [4], [1, 2], [2, 1], [2, 2], [1, 1, 1]),
  mistake: fc.constantFrom(...MISTAKES),
  use: fc.constantFrom(...USES),
  /** Which argument, parameter or bracket the mistake is at. */
  place: fc.nat(11),
  isGeneric: fc.boolean(),
  hasEffect: fc.boolean(),
});

type Plan = typeof plans extends fc.Arbitrary<infer Value> ? Value : never;

const range = (length: number) => Array.from({ length }, (_, index) => index);
const sum = (sizes: readonly number[]) => sizes.reduce((a, b) => a + b, 0);
const grouped = (texts: string[], sizes: readonly number[]) =>
  sizes.map((size, index) => texts.slice(sum(sizes.slice(0, index))).slice(0, size));

/** `planted` tells whether to write the program with its mistake. In a curried mode the function has dots. */
function programOf({ groups, mistake, use, place, isGeneric, hasEffect }: Plan, dot: string, planted: boolean): string {
  const has = (kind: Plan["mistake"]) => planted && mistake === kind;
  const count = sum(groups);
  const names = range(count).map((index) => `p${index}`);
  const parameters = grouped(isGeneric ? names : names.map((name) => `${name}: int`), groups);
  if (has("added parameter")) parameters[place % groups.length]?.push(isGeneric ? "_added" : "_added: int");
  const heads = parameters.map((list) => `(${dot}${list.join(", ")}) => `);
  // A statement between the arrows keeps the groups apart in every compiler.
  const definition = `let f = ${heads.join("{ ignore(0); ")}(${names.join(", ")})${" }".repeat(groups.length - 1)}`;

  const takesLastLater = use === "bound" || use === "mapped" || use === "annotated";
  const values = range(count).map((index) => (hasEffect && index === 0 ? "seen(1)" : `${index + 1}`));
  if (takesLastLater) values[count - 1] = "last";
  const cut = 1 + (place % (count - 1));
  const lists = grouped(values, has("rebracketing") ? (place % 3 === 0 ? [count] : [cut, count - cut]) : groups);
  const own = lists[place % lists.length] ?? [];
  if (has("dropped argument")) own.splice(place % own.length, 1);
  if (has("tuple") && own.length > 1) own.splice(0, own.length, `(${own.join(", ")})`);
  const callOf = (given: string[][]) => `f${given.map((list) => `(${dot}${list.join(", ")})`).join("")}`;

  // The closure is written as a partial call where that is the mistake, or where it is right already.
  const early = lists.map((list) => list.filter((value) => value !== "last")).filter((list) => list.length > 0);
  const isPartial = has("partial call") || (groups.at(-1) === 1 && !has("rebracketing") && dot === "");
  const closure = isPartial ? callOf(early) : `(last: int) => ${callOf(lists)}`;
  const [[first = "", ...others] = [], ...later] = lists;
  const piped = others.length > 0 && (later.length === 0 || has("rebracketing")) && (dot === "" || has("partial call"));
  const body = {
    printed: `log(${callOf(lists)})`,
    unused: `let result = ${callOf(lists)}`,
    "in data": `log(("result", ${callOf(lists)}))`,
    piped: `log(${piped ? `${first}->${callOf([others, ...later])}` : callOf(lists)})`,
    bound: `let g = ${closure}\nlog(g(9))`,
    mapped: `log(Belt.Array.map([9], ${closure}))`,
    annotated: `let g: int => _ = ${closure}\nlog(g(9))`,
  }[use];
  return `${definition}\n${body}\n`;
}

/** What each program prints, from one build of them all. */
function outputsOf(mode: Mode, programs: string[]): string[] {
  const modules = programs.map((text, index) => `module P${index} = {\nlog("#")\n${text}}\n`);
  return buildAndRun(mode, { "src/Main.res": PRELUDE + modules.join("") }, { warnings: { number: "-a" } })
    .split("#\n")
    .slice(1);
}

test.each<[Mode, string]>([
  ["12", ""],
  ["10", ". "],
])(
  "a safe fix restores the program or leaves an error in mode %s",
  (mode, dot) => {
    const workspace = workspaceOf({ "src/Main.res": "" }, { mode });
    const hasError = () => workspace.findings().some(({ severity }) => severity === "error");
    const mended: { plan: Plan; text: string }[] = [];
    const left: Plan[] = [];
    for (const plan of fc.sample(plans, { seed: SEED, numRuns: PROGRAMS })) {
      const planted = programOf(plan, dot, true);
      if (planted === programOf(plan, dot, false)) continue;
      workspace.setText(pathOf("src/Main.res"), PRELUDE + planted);
      const fixes = applySafeFixes(workspace, ({ severity }) => severity !== "hint");
      if (hasError()) left.push(plan);
      else if (fixes > 0) mended.push({ plan, text: workspace.text(pathOf("src/Main.res"))?.slice(PRELUDE.length) ?? "" });
    }
    expect(mended.length).toBeGreaterThan(PROGRAMS / 10);
    expect(left.length).toBeGreaterThan(PROGRAMS / 10);

    const originals = mended.map(({ plan }) => programOf(plan, dot, false));
    const outputs = outputsOf(mode, [...originals, ...mended.map(({ text }) => text)]);
    expect(outputs).toHaveLength(2 * mended.length);
    for (const [index, { plan, text }] of mended.entries()) {
      const story = `${programOf(plan, dot, true)}became\n${text}`;
      expect(outputs[mended.length + index], story).toBe(outputs[index]);
      // A result that is never printed would show no difference.
      expect(["dropped argument", "added parameter"], story).not.toContain(plan.use === "unused" && plan.mistake);
    }
  },
  TIMEOUT_MS,
);
