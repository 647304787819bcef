// Compiles externals of every attribute with the real compilers, and calls them against a module that counts its arguments.

import { describe, expect, it } from "vitest";
import { buildAndRun, MODES, type Mode } from "../support/compiler";
import { bindingsOf } from "./bindings";

interface Row {
  /** `@M` stands for the recording module. */
  readonly attributes: string;
  readonly type: string;
  /** `f` is the binding and `o` a receiver. Every optional argument is given, and a spread array has three elements. */
  readonly use: string;
  /** The same without the optional arguments. */
  readonly fewest?: string;
  readonly symbol?: string;
  readonly modes?: readonly Mode[];
}

const CURRIED: Mode[] = ["11c", "10", "9"];
const UNCURRIED: Mode[] = ["12.3", "12", "11u"];
const SPREAD_LENGTH = 3;

const ROWS: Record<string, Row> = {
  plain: { attributes: "@M", type: "(int, string) => unit", use: 'f(1, "a")' },
  global: { attributes: "@val", type: "(int, int) => unit", use: "f(1, 2)", symbol: "record" },
  globalWithDots: { attributes: "@val", type: "int => unit", use: "f(1)", symbol: "recorder.inner.record" },
  withoutAttribute: { attributes: "", type: "(int, int) => unit", use: "f(1, 2)", modes: ["12.3", "12", "11u", "11c", "10"] },
  scoped: { attributes: '@val @scope(("recorder", "inner"))', type: "(int, int, int) => unit", use: "f(1, 2, 3)" },
  scopedInModule: { attributes: '@M @scope("inner")', type: "int => unit", use: "f(1)" },
  moduleItself: { attributes: "@module", type: "(int, int) => unit", use: "f(1, 2)", symbol: "./record.js" },
  constructed: { attributes: "@M @new", type: "(int, int) => t", use: "f(1, 2)->ignore" },
  constructedBare: { attributes: "@M @new", type: "unit => t", use: "f()->ignore" },
  method: { attributes: "@send", type: "(t, int, int) => unit", use: "f(o, 1, 2)" },
  methodBare: { attributes: "@send", type: "t => unit", use: "f(o)" },
  methodWithUnit: { attributes: "@send", type: "(t, unit) => unit", use: "f(o, ())" },
  methodLabelled: { attributes: "@send", type: "(~self: t, ~a: int) => unit", use: "f(~a=1, ~self=o)" },
  methodScoped: { attributes: '@send @scope("inner")', type: "(t, int) => unit", use: "f(o, 1)" },
  methodPiped: { attributes: "@bs.send.pipe(: t)", type: "(int, int) => unit", use: "f(1, 2, o)", modes: CURRIED },
  methodPipedBare: { attributes: "@bs.send.pipe(: t)", type: "unit", use: "f(o)", modes: CURRIED },
  labelled: { attributes: "@M", type: "(~a: int, ~b: int) => unit", use: "f(~b=1, ~a=2)" },
  loneUnit: { attributes: "@M", type: "unit => unit", use: "f()" },
  unitBetween: { attributes: "@M", type: "(int, unit, int) => unit", use: "f(1, (), 2)" },
  labelledUnit: { attributes: "@M", type: "(int, ~u: unit) => unit", use: "f(1, ~u=())" },
  aliasedUnit: { attributes: "@M", type: "nothing => unit", use: "f()" },
  constant: { attributes: "@M", type: '(@as("a") _, int, @as(1) _, @as(json`{"a": 1}`) _) => unit', use: "f(1)" },
  constantAndUnit: { attributes: "@M", type: '(@as("a") _, unit) => unit', use: "f()" },
  ignored: { attributes: "@M", type: "(@ignore int, string) => unit", use: 'f(1, "a")' },
  optionalBeforeUnit: {
    attributes: "@M",
    type: "(int, ~a: int=?, ~b: int=?, unit) => unit",
    use: "f(1, ~a=1, ~b=2, ())",
    fewest: "f(1, ())",
  },
  optionalFirst: { attributes: "@M", type: "(~a: int=?, int) => unit", use: "f(~a=1, 2)", fewest: "f(2)" },
  optionalLast: {
    attributes: "@M",
    type: "(int, ~a: int=?, ~b: int=?) => unit",
    use: "f(1, ~a=1, ~b=2)",
    fewest: "f(1)",
    modes: UNCURRIED,
  },
  optionalOfGlobal: {
    attributes: "@val",
    type: "(int, ~a: int=?, ~b: int=?) => unit",
    use: "f(1, ~a=1, ~b=2)",
    fewest: "f(1)",
    modes: UNCURRIED,
  },
  optionalOfGlobalBeforeUnit: {
    attributes: "@val",
    type: "(int, ~a: int=?, unit) => unit",
    use: "f(1, ~a=1, ())",
    fewest: "f(1, ())",
  },
  optionalAlone: { attributes: "@M", type: "(~a: int=?, unit) => unit", use: "f(~a=1, ())", fewest: "f()" },
  optionalOfMethod: { attributes: "@send", type: "(t, ~a: int=?) => unit", use: "f(o, ~a=1)", fewest: "f(o)", modes: UNCURRIED },
  variadic: { attributes: "@M @variadic", type: "(int, array<int>) => unit", use: "f(0, [1, 2, 3])" },
  variadicMethod: { attributes: "@send @variadic", type: "(t, array<int>) => unit", use: "f(o, [1, 2, 3])" },
  spliced: { attributes: "@M @bs.splice", type: "array<int> => unit", use: "f([1, 2, 3])", modes: ["11u", ...CURRIED] },
  array: { attributes: "@M", type: "array<int> => unit", use: "f([1, 2, 3])" },
  tuple: { attributes: "@M", type: "((int, int)) => unit", use: "f((1, 2))" },
  stringTag: { attributes: "@M", type: '(@string [@as("x") #a | #b]) => unit', use: "f(#a)" },
  stringTagWithPayload: {
    attributes: "@M",
    type: "(int, @string [#a(int => unit) | #b(unit => unit)]) => unit",
    use: "f(1, #a(_ => ()))",
  },
  intTag: { attributes: "@M", type: "(@int [#a | #b]) => unit", use: "f(#a)" },
  unwrapped: { attributes: "@M", type: "(@unwrap [#I(int) | #S(string)]) => unit", use: "f(#I(1))" },
  callback: { attributes: "@M", type: "(@uncurry ((int, int) => unit)) => unit", use: "f((_, _) => ())" },
  checkedResult: { attributes: "@M @return(nullable)", type: "int => option<int>", use: "f(1)->ignore" },
  arrowsCurried: { attributes: "@M", type: "int => int => unit", use: "f(1, 2)", modes: CURRIED },
  arrowsBracketed: { attributes: "@M", type: "int => (int => unit)", use: "f(1, 2)", modes: CURRIED },
  arrowsUncurried: { attributes: "@M", type: "int => int => unit", use: "f(1)->ignore", modes: UNCURRIED },
  dottedResult: { attributes: "@M", type: "int => (. int) => unit", use: "let _ = f(1)" },
  dotted: { attributes: "@M", type: "(. int, int) => unit", use: "f(. 1, 2)" },
  dottedLoneUnit: { attributes: "@M", type: "(. unit) => unit", use: "f(.)" },
  dottedWithUnit: { attributes: "@M", type: "(. int, unit) => unit", use: "f(. 1, ())" },
  alias: { attributes: "@M", type: "binary", use: "f(1, 2)" },
  aliasOfGlobal: { attributes: "@val", type: "binary", use: "f(1, 2)" },
  aliasWithoutAttribute: { attributes: "", type: "binary", use: "f(1, 2)", modes: ["12.3", "12", "11u", "11c", "10"] },
  aliasOfModuleValue: { attributes: "@M @val", type: "binary", use: "f(1, 2)" },
  aliasScoped: { attributes: '@val @scope("recorder")', type: "binary", use: "f(1, 2)" },
  aliasOfThunk: { attributes: "@M", type: "thunk", use: "f()" },
  aliasDotted: { attributes: "@M", type: "dotted", use: "f(. 1, 2)" },
  aliasDottedGlobal: { attributes: "@val", type: "dotted", use: "f(. 1, 2)" },
  prefixIgnored: { attributes: "@M @bs.variadic", type: "array<int> => unit", use: "f([1, 2, 3])", modes: ["12.3", "12"] },
};

