import type * as Protocol from "vscode-languageserver/node";
import type { FileEdit } from "@arity/shared/text/edits";
import { childOf, isInside } from "@arity/shared/text/paths";
import type { Location } from "@arity/shared/text/span";
import { pathInLanguage } from "@arity/shared/workspace/features/language-ids";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { TextDocument } from "vscode-languageserver-textdocument";
import { byPath } from "../checking/text-changes";
import { encodedPath, pathOfUri, uriOfPath } from "./uris";

/** Most editors leave a byte-order mark out of the text. Where one is sent, it takes a column of the first line. */
const MARK = "\uFEFF";

interface OpenDocument {
  readonly content: TextDocument;
  markLength: number;
}

/** The client's open documents and folders, and the conversion between its URIs and positions and the checker's. */
export class Documents {
  private readonly open = new Map<string, OpenDocument>();
  private readonly pathsByUri = new Map<string, string>();
  private readonly folderUris = new Map<string, string>();
  private untitledCount = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly client: Protocol.ClientCapabilities,
  ) {}

  get folders(): string[] {
    return [...this.folderUris.keys()];
  }

  get openPaths(): string[] {
    return [...this.open.keys()];
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    for (const uri of removed) this.folderUris.delete(pathOfUri(uri) ?? "");
    for (const uri of added) {
      const path = pathOfUri(uri);
      if (path !== undefined) this.folderUris.set(path, uri);
    }
    this.workspace.setRoots(this.folders);
  }

  /** Each of these three gives the path of the document, if it is a file or an untitled source. */
  didOpen({ uri, languageId, version, text }: Protocol.TextDocumentItem): string | undefined {
    const path = uri.startsWith("untitled:") ? this.untitledPath(languageId) : pathOfUri(uri);
    if (path === undefined) return undefined;
    const document = { content: TextDocument.create(uri, languageId, version, text), markLength: 0 };
    this.pathsByUri.set(uri, path);
    this.open.set(path, document);
    this.pass(path, document);
    return path;
  }

  didChange({ textDocument, contentChanges }: Protocol.DidChangeTextDocumentParams): string | undefined {
    const path = this.openPath(textDocument.uri);
    const document = path === undefined ? undefined : this.open.get(path);
    if (path === undefined || !document) return undefined;
    TextDocument.update(document.content, contentChanges, textDocument.version);
    this.pass(path, document);
    return path;
  }

  didClose(uri: string): string | undefined {
    const path = this.openPath(uri);
    this.pathsByUri.delete(uri);
    if (path === undefined) return undefined;
    this.open.delete(path);
    this.workspace.setText(path, undefined);
    return path;
  }

  isOpen(path: string): boolean {
    return this.open.has(path);
  }

  /** Whether an open document gets diagnostics. A dependency that the user only looks into does not. */
  isReported(path: string): boolean {
    if (!this.workspace.serves(path) || this.workspace.isExcluded(path)) return false;
    const installedAt = path.lastIndexOf("/node_modules/");
    return installedAt < 0 || this.folders.some((folder) => isInside(path, folder) && folder.length > installedAt);
  }

  version(path: string): number | undefined {
    return this.open.get(path)?.content.version;
  }

  /** The path of an open document in a language that Arity checks. */
  source({ uri }: Protocol.TextDocumentIdentifier): string | undefined {
    const path = this.openPath(uri);
    return path !== undefined && this.workspace.serves(path) ? path : undefined;
  }

  /** Of any file, open or not, and of an open untitled source. */
  path(uri: string): string | undefined {
    return this.pathsByUri.get(uri) ?? pathOfUri(uri);
  }

  /** As the client spells it, as far as it has spelled it. */
  uri(path: string): string {
    const uri = this.open.get(path)?.content.uri ?? this.folderUris.get(path);
    if (uri !== undefined) return uri;
    for (const [folder, folderUri] of this.folderUris) {
      if (isInside(path, folder)) return childOf(folderUri, encodedPath(path.slice(childOf(folder, "").length)));
    }
    return uriOfPath(path);
  }

  offset(path: string, { line, character }: Protocol.Position): number {
    return this.workspace.lines(path).offsetAt({ line, column: character - this.indentOf(path, line) });
  }

  position(path: string, offset: number): Protocol.Position {
    const { line, column } = this.workspace.lines(path).positionAt(offset);
    return { line, character: column + this.indentOf(path, line) };
  }

  range({ path, span }: Location): Protocol.Range {
    return { start: this.position(path, span.start), end: this.position(path, span.end) };
  }

  location(location: Location): Protocol.Location {
    return { uri: this.uri(location.path), range: this.range(location) };
  }

  /** With versions, a client refuses an edit that was made for an older text. */
  workspaceEdit(edits: readonly FileEdit[]): Protocol.WorkspaceEdit {
    const documentChanges = [...byPath(edits)].map(([path, own]) => ({
      textDocument: { uri: this.uri(path), version: this.version(path) ?? null },
      edits: own
        .toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)
        .map((edit) => ({ range: this.range(edit), newText: edit.text })),
    }));
    if (this.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map((change) => [change.textDocument.uri, change.edits])) };
  }

  /** In a folder that is not on disk, so that it sees the project around it and no other file sees it. */
  private untitledPath(languageId: string): string | undefined {
    const folder = childOf(this.folders[0] ?? "/", `.untitled-${++this.untitledCount}`);
    return pathInLanguage(this.workspace, childOf(folder, "Untitled"), languageId);
  }

  private openPath(uri: string): string | undefined {
    const path = this.path(uri);
    return path !== undefined && this.open.has(path) ? path : undefined;
  }

  private indentOf(path: string, line: number): number {
    return line === 0 ? (this.open.get(path)?.markLength ?? 0) : 0;
  }

  private pass(path: string, document: OpenDocument): void {
    const text = document.content.getText();
    document.markLength = text.startsWith(MARK) ? MARK.length : 0;
    this.workspace.setText(path, text.slice(document.markLength));
  }
}
