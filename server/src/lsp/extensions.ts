// What Arity adds to the protocol. The VS Code client imports this file, so it imports nothing.

export interface InitializationOptions {
  /** As in `arity.json`, for a client that cannot answer `workspace/configuration`. */
  readonly settings?: unknown;
  /** Push diagnostics even though the client could pull them. */
  readonly pushDiagnostics?: boolean;
  /** Send `arity/status`. */
  readonly status?: boolean;
}

export const STATUS_NOTIFICATION = "arity/status";

/** Sent when a source is opened, and when what it says of an open one has changed. */
export interface Status {
  readonly uri: string;
  /** "ReScript 11, uncurried" */
  readonly mode: string;
  /** A missing standard library or a broken manifest of the document's project. */
  readonly problems: readonly string[];
  /** Where under 95% of the document's calls are checked: that share, and its main cause as a clause. */
  readonly checked?: { readonly percent: number; readonly cause: string } | undefined;
}

/** Stands for a ready edit, where a client takes only commands as code actions. Its argument is that of `workspace/applyEdit`. */
export const APPLY_EDIT_COMMAND = "arity.applyEdit";

export const MIGRATE_COMMAND = "arity.migrate";

/** Of the code actions that offer that command. */
export const MIGRATION_KIND = "source.migrate.arity";

export interface MigrateArguments {
  /** Of any source of the project. */
  readonly uri: string;
  readonly to: number;
}

export const CHANGE_PARAMETERS_COMMAND = "arity.changeParameters";

export interface ChangeParametersArguments {
  readonly uri: string;
  /** Of the document that `position` is in. */
  readonly version: number | undefined;
  readonly position: { readonly line: number; readonly character: number };
  /** A client may ask the user for another `name` and `argument` before it runs the command. */
  readonly change:
    | { readonly kind: "add"; readonly index: number; readonly name: string; readonly argument: string }
    | { readonly kind: "remove"; readonly index: number };
}
