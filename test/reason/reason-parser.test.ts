import type { Expression } from "@arity/shared/core/syntax/tree";
import { reasonGrammar } from "@arity/shared/languages/ml/syntax/reason/grammar";
import { dialectOf } from "@arity/shared/languages/ml/lowering/dialect";
import { describe, expect, test } from "vitest";
import { parse } from "./parsing";

const read = (text: string, isInterface = false) => parse(reasonGrammar(dialectOf("9", "reason", 3), isInterface), text);

/** Calls and lambdas as they are lowered, with every other form as its kind. */
function outline(node: Expression): string {
  switch (node.kind) {
    case "reference":
      return [...node.path.modules, node.path.name].join(".");
    case "literal":
      return node.type;
    case "call": {
      const given = node.arguments.map(
        ({ label, forwarded, value }) => (label ? `~${label.text}=` : "") + (forwarded ? "?" : "") + outline(value),
      );
      return `${outline(node.callee)}(${node.convention === "exact" ? ". " : ""}${given.join(", ")})`;
    }
    case "lambda":
      return `[${node.convention === "exact" ? ". " : ""}${node.parameters.length} => ${outline(node.body)}]`;
    case "access":
      return `${outline(node.target)}${node.through === "object" ? "##" : "."}${node.path.name}`;
    case "annotate":
      return `(${outline(node.value)}: ${node.type.kind})`;
    case "branch":
      return `if(${[...node.arms.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])].map(outline).join(" | ")})`;
    default:
      return node.kind;
  }
}

describe("lowers", () => {
  test.each([
    ["x->f(a)(b)", "f(x, a)(b)"],
    ["x->f(a)->g", "g(f(x, a))"],
    ["x->(f(a))", "f(x, a)"],
    ["x->f(. a)", "f(x)(. a)"],
    ["x->f##g(a)", "f(x)##g(a)"],
    ["x->f.g", "f(x).g"],
    ["x |> f(a) |> g", "g(f(a, x))"],
    ["f @@ g @@ x", "f(g(x))"],
    ["f(a, . b)", "f(a)(. b)"],
    ["f(.)", "f(. )"],
    ["f()", "f(unit)"],
    ["f(~a, ~b?, ~c=?d, ~e=-1, ~g: int)", "f(~a=a, ~b=?b, ~c=?d, ~e=int, ~g=(g: named))"],
    ["f(_, a)", "[1 => f(_, a)]"],
    ['f{"a": 1}', "f(record)"],
    ["a + b * c == d", "=(+(a, *(b, c)), d)"],
    ["a ** b ** c", "**(a, **(b, c))"],
    ["!a^ && b", "&&(not(!(a)), b)"],
    ["a^^", "!(!(a))"],
    ["a >>= x => b >>= c", ">>=(a, [1 => >>=(b, c)])"],
    ["a =>> b", "=>>(a, b)"],
    ["a[b]", "Array.get(a, b)"],
    ["(. a) => b => c", "[. 2 => c]"],
    ["(a): int => a", "[1 => a]"],
    ["(type t, a: t) => a", "[1 => a]"],
    ["(f: int => int)", "(f: function)"],
    ["(a: int => 1)", "[1 => int]"],
    ["((a + b): int => int)", "(+(a, b): function)"],
    ["c ? (a) : b => b", "if(a | [1 => b])"],
    ["c ? (a): int => a : b", "if([1 => a] | b)"],
    ["if (a) b else if (c) d else e |> f", "if(b | d | f(e))"],
  ])("%s", (text, expected) => {
    const { declarations, problems } = read(`let value = ${text};`);
    expect(problems).toEqual([]);
    expect(declarations.map((each) => each.kind === "let" && outline(each.bindings[0]!.value))).toEqual([expected]);
  });
});

