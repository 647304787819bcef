import {
  CHANGE_PARAMETERS_COMMAND,
  MIGRATE_COMMAND,
  STATUS_NOTIFICATION,
  type InitializationOptions,
  type Status,
} from "@arity/server/lsp/extensions";
import {
  CancellationTokenSource,
  commands,
  ExtensionMode,
  extensions,
  languages,
  workspace,
  type Command,
  type ExtensionContext,
  type TextDocument,
} from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, TransportKind } from "vscode-languageclient/node";
import { documentPatterns, untitledLanguages } from "../package.json";
import { completeParameterChange } from "./parameter-prompt";
import {
  CHOOSE_COMMAND,
  chooseAndRun,
  migrateProject,
  runWithProgress,
  withOneParameterEntry,
  withTickedEdits,
} from "./rewrites";
import { SECTION, userSettings } from "./settings";
import { StatusItem } from "./status-item";

// Documents are selected by name, because their language ids belong to other extensions, which may not be installed.
// The counterparts are the other sides of boundaries, whose unsaved text counts too.
const { sources: SOURCES, counterparts: COUNTERPARTS } = documentPatterns;

const UNTITLED = untitledLanguages.map((language) => ({ scheme: "untitled", language }));

let client: LanguageClient | undefined;

/** The port is the one that .vscode/launch.json attaches to. */
const DEBUG_FLAGS = ["--inspect=6009", "--enable-source-maps"];

function createClient(context: ExtensionContext): LanguageClient {
  const execArgv = context.extensionMode === ExtensionMode.Development ? DEBUG_FLAGS : [];
  const created: LanguageClient = new LanguageClient(
    SECTION,
    "Arity",
    { module: context.asAbsolutePath("dist/arity.js"), transport: TransportKind.stdio, options: { execArgv } },
    {
      documentSelector: [...[SOURCES, COUNTERPARTS].map((pattern) => ({ scheme: "file", pattern })), ...UNTITLED],
      // VS Code pulls the diagnostics of closed files only every two seconds.
      initializationOptions: { pushDiagnostics: true, status: true } satisfies InitializationOptions,
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map(userSettings),
          handleApplyEdit: (parameters, next) => next(withTickedEdits(parameters), new CancellationTokenSource().token),
        },
        provideCodeActions: async (document, range, asked, token, next) =>
          withOneParameterEntry((await next(document, range, asked, token)) ?? []),
        async executeCommand(command, args: unknown[], next): Promise<unknown> {
          if (command !== CHANGE_PARAMETERS_COMMAND && command !== MIGRATE_COMMAND) return next(command, args);
          const completed = command === CHANGE_PARAMETERS_COMMAND ? await completeParameterChange(args) : args;
          return completed && runWithProgress(created, command, completed);
        },
      },
    },
  );
  return created;
}

export async function activate(context: ExtensionContext): Promise<void> {
  const created = (client = createClient(context));
  const statusItem = new StatusItem(SOURCES);
  let hasStarted = false;

  const start = async (): Promise<void> => {
    if (hasStarted) return;
    hasStarted = true;
    await created.start();
  };
  const restart = async (): Promise<void> => {
    hasStarted = true;
    await (created.isRunning() ? created.restart() : created.start());
  };
  const isSource = (document: TextDocument): boolean =>
    languages.match([{ scheme: "file", pattern: SOURCES }, ...UNTITLED], document) > 0;
  const settingsChanged = async (): Promise<void> => {
    if (created.isRunning()) await created.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  };

  context.subscriptions.push(
    statusItem,
    created.onNotification(STATUS_NOTIFICATION, (status: Status) => statusItem.setStatus(status)),
    created.onDidChangeState(({ newState }) => statusItem.setServerState(newState)),
    commands.registerCommand("arity.restart", restart),
    commands.registerCommand("arity.showLog", () => created.outputChannel.show()),
    commands.registerCommand("arity.migrateProject", migrateProject),
    commands.registerCommand(CHOOSE_COMMAND, (...changes: Command[]) => chooseAndRun("Change parameters", changes)),
    workspace.onDidOpenTextDocument((document) => (isSource(document) ? start() : undefined)),
    workspace.onDidChangeConfiguration((event) => (event.affectsConfiguration(SECTION) ? settingsChanged() : undefined)),
    extensions.onDidChange(settingsChanged),
  );

  // Any plain text activates the extension, since that is what a source is without its language's own extension.
  if (workspace.textDocuments.some(isSource) || (await workspace.findFiles(SOURCES, "**/node_modules/**", 1)).length > 0)
    await start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
