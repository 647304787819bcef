import fs from "node:fs";
import path from "node:path";
import type { Declaration, Expression, TypeNode } from "@arity/shared/core/syntax/tree";
import { ocamlGrammar } from "@arity/shared/languages/ml/syntax/ocaml/grammar";
import { dialectOf } from "@arity/shared/languages/ml/lowering/dialect";
import { expect, test } from "vitest";
import { compilerLinks } from "../support/compiler";
import { parse } from "../reason/parsing";

const read = (text: string, isInterface = false) => parse(ocamlGrammar(dialectOf("9", "ocaml"), isInterface), text);

function typeOutline(node: TypeNode): string {
  if (node.kind === "named") return node.path.name;
  if (node.kind === "builtin") return node.name;
  if (node.kind !== "function") return node.kind === "unknown" ? "?" : node.kind;
  const parameters = node.parameters.map(
    ({ label, optional, type }) => (label ? `${optional ? "?" : "~"}${label}:` : "") + typeOutline(type),
  );
  return `(${node.convention === "exact" ? ". " : ""}${parameters.join(", ")}) => ${typeOutline(node.result)}`;
}

function expressionOutline(node: Expression): string {
  const list = (parts: readonly Expression[]) => parts.map(expressionOutline).join(", ");
  switch (node.kind) {
    case "reference":
      return [...node.path.modules, node.path.name].join(".");
    case "literal":
      return node.type;
    case "call": {
      const given = node.arguments.map(({ label, value }) => (label ? `~${label.text}:` : "") + expressionOutline(value));
      return `${expressionOutline(node.callee)}(${given.join(", ")})`;
    }
    case "construct":
      return `${node.path.name}<${list(node.arguments?.map(({ value }) => value) ?? [])}>`;
    case "lambda": {
      const head = node.parameters.map(({ label, optional }) => (label ? (optional ? "?" : "~") + label : "_"));
      return `fun${node.convention === "exact" ? "." : ""} ${head.join(" ")} -> ${expressionOutline(node.body)}`;
    }
    case "block":
      return `{${[...node.declarations.map(outline), ...(node.result ? [expressionOutline(node.result)] : [])].join("; ")}}`;
    case "opaque":
      return `?[${list(node.parts)}]`;
    case "access":
      return `${expressionOutline(node.target)}.${node.path.name}`;
    case "tuple":
      return `(${list(node.elements)})`;
    default:
      return node.kind;
  }
}

function outline(node: Declaration): string {
  if (node.kind === "value") return `${node.name.text}: ${typeOutline(node.type)}`;
  if (node.kind === "let") return node.bindings.map(({ value }) => `= ${expressionOutline(value)}`).join();
  if (node.kind !== "types") return node.kind;
  return node.types
    .flatMap(({ constructors }) => constructors ?? [])
    .map(({ name, fields }) => `${name.text}/${fields.length}`)
    .join(" ");
}

test.each([
  ["val f : a:int -> ?b:t -> int * int -> unit", ["f: (~a:int, ?b:t, tuple) => unit"]],
  ["val f : ('a -> 'b -> 'c [@bs]) -> ('a, 'b) Map.t list", ["f: ((. variable, variable) => variable) => list"]],
  ['external f : int -> (_ [@bs.as "k"]) -> t = "f" [@@bs.send.pipe: u]', ["f: (int, u) => t"]],
  ["type 'a t = A | B of 'a * int | C of (int * int) | D : int * int -> int t", ["A/0 B/2 C/1 D/2"]],
  [
    '# 1 "a.ml"\n#if BS then\nval a : t\n#else\nval b : t\n#end\n#if 0 then\n  #if BS then\nval c : t\n  #end\n#else\nval d : t\n#end',
    ["a: t", "d: t"],
  ],
])("%j", (text, expected) => {
  const { declarations, problems } = read(text);
  expect(problems).toEqual([]);
  expect(declarations.map(outline)).toEqual(expected);
});

