// What the server gives depends on what the client can do, and on what its user wants.

import { describe, expect, test } from "vitest";
import type * as Protocol from "vscode-languageserver";
import { rescriptProject, scratchFolder } from "../support/product";
import { ADD, Editor } from "./editor";

const NAME = "src/A.res";
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

async function editing(text: string, capabilities: Protocol.ClientCapabilities = {}, settings = {}, mode: "12" | "11c" = "12") {
  const editor = await Editor.start(rescriptProject({ [NAME]: text }, mode), capabilities, { settings });
  editor.open(NAME);
  return editor;
}

const ask = <Result>(editor: Editor, feature: string, marked: string, name = NAME) =>
  editor.request<Result>(`textDocument/${feature}`, {
    ...editor.at(name, marked),
    range: WHOLE,
    context: { includeDeclaration: false },
  });

test("a Skip file gets an outline, symbols, references, highlights, folds and completion", async () => {
  const text = "class Box{width: Int} {\n  fun grow(): Box {\n    Box{}\n  }\n}\n";
  const editor = await Editor.start(scratchFolder({ "a.sk": text }), {
    textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
  });
  expect(await editor.request("workspace/symbol", { query: "GRw" })).toMatchObject([{ name: "grow", containerName: "Box" }]);
  editor.open("a.sk");
  const inside = (feature: string, marked = "class B|ox") => ask(editor, feature, marked, "a.sk");
  expect(await inside("documentSymbol")).toMatchObject([{ name: "Box", children: [{ name: "width" }, { name: "grow" }] }]);
  expect(await inside("references")).toMatchObject([1, 2].map((line) => ({ range: { start: { line } } })));
  expect(await inside("documentHighlight")).toMatchObject([{ kind: 3 }, { kind: 2 }, { kind: 2 }]);
  expect(await inside("foldingRange")).toEqual([
    { startLine: 0, endLine: 3 },
    { startLine: 1, endLine: 2 },
  ]);
  expect(await inside("completion", "Box{|}")).toMatchObject([{ label: "width", textEdit: { newText: "width => " } }]);
});

describe("settings of the editor", () => {
  test("beside the language's own server, what that one says is left out", async () => {
    const editor = await editing(`${ADD}let x = add(1)\nlet = 1\n`);
    await editor.shows(NAME, "2 too-few-arguments", "3 syntax-error");
    expect(await ask(editor, "documentSymbol", "|let")).toMatchObject([{ name: "add", location: {} }, { name: "x" }]);
    editor.notify("workspace/didChangeConfiguration", { settings: { arity: { besideServers: ["rescript"] } } });
    await editor.shows(NAME, "2 too-few-arguments");
    expect(await ask(editor, "hover", "a|dd")).toMatchObject({ contents: { value: "`add` takes 2 arguments (a, b)." } });
    for (const feature of ["documentSymbol", "references", "documentHighlight", "foldingRange", "completion"])
      expect(await ask(editor, feature, "a|dd")).toBeNull();
    expect(await editor.request("workspace/symbol", { query: "add" })).toEqual([]);
  });

  test.each([
    [{}, ["‹awaits b›"], true],
    [{ "inlayHints.parameterNames": true }, ["‹awaits b›", "‹a›"], true],
    [{ inlayHints: { closures: false }, hover: { enabled: false } }, [], false],
  ])("%j switches hints and hover", async (settings, labels, hasHover) => {
    const editor = await editing(`${ADD}let inc = add(1)\nlet f = b => add(1, b)\n`, {}, settings, "11c");
    await editor.shows(NAME, "2 implicit-partial");
    expect((await ask<Protocol.InlayHint[]>(editor, "inlayHint", "|let")).map(({ label }) => label)).toEqual(labels);
    expect((await ask(editor, "hover", "a|dd")) !== null).toBe(hasHover);
  });

  test("they are asked for with the folder as their scope, and a wrong one is named", async () => {
    const editor = new Editor(scratchFolder());
    editor.answers.set("workspace/configuration", () => [{ besideServers: ["cobol"] }]);
    const told = editor.next(({ method }) => method === "window/showMessage");
    await editor.initialize([editor.folder], { capabilities: { workspace: { configuration: true } } });
    await told;
    expect(editor.sent("workspace/configuration")).toEqual([{ items: [{ section: "arity", scopeUri: editor.uri(".") }] }]);
    expect(editor.messages().join()).toMatch(/"besideServers" must be a list of "rescript".*cobol/);
  });
});

