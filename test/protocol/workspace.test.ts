import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import type { Status } from "@arity/server/lsp/extensions";
import { pathOfUri, uriOfPath } from "@arity/server/lsp/uris";
import { compilerLinks, linkPackages, manifestsOf, useCompiler, writeFiles } from "../support/compiler";
import { rescriptProject, scratchFolder } from "../support/product";
import { ADD, Editor, PATIENCE } from "./editor";

const WRONG = `${ADD}let x = add(1)\n`;
const SKIP_PROJECT = {
  "Skargo.toml": '[package]\nname = "sample"\nversion = "0.1.0"\n',
  "src/main.sk": '@cpp_extern("cut")\nnative fun cut(a: Int, b: Int): Int;\n',
  "runtime/ops.c": "#include <stdint.h>\nint64_t cut(int64_t a) { return a; }\n",
};
const RIGHT_C = "#include <stdint.h>\nint64_t cut(int64_t a, int64_t b) { return a; }\n";

describe.each(["the server", "the client"])("when %s watches the disk", (watcher) => {
  async function watched(folder: string) {
    const editor = await Editor.start(folder, {
      workspace: { didChangeWatchedFiles: { dynamicRegistration: watcher === "the client" } },
    });
    // Real clients send some events twice.
    const report = (...names: string[]) => {
      const changes = [...names, ...names].map((name) => ({ uri: editor.uri(name), type: 2 }));
      if (watcher === "the client") editor.notify("workspace/didChangeWatchedFiles", { changes });
    };
    const write = (files: Record<string, string>) => (writeFiles(folder, files), report(...Object.keys(files)));
    const move = (from: string, to: string) => (fs.renameSync(path.join(folder, from), path.join(folder, to)), report(from, to));
    return { editor, report, write, move };
  }

  test("files that are made, changed, renamed and deleted are followed", async () => {
    const { editor, report, write, move } = await watched(rescriptProject({ "src/A.res": WRONG }));
    await editor.shows("src/A.res", "2 too-few-arguments");
    expect(editor.sent("client/registerCapability")).toHaveLength(watcher === "the client" ? 1 : 0);
    write({ "src/deep/er/B.res": "let y = A.add(1, 2, 3)\n", "src/A.res": ADD });
    await editor.shows("src/deep/er/B.res", "1 too-many-arguments");
    await editor.shows("src/A.res");
    move("src/deep", "src/moved");
    await editor.shows("src/moved/er/B.res", "1 too-many-arguments");
    await editor.shows("src/deep/er/B.res");
    fs.rmSync(path.join(editor.folder, "src/A.res"));
    report("src/A.res");
    await editor.shows("src/moved/er/B.res");
  });

  test("a folder that is replaced is still followed", async () => {
    const { editor, report, write } = await watched(rescriptProject({ "src/A.res": WRONG }));
    await editor.shows("src/A.res", "2 too-few-arguments");
    fs.rmSync(path.join(editor.folder, "src"), { recursive: true });
    writeFiles(editor.folder, { "src/A.res": `\n${WRONG}` });
    report("src");
    await editor.shows("src/A.res", "3 too-few-arguments");
    write({ "src/A.res": ADD });
    await editor.shows("src/A.res");
  });

  test("a branch switch that changes a thousand files is followed", async () => {
    const names = Array.from({ length: 1000 }, (_, n) => `src/M${n}.res`);
    const all = (text: string) => Object.fromEntries(names.map((name) => [name, text]));
    const { editor, write } = await watched(rescriptProject(all(WRONG)));
    const linesShown = () => {
      const latest = new Map(
        editor
          .sent<{ uri: string; diagnostics: { range: { start: { line: number } } }[] }>("textDocument/publishDiagnostics")
          .map(({ uri, diagnostics }) => [uri, diagnostics.map(({ range }) => range.start.line).join()]),
      );
      return [latest.size, ...new Set(latest.values())];
    };
    await expect.poll(linesShown, PATIENCE).toEqual([1000, "1"]);
    write(all(`\n${WRONG}`));
    await expect.poll(linesShown, PATIENCE).toEqual([1000, "2"]);
  });

  test("the manifest and arity.json are followed", async () => {
    const { editor, write } = await watched(rescriptProject({ "src/A.res": WRONG }, "11u"));
    await editor.shows("src/A.res", "2 too-few-arguments");
    write(manifestsOf("11c"));
    await editor.shows("src/A.res", "2 implicit-partial");
    write({ "arity.json": '{ "rules": { "implicit-partial": "off" } }' });
    await editor.shows("src/A.res");
  });

  test("a standard library that is installed later is read", async () => {
    const { editor, report } = await watched(
      scratchFolder({ ...manifestsOf("12"), "src/A.res": `${WRONG}let y = Array.map([1])\n` }),
    );
    await editor.shows("src/A.res", "2 too-few-arguments");
    linkPackages(editor.folder, compilerLinks("12"));
    report("node_modules");
    await editor.shows("src/A.res", "2 too-few-arguments", "3 too-few-arguments");
  });

  test("a C file is followed", async () => {
    const { editor, write } = await watched(scratchFolder(SKIP_PROJECT));
    await editor.shows("src/main.sk", "2 extern-mismatch");
    write({ "runtime/ops.c": RIGHT_C });
    await editor.shows("src/main.sk");
  });

  test("a TypeScript declaration is followed", async () => {
    const declaring = (parameters: string) => ({ "node_modules/cut/index.d.ts": `export function cut(${parameters}): void;\n` });
    const { editor, write } = await watched(
      rescriptProject({
        "src/A.res": '@module("cut") external cut: int => unit = "cut"\n',
        "node_modules/cut/package.json": '{ "name": "cut", "types": "index.d.ts" }',
        ...declaring("a: number, b: number"),
      }),
    );
    await editor.shows("src/A.res", "1 extern-mismatch");
    write(declaring("a: number"));
    await editor.shows("src/A.res");
  });
});

