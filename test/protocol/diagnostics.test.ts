import { describe, expect, test } from "vitest";
import type * as Protocol from "vscode-languageserver";
import { rescriptProject } from "../support/product";
import { ADD, Editor, PATIENCE } from "./editor";

const TWO_FILES = { "src/Calc.res": ADD, "src/User.res": "let x = Calc.add(1, 2)\n" };
const ADD_THREE = "let add = (a, b, c) => a + b + c\n";

const callers = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`src/User${n}.res`, "let x = Calc.add(1)\n"]));

describe("pushed diagnostics", () => {
  test("closed files are reported, with the definition as related information", async () => {
    const editor = await Editor.start(rescriptProject({ ...TWO_FILES, "src/User.res": "let x = Calc.add(1)\n" }));
    const [diagnostic] = await editor.shows("src/User.res", "1 too-few-arguments");
    expect(diagnostic).toMatchObject({
      severity: 1,
      source: "arity",
      relatedInformation: [{ location: { uri: editor.uri("src/Calc.res") } }],
    });
  });

  test("an edit to a definition updates its callers, and closing without saving undoes that", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES));
    editor.open("src/Calc.res");
    editor.change("src/Calc.res", { text: ADD_THREE });
    await editor.shows("src/User.res", "1 too-few-arguments");
    editor.closeDocument("src/Calc.res");
    await editor.shows("src/User.res");
  });

  test("related information follows a definition that moves", async () => {
    const editor = await Editor.start(rescriptProject({ ...TWO_FILES, "src/User.res": "let x = Calc.add(1)\n" }));
    await editor.shows("src/User.res", "1 too-few-arguments");
    editor.open("src/Calc.res", `\n\n${ADD}`);
    const relatedLine = () =>
      editor.published("src/User.res").at(-1)?.diagnostics[0]?.relatedInformation?.[0]?.location.range.start.line;
    await expect.poll(relatedLine, PATIENCE).toBe(2);
  });

  test.each(["\n", "\r\n", "\r"])("ranged changes count UTF-16 units, with line ends %j", async (lineEnd) => {
    const editor = await Editor.start(
      rescriptProject({ "src/A.res": `${ADD}let x = ("é😀", add(1, 2))\n`.replaceAll("\n", lineEnd) }),
    );
    editor.open("src/A.res");
    const range = { start: editor.at("src/A.res", "1|, 2").position, end: editor.at("src/A.res", "1, 2|").position };
    editor.change("src/A.res", { range, text: "" });
    const [diagnostic] = await editor.shows("src/A.res", "2 too-few-arguments");
    expect(diagnostic?.range).toEqual({ start: { line: 1, character: 16 }, end: { line: 1, character: 22 } });
  });

  test("a byte-order mark in the text takes a column and causes no error", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES));
    editor.open("src/User.res", "\uFEFFlet x = Calc.add(1)\n");
    const [diagnostic] = await editor.shows("src/User.res", "1 too-few-arguments");
    expect(diagnostic?.range.start.character).toBe(9);
  });

  test("whatever is published in a burst of edits is right for the version that it names", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES));
    const textOf = (version: number) => `${"\n".repeat(version)}let x = Calc.add(1)\n`;
    editor.open("src/User.res", textOf(1));
    for (let version = 2; version <= 100; version++) editor.change("src/User.res", { text: textOf(version) });
    await editor.shows("src/User.res", "101 too-few-arguments");
    for (const { version, diagnostics } of editor.published("src/User.res")) {
      if (version !== undefined) expect(diagnostics.map(({ range }) => range.start.line)).toEqual([version]);
    }
  });

  test("of edits that arrive together, only the last is checked", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES));
    editor.open("src/User.res", "let x = Calc.add(1)\n");
    await editor.shows("src/User.res", "1 too-few-arguments");
    editor.process.stdin.cork();
    for (const blank of [1, 2, 3, 4]) editor.change("src/User.res", { text: `${"\n".repeat(blank)}let x = Calc.add(1)\n` });
    editor.process.stdin.uncork();
    await editor.shows("src/User.res", "5 too-few-arguments");
    const editedVersions = editor.published("src/User.res").flatMap(({ version = 1 }) => (version > 1 ? [version] : []));
    expect(editedVersions).toEqual([5]);
  });

  test("the edited file is answered before its dependants, and hover while they are checked", async () => {
    const editor = await Editor.start(rescriptProject({ "src/Calc.res": "let add = a => a\n", ...callers(300) }));
    editor.open("src/Calc.res");
    await editor.shows("src/Calc.res");
    const before = editor.received.length;
    editor.change("src/Calc.res", { text: ADD });
    await editor.request("textDocument/hover", editor.at("src/Calc.res", "a|dd"));
    await editor.shows("src/User99.res", "1 too-few-arguments");
    const order = editor.received.slice(before).map(({ params }) => (params as { uri?: string } | undefined)?.uri ?? "hover");
    expect(order.slice(0, 2).sort()).toEqual([editor.uri("src/Calc.res"), "hover"]);
  });

  test("a long first check shows progress, which ends", async () => {
    const editor = await Editor.start(rescriptProject({ "src/Calc.res": ADD, ...callers(300) }), {
      window: { workDoneProgress: true },
    });
    const kinds = () => editor.sent<{ value: { kind: string } }>("$/progress").map(({ value }) => value.kind);
    await expect.poll(() => kinds().at(-1), PATIENCE).toBe("end");
    expect(kinds()[0]).toBe("begin");
  });
});

