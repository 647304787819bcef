import { Workspace } from "@arity/shared/workspace/workspace";
import type { InitializeParams, InitializeResult, ServerCapabilities } from "vscode-languageserver/node";
import { logFault } from "../failure";
import { createJavaScriptService } from "../javascript/service";
import { checkerPath } from "../native-paths";
import { VERSION } from "../version";
import { Channel } from "./channel";
import { codeActions } from "./code-actions";
import { commands } from "./commands";
import { completion } from "./completion";
import { configuration } from "./configuration";
import type { Feature, FeatureContext } from "./context";
import { definition } from "./definition";
import { pullDiagnostics } from "./diagnostics/pull";
import { pushDiagnostics } from "./diagnostics/push";
import { Scheduler } from "./diagnostics/scheduler";
import { Documents } from "./documents";
import type { InitializationOptions } from "./extensions";
import { folders } from "./folders";
import { folding } from "./folding";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { Preferences } from "./preferences";
import { progress } from "./progress";
import { references } from "./references";
import { rulePages } from "./rule-pages";
import { signatureHelp } from "./signature-help";
import { status } from "./status";
import { symbols } from "./symbols";
import { synchronisation } from "./synchronisation";
import { uriOfPath } from "./uris";
import { Watching } from "./watching";

/** A client gets one kind, since it would show each diagnostic twice if it got both. */
const diagnostics: Feature = (context) =>
  context.client.textDocument?.diagnostic && !context.options.pushDiagnostics
    ? pullDiagnostics(context)
    : pushDiagnostics(context);

const FEATURES: readonly Feature[] = [
  synchronisation,
  folders,
  configuration,
  diagnostics,
  progress,
  status,
  hover,
  definition,
  symbols,
  references,
  folding,
  completion,
  rulePages,
  signatureHelp,
  inlayHints,
  codeActions,
  commands,
];

const merged = (first: ServerCapabilities, second: ServerCapabilities): ServerCapabilities => ({
  ...first,
  ...second,
  workspace: { ...first.workspace, ...second.workspace },
});

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [uriOfPath(checkerPath(rootPath))] : [];
}

function initialize(channel: Channel, parameters: InitializeParams): InitializeResult {
  const { connection } = channel;
  const watching = new Watching();
  const javascript = createJavaScriptService();
  const workspace = new Workspace({
    fileSystem: watching.fileSystem,
    roots: [],
    logFault,
    environment: process.env,
    javascript: watching.fileSystem.observing(javascript),
  });
  const documents = new Documents(workspace, parameters.capabilities);
  const scheduler = new Scheduler(workspace, documents, channel);
  const context: FeatureContext = {
    connection,
    client: parameters.capabilities,
    options: (parameters.initializationOptions ?? {}) as InitializationOptions,
    workspace,
    documents,
    preferences: new Preferences(workspace),
    scheduler,
    initialized: new Promise((resolve) => connection.onInitialized(() => resolve())),
  };
  watching.start(context);
  documents.changeFolders(foldersOf(parameters), []);
  scheduler.on("failed", logFault);
  // The first pass asks about every binding. After it, only an edit of one needs the compiler's thread.
  scheduler.once("passed", () => scheduler.once("settled", () => javascript.rest()));
  connection.onShutdown(() => {
    scheduler.stop();
    javascript.dispose();
  });

  const capabilities = FEATURES.map((feature) => feature(context)).reduce(merged);
  return { capabilities: { positionEncoding: "utf-16", ...capabilities }, serverInfo: { name: "Arity", version: VERSION } };
}

export function serve(): void {
  const channel = new Channel();
  // One fault must not cost the user the whole server.
  process.on("uncaughtException", logFault);
  channel.connection.onInitialize((parameters) => initialize(channel, parameters));
  channel.connection.listen();
}