describe("capabilities", () => {
  const SHORT = `${ADD}let inc: int => int = add(1)\n`;

  test("without literals, a fix is a command that applies its edit", async () => {
    const editor = await editing(SHORT, { textDocument: { codeAction: {} }, workspace: { applyEdit: true } });
    const [command] = (await editor.codeActions(NAME, "a|dd(1)")) as unknown as Protocol.Command[];
    expect(Object.keys(command ?? {})).toEqual(["title", "command", "arguments"]);
    expect(editor.edited(NAME, await editor.execute({ command }))).toContain("b => add(1, b)");
  });

  test("without applyEdit, only ready edits are offered", async () => {
    const editor = await editing(SHORT, { workspace: { applyEdit: false } });
    expect(await editor.codeActions(NAME, "a|dd =", { only: ["refactor"] })).toEqual([]);
    expect((await editor.codeActions(NAME, "a|dd(1)"))[0]).toHaveProperty("edit");
  });

  test("a rule id links to a page that the server supplies, and related information is sent only if it is wanted", async () => {
    const editor = await editing(SHORT, {
      textDocument: { publishDiagnostics: { codeDescriptionSupport: true } },
      workspace: { textDocumentContent: {} },
    });
    const [diagnostic] = await editor.shows(NAME, "2 too-few-arguments");
    expect(diagnostic).not.toHaveProperty("relatedInformation");
    const page = await editor.request("workspace/textDocumentContent", { uri: diagnostic?.codeDescription?.href });
    expect(page).toEqual({ text: expect.stringMatching(/^## too-few-arguments/) });
  });

  test.each([
    [true, { activeParameter: null, signatures: [{ parameters: [{}, {}] }] }],
    [false, { signatures: [{ parameters: [] }] }],
  ])("a surplus argument marks no parameter, with noActiveParameterSupport %s", async (noActiveParameterSupport, expected) => {
    const signatureHelp = { signatureInformation: { noActiveParameterSupport } };
    const editor = await editing(`${ADD}let x = add(1, 2, 3)\n`, { textDocument: { signatureHelp } });
    const help = await ask<Protocol.SignatureHelp>(editor, "signatureHelp", "2, |3");
    expect(help).toMatchObject(expected);
    expect(help.activeParameter ?? null).toBeNull();
  });

  test("the first pull of a client that cannot refresh has the JavaScript findings", async () => {
    const folder = rescriptProject({
      [NAME]: '@module("./cut.js") external cut: int => int = "cut"\n',
      "src/cut.d.ts": "export function cut(a: number, b: number): number;\n",
    });
    const editor = await Editor.start(folder, { textDocument: { diagnostic: {} } });
    editor.open(NAME);
    expect(await ask(editor, "diagnostic", "|cut")).toMatchObject({ items: [{ code: "extern-mismatch" }] });
  });
});

test.each([
  ["rescript", "let a = 1\nlet x = A.add(1)\n"],
  ["reason", "let f = fun | (a: int) => (b: int) => a;\nlet x: int = f(1);\n"],
  ["skip", "fun f(a: Int): Int { a }\nfun g(): Int { f() }\n"],
])("an untitled document is checked as %s, its language id, until it is closed", async (languageId, text) => {
  const editor = await editing(ADD);
  editor.open("untitled:Untitled-1", text, languageId);
  await editor.shows("untitled:Untitled-1", "2 too-few-arguments");
  editor.closeDocument("untitled:Untitled-1");
  await editor.shows("untitled:Untitled-1");
});
