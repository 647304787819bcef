import { shortfallOf } from "@arity/shared/workspace/coverage";
import { MessageType, ShowMessageNotification } from "vscode-languageserver/node";
import type { Feature, FeatureContext } from "./context";
import { STATUS_NOTIFICATION, type Status } from "./extensions";

/** Editors draw `[text](target)` in a message as a link, and a message may quote the user's text. */
export function showMessage({ connection }: FeatureContext, type: MessageType, text: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type, message: text.replaceAll("](", "] (") });
}

/** Tells the user once of each missing library and broken manifest, and a client that asks, the state of each open source. */
export const status: Feature = (context) => {
  const { connection, options, workspace, documents, scheduler } = context;
  const told = new Set<string>();
  const sent = new Map<string, string>();

  scheduler.on("passed", () => {
    for (const { kind, path, message } of workspace.notices()) {
      // A manifest that is being edited is broken in a new way with each key.
      const key = kind === "broken" && documents.isOpen(path) ? path : message;
      if (!told.has(key) && !told.has(message))
        showMessage(context, kind === "broken" ? MessageType.Error : MessageType.Warning, message);
      told.add(key).add(message);
    }
    for (const path of sent.keys()) if (!documents.isOpen(path)) sent.delete(path);
  });

  scheduler.on("checked", (path, urgent) => {
    if (!options.status || !documents.isOpen(path) || (urgent && sent.has(path))) return;
    const { mode, notices } = workspace.project(path);
    const current: Status = {
      uri: documents.uri(path),
      mode,
      problems: notices.map(({ message }) => message),
      checked: shortfallOf(workspace, [path]),
    };
    if (sent.get(path) === JSON.stringify(current)) return;
    sent.set(path, JSON.stringify(current));
    void connection.sendNotification(STATUS_NOTIFICATION, current);
  });
  return {};
};