/** Its `length` is more than any call passes, so the curry runtime never calls it. */
const RECORDER = `
function record(a, b, c, d, e, f) { globalThis.counts.push(arguments.length); }
record.record = record.inner = record;
globalThis.record = globalThis.recorder = module.exports = record;
globalThis.counts = [];
record.report = (name) => console.log(name + " " + (counts.splice(0).join() || "never"));`;

const PRELUDE = `
type t
type nothing = unit
type binary = (int, int) => unit
type thunk = unit => unit
type dotted = (. int, int) => unit
@module("./record.js") external o: t = "inner"
@module("./record.js") external report: string => unit = "report"
`;

function sourceOf(rows: [string, Row][]): string {
  const parts = rows.map(([name, { attributes, type, use, fewest, symbol = "record" }]) => {
    const uses = [use, ...(fewest ? [fewest] : [])].map((each) => `${each.replace(/\bf\(/, `${name}(`)}\nreport("${name}")`);
    return `${attributes.replace("@M", '@module("./record.js")')} external ${name}: ${type} = "${symbol}"\n${uses.join("\n")}`;
  });
  return PRELUDE + parts.join("\n");
}

describe.each(MODES)("ReScript %s", (mode) => {
  it("passes as many arguments as Arity says", { timeout: 180_000 }, async () => {
    const rows = Object.entries(ROWS).filter(([, { modes = MODES }]) => modes.includes(mode));
    const files = { "src/Main.res": sourceOf(rows), "src/record.js": RECORDER };
    const recorded = buildAndRun(mode, files, { warnings: { number: "-a" } })
      .trim()
      .split("\n");

    const { hoverOn } = await bindingsOf(files, mode, { typescript: false });
    const predicted = rows.flatMap(([name, { fewest }]) => {
      const text = hoverOn("src/Main.res", `external ${name}:`);
      const [, least, word, most] = /and passes (no|\d+)(?: (to|or) (more|\d+))? argument/.exec(text) ?? [];
      const lowest = least === "no" ? 0 : Number(least);
      const highest = most === "more" ? lowest + SPREAD_LENGTH : word ? Number(most) : lowest;
      return (text.includes("Curry._") ? ["never"] : fewest ? [highest, lowest] : [highest]).map((count) => `${name} ${count}`);
    });
    expect(predicted).toEqual(recorded);
  });
});
