import type { Workspace } from "@arity/shared/workspace/workspace";
import type { ClientCapabilities, Connection, ServerCapabilities } from "vscode-languageserver/node";
import type { Scheduler } from "./diagnostics/scheduler";
import type { Documents } from "./documents";
import type { InitializationOptions } from "./extensions";

/** What the features of one connection share. */
export interface FeatureContext {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly options: InitializationOptions;
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly scheduler: Scheduler;
  /** Settles when the client has said `initialized`. Nothing may be asked of it before. */
  readonly initialized: Promise<void>;
}

/** Registers one feature's handlers, and tells what to announce for it. */
export type Feature = (context: FeatureContext) => ServerCapabilities;
