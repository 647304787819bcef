import { setImmediate as nextTurn } from "node:timers/promises";
import type { OutlineEntry } from "@arity/shared/core/contract/answers";
import { flattened, outline, symbolsMatching, type NestedEntry } from "@arity/shared/workspace/features/outline";
import {
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type DocumentSymbol,
  type SymbolInformation,
} from "vscode-languageserver/node";
import { navigableSource, type Feature } from "./context";

/** Those of the protocol's first version, which every client knows. */
const KINDS: Readonly<Record<OutlineEntry["kind"], SymbolKind>> = {
  module: SymbolKind.Module,
  interface: SymbolKind.Interface,
  class: SymbolKind.Class,
  type: SymbolKind.Class,
  enum: SymbolKind.Enum,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constant: SymbolKind.Constant,
};

/** A search stops after the file that takes it past this. An editor asks again as the query grows. */
const ENOUGH_SYMBOLS = 2000;

export const symbols: Feature = (context) => {
  const { connection, client, workspace, documents, preferences } = context;
  const nested = (path: string, { name, kind, span, nameSpan, children }: OutlineEntry): DocumentSymbol => ({
    name,
    kind: KINDS[kind],
    range: documents.range({ path, span }),
    selectionRange: documents.range({ path, span: nameSpan }),
    children: children.map((child) => nested(path, child)),
  });
  const flat = (path: string, { entry, parent }: NestedEntry): SymbolInformation => ({
    name: entry.name,
    kind: KINDS[entry.kind],
    location: documents.location({ path, span: entry.span }),
    containerName: parent?.name,
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const path = navigableSource(context, textDocument);
    if (path === undefined) return null;
    const entries = outline(workspace, path);
    return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? entries.map((entry) => nested(path, entry))
      : flattened(entries).map((each) => flat(path, each));
  });

  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const open = documents.openPaths.filter((path) => documents.isReported(path));
    const found: SymbolInformation[] = [];
    for (const path of new Set([...open, ...documents.folders.flatMap((folder) => workspace.sourcesUnder(folder))])) {
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      if (found.length >= ENOUGH_SYMBOLS) break;
      if (preferences.hasOwnServer(path)) continue;
      for (const each of symbolsMatching(workspace, path, query)) found.push(flat(path, each));
      await nextTurn();
    }
    return found;
  });
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
};
