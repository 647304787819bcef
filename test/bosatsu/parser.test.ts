import { TooDeep } from "@arity/shared/core/syntax/cursor";
import type { Expression } from "@arity/shared/core/syntax/tree";
import { bosatsuGrammar } from "@arity/shared/languages/bosatsu/parser/grammar";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

function parse(text: string) {
  const items = [];
  for (let offset = 0, item; (item = bosatsuGrammar.parseItem(text, offset, "")); offset = item.end) {
    expect(item.end).toBeGreaterThan(offset);
    items.push(item);
  }
  return items;
}

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;
const faultLines = (text: string) => parse(text).flatMap((item) => item.problems.map(({ start }) => lineAt(text, start)));

/** Writes calls, lambdas and tuples out in one plain form. */
function show(node: Expression): string {
  switch (node.kind) {
    case "reference":
      return node.path.name;
    case "literal":
      return node.type;
    case "call":
      return `${show(node.callee)}(${node.arguments.map(({ value }) => show(value)).join(", ")})`;
    case "construct":
      return `${node.path.name}<${node.arguments?.map(({ value }) => show(value)).join(", ") ?? ""}>`;
    case "lambda":
      return `fn${node.parameters.length} ${show(node.body)}`;
    case "tuple":
      return `tuple${node.elements.length}`;
    case "block":
      return node.result ? show(node.result) : "";
    default:
      return node.kind;
  }
}

function lowered(expression: string) {
  const [item, ...others] = parse(`main = ${expression}\n`);
  expect([item?.problems, others]).toEqual([[], []]);
  const declaration = item?.content.declarations[0];
  return declaration?.kind === "let" && declaration.bindings[0] ? show(declaration.bindings[0].value) : undefined;
}

describe("lowering", () => {
  test.each([
    ["f()", "f(unit)"],
    ["x.f()", "f(x)"],
    ["x.f(a)(b).g()", "g(f(x, a)(b))"],
    ["x \\\n  .f(a,)", "f(x, a)"],
    ["x.(Some)()", "Some<x>"],
    ["P()", "P<unit>"],
    ["1.f()", "f(Int)"],
    ["1.eq_Int(1.e5)", "eq_Int(Int, Float64)"],
    ["f(1., .5, -.5, .NaN, -∞, .'}', 0x1F, -1_000)", "f(Float64, Float64, Float64, Float64, Float64, Char, Int, Int)"],
    ["a -1", "-(a, Int)"],
    ["a + b * c - d", "+(a, -(*(b, c), d))"],
    ["a * b ** c / d", "*(a, **(b, /(c, d)))"],
    ["a + b +\n  c", "+(+(a, b), c)"],
    ["operator +(a, `b c`)", "+(a, b c)"],
    ["(a, b) -> a", "fn2 a"],
    ["((a, b)) -> a", "fn1 a"],
    ["(a,) -> (a,)", "fn1 tuple1"],
    ["() -> (a)", "fn1 a"],
    ["\\a, (b, c) -> a", "fn2 a"],
    ["(\n  x <- g(a)\n  y <- (h(b))\n  y\n)", "g(a, fn1 h(b, fn1 y))"],
    ["(\n  x <- g()\n  (y, z) <- h\n  y\n)", "g(unit, fn1 h(fn1 y))"],
    ["(\n  x <- a.g()\n  y <- a + b\n  y\n)", "g(a, fn1 +(a, b)(fn1 y))"],
    ["loop(case, as, for, in, type, from)", "loop(case, as, for, in, type, from)"],
  ])("%j is %s", (source, expected) => {
    expect(lowered(source)).toBe(expected);
  });
});