test.each([
  ["f a ~b ?c ~d:(g 1) ()", "f(a, ~b:b, ~c:c, ~d:g(int), unit)"],
  ["f 1 -2", "-(f(int), int)"],
  ["f !r a.(0) (-2)", "f(!(r), Array.get(a, int), int)"],
  ["a.(0) <- f 1", "Array.set(a, int, f(int))"],
  ["x |> f a |> g", "g(f(a, x))"],
  ["f a @@ g @@ x", "f(a, g(x))"],
  ["a ^ b ^ c", "^(a, ^(b, c))"],
  ["a - b - c * d", "-(-(a, b), *(c, d))"],
  ["P (1, 2), Q ((1, 2) : t), R", "(P<int, int>, Q<annotate>, R<>)"],
  ["fun a ~b ?(c = 1) ?d:(e = 2) (type t) () -> a", "fun _ ~b ?c ?d _ -> a"],
  ["fun a -> function 0 -> a | n -> n", "fun _ -> fun _ -> match"],
  ["fun [@bs] a b -> a", "fun. _ _ -> a"],
  ["M.N.( >>= ) a", "M.N.>>=(a)"],
  ["let open M in let x = 1 in f x; g x", "{open; = int; evaluate; g(x)}"],
  ["let* a = x and+ b = y in f a", "{let*(and+(x, y), fun _ -> {f(a)})}"],
  ["let%lwt a = f 1 in g a", "?[{= ?[f(int)]; g(a)}]"],
  ["o#m 1 o#n", "o.m(int, o.n)"],
  ["match x with effect E, k -> 1 | effect -> 2", "match"],
  ["(~x:1, ~y), \\#let", "(?[int, y], let)"],
  ['f (* a (* b *) "*)" *) \'"\' {|let h|} {%sql|a|}', "f(char, string, ?[])"],
])("let _ = %s", (text, expected) => {
  const { declarations, problems } = read(`let _ = ${text}`);
  expect(problems).toEqual([]);
  expect(declarations.map(outline)).toEqual([`= ${expected}`]);
});

test("a half-typed definition does not swallow the next as a local one", () => {
  const { declarations, problems } = read("let a x =\n  f (\n\nlet b = g 1\nlet c = g 2\n");
  expect(problems).toHaveLength(1);
  expect(declarations.map(outline)).toEqual(["= fun _ -> ?[{?[]}]", "= g(int)", "= g(int)"]);
});

test("a broken step costs only itself", () => {
  const { declarations, problems } = read("let a x =\n  let b = f ( in\n  let c = g 1 in\n  h c\n");
  expect(problems).toHaveLength(1);
  expect(declarations.map(outline)).toEqual(["= fun _ -> ?[{b: ?; = g(int); h(c)}]"]);
});

test("an item that cannot be read still declares its name", () => {
  expect(read("val a : t\nval b : ->\nval c : t", true).declarations.map(outline)).toEqual(["a: t", "b: ?", "c: t"]);
});

test("a signature without its end stops where the indentation does", () => {
  const { declarations, problems } = read("module M : sig\n  val a : t\nval b : t", true);
  expect(problems).toEqual(["sig: This `sig` is never closed."]);
  expect(declarations.map(outline)).toEqual(["modules", "b: t"]);
});

test.each([
  ["9", "bs-platform"],
  ["10", "rescript"],
  ["11c", "rescript"],
] as const)("reads all of the standard library of %s", (mode, name) => {
  const folder = path.join(compilerLinks(mode)[name]!, "lib/ocaml");
  const files = fs.readdirSync(folder).filter((file) => /^\w+\.mli?$/.test(file));
  expect(files).toContain("js.ml");
  expect(
    files.filter((file) => read(fs.readFileSync(path.join(folder, file), "latin1"), file.endsWith("i")).problems.length > 0),
  ).toEqual([]);
});