describe("pulled diagnostics", () => {
  const PULLS = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
  const pull = (editor: Editor, name: string, previousResultId?: string) =>
    editor.request<Protocol.FullDocumentDiagnosticReport>("textDocument/diagnostic", {
      textDocument: { uri: editor.uri(name) },
      previousResultId,
    });

  test("a document is reported in full, then as unchanged, and nothing is pushed", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES), PULLS);
    editor.open("src/User.res", "let x = Calc.add(1)\n");
    const first = await pull(editor, "src/User.res");
    expect(first.items.map(({ code }) => code)).toEqual(["too-few-arguments"]);
    expect(await pull(editor, "src/User.res", first.resultId)).toEqual({ kind: "unchanged", resultId: first.resultId });
    editor.change("src/User.res", { text: "let x = Calc.add(1, 2)\n" });
    expect(await pull(editor, "src/User.res", first.resultId)).toMatchObject({ kind: "full", items: [] });
    expect(editor.sent("textDocument/publishDiagnostics")).toEqual([]);
  });

  test("a change in another file asks for a refresh, and the workspace report follows it both ways", async () => {
    const editor = await Editor.start(rescriptProject(TWO_FILES), PULLS);
    const pullAll = async (previousResultIds: object[]) =>
      (await editor.request<Protocol.WorkspaceDiagnosticReport>("workspace/diagnostic", { previousResultIds })).items;
    expect(await pullAll([])).toEqual([]);
    editor.open("src/Calc.res", ADD_THREE);
    await editor.next(({ method }) => method === "workspace/diagnostic/refresh");
    const [report] = await pullAll([]);
    expect(report).toMatchObject({ uri: editor.uri("src/User.res"), kind: "full", items: [{ code: "too-few-arguments" }] });
    editor.change("src/Calc.res", { text: ADD });
    expect(await pullAll([{ uri: report?.uri, value: report?.resultId }])).toMatchObject([
      { uri: report?.uri, kind: "full", items: [] },
    ]);
  });

  test("a client that could pull may ask for pushes", async () => {
    const editor = await Editor.start(rescriptProject({ ...TWO_FILES, "src/Calc.res": ADD_THREE }), PULLS, {
      pushDiagnostics: true,
    });
    await editor.shows("src/User.res", "1 too-few-arguments");
    expect(
      (await editor.exchange("textDocument/diagnostic", { textDocument: { uri: editor.uri("src/User.res") } })).error?.code,
    ).toBe(-32601);
  });
});
