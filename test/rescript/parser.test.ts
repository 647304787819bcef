import type { Expression } from "@arity/shared/core/syntax/tree";
import { dialectOf } from "@arity/shared/languages/ml/lowering/dialect";
import { rescriptGrammar } from "@arity/shared/languages/ml/syntax/rescript/grammar";
import type { RescriptMode } from "@arity/shared/core/contract/settings";
import { describe, expect, test } from "vitest";
import { parse as parseWith } from "../reason/parsing";
import { workspaceOf } from "../support/workspace";

const parse = (text: string, mode: RescriptMode = "12", isInterface = false) =>
  parseWith(rescriptGrammar(dialectOf(mode, "rescript", 4), isInterface), text);

/** Calls as `(f a b)` and lambdas as `[2 body]`; anything else as it is written. */
function outline(text: string, mode?: RescriptMode) {
  const show = (value: Expression): string => {
    if (value.kind === "call") return `(${[value.callee, ...value.arguments.map((each) => each.value)].map(show).join(" ")})`;
    if (value.kind === "lambda") return `[${value.parameters.length} ${show(value.body)}]`;
    return value.kind === "reference" ? [...value.path.modules, value.path.name].join(".") : text.slice(value.start, value.end);
  };
  const { declarations, problems } = parse(text, mode);
  expect(problems).toEqual([]);
  return declarations.map((each) => (each.kind === "evaluate" ? show(each.value) : each.kind)).join("; ");
}

describe("expressions group as the compiler groups them", () => {
  test.each([
    ["a + b * c->f", "(+ a (* b (f c)))"],
    ["!a->f", "(f (not a))"],
    ["a >> b >= c", "(>= (>> a b) c)"],
    ["x->f(a)(b)", "((f a) x b)"],
    ["x->f(a, _)", "([1 (f a _)] x)"],
    ["f\n(a)", "f; a"],
    ["a\n- 1", "(- a 1)"],
    ["a\n-1", "a; -1"],
    ["a\n->f", "(f a)"],
    ["a / b / c", "(/ (/ a b) c)"],
    ["f(/[/)]/g, a)", "(f /[/)]/g a)"],
    ["a[i] = b", "(Array.set a i b)"],
    ["(a, b): t => c", "[2 c]"],
    ["async (~a=f(1), ()) => b", "[2 b]"],
    ["c ? (a) : b => b", "c ? (a) : b => b"],
    ["(type a, x: a) => x", "[1 x]"],
  ])("%s", (text, expected) => expect(outline(text)).toBe(expected));

  test.each([
    ["12", "(a, . b) => e", "[2 e]"],
    ["11-curried", "(a, . b) => e", "[1 [1 e]]"],
    ["11-curried", "(. a) => b => e", "[1 [1 e]]"],
    ["10", "(. a) => b => e", "[2 e]"],
    ["10", "(. ()) => e", "[0 e]"],
    ["12", "f(a, . b)", "(f a b)"],
    ["11-uncurried", "f(a, . b)", "((f a) b)"],
    ["11-curried", "x->f(. a)", "(f x a)"],
    ["10", "x->f(. a)", "((f a) x)"],
    ["10", "f(. ())", "(f ())"],
    ["9", "f(. ())", "(f)"],
    ["10", "a == b ++ c", "(= a (^ b c))"],
    ["9", "await(a)", "(await a)"],
  ] as const)("in %s, %s", (mode, text, expected) => expect(outline(text, mode)).toBe(expected));
});

