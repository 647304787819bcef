// The user's side of migration and of changes to parameters: choosing one, seeing its progress, and the preview.

import { CHANGE_PARAMETERS_COMMAND, MIGRATE_COMMAND, MIGRATION_KIND } from "@arity/server/lsp/extensions";
import { CodeAction, CodeActionKind, commands, ProgressLocation, window, type Command } from "vscode";
import {
  ExecuteCommandRequest,
  TextDocumentEdit,
  WorkDoneProgress,
  type ApplyWorkspaceEditParams,
  type LanguageClient,
} from "vscode-languageclient/node";

export const CHOOSE_COMMAND = "arity.chooseParameterChange";

type Action = CodeAction | Command;

const commandOf = (action: Action): Command | undefined => (typeof action.command === "object" ? action.command : undefined);

const changesParameters = (action: Action): boolean => commandOf(action)?.command === CHANGE_PARAMETERS_COMMAND;

/** The server offers an action for each parameter, since the protocol has no menus. */
export function withOneParameterEntry(actions: readonly Action[]): Action[] {
  const changes = actions.filter(changesParameters).map(commandOf);
  if (changes.length === 0) return [...actions];
  const entry = new CodeAction("Change parameters…", CodeActionKind.RefactorRewrite);
  entry.command = { title: entry.title, command: CHOOSE_COMMAND, arguments: changes };
  return [...actions.filter((action) => !changesParameters(action)), entry];
}

export async function chooseAndRun(title: string, choices: readonly Command[]): Promise<void> {
  const items = choices.map((choice) => ({ label: choice.title, choice }));
  const { choice } = (await window.showQuickPick(items, { title })) ?? {};
  if (choice) await commands.executeCommand(choice.command, ...((choice.arguments ?? []) as unknown[]));
}

export async function migrateProject(): Promise<void> {
  const editor = window.activeTextEditor;
  const actions = editor
    ? await commands.executeCommand<Action[]>(
        "vscode.executeCodeActionProvider",
        editor.document.uri,
        editor.selection,
        MIGRATION_KIND,
      )
    : [];
  const migrations = actions.flatMap((action) => commandOf(action) ?? []).filter(({ command }) => command === MIGRATE_COMMAND);
  if (migrations.length > 0) await chooseAndRun("Migrate", migrations);
  else void window.showInformationMessage("Open a source of a project in ReScript 11 or earlier, and run this again.");
}

let lastToken = 0;

/** The library would show the progress in the status bar, which has no button to cancel. */
export async function runWithProgress(client: LanguageClient, command: string, args: unknown[]): Promise<void> {
  const workDoneToken = `arity-${++lastToken}`;
  const title = command === MIGRATE_COMMAND ? "Migrating" : "Changing parameters";
  await window.withProgress({ location: ProgressLocation.Notification, title, cancellable: true }, (progress, token) => {
    // The request lasts through the preview, but its progress ends before that.
    return new Promise<void>((end) => {
      const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) =>
        value.kind === "end" ? end() : progress.report({ message: value.message ?? "" }),
      );
      client
        .sendRequest(ExecuteCommandRequest.type, { command, arguments: args, workDoneToken }, token)
        .catch((error: Error) => (token.isCancellationRequested ? undefined : void window.showErrorMessage(error.message)))
        .finally(() => {
          listener.dispose();
          end();
        });
    });
  });
}

/**
 * The preview opens if any edit needs confirmation, and leaves each such edit unticked. So that all are ticked, an empty
 * edit asks in their place.
 */
export function withTickedEdits(parameters: ApplyWorkspaceEditParams): ApplyWorkspaceEditParams {
  const { changeAnnotations = {}, documentChanges = [] } = parameters.edit;
  const last = documentChanges.at(-1);
  if (!Object.values(changeAnnotations).some(({ needsConfirmation }) => needsConfirmation) || !TextDocumentEdit.is(last))
    return parameters;
  const start = { line: 0, character: 0 };
  const asking = { range: { start, end: start }, newText: "", annotationId: "asking" };
  const ticked = Object.entries(changeAnnotations).map(([id, { label }]) => [id, { label }] as const);
  return {
    ...parameters,
    edit: {
      documentChanges: documentChanges.with(-1, { ...last, edits: [asking, ...last.edits] }),
      changeAnnotations: { ...Object.fromEntries(ticked), asking: { label: "Review, then apply", needsConfirmation: true } },
    },
  };
}
