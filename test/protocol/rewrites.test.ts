import { expect, test } from "vitest";
import type * as Protocol from "vscode-languageserver";
import { rescriptProject } from "../support/product";
import { ADD, Editor, PATIENCE } from "./editor";

const CAPABLE: Protocol.ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
};

const PARTIAL = "let inc = A.add(1)\n";

/** An editor on a curried project in which `users` files have to change, and the command that migrates it. */
async function migrating(users: number, capabilities = CAPABLE, options?: object) {
  const files = Object.fromEntries(Array.from({ length: users }, (_, index) => [`src/User${index}.res`, PARTIAL]));
  const editor = await Editor.start(rescriptProject({ "src/A.res": ADD, ...files }, "11c"), capabilities, options);
  editor.open("src/A.res");
  return { editor, command: { title: "", command: "arity.migrate", arguments: [{ uri: editor.uri("src/A.res"), to: 11 }] } };
}

interface Progress {
  readonly token: string;
  readonly value: { readonly kind: string; readonly title?: string; readonly message?: string };
}

test("a hover is answered while a migration runs, which tells its progress", async () => {
  const { editor, command } = await migrating(30);
  const done = editor.execute({ command: { ...command, workDoneToken: "mine" } as Protocol.Command });
  expect(await editor.request("textDocument/hover", editor.at("src/A.res", "a|dd"))).not.toBeNull();
  expect(editor.sent("workspace/applyEdit")).toEqual([]);
  await done;
  expect(editor.sent<Progress>("$/progress").flatMap(({ token, value }) => (token === "mine" ? [value] : []))).toMatchObject([
    { kind: "begin", title: "Migrate to ReScript 11", cancellable: true },
    { kind: "report", message: "25 files read" },
    { kind: "end" },
  ]);
});

test.each(["request", "progress"])("cancelling the %s ends a migration with no edit", async (what) => {
  const { editor, command } = await migrating(1);
  const begun = editor.next(
    ({ params }) => (params as Partial<Progress> | undefined)?.value?.title?.startsWith("Migrate") === true,
  );
  const response = editor.exchange("workspace/executeCommand", command);
  const { token } = (await begun).params as Progress;
  if (what === "progress") editor.notify("window/workDoneProgress/cancel", { token });
  else editor.notify("$/cancelRequest", { id: editor.lastId });
  expect((await response).error).toMatchObject({ code: -32800 });
  expect(editor.sent("workspace/applyEdit")).toEqual([]);
});

test("a rewrite reads unsaved text and the editor's settings", async () => {
  const { editor, command } = await migrating(2, CAPABLE, { settings: { exclude: ["User1.res"] } });
  await editor.shows("src/A.res");
  editor.open("src/User0.res", "let two = A.add(2)\n");
  const edit = await editor.execute({ command });
  expect(editor.edited("src/User0.res", edit)).toBe("let two = b => A.add(2, b)\n");
  expect(editor.edited("src/User1.res", edit)).toBe(PARTIAL);
});

test("a rewrite of a file that was edited meanwhile is refused", async () => {
  const { editor, command } = await migrating(1);
  const done = editor.execute({ command });
  editor.open("src/User0.res", `// moved down\n${PARTIAL}`);
  await expect(done).rejects.toThrow("User0.res was edited meanwhile");
});

test.each([
  [4, CAPABLE, true],
  [3, CAPABLE, false],
  [4, {}, false],
])("a change to %i files asks for confirmation if they are many and the client can (%#)", async (users, capabilities, asks) => {
  const { editor, command } = await migrating(users, capabilities);
  const edit = await editor.execute({ command });
  expect(Object.values(edit?.changeAnnotations ?? {}).map(({ needsConfirmation }) => needsConfirmation)).toEqual(
    asks ? [true] : [],
  );
  expect(editor.edited("src/User2.res", edit)).toBe("let inc = b => A.add(1, b)\n");
});

test("a preview that the user discards is no error", async () => {
  const { editor, command } = await migrating(4);
  editor.answers.set("workspace/applyEdit", () => ({ applied: false }));
  await editor.request("workspace/executeCommand", command);
  await expect.poll(() => editor.messages(), PATIENCE).toContain("Nothing was changed.");
});
