import { completions } from "@arity/shared/workspace/features/completion";
import { CompletionItemKind } from "vscode-languageserver/node";
import { navigableSource, type Feature } from "./context";

export const completion: Feature = (context) => {
  const { connection, workspace, documents, scheduler } = context;
  connection.onCompletion(({ textDocument, position }) => {
    const path = navigableSource(context, textDocument);
    if (path === undefined) return null;
    const found = scheduler.speculating(() => completions(workspace, path, documents.offset(path, position)));
    return found.map(({ label, type, optional, span, text }, index) => ({
      label,
      kind: CompletionItemKind.Field,
      detail: optional ? `${type}, optional` : type,
      sortText: String(index).padStart(String(found.length).length, "0"),
      textEdit: { range: documents.range({ path, span }), newText: text },
    }));
  });
  return { completionProvider: { triggerCharacters: ["~"] } };
};
