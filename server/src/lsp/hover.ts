import { hover as hoverAt } from "@arity/shared/workspace/features/hover";
import { MarkupKind } from "vscode-languageserver/node";
import type { Feature } from "./context";
import { markup } from "./markup";

export const hover: Feature = ({ connection, client, workspace, documents, preferences }) => {
  // A client lists the kinds in the order in which it prefers them.
  const offered = client.textDocument?.hover?.contentFormat ?? [MarkupKind.Markdown];
  const kind = offered.find((each) => MarkupKind.is(each)) ?? MarkupKind.PlainText;
  connection.onHover(({ textDocument, position }) => {
    const path = documents.source(textDocument);
    if (path === undefined || !preferences.current.hover.enabled) return null;
    const found = hoverAt(workspace, path, documents.offset(path, position), { signature: !preferences.hasOwnServer(path) });
    if (!found) return null;
    const contents = markup(found.blocks, kind, (linked) => documents.uri(linked));
    return { contents, range: documents.range({ path, span: found.span }) };
  });
  return { hoverProvider: true };
};