const ACCEPTED = [
  '/* a /* nested */ "*/" \'"\' */ let a = {|raw " |}; // end',
  "let a = {j|$b |} |j}; let c = ['\\n', '\\'', '\\065', 'a']; let d = (0x1F, 1_000L, 1e-3, 2.);",
  "let a = 1\nlet b = 2\nf(b)\ntype t = int\n[@attr] let c = 3",
  "/** alone */; let a = 1;",
  '[@bs.config {jsx: 3}]; [%%raw "x"]; [%%private let a = 1]; let%private b = 2;',
  "let rec f = a => g(a) [@inline] and g = a => f(a);",
  "let f: 'a. 'a => 'a = a => a; let g: type a b. (a, b) => a = (a, _) => a;",
  "let f = (~a, ~b as (c, d), ~e: int=1, ~f=?, ~g as h: option(int)=?, ()) => a;",
  "let {a, b: [c, ...d], M.e, _} = r and [|f|] = g and `Tag(h) = i and M.(J(k)) = l;",
  "let a = switch (b) { | 'a' .. 'z' | -1 | #t as c when c => 1 | exception Not_found => let d = 2; d | lazy e => 3 };",
  "let a = try (f()) { | Failure(_) => 1 }; assert(a > 0); for (i in 1 downto 0) { f(i) }; while (a^) { a := false };",
  'a.b = 1; a[0] = 1; a.[0] = \'c\'; a##b #= 1; a##_type##c(1); a#m(1); let b = {...a, c: 1, d}; let e = {"f": 1, "g"};',
  "let a = M.(b + c); let d = M.[e]; let f = M.(>>=); let (+++) = (a, b) => a; let g = a mod b lsl 2;",
  "let a = <A.B c d=e.f g=h(1) ?i j=?k l=<m/>> n {o} <> <p></p> </> q->r </A.B>; let s = [<t/>, <u> ...v </u>];",
  "let a = b =><div/>; let c=<div/>; let d = {<div/>};",
  "type t('a, +'b) = pri | A | B('a, ('a, 'b)) | C{d: int} | D({e: int}) | E(int): t(int, int) [@attr] and u = {mutable f: 'a. 'a => int, g};",
  'type t = {. "a": int, [@bs.meth] "b": int => int}; type u(\'a) = {.. c: int} as \'a; type v = ..; type v += W(int) | X = Y;',
  "type t('a) = [< `A(int) & (string) | `B | u > `B] as 'a constraint 'a = [> ]; type f = (~a: int=?, . string) => F(A).t<list<int>>;",
  "exception A; exception B(int, string); exception C = M.D;",
  '[@bs.module "m"] [@bs.scope ("a", "b")] external f: (~a: [@bs.string] [ | [@bs.as "c"] `C], unit) => unit = "f" "g";',
  "module F = (A: S, B: T with type t = A.t and module C = D): R => {}; module G = F(A, {type t;}); module H = F {}; module I = G();",
  "module rec A: S = {} and B: {let c: int;} = {let c = 1;}; module type S = {include (module type of M); module N: (A: S) => S;};",
  "let a = (module M: S with type t = int); module N = (val a); let f = (module M: S) => M.b; open! M; include F(val a: S);",
  "let a = { let module M = N; open M; exception E; 1 };",
  "class c (a) = { as self; val b = a; pub d = () => b } and e = c(1); class type t = { pub d: int };",
  "let a = { inherit c(1); val mutable b = 1; pri d(e) = {<b: e>}; initializer { f() } }; let g = (new c)(1);",
];

test.each(ACCEPTED)("accepts %s", (text) => {
  expect(read(text).problems).toEqual([]);
});

test("accepts an interface", () => {
  const text =
    "let (>>=): (t('a), 'a => t('b)) => t('b); external f: int => int = \"f\"; module M: S; module N = M; module F(A: S): S; include S;";
  expect(read(text, true).problems).toEqual([]);
});

describe("refuses, once and where the fault is", () => {
  test.each([
    ["let a = f(1 2);", "2: Expected `)`, but found `2`."],
    ["let a =", "=: Expected an expression, but the file ends."],
    ["let a = b.;", ";: Expected a field, but found `;`."],
    ["let a = <b></c>;", "</c>: Expected `</b>`, but found `</c>`."],
    ["let a = 1 § 2;", "§: This character cannot stand outside a string or a comment."],
    ["}", "}: A statement cannot start with `}`."],
    ["type t = A(;", "(: This `(` is never closed."],
    ["type t = A(,);", ",: Expected a type, but found `,`."],
    ["let a = switch (b) {\n| 1 => 2", "{: This `{` is never closed."],
  ])("%s", (text, problem) => {
    expect(read(text).problems).toEqual([problem]);
  });

  test("a comment that is never closed", () => {
    expect(read("let a = 1;\n/* open\nlet b = 2;").problems).toEqual(["/*: This comment is never closed."]);
  });
});

test.each(["\n", "\r\n", "\r"])("recovers alike with %j at the ends of lines", (lineEnd) => {
  const { declarations, problems } = read(["let a = b => { // open", "  f(b);", "let c = 1;"].join(lineEnd));
  expect(problems).toEqual(["{: This `{` is never closed."]);
  expect(declarations).toHaveLength(2);
});

test("many unclosed brackets hide nothing after them", () => {
  expect(read("f(a => {\n".repeat(150) + "let a = 1;").declarations.map(({ kind }) => kind)).toEqual(["let"]);
});
