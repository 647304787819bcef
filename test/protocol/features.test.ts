import { describe, expect, test } from "vitest";
import type * as Protocol from "vscode-languageserver";
import { markup } from "@arity/server/lsp/markup";
import { rescriptProject } from "../support/product";
import { ADD, Editor, PATIENCE } from "./editor";

async function editing(text: string, capabilities: Protocol.ClientCapabilities = {}, mode: "12" | "11c" = "12", others = {}) {
  const editor = await Editor.start(rescriptProject({ "src/A.res": text, ...others }, mode), capabilities);
  editor.open("src/A.res");
  return editor;
}

describe("hover", () => {
  test.each([
    ["markdown", /^`add` takes 2.*\n\n```rescript\n.*add.*\n```$/],
    ["plaintext", /^`add` takes 2.*\n\nlet add.*$/],
  ] as const)("gives the arity and the signature as %s, which the client lists first", async (kind, expected) => {
    const editor = await editing(ADD, { textDocument: { hover: { contentFormat: [kind, "markdown"] } } });
    const { contents, range } = await editor.request<Protocol.Hover>("textDocument/hover", editor.at("src/A.res", "a|dd"));
    expect(contents).toMatchObject({ kind });
    expect((contents as Protocol.MarkupContent).value).toMatch(expected);
    expect(range).toEqual({ start: { line: 0, character: 4 }, end: { line: 0, character: 7 } });
  });

  test("a place is a link, and a row that differs is marked", () => {
    const links = [{ text: "ops.c:3", path: "/my (c)/ops.c", line: 3 }];
    const table = { kind: "table", header: ["slot"], rows: [["a"], ["b"]], marked: [1] } as const;
    expect(markup([{ kind: "text", text: "`f`, at `ops.c:3`", links }, table], "markdown").value.split("\n\n")).toEqual([
      "`f`, at [`ops.c:3`](file:///my%20%28c%29/ops.c#L3)",
      "|     | slot |\n| :-- | :--- |\n|     | `a`  |\n| ✗   | `b`  |",
    ]);
    expect(markup([table], "plaintext").value).toBe("     slot\n     a\n✗    b");
  });

  test("source text cannot leave its code span, fence or cell", () => {
    const { value } = markup(
      [
        { kind: "code", language: "rescript", text: "```\n# heading" },
        { kind: "text", text: "`a<b>` then [link](https://example.com) and ` <img>" },
        { kind: "table", header: ["*name*"], rows: [["a|`b`\nc"]] },
      ],
      "markdown",
    );
    expect(value.split("\n\n")).toEqual([
      "````rescript\n```\n# heading\n````",
      "`a<b>` then \\[link\\](https\\://example.com) and \\` \\<img\\>",
      "| \\*name\\*       |\n| :------------- |\n| `` a\\|`b` c `` |",
    ]);
  });
});

test("definition reaches a closed file", async () => {
  const editor = await editing("let x = Calc.add(1, 2)\n", {}, "12", { "src/Calc.res": `\n${ADD}` });
  const location = await editor.request<Protocol.Location>("textDocument/definition", editor.at("src/A.res", "Calc.a|dd"));
  expect(location).toMatchObject({ uri: editor.uri("src/Calc.res"), range: { start: { line: 1, character: 4 } } });
});

test("signature help counts a piped argument", async () => {
  const editor = await editing(`${ADD}let x = 1->add(2)\n`);
  const help = await editor.request<Protocol.SignatureHelp>("textDocument/signatureHelp", editor.at("src/A.res", "add(|2"));
  expect(help.activeParameter).toBe(1);
  expect(help.signatures[0]?.parameters?.[1]?.label).toMatch(/^b/);
});

test("an inlay hint marks a hidden closure, and is refreshed when another file removes it", async () => {
  const editor = await editing("let x = Calc.add(1)\n", { workspace: { inlayHint: { refreshSupport: true } } }, "11c", {
    "src/Calc.res": ADD,
  });
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const hints = () =>
    editor.request<Protocol.InlayHint[]>("textDocument/inlayHint", { textDocument: { uri: editor.uri("src/A.res") }, range });
  expect(await hints()).toMatchObject([{ position: { line: 0, character: 19 }, label: "‹awaits b›" }]);
  editor.open("src/Calc.res", "let add = a => a + 1\n");
  await editor.next(({ method }) => method === "workspace/inlayHint/refresh");
  expect(await hints()).toEqual([]);
});

