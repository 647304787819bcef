import type { InlayHint } from "@arity/shared/core/contract/answers";
import { inlayHints as hintsIn } from "@arity/shared/workspace/features/inlay-hints";
import { InlayHintKind } from "vscode-languageserver/node";
import type { Feature } from "./context";

export const inlayHints: Feature = ({ connection, client, workspace, documents, preferences, scheduler }) => {
  /** The hints that the client was last given for each document, with the question that they answered. */
  const shown = new Map<string, { readonly version: number | undefined; readonly ask: () => unknown; readonly answer: string }>();

  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const path = documents.source(textDocument);
    if (path === undefined) return null;
    const span = { start: documents.offset(path, range.start), end: documents.offset(path, range.end) };
    const ask = (): InlayHint[] => hintsIn(workspace, path, span, preferences.current.inlayHints);
    const hints = ask();
    shown.set(path, {
      version: documents.version(path),
      ask,
      answer: JSON.stringify(hints),
    });
    return hints.map(({ kind, offset, label, tooltip }) => ({
      position: documents.position(path, offset),
      // No language has these brackets, so a hint cannot be taken for code.
      label: `‹${label}›`,
      tooltip,
      ...(kind === "parameterNames" ? { kind: InlayHintKind.Parameter, paddingRight: true } : { paddingLeft: true }),
    }));
  });

  // A client asks again after it edits a document, but cannot know when another file changes the hints.
  scheduler.on("passed", () => {
    if (!client.workspace?.inlayHint?.refreshSupport) return shown.clear();
    for (const [path, { version }] of shown) if (documents.version(path) !== version) shown.delete(path);
    if ([...shown.values()].every(({ ask, answer }) => JSON.stringify(ask()) === answer)) return;
    shown.clear();
    connection.languages.inlayHint.refresh().catch(() => undefined);
  });
  return { inlayHintProvider: true };
};
