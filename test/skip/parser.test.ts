import { TooDeep } from "@arity/shared/core/syntax/cursor";
import { skipGrammar } from "@arity/shared/languages/skip/parser/grammar";
import { describe, expect, test } from "vitest";
import { workspaceOf } from "../support/workspace";

function parse(text: string) {
  const items = [];
  for (let offset = 0, state = "", item; (item = skipGrammar(true).parseItem(text, offset, state));) {
    expect(item.end).toBeGreaterThan(offset);
    items.push(item);
    ({ end: offset, state } = item);
  }
  return items;
}

const problemsOf = (text: string) => parse(text).flatMap((item) => item.problems.map(({ message }) => message));
const inBody = (code: string) => `fun f(): void { ${code} }`;

function declared<Kind extends string>(text: string, kind: Kind) {
  const declaration = parse(text)[0]?.content.declaration;
  expect(declaration?.kind).toBe(kind);
  return declaration as Extract<typeof declaration, { kind: Kind }>;
}

describe("accepts", () => {
  test.each([
    "class A class B() class C{} class D final private (Int, mutable Foo, mutable x: Int, @tag private y: ?Int = None())",
    "mutable base class .A<+T: B & frozen, -U, *V> extends B<T>, M.C uses Show[T: readonly Show], Eq, { children = | X | @tag Y{a: Int} }",
    "class A { type T: B default C; type U = this::T; const X: Int = 1; const y from B; fun m from B; }",
    "trait A { fun ==<U>[this: U, U: nonNullable](other: inst): Bool; fun <(o: this): Bool; memoized fun !(): Bool; }",
    "class A { fun m(): Int | A() -> 1; | _ -> 2; mutable fun n(): Int | _ -> static::x; static fun o(): void; }",
    "class A { fun m(): Int | A(value) ->\n value\n private fun n(): Int | _ -> base @tag fun o(): Int { 1 } static @tag fun p(): void; }",
    "fun a(): void { void } @tag fun b(): void { void } value native class C type D = C;\n  fun c(): void { void }\n    base class E",
    "class A {\nfun m(): void {\nf(\n1,\n)\n.g();\nx\n  }\n  }\n  fun n(): void;",
    "type F = untracked (a: Int, (Int, Int)) ~> ?Int -> {b: _} -> ^mutable Map<Int, Vector<Int>>;",
    '@cpp_extern("x") private native fun .f{a: Int = 1,}: void; const LIMIT: Int = 0x1F;',
    inBody("_ = a < b; _ = a < M.b && c > (d); _ = f<Int, ?T>(1); _ = Vector<Int>::create(); _ = x.m<_>{a}"),
    inBody("x: Int = 1; (a, !b, _) = t; !x.f[1].g = 2; this.!f = 3; v![0] = 4; !x =. m(1) + 2; if (c) !x = 1 else y = 2"),
    inBody("_ = {a, b} -> a; _ = {a: Int} ~> a; _ = {} -> 1; _ = {a}; _ = {a: Int = 1; a}; _ = untracked (a: Int) -> !x = a"),
    inBody("x match { A() | B{a => (1, _)} if (c) -> 1; 2 | y @ .M.C _ -> 3 | -1.5e3 | M.k | C::k | 'a' | \"s\" | void -> 4 }"),
    inBody("for ((a, b) in xs) continue else 1; for (k => v in m) break k; loop { yield break }; yield 1; return x is A _"),
    inBody("match = type + value.end(base, from); _ = x?.y as A _ with {a}; _ = class(this); _ = mutable Map[1 => 2,]"),
    inBody("_ = '\"'; _ = '\\''; _ = `a\n${ { \"}`\" } /* } */ }${`${1}`} \\` $ {`"),
    inBody('#forEachFunction (@test, #f, #name) #f(); _ = #env("X"); #log(a, b)'),
  ])("%s", (text) => {
    expect(problemsOf(text)).toEqual([]);
  });
});

