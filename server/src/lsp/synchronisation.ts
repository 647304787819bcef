import { TextDocumentSyncKind } from "vscode-languageserver/node";
import type { Feature } from "./context";

/** Any file may be opened, also C or a manifest: its unsaved text is what the sources are compared with. */
export const synchronisation: Feature = ({ connection, workspace, documents, scheduler }) => {
  const edited = (path: string | undefined): void => {
    if (path === undefined) return;
    if (documents.isReported(path)) scheduler.prioritise(path);
    scheduler.changed();
  };

  // An editor's word on a file is also news of the disk, which a watcher may bring late or never.
  const touched = (path: string | undefined): void => {
    if (path === undefined) return;
    workspace.diskChanged(path);
    scheduler.changed();
  };

  connection.onDidOpenTextDocument(({ textDocument }) => edited(documents.didOpen(textDocument)));
  connection.onDidChangeTextDocument((parameters) => edited(documents.didChange(parameters)));
  connection.onDidSaveTextDocument(({ textDocument }) => touched(documents.path(textDocument.uri)));
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const path = documents.path(textDocument.uri);
    documents.didClose(textDocument.uri);
    touched(path);
  });
  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } } };
};
