// Rewrites of a whole project. They run as commands, not as ready edits, because they are slow and have something to report.

import type { Rewrite } from "@arity/shared/core/contract/answers";
import { plural } from "@arity/shared/core/wording/phrases";
import { changeParameters } from "@arity/shared/workspace/features/change-parameters";
import { ErrorCodes, LSPErrorCodes, MessageType, ResponseError, type ApplyWorkspaceEditParams } from "vscode-languageserver/node";
import { Reporter } from "../checking/report";
import { leftAfterEdits } from "../checking/text-changes";
import type { Feature, FeatureContext } from "./context";
import {
  APPLY_EDIT_COMMAND,
  CHANGE_PARAMETERS_COMMAND,
  MIGRATE_COMMAND,
  type ChangeParametersArguments,
  type MigrateArguments,
} from "./extensions";
import { showMessage } from "./status";

/** A notification has room for a few places. The log has them all. */
const PLACES_SHOWN = 5;

function sourceOf({ documents }: FeatureContext, uri: string): string {
  const path = documents.source({ uri });
  if (path === undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not an open source file.`);
  return path;
}

async function apply(
  context: FeatureContext,
  label: string,
  folder: string,
  rewrite: Rewrite,
  steps: readonly string[] = [],
): Promise<void> {
  const { connection, workspace, documents } = context;
  const left = leftAfterEdits(new Reporter(workspace, folder), rewrite);
  if (rewrite.edits.length > 0) {
    const { applied, failureReason } = await connection.workspace.applyEdit({
      label,
      edit: documents.workspaceEdit(rewrite.edits),
    });
    if (!applied)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The editor did not apply the change. ${failureReason ?? ""}`.trim());
  }
  const lines = [`Changed ${plural(rewrite.sites, "place")}.`, ...steps];
  if (left.length > 0) {
    lines.push(`${plural(left.length, "place")} left to change by hand:`, ...left.slice(0, PLACES_SHOWN));
    if (left.length > PLACES_SHOWN) lines.push("The log lists them all.");
    connection.console.warn([`${label}. Left to change by hand:`, ...left].join("\n"));
  }
  showMessage(context, left.length > 0 ? MessageType.Warning : MessageType.Info, lines.join("\n"));
}

function runMigration(context: FeatureContext, { uri, to }: MigrateArguments): Promise<void> {
  const { folder } = context.workspace.project(sourceOf(context, uri));
  const migration = context.workspace.migrate(folder, to);
  if (!migration) throw new ResponseError(LSPErrorCodes.RequestFailed, "This project has nothing to migrate.");
  return apply(context, `Migrate to ReScript ${to}`, folder, migration, migration.steps);
}

function runParameterChange(
  context: FeatureContext,
  { uri, version, position, change }: ChangeParametersArguments,
): Promise<void> {
  const { workspace, documents } = context;
  const path = sourceOf(context, uri);
  if (version !== documents.version(path))
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The file has changed since this was offered.");
  const rewrite = changeParameters(workspace, path, documents.offset(path, position), change);
  if (!rewrite) throw new ResponseError(LSPErrorCodes.RequestFailed, "This function's parameters cannot be changed in that way.");
  return apply(
    context,
    change.kind === "add" ? "Add a parameter" : "Remove a parameter",
    workspace.project(path).folder,
    rewrite,
  );
}

export const commands: Feature = (context) => {
  context.connection.onExecuteCommand(({ command, arguments: args }) => {
    const argument: unknown = args?.[0];
    if (argument && command === APPLY_EDIT_COMMAND)
      return context.connection.workspace.applyEdit(argument as ApplyWorkspaceEditParams);
    if (argument && command === MIGRATE_COMMAND) return runMigration(context, argument as MigrateArguments);
    if (argument && command === CHANGE_PARAMETERS_COMMAND)
      return runParameterChange(context, argument as ChangeParametersArguments);
    throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not a command of a code action.`);
  });
  return { executeCommandProvider: { commands: [MIGRATE_COMMAND, CHANGE_PARAMETERS_COMMAND, APPLY_EDIT_COMMAND] } };
};