test("the unsaved text of a C file counts", async () => {
  const editor = await Editor.start(scratchFolder(SKIP_PROJECT));
  await editor.shows("src/main.sk", "2 extern-mismatch");
  editor.open("runtime/ops.c", RIGHT_C);
  await editor.shows("src/main.sk");
  expect(editor.published("runtime/ops.c")).toEqual([]);
});

test("folders come and go, each with its own mode", async () => {
  const [first, second] = [rescriptProject({ "src/A.res": WRONG }), rescriptProject({ "src/A.res": WRONG }, "10")];
  const editor = await Editor.start(first, { workspace: { workspaceFolders: true } });
  const folder = (name: string) => ({ uri: editor.uri(name), name });
  await editor.shows("src/A.res", "2 too-few-arguments");
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folder(second)], removed: [] } });
  await editor.shows(`${second}/src/A.res`, "2 implicit-partial");
  editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder(first)] } });
  await editor.shows("src/A.res");
});

describe("URIs", () => {
  test("answers use the client's spelling, with spaces, accents and escapes", async () => {
    const editor = new Editor(scratchFolder());
    useCompiler(path.join(editor.folder, "my café@2"), "12");
    writeFiles(editor.folder, { "my café@2/src/A.res": WRONG, "my café@2/src/a #1/B.res": WRONG });
    const root = `${editor.uri(".")}/my%20caf%C3%A9%402`;
    await editor.initialize([], { rootUri: root });
    await editor.shows(`${root}/src/a%20%231/B.res`, "2 too-few-arguments");
    await editor.shows(`${root}/src/A.res`, "2 too-few-arguments");
    editor.open("my café@2/src/A.res");
    await editor.shows("my café@2/src/A.res", "2 too-few-arguments");
    await editor.shows(`${root}/src/A.res`);
  });

  test("both spellings of a drive name one document", async () => {
    const editor = await Editor.start(scratchFolder());
    editor.open("file:///c%3A/code/A.res", `${ADD}let x = add(1, 2, 3)\n`);
    await editor.shows("file:///c%3A/code/A.res", "2 too-many-arguments");
    const position = { line: 0, character: 5 };
    expect(
      await editor.request("textDocument/hover", { textDocument: { uri: "file:///C:/code/A.res" }, position }),
    ).not.toBeNull();
  });

  test.each([
    ["file:///c%3A/my%20code/A.res", "c:/my code/A.res", "file:///c:/my%20code/A.res"],
    ["file:///C:/code/", "c:/code", "file:///c:/code"],
    ["file://host/share/A.res", "//host/share/A.res", "file://host/share/A.res"],
    ["file:///c:/", "c:/", "file:///c:/"],
    ["file://localhost/c:/@a/b%23%3F.res", "c:/@a/b#?.res", "file:///c:/@a/b%23%3F.res"],
    ["file:////code/A.res", "/code/A.res", "file:///code/A.res"],
    ["file:/C:/100%.res", "c:/100%.res", "file:///c:/100%25.res"],
  ])("on Windows %s is %s", (uri, expected, back) => {
    expect(pathOfUri(uri, "win32")).toBe(expected);
    expect(uriOfPath(expected)).toBe(back);
  });
});