describe("code actions", () => {
  test("the curry fix is preferred, and lands right after non-ASCII text whatever range the client echoes", async () => {
    const editor = await editing(`${ADD}let x = ("é😀", add(1))\nlet (_, inc) = x\nlet two = inc(1)\n`, {
      workspace: { workspaceEdit: { documentChanges: true } },
    });
    const [diagnostic] = await editor.shows("src/A.res", "2 too-few-arguments");
    const echoed = { ...diagnostic, message: "", range: { start: { line: 1, character: 19 }, end: { line: 1, character: 25 } } };
    const [action] = await editor.codeActions("src/A.res", "a|dd(1)", { diagnostics: [echoed], only: ["quickfix"] });
    expect(action).toMatchObject({
      kind: "quickfix",
      isPreferred: true,
      edit: { documentChanges: [{ textDocument: { version: 1 } }] },
    });
    expect(editor.edited("src/A.res", action?.edit)).toBe(
      `${ADD}let x = ("é😀", b => add(1, b))\nlet (_, inc) = x\nlet two = inc(1)\n`,
    );
  });

  test("fix all takes every safe fix, nested ones too, and leaves the server's text alone", async () => {
    const text = `${ADD}let apply = (f: int => int, x) => f(x)\nlet x: int => int = apply(n => apply(add(1), n))\nlet y: int => int = add(2)\nlet z = add(1, 2, 3)\n`;
    const editor = await editing(text);
    const actions = await editor.codeActions("src/A.res", "|let add", { only: ["source.fixAll"] });
    expect(actions.map(({ kind }) => kind)).toEqual(["source.fixAll.arity"]);
    expect(await editor.codeActions("src/A.res", "= a|dd(2)", { only: ["quickfix"] })).not.toEqual([]);
    const fixed = editor.edited("src/A.res", actions[0]?.edit);
    editor.change("src/A.res", { text: fixed });
    await editor.shows("src/A.res", `${fixed.split("\n").length - 1} too-many-arguments`);
    expect(fixed).toContain("let y: int => int = b => add(2, b)\n");
  });

  test("migration is a source action of curried code that rewrites closed files too", async () => {
    const editor = await editing(ADD, {}, "11c", { "src/B.res": "let inc = A.add(1)\n" });
    const actions = await editor.codeActions("src/A.res", "|let", { only: ["source"] });
    const migration = actions.find(({ title }) => title.includes("11"));
    expect(editor.edited("src/B.res", await editor.execute(migration ?? {}))).toBe("let inc = b => A.add(1, b)\n");
    await expect.poll(() => editor.messages().join(), PATIENCE).toContain("uncurried");
  });

  test("a project of ReScript 12 is offered no migration", async () => {
    const editor = await editing(ADD);
    expect(await editor.codeActions("src/A.res", "|let", { only: ["source"] })).toEqual([]);
  });

  test("removing a parameter updates the calls in other files", async () => {
    const editor = await editing("let pick = (a, b) => a\n", {}, "12", { "src/B.res": "let x = A.pick(1, 2)\n" });
    const actions = await editor.codeActions("src/A.res", "pi|ck", { only: ["refactor"] });
    const edit = await editor.execute(actions.find(({ title }) => /Remove.*\bb\b/.test(title)) ?? {});
    expect(editor.edited("src/A.res", edit)).toMatch(/^let pick = \(?a\)? => a\n$/);
    expect(editor.edited("src/B.res", edit)).toBe("let x = A.pick(1)\n");
  });

  test("adding a parameter leaves every call with the right count", async () => {
    const editor = await editing(`${ADD}let x = add(1, 2)\n`);
    const actions = await editor.codeActions("src/A.res", "a|dd", { only: ["refactor"] });
    const text = editor.edited("src/A.res", await editor.execute(actions.find(({ title }) => title.startsWith("Add")) ?? {}));
    expect(text).toMatch(/\(a, b, \w+\) => a \+ b\nlet x = add\(1, 2, .+\)/);
    editor.change("src/A.res", { text: `${text}let y = add(1, 2)\n` });
    await editor.shows("src/A.res", "3 too-few-arguments");
  });

  test("a refactoring that was offered for an older text is refused", async () => {
    const editor = await editing(ADD);
    const [action] = await editor.codeActions("src/A.res", "a|dd", { only: ["refactor"] });
    editor.change("src/A.res", { text: `let sub = (a, b) => a - b\n${ADD}` });
    await expect(editor.execute(action ?? {})).rejects.toThrow(/has changed/);
  });
});
