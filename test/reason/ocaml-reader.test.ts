import fs from "node:fs";
import path from "node:path";
import type { Declaration, TypeNode } from "@arity/shared/core/syntax/tree";
import { ocamlGrammar } from "@arity/shared/languages/ml/syntax/ocaml/grammar";
import { dialectOf } from "@arity/shared/languages/ml/lowering/dialect";
import { expect, test } from "vitest";
import { compilerLinks } from "../support/compiler";
import { parse } from "./parsing";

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

function outline(node: Declaration): string {
  if (node.kind === "value") return `${node.name.text}: ${typeOutline(node.type)}`;
  if (node.kind === "let")
    return node.bindings.map(({ value }) => `= ${value.kind === "reference" ? value.path.name : ""}`).join();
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
  ["let f a ~b ?(c = 1) ?d:(e = 2) (g : int) () = a", ["f: (?, ~b:?, ?c:?, ?d:?, int, unit) => ?"]],
  ["let f a = function | 0 -> a | n -> n", ["f: (?) => (?) => ?"]],
  ["let f = fun [@bs] a b -> a", ["f: (. ?, ?) => ?"]],
  ["let f = (fun a -> g ~b:a : int -> t)", ["f: (int) => t"]],
  ["let f = (g : int -> t) 1", ["f: ?"]],
  ["let f = M.N.( >>= )", ["= >>="]],
  ["let f = M.g 1", ["f: ?"]],
  ["let (a, { b }) = c", ["a: ?", "b: ?"]],
  ["let make ~name = name [@@react.component]", ["make: ?"]],
  [
    "let f = let g = 1 and h = 2 in let open M in g; let i = 3 in i\nlet j = match k with exception E -> 1\nexception F",
    ["f: ?", "j: ?", "extension"],
  ],
  ['let f (* a (* b *) "*)" *) = \'"\'\nlet g = {| let h |}', ["f: ?", "g: ?"]],
  [
    '# 1 "a.ml"\n#if BS then\nval a : t\n#else\nval b : t\n#end\n#if 0 then\n  #if BS then\nval c : t\n  #end\n#else\nval d : t\n#end',
    ["a: t", "d: t"],
  ],
])("%j", (text, expected) => {
  const { declarations, problems } = read(text);
  expect(problems).toEqual([]);
  expect(declarations.map(outline)).toEqual(expected);
});

test("an item that cannot be read hides the names before it, and not those after", () => {
  expect(read("val a : t\nval b : ->\nval c : t", true).declarations.map(outline)).toEqual(["a: t", "open", "c: t"]);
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
