import { plural } from "@arity/shared/core/wording/phrases";
import { baseNameOf } from "@arity/shared/text/paths";
import { LSPErrorCodes, MessageType, ResponseError, TextDocumentEdit, type WorkspaceEdit } from "vscode-languageserver/node";
import { confirmsEdits } from "../capabilities";
import type { FeatureContext } from "../context";
import { showMessage } from "../status";
import type { RewriteResult } from "./job";

/** A notification has room for a few places. The log has them all. */
const PLACES_SHOWN = 5;

/** A change to more files than this is too much to review afterwards. */
const MAX_FILES_UNSEEN = 3;

const ANNOTATION = "rewrite";

function needingConfirmation({ documentChanges = [] }: WorkspaceEdit, label: string): WorkspaceEdit {
  return {
    documentChanges: documentChanges
      .filter((change) => TextDocumentEdit.is(change))
      .map((change) => ({ ...change, edits: change.edits.map((edit) => ({ ...edit, annotationId: ANNOTATION })) })),
    changeAnnotations: { [ANNOTATION]: { label, needsConfirmation: true } },
  };
}

function report(context: FeatureContext, label: string, { sites, steps, left }: RewriteResult): void {
  const lines = [`Changed ${plural(sites, "place")}.`, ...steps];
  if (left.length > 0) {
    lines.push(`${plural(left.length, "place")} left to change by hand:`, ...left.slice(0, PLACES_SHOWN));
    if (left.length > PLACES_SHOWN) lines.push("The log lists them all.");
    context.connection.console.warn([`${label}. Left to change by hand:`, ...left].join("\n"));
  }
  showMessage(context, left.length > 0 ? MessageType.Warning : MessageType.Info, lines.join("\n"));
}

export async function applyRewrite(context: FeatureContext, label: string, result: RewriteResult): Promise<void> {
  const { connection, client, workspace, documents } = context;
  const [changed] = [...result.texts].find(([path, text]) => workspace.text(path) !== text) ?? [];
  if (changed !== undefined) {
    const message = `${baseNameOf(changed)} was edited meanwhile, so nothing was changed. Please run this again.`;
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  }
  if (result.edits.length > 0) {
    const asks = result.texts.size > MAX_FILES_UNSEEN && confirmsEdits(client);
    const edit = documents.workspaceEdit(result.edits);
    const { applied, failureReason } = await connection.workspace.applyEdit({
      label,
      edit: asks ? needingConfirmation(edit, label) : edit,
      metadata: { isRefactoring: true },
    });
    if (!applied && asks && !failureReason) return showMessage(context, MessageType.Info, "Nothing was changed.");
    if (!applied)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The editor did not apply the change. ${failureReason ?? ""}`.trim());
  }
  report(context, label, result);
}
