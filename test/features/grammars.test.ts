// The extension's TextMate grammars, run by VS Code's own tokeniser.

import fs from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { readText, REPOSITORY } from "../support/product";

const { languages, grammars } = JSON.parse(readText(REPOSITORY, "client/package.json")).contributes;
const inClient = (name: string) => JSON.parse(readText(REPOSITORY, `client/${name}`));

const wasm = fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) => inClient(grammars.find(({ scopeName }: { scopeName: string }) => scopeName === scope).path),
});

/** The innermost scope of the character after the `¦`. */
async function scopeAt(language: string, marked: string): Promise<string | undefined> {
  const grammar = (await registry.loadGrammar(`source.${language}`))!;
  let state = textmate.INITIAL;
  for (const line of marked.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace("¦", ""), state);
    if (line.includes("¦")) return tokens.find(({ endIndex }) => endIndex > line.indexOf("¦"))?.scopes.at(-1);
    state = ruleStack;
  }
}

test.each([
  ["¦native fun f(): void;", "storage.modifier"],
  ["fun ¦area(w: Int): Int { w }", "entity.name.function"],
  ["fun ¦==(other: T): Bool;", "entity.name.function"],
  ["fun f(w: ¦Int): Int;", "entity.name.type"],
  ['¦@cpp_extern("f")', "storage.type.annotation"],
  ["¦value class P(x: Int)", "storage.modifier"],
  ["¦value = 1", "variable.other"],
  ["x ¦match {", "keyword.control"],
  ["x.¦match(y)", "entity.name.function"],
  ["/* a\n¦fun */", "comment.block"],
  ['"a // ¦b"', "string.quoted.double"],
  ["'\"' + ¦1", "constant.numeric"],
  ['"open\n¦fun f()', "storage.type.function"],
  ["`a ${f{b => 1} + ¦2} c`", "constant.numeric"],
  ["`a ${f{b => `x`}}\n¦c`", "string.template"],
  ["module ¦Shapes;", "entity.name.namespace"],
])("Skip: %j is %s", async (sample, scope) => expect(await scopeAt("skip", sample)).toBe(`${scope}.skip`));

test.each([
  ["package Shapes/¦Flat", "entity.name.namespace"],
  ["from A ¦import b", "keyword.control.import"],
  ["external def ¦cut(a: Int) -> Int", "entity.name.function"],
  ["def operator ¦+(a, b): a", "entity.name.function"],
  ["¦struct P(x)", "storage.type"],
  ["  ¦case Some(x): x", "keyword.control"],
  ["¦loop = 1", "variable.other"],
  ["x = 1 # it's\ny = ¦2", "constant.numeric"],
  ['x = "# ¦a"', "string.quoted.double"],
  ["x = 'a ${¦f(\"}\")} b'", "entity.name.function"],
  ["x = 'a ${f(\"}\")}\n¦b'", "string.quoted.single"],
  ["x = [.'\"', ¦1]", "constant.numeric"],
  ["`it's` = ¦1", "constant.numeric"],
  ["x ¦<- f(1)", "keyword.operator.arrow"],
])("Bosatsu: %j is %s", async (sample, scope) => expect(await scopeAt("bosatsu", sample)).toBe(`${scope}.bosatsu`));

test.each([
  ["skip", "//"],
  ["bosatsu", "#"],
])("%s closes its brackets and comments with %s", (language, mark) => {
  const { comments, autoClosingPairs } = inClient(languages.find(({ id }: { id: string }) => id === language).configuration);
  expect(comments.lineComment).toBe(mark);
  expect(autoClosingPairs).toContainEqual({ open: "(", close: ")" });
});