describe("refuses, once", () => {
  test.each([
    [inBody("f(1) = 2"), "can be assigned"],
    [inBody("_ = ()"), "`void`"],
    [inBody("_ = (1, b) -> b"), "must be a name"],
    [inBody(""), "an expression"],
    [inBody("_ = 1 $ 2"), "`$` has no meaning"],
    ["fun f(): int { 1 }", "a type"],
    ["fun f() { 1 }", "`:`"],
    ["fun f(): { 1 }", "a result type"],
    ["module end;", "No module is open"],
    ["fun f(): void; /* open", "no closing `*/`"],
    ["const a: String = `open;\nconst b: Int = 1;", "no closing backtick"],
    ["class A exte", "`extends`"],
  ])("%s", (text, message) => {
    expect(problemsOf(text)).toEqual([expect.stringContaining(message)]);
  });
});

test("braces after a class's name hold fields or members", () => {
  expect(declared("class A {mutable x: Int}", "class")).toMatchObject({
    fields: { named: true, parameters: [{ assignable: true }] },
    members: [],
  });
  expect(declared("class A {mutable fun x(): Int;}", "class")).toMatchObject({
    fields: undefined,
    members: [{ name: { text: "x" } }],
  });
});

test("layout constraints are read from comments, bounds and cases", () => {
  const text =
    '// arity: T: pointer, U: single & empty\n@cpp_extern("s")\nfun f<T, U: object2>(): void [T: immediate] { void } [fallback] { void }';
  const { layouts, cases, annotations } = declared(text, "function");
  const spelled = [...layouts, ...cases.flatMap(({ constraints }) => constraints)].map(
    ({ parameter, start, end, writtenAs }) =>
      `${text.slice(parameter.start, parameter.end)} ${text.slice(start, end)} ${writtenAs}`,
  );
  expect(spelled).toEqual(["T pointer comment", "U single comment", "U empty comment", "U object2 bound", "T immediate case"]);
  expect(annotations).toMatchObject([{ name: "cpp_extern", strings: ["s"] }]);
});

const PRELIMINARIES = "class A() { fun m(): A { this } fun +(a: A): A { a } }\nfun one(a: A): A { a }\n";
const checked = (body: string) => workspaceOf({ "main.sk": `${PRELIMINARIES}fun f(a: A): A { ${body} }` }).summary();

describe("a long flat chain is not nesting", () => {
  const LENGTH = 20_000;
  test.each([
    ["methods", `one()${".m()".repeat(LENGTH)}`],
    ["pipes", `one()${" |> one".repeat(LENGTH)}`],
    ["sums", `one()${" + a".repeat(LENGTH)}`],
    ["conditions", `one()${" && a || a".repeat(LENGTH)}`],
    ["statements", `${"a = a; ".repeat(LENGTH)}one()`],
    ["else if", `${"if (a) a else ".repeat(LENGTH)}one()`],
    ["matches", `one()${" match { | b -> b }".repeat(LENGTH)}`],
    ["updates", `one()${" with {}".repeat(LENGTH)}`],
  ])("%s", (_, body) => {
    expect(checked(body)).toEqual(["main.sk:3 too-few-arguments"]);
  });
});

describe("nesting is checked up to the limit, and refused past it", () => {
  test.each([
    ["one(", ")"],
    ["{ ", " }"],
    ["(", ")"],
    ["x -> ", ""],
    ["if (a) { ", " }"],
    ["a match { | _ -> ", " }"],
    ["`${", "}`"],
    ["!", ""],
  ])("%s", (open, close) => {
    const nested = (depth: number) => `_ = ${open.repeat(depth)}one()${close.repeat(depth)}`;
    expect(checked(nested(495))).toEqual(["main.sk:3 too-few-arguments"]);
    expect(() => parse(inBody(nested(600)))).toThrow(TooDeep);
  });
});

test("brackets that are all left open are not read again at every level", () => {
  const text = `fun f(): void {\n${Array.from({ length: 100 }, (_, depth) => `${" ".repeat(depth + 1)}g(x -> {\n`).join("")}fun g(): void;`;
  expect(parse(text).map(({ key }) => key)).toEqual(["function .f", "function .g"]);
});
