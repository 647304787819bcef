import { mentions } from "@arity/shared/workspace/features/mentions";
import { DocumentHighlightKind } from "vscode-languageserver/node";
import { navigableSource, type Feature } from "./context";

export const references: Feature = (context) => {
  const { connection, workspace, documents } = context;
  connection.onReferences(({ textDocument, position, context: { includeDeclaration } }) => {
    const path = navigableSource(context, textDocument);
    if (path === undefined) return null;
    return mentions(workspace, path, documents.offset(path, position), "workspace")
      .filter(({ declares }) => includeDeclaration || !declares)
      .map((mention) => documents.location(mention));
  });
  connection.onDocumentHighlight(({ textDocument, position }) => {
    const path = navigableSource(context, textDocument);
    if (path === undefined) return null;
    const highlights = mentions(workspace, path, documents.offset(path, position), "file").map((mention) => ({
      range: documents.range(mention),
      kind: mention.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
    // Null lets the editor highlight the same word instead.
    return highlights.length > 0 ? highlights : null;
  });
  return { referencesProvider: true, documentHighlightProvider: true };
};
