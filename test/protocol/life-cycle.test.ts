import { describe, expect, test } from "vitest";
import { frame } from "../support/language-client";
import { rescriptProject, scratchFolder } from "../support/product";
import { ADD, Editor } from "./editor";

const HOVER = { textDocument: { uri: "file:///nowhere/A.res" }, position: { line: 0, character: 0 } };

describe("the life cycle", () => {
  test("a request before initialize is refused, and a notification dropped", async () => {
    const editor = new Editor(scratchFolder());
    editor.open("A.res", ADD);
    expect((await editor.exchange("textDocument/hover", HOVER)).error?.code).toBe(-32002);
    await editor.initialize([editor.folder]);
    expect(await editor.request("textDocument/hover", editor.at("A.res", "a|dd"))).toBeNull();
  });

  test("a second initialize and a request after shutdown are refused", async () => {
    const editor = await Editor.start(scratchFolder());
    expect((await editor.exchange("initialize", { capabilities: {} })).error?.code).toBe(-32600);
    expect(await editor.request("shutdown")).toBeNull();
    expect((await editor.exchange("textDocument/hover", HOVER)).error?.code).toBe(-32600);
  });

  test.each([
    ["exit", true, 0],
    ["exit", false, 1],
    ["the end of input", true, 0],
    ["the end of input", false, 1],
  ])("%s, shut down: %s, ends the server with %i", async (ending, shutDown, status) => {
    const editor = await Editor.start(scratchFolder());
    if (shutDown) await editor.request("shutdown");
    if (ending === "exit") editor.notify("exit");
    else editor.process.stdin.end();
    expect(await editor.exitStatus).toBe(status);
  });

  test("messages that arrive together with the end of input are answered", async () => {
    const editor = new Editor(scratchFolder(), ["lsp"]);
    editor.process.stdin.end(
      frame({ id: 1, method: "initialize", params: { capabilities: {} } }) + frame({ id: 2, method: "shutdown" }),
    );
    expect(await editor.exitStatus).toBe(0);
    expect(editor.received.map(({ id, error }) => [id, error])).toEqual([
      [1, undefined],
      [2, undefined],
    ]);
  });

  test("a shutdown that arrives together with the exit is answered", async () => {
    const editor = await Editor.start(scratchFolder());
    editor.process.stdin.write(frame({ id: "last", method: "shutdown" }) + frame({ method: "exit" }));
    expect(await editor.exitStatus).toBe(0);
    expect(editor.received).toContainEqual(expect.objectContaining({ id: "last", result: null }));
  });

  test("cancellations and unreadable messages before the end of input cost no answer", async () => {
    const editor = await Editor.start(scratchFolder());
    const noise = frame({ method: "$/cancelRequest", params: { id: 99 } }).repeat(5) + "Content-Length: 1\r\n\r\n{".repeat(5);
    editor.process.stdin.end(noise + frame({ id: "last", method: "shutdown" }));
    expect(await editor.exitStatus).toBe(0);
    expect(editor.received.filter(({ error }) => error?.code === -32700)).toHaveLength(5);
    expect(editor.received).toContainEqual(expect.objectContaining({ id: "last", result: null }));
  });

  test("a client with no folder gets diagnostics for what it opens", async () => {
    const editor = new Editor(rescriptProject({ "src/A.res": `${ADD}let x = add(1)\n` }));
    await editor.initialize([]);
    editor.open("src/A.res");
    await editor.shows("src/A.res", "2 too-few-arguments");
  });
});

describe("bad messages", () => {
  test.each([
    ["broken JSON", "Content-Length: 5\r\n\r\n{nope"],
    ["JSON that is no object", "Content-Length: 4\r\n\r\nnull"],
    ["a header with no length", "Content-Type: text\r\n\r\n"],
  ])("%s gets a parse error and costs nothing else", async (_, bytes) => {
    const editor = await Editor.start(scratchFolder());
    editor.process.stdin.write(bytes);
    expect((await editor.next(({ id }) => id === null)).error?.code).toBe(-32700);
    expect(await editor.request("textDocument/hover", HOVER)).toBeNull();
  });

  test("an unknown method is refused", async () => {
    const editor = await Editor.start(scratchFolder());
    expect((await editor.exchange("textDocument/unheardOf", {})).error?.code).toBe(-32601);
  });

  test("a message may be cut anywhere, also inside a character", async () => {
    const editor = await Editor.start(rescriptProject({ "src/A.res": "" }));
    const textDocument = {
      uri: editor.uri("src/A.res"),
      languageId: "rescript",
      version: 1,
      text: `${ADD}let x = ("é😀", add(1))\n`,
    };
    for (const byte of Buffer.from(frame({ method: "textDocument/didOpen", params: { textDocument } }))) {
      await new Promise((written) => editor.process.stdin.write(Uint8Array.of(byte), () => setTimeout(written)));
    }
    const [diagnostic] = await editor.shows("src/A.res", "2 too-few-arguments");
    expect(diagnostic?.range.start.character).toBe(16);
  });

  test.each(["hover", "definition", "signatureHelp", "codeAction", "inlayHint"])(
    "%s of a document that is not open gives null",
    async (feature) => {
      const editor = await Editor.start(rescriptProject({ "src/A.res": `${ADD}let x = add(1)\n` }));
      const { textDocument, position } = editor.at("src/A.res", "a|dd(1");
      const parameters = { textDocument, position, range: { start: position, end: position }, context: { diagnostics: [] } };
      expect(await editor.request(`textDocument/${feature}`, parameters)).toBeNull();
    },
  );

  test("an untitled document of another language is ignored", async () => {
    const editor = await Editor.start(scratchFolder());
    editor.open("untitled:A.res", `${ADD}add(1, 2, 3)`);
    editor.change("untitled:A.res", { text: ADD });
    expect(await editor.request("textDocument/hover", editor.at("untitled:A.res", "a|dd"))).toBeNull();
    expect(editor.published("untitled:A.res")).toEqual([]);
  });
});