const SAMPLE = `# A comment.
package Deep/Sample

from Other/Place import (
  first as second, # why
  operator + as operator ++,
  Shape,
)
export pick, Tree(), operator ++
exposes Other/Place

external struct Handle[a: +*, b: 👻*]
external def open[f: * -> *](path: String, done: f[Int] -> Unit) -> exists a. Handle[a, a]
external stdin: forall f: (* -> *) -> *, g: * -> *. f[g]

type Step[a] = (a, Int) -> Fn2[a, a, (a,)]
struct Point(x: Int = 0, y)
enum Tree[a]:
  Leaf, Empty
  # between variants
  Node[b](left: Tree[a],
    value: b)
enum Side: Left, Right

def pick[a](Point { x, y: (_, z), ... }: Point[a], [first, *_])(fallback) -> Int:
  total: Int = x
  Point(_, ...) as whole = fallback
  def inner(): "\${show("\${z}")} $.{c} \\\${not} 'x'"
  loop (total, first):
    case (0, _) | (_, -1) if z matches Some(_): 0
    case ("a\${rest}$.{_}", .'c'):
      if rest matches "" if ok(rest): 1
      elif other: {k: v for (k, v) in pairs if keep(k)}
      else:
        [*each for each in lists if each matches [_]]
    case _: Point { x: 1, y, ..whole } if (total: Int) matches 0 else {}

\`odd name\` = apply(x -> match x:
  case True: "two
lines"
  case False: x matches y if y else False, 1)
`;

describe("the whole syntax", () => {
  test.each([
    ["LF", "\n"],
    ["CRLF", "\r\n"],
    ["CR", "\r"],
  ])("parses with %s line ends", (_, lineEnd) => {
    const items = parse(SAMPLE.replaceAll("\n", lineEnd));
    expect(items.flatMap((item) => item.problems)).toEqual([]);
    expect(items).toHaveLength(13);
  });

  test("parses with tabs", () => {
    expect(faultLines(SAMPLE.replaceAll("  ", "\t"))).toEqual([]);
  });
});

describe("recovery", () => {
  test.each([
    "x =",
    "x = f(1,",
    "x = (",
    "x = [1, 2",
    "x = a +",
    "x = a.",
    'x = "open',
    "x = 1 if",
    "x = P {",
    "x = a ->",
    "x",
    "x = )",
    ")",
    "x = @",
    "def",
    "def f(",
    "def f(a)",
    "def f(a):",
    "def f(a) ->",
    "struct",
    "struct P(a:",
    "enum E:",
    "external def f(",
    "type T =",
    "from A import (b,",
  ])("%j is one fault, on its own line, and the next item stands", (broken) => {
    const text = `before = 1\n${broken}\nafter = f("text")\n`;
    expect(faultLines(text)).toEqual([2]);
    expect(
      parse(text)
        .map((item) => item.key)
        .at(-1),
    ).toBe("after =");
  });

  test.each(["y =", "y = f(1,", "y = (", 'y = "open', "y", "y = a +", "def g(", "y <-", "y = if a: 1"])(
    "%j in a block is one fault",
    (broken) => {
      expect(faultLines(`def f(a):\n  x = 1\n  ${broken}\n  z = g("text")\n  z\nafter = 1\n`)).toEqual([3]);
    },
  );

  test("each broken statement of a block has its own fault", () => {
    expect(faultLines("def f(a):\n  x = 1 1\n  y = 2\n  z = 3 3\n  z\n")).toEqual([2, 4]);
  });

  test("any damage leaves every fault inside its item", () => {
    const junk = fc.constantFrom("", "(", ")", '"', "\n", "\n  ", ":", " = ", "${", "[", " -> ", "`");
    fc.assert(
      fc.property(fc.nat(SAMPLE.length), fc.nat(40), junk, (at, length, inserted) => {
        let start = 0;
        for (const { problems, end, reach } of parse(SAMPLE.slice(0, at) + inserted + SAMPLE.slice(at + length))) {
          expect(problems.filter((problem) => problem.start < start || problem.end > end || problem.end < problem.start)).toEqual(
            [],
          );
          expect(reach).toBeGreaterThanOrEqual(end);
          start = end;
        }
      }),
      { seed: 6, numRuns: 600 },
    );
  });
});

describe("size", () => {
  test.each([
    ["(", ")"],
    ["[", "]"],
    ["f(", ")"],
    ["x -> ", ""],
    ['"${', '}"'],
  ])("%j nests 500 deep and no more", (open, close) => {
    const nested = (depth: number) => `main = ${open.repeat(depth)}f(1)${close.repeat(depth)}`;
    expect(faultLines(nested(499))).toEqual([]);
    expect(() => parse(nested(500))).toThrow(TooDeep);
  });
});
