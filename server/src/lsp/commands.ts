// Rewrites of a whole project. They run as commands, not as ready edits, because they are slow and have something to report.

import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  WorkDoneProgressReporter,
  type CancellationToken,
} from "vscode-languageserver/node";
import type { Feature, FeatureContext } from "./context";
import {
  APPLY_EDIT_COMMAND,
  CHANGE_PARAMETERS_COMMAND,
  MIGRATE_COMMAND,
  type ChangeParametersArguments,
  type MigrateArguments,
} from "./extensions";
import { applyRewrite } from "./rewrites/apply";
import type { RewriteJob, RewriteRequest } from "./rewrites/job";
import { runOnThread } from "./rewrites/thread";

interface Task {
  readonly label: string;
  /** A source of the project. */
  readonly path: string;
  readonly request: RewriteRequest;
  /** What to say if the request does not apply. */
  readonly refusal: string;
}

function sourceOf({ documents }: FeatureContext, uri: string): string {
  const path = documents.source({ uri });
  if (path === undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not an open source file.`);
  return path;
}

const migration = (context: FeatureContext, { uri, to }: MigrateArguments): Task => ({
  label: `Migrate to ReScript ${to}`,
  path: sourceOf(context, uri),
  request: { kind: "migration", to },
  refusal: "This project has nothing to migrate.",
});

function parameterChange(context: FeatureContext, { uri, version, position, change }: ChangeParametersArguments): Task {
  const { documents } = context;
  const path = sourceOf(context, uri);
  if (version !== documents.version(path))
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The file has changed since this was offered.");
  return {
    label: change.kind === "add" ? "Add a parameter" : "Remove a parameter",
    path,
    request: { kind: "parameters", path, offset: documents.offset(path, position), change },
    refusal: "This function's parameters cannot be changed in that way.",
  };
}

const jobOf = ({ workspace, documents, preferences }: FeatureContext, { path, request }: Task): RewriteJob => ({
  request,
  folder: workspace.project(path).folder,
  roots: documents.folders,
  settings: preferences.checker,
  openTexts: new Map(documents.openPaths.map((open) => [open, workspace.text(open)])),
});

/** A client that sends a progress token cancels the request itself. Any other is asked for a token, and cancels that. */
async function run(
  context: FeatureContext,
  task: Task,
  token: CancellationToken,
  given: WorkDoneProgressReporter,
): Promise<void> {
  const job = jobOf(context, task);
  const created = WorkDoneProgressReporter.isNullInstance(given)
    ? await context.connection.window.createWorkDoneProgress().catch(() => undefined)
    : undefined;
  const progress = created ?? given;
  progress.begin(task.label, undefined, undefined, true);
  const tokens = created ? [token, created.token] : [token];
  const result = await runOnThread(job, tokens, (message) => progress.report(message)).finally(() => progress.done());
  if (!result) throw new ResponseError(LSPErrorCodes.RequestFailed, task.refusal);
  await applyRewrite(context, task.label, result);
}

export const commands: Feature = (context) => {
  context.connection.onExecuteCommand(({ command, arguments: args }, token, progress) => {
    const argument: unknown = args?.[0];
    if (argument && command === APPLY_EDIT_COMMAND) return context.connection.workspace.applyEdit(argument);
    if (argument && command === MIGRATE_COMMAND)
      return run(context, migration(context, argument as MigrateArguments), token, progress);
    if (argument && command === CHANGE_PARAMETERS_COMMAND)
      return run(context, parameterChange(context, argument as ChangeParametersArguments), token, progress);
    throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not a command of a code action.`);
  });
  return {
    executeCommandProvider: {
      commands: [MIGRATE_COMMAND, CHANGE_PARAMETERS_COMMAND, APPLY_EDIT_COMMAND],
      workDoneProgress: true,
    },
  };
};