describe("settings", () => {
  const AS_WARNING = { rules: { "too-few-arguments": "warning" } };

  test("are asked for before the first diagnostics, and again when they change", async () => {
    const editor = new Editor(rescriptProject({ "src/A.res": WRONG }));
    editor.answers.set("workspace/configuration", () => [AS_WARNING]);
    await editor.initialize([editor.folder], { capabilities: { workspace: { configuration: true } } });
    editor.open("src/A.res");
    await editor.shows("src/A.res", "2 too-few-arguments");
    expect(editor.published("src/A.res")[0]?.diagnostics[0]?.severity).toBe(2);
    editor.answers.set("workspace/configuration", () => [{ rules: { "too-few-arguments": "off" }, rescript: { mode: null } }]);
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    await editor.shows("src/A.res");
    expect(editor.messages()).toEqual([]);
  });

  test("can come with initialize or be pushed, and a wrong one is named", async () => {
    const editor = await Editor.start(rescriptProject({ "src/A.res": WRONG }), {}, { settings: AS_WARNING });
    expect(await editor.shows("src/A.res", "2 too-few-arguments")).toMatchObject([{ severity: 2 }]);
    editor.notify("workspace/didChangeConfiguration", { settings: { arity: { exclude: ["A.res"] } } });
    await editor.shows("src/A.res");
    editor.notify("workspace/didChangeConfiguration", { settings: { arity: { rules: { "too-few-arguments": "loud" } } } });
    await expect.poll(() => editor.messages().join(), PATIENCE).toMatch(/too-few-arguments/);
  });
});

describe("status", () => {
  test("gives the share of checked calls, with its cause", async () => {
    const files = { ...manifestsOf("12"), "src/A.res": "let id = x => x\nlet one = id(Int.toString(1))\n" };
    const editor = await Editor.start(scratchFolder(files), {}, { status: true });
    editor.open("src/A.res");
    await expect
      .poll(() => editor.sent<Status>("arity/status").at(-1)?.checked, PATIENCE)
      .toEqual({ percent: 50, cause: "the standard library is not installed" });
  });

  test("names the mode, and a missing standard library is told once", async () => {
    const editor = await Editor.start(scratchFolder({ ...manifestsOf("11u"), "src/A.res": WRONG }), {}, { status: true });
    editor.open("src/A.res");
    await expect.poll(() => editor.messages(), PATIENCE).toEqual([expect.stringMatching(/install/i)]);
    editor.change("src/A.res", { text: ADD });
    await editor.shows("src/A.res");
    expect(editor.sent<Status>("arity/status")).toEqual([
      { uri: editor.uri("src/A.res"), mode: "ReScript 11, uncurried", problems: editor.messages() },
    ]);
  });

  test("a broken manifest is named and costs only its project", async () => {
    const editor = await Editor.start(
      rescriptProject({ "src/A.res": WRONG, "other/rescript.json": "{ nope", "other/src/B.res": ADD }),
    );
    await editor.shows("src/A.res", "2 too-few-arguments");
    await expect.poll(() => editor.messages().join(), PATIENCE).toContain("other/rescript.json");
  });
});
