import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type FullDocumentDiagnosticReport,
  type UnchangedDocumentDiagnosticReport,
} from "vscode-languageserver/node";
import type { Feature } from "../context";
import { DiagnosticStore, type FileDiagnostics } from "./store";

type Report = FullDocumentDiagnosticReport | UnchangedDocumentDiagnosticReport;

const reportOf = ({ items, resultId }: FileDiagnostics, previousResultId: string | undefined): Report =>
  resultId === previousResultId ? { kind: "unchanged", resultId } : { kind: "full", resultId, items };

/** Waits for the callback that `subscribe` is given. It returns how to unsubscribe. */
function awaited(token: CancellationToken, subscribe: (done: () => void) => () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const unsubscribe = subscribe(() => (unsubscribe(), resolve()));
    token.onCancellationRequested(() => (unsubscribe(), reject(new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled."))));
  });
}

export const pullDiagnostics: Feature = (context) => {
  const { connection, client, documents, scheduler } = context;
  const store = new DiagnosticStore(context);
  /** Whether a file that the client has no reason to ask about again has changed. */
  let needsRefresh = false;

  scheduler.on("checked", (path, urgent) => {
    if (store.update(path) && !urgent) needsRefresh = true;
  });

  scheduler.on("passed", (files) => {
    const gone = store.paths.filter((path) => !files.has(path));
    for (const path of gone) store.forget(path);
    if ((needsRefresh || gone.length > 0) && client.workspace?.diagnostics?.refreshSupport) {
      connection.sendRequest("workspace/diagnostic/refresh").catch(() => undefined);
    }
    needsRefresh = false;
  });

  const checked = (path: string, token: CancellationToken): Promise<void> => {
    const result = awaited(token, (done) => {
      const listener = (each: string): void => (each === path ? done() : undefined);
      scheduler.on("checked", listener).on("failed", done);
      return () => scheduler.off("checked", listener).off("failed", done);
    });
    scheduler.prioritise(path);
    return result;
  };

  const passed = async (token: CancellationToken): Promise<void> => {
    if (scheduler.hasPassed) return;
    await awaited(token, (done) => {
      scheduler.on("passed", done);
      return () => scheduler.off("passed", done);
    });
  };

  /** A client that cannot be told to ask again has to wait for the slow side of the boundaries. */
  const complete = async (check: () => Promise<void>): Promise<void> => {
    await check();
    if (client.workspace?.diagnostics?.refreshSupport) return;
    while (await scheduler.settleNow()) await check();
  };

  connection.languages.diagnostics.on(async ({ textDocument, previousResultId }, token) => {
    const path = documents.path(textDocument.uri);
    if (path === undefined || !documents.isReported(path)) return { kind: "full", items: [] };
    await complete(() => checked(path, token));
    return reportOf(store.get(path), previousResultId);
  });

  connection.languages.diagnostics.onWorkspace(async ({ previousResultIds }, token) => {
    await complete(() => passed(token));
    const previous = new Map(
      previousResultIds.flatMap(({ uri, value }) => [documents.path(uri) ?? []].flat().map((path) => [path, value] as const)),
    );
    const items = [...new Set([...store.paths, ...previous.keys()])].map((path) => {
      const diagnostics = store.get(path);
      return { uri: diagnostics.uri, version: documents.version(path) ?? null, ...reportOf(diagnostics, previous.get(path)) };
    });
    return { items };
  });

  return { diagnosticProvider: { identifier: "arity", interFileDependencies: true, workspaceDiagnostics: true } };
};