describe("the rarer forms parse", () => {
  test.each([
    `let \\"a-b" = ('\\'', '\\u{1F600}', '😀', 0x1.8p3, 1_000n, 1., #"a b", #1, #Up(1, 2)); let x' = x'`,
    "let s = sql`a ${`b ${let d = 1; {c}}`} \\` /* d */` /* e /* f */ */",
    'let (list, dict, async, catch, to, of, lazy) = (list{1, ...a, ...b}, dict{"a": 1}, async, catch, [...a, 1], ~~~a ^^^ b, a % b)',
    'let r = ({}, {a}, {a,}, {?a, M.b: ?c}, {...r, a: 1}, {"a": 1}["a"], (a: t :> u), a :> u, r.M.a, module(M: S with type t = int))',
    "let f: type a b. (t<a>, ~k: b=?) => a = (x, ~k as _=?) => x and g: 'a. 'a => 'a = x => x",
    "switch a { | (1 | -2.) as n if n => () | 'a' .. 'z' | list{_, ..._} | dict{\"a\": ?b} | {a: ?b, _} | #...t | ...u as v | exception E(_) => () }",
    "try { for i in 9 downto 0 { while a { assert(b) } } } catch { | _ => if a { b } else if c { d } }",
    "let f = async () => { let? Ok(a) = await b; module M = await N; open! M; exception E; let module(P: S) = p; a.b = c }",
    'let e = <A.b a ?b c=?d e=f(1) g=<h /> data-i=`j` {...k}> l {m} "n" <> <my-el /> </> </A.b>',
    "type rec t<+'a, _> = private M.t<'a> = | @as(1) A({mutable a?: int}) | B(int): t<int, int> @attr and u = {...v, a: {b: array<int>}}",
    "type o<'a> = {..\"a\": @meth (int => unit)} as 'a constraint 'a = [< #a(int) & (t) | u > #a]; type e = ..; type e += A | B = M.B",
    "type f = (~a: array<int>=?, . @attr (int, int)) => ~b: int => module(S); type nonrec t = {.}",
    '@module({from: "a", with: {type_: "json"}}) @scope(("a", "b")) external f: (@as(json`1`) _, ~a: @unwrap [#A(int)]) => _ = "f"',
    "module rec A: S with type t := int and module M = N = F(B, {}, ()) and B: module type of C = unpack(b: S)",
    'module F = (A: S, _: T, ()): (U with type t = A.t) => { include G(A)(); %%raw("a") }; module type F = (A: S, T) => U; module type s',
    '@@warning("-27")\n@@jsxConfig({version: 4})\n%%private(let a = 1; external b: int = "b")',
  ])("%s", (text) => expect(parse(text).problems).toEqual([]));

  test("in an interface", () => {
    const text =
      "let a: int\nmodule M = N\nmodule F: (A: S) => {let b: int}\nmodule rec A: S and B: T\ninclude module type of M\nexception E(int)";
    expect(parse(text, "12", true).problems).toEqual([]);
  });

  test("the genType items of 9", () => {
    const { declarations, problems } = parse(
      'export f = a => a\nexport type t = int\nimport {a as b: int} from "m"\nimport c: t from A.B',
      "9",
    );
    expect([problems, declarations.map(({ kind }) => kind)]).toEqual([[], ["let", "types", "value", "value"]]);
  });

  test("before 12", () => {
    expect(parse("let lazy a = lazy f(1L)\nlet b = <A> ...c </A>\nswitch dict{| A when b => j`$c`}", "10").problems).toEqual([]);
  });
});

describe("limits", () => {
  const mistake = "\nlet add = (a, b) => a + b\nlet short = add(1)\n";
  const rulesOf = (text: string) =>
    workspaceOf({ "Main.res": text + mistake })
      .findings()
      .map(({ rule }) => rule);
  const NESTINGS = [
    ["(", ")"],
    ["f(", ")"],
    ["[", "]"],
    ["{let a = ", "; a}"],
    ["Some(", ")"],
    ["switch a {| _ => ", "}"],
    ["if a {", "}"],
  ];

  test.each(NESTINGS)("500 levels of %s are checked, and more get one finding", (open, close) => {
    expect(rulesOf(`let x = ${open.repeat(500)}1${close.repeat(500)}`)).toEqual(["too-few-arguments"]);
    expect(rulesOf(`let x = ${open.repeat(5000)}1${close.repeat(5000)}`)).toEqual(["syntax-error"]);
  });

  test("a lambda and its block are two levels", () => {
    const nested = (count: number) => `let x = ${"a => {let b = ".repeat(count)}1${"; b}".repeat(count)}`;
    expect(rulesOf(nested(250))).toEqual(["too-few-arguments"]);
    expect(rulesOf(nested(5000))).toEqual(["syntax-error"]);
  });

  test.each([
    ["pipes", `let x = 1${"->f(1)".repeat(20_000)}`],
    ["sums", `let x = 1${" + 1".repeat(20_000)}`],
    ["lets", `let x = {${"let a = 1\n".repeat(20_000)}a}`],
    ["else if", `let x = ${"if a {1} else ".repeat(20_000)}{1}`],
    ["ternaries", `let x = ${"a ? 1 : ".repeat(20_000)}1`],
    ["alternatives", `let x = switch a {${"| 1 ".repeat(20_000)}=> 1}`],
  ])("a long chain of %s is not nesting", (_, text) => expect(rulesOf(text)).toEqual(["too-few-arguments"]));

  test("many unclosed brackets hide nothing after them", () => {
    expect(rulesOf("f(a => {\n".repeat(150)).at(-1)).toBe("too-few-arguments");
  });
});
