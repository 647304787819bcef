// Plays an editor for the protocol tests.

import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import type * as Protocol from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LanguageClient } from "../support/language-client";
import { productBin, readText } from "../support/product";

/** Only a bound for a test that fails. Nothing here measures time. */
export const PATIENCE = { timeout: 60_000, interval: 10 };

export const ADD = "let add = (a, b) => a + b\n";

export class Editor extends LanguageClient {
  private readonly documents = new Map<string, TextDocument>();

  constructor(
    readonly folder: string,
    args?: readonly string[],
  ) {
    super(productBin(), folder, args);
    onTestFinished(() => {
      this.close();
      expect(this.stderr).toBe("");
    });
  }

  static async start(
    folder: string,
    capabilities: Protocol.ClientCapabilities = {},
    initializationOptions?: object,
  ): Promise<Editor> {
    const editor = new Editor(folder);
    await editor.initialize([folder], { capabilities, initializationOptions });
    return editor;
  }

  /** A name that is a URI already stays as it is. */
  uri(name: string): string {
    return /^\w+:/.test(name) ? name : pathToFileURL(path.resolve(this.folder, name)).href;
  }

  text(name: string): string {
    return this.documents.get(this.uri(name))?.getText() ?? readText(this.folder, name);
  }

  open(name: string, text = this.text(name), languageId = "plaintext"): void {
    const uri = this.uri(name);
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
  }

  change(name: string, ...contentChanges: Protocol.TextDocumentContentChangeEvent[]): void {
    const document = this.documents.get(this.uri(name));
    if (!document) throw new Error(`${name} is not open.`);
    TextDocument.update(document, contentChanges, document.version + 1);
    this.notify("textDocument/didChange", { textDocument: { uri: document.uri, version: document.version }, contentChanges });
  }

  closeDocument(name: string): void {
    this.documents.delete(this.uri(name));
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** The place of the `|` in `marked`, which without it is a piece of the document. */
  at(name: string, marked: string): Protocol.TextDocumentPositionParams {
    const text = this.text(name);
    const start = text.indexOf(marked.replace("|", ""));
    if (start < 0) throw new Error(`${name} does not hold ${marked}.`);
    return {
      textDocument: { uri: this.uri(name) },
      position: TextDocument.create("", "", 0, text).positionAt(start + marked.indexOf("|")),
    };
  }

  /** Each set of diagnostics that was pushed for a file, in order. */
  published(name: string): Protocol.PublishDiagnosticsParams[] {
    return this.sent<Protocol.PublishDiagnosticsParams>("textDocument/publishDiagnostics").filter(
      ({ uri }) => uri === this.uri(name),
    );
  }

  /** Waits until a file's diagnostics are these, each written as "line rule" with lines from 1, and gives them. */
  async shows(name: string, ...expected: string[]): Promise<Protocol.Diagnostic[]> {
    const latest = () => this.published(name).at(-1)?.diagnostics;
    await expect.poll(() => latest()?.map(({ range, code }) => `${range.start.line + 1} ${code}`), PATIENCE).toEqual(expected);
    return latest() ?? [];
  }

  codeActions(name: string, marked: string, context: Partial<Protocol.CodeActionContext> = {}): Promise<Protocol.CodeAction[]> {
    const { textDocument, position } = this.at(name, marked);
    return this.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], ...context },
    });
  }

  /** The text that a file would have after an edit. */
  edited(name: string, edit: Protocol.WorkspaceEdit | undefined): string {
    const uri = this.uri(name);
    const versioned = (edit?.documentChanges as Protocol.TextDocumentEdit[] | undefined)?.find(
      ({ textDocument }) => textDocument.uri === uri,
    );
    const edits = (versioned?.edits as Protocol.TextEdit[] | undefined) ?? edit?.changes?.[uri] ?? [];
    return TextDocument.applyEdits(TextDocument.create(uri, "", 0, this.text(name)), edits);
  }

  /** Runs an action's command, and gives the edit that the server asks to apply. */
  async execute({ command }: Pick<Protocol.CodeAction, "command">): Promise<Protocol.WorkspaceEdit | undefined> {
    let edit: Protocol.WorkspaceEdit | undefined;
    this.answers.set(
      "workspace/applyEdit",
      (parameters: Protocol.ApplyWorkspaceEditParams) => ((edit = parameters.edit), { applied: true }),
    );
    await this.request("workspace/executeCommand", command);
    return edit;
  }

  messages(): string[] {
    return this.sent<Protocol.ShowMessageParams>("window/showMessage").map(({ message }) => message);
  }
}
