import type { Workspace } from "@arity/shared/workspace/workspace";
import type { ClientCapabilities, Connection, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver/node";
import type { Scheduler } from "./diagnostics/scheduler";
import type { Documents } from "./documents";
import type { InitializationOptions } from "./extensions";
import type { Preferences } from "./preferences";

/** What the features of one connection share. */
export interface FeatureContext {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly options: InitializationOptions;
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly preferences: Preferences;
  readonly scheduler: Scheduler;
  /** Settles when the client has said `initialized`. Nothing may be asked of it before. */
  readonly initialized: Promise<void>;
}

/** Registers one feature's handlers, and tells what to announce for it. */
export type Feature = (context: FeatureContext) => ServerCapabilities;

/** The path of an open source, unless its outline, references and the like are left to its language's own server. */
export function navigableSource(
  { documents, preferences }: FeatureContext,
  document: TextDocumentIdentifier,
): string | undefined {
  const path = documents.source(document);
  return path === undefined || preferences.hasOwnServer(path) ? undefined : path;
}
