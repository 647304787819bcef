import { isInside } from "@arity/shared/text/paths";
import { DidChangeWatchedFilesNotification } from "vscode-languageserver/node";
import { WatchedFileSystem, type WatchListener } from "../watched-file-system";
import type { FeatureContext } from "./context";
import { pathOfUri } from "./uris";

/** The client watches its folders if it can. The server watches whatever else it reads, such as a standard library. */
export class Watching implements WatchListener {
  readonly fileSystem = new WatchedFileSystem(this);
  private context: FeatureContext | undefined;
  private clientWatches = false;

  start(context: FeatureContext): void {
    const { connection, client, initialized } = context;
    this.context = context;
    this.clientWatches = client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const uri of new Set(changes.map((change) => change.uri))) {
        const path = pathOfUri(uri);
        if (path !== undefined) this.changed(path);
      }
    });
    if (!this.clientWatches) return;
    // No narrower pattern will do: a folder that is moved or deleted gives one event, under the folder's own name.
    const watchers = [{ globPattern: "**/*" }];
    initialized
      .then(() => connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }))
      .catch(() => this.takeOver());
  }

  needsWatching(folder: string): boolean {
    return !this.clientWatches || !this.context?.documents.folders.some((root) => isInside(folder, root));
  }

  changed(path: string): void {
    if (!this.context) return;
    const { workspace, scheduler } = this.context;
    if (!workspace.watches(path) && !this.fileSystem.mayBeFolder(path)) return;
    workspace.diskChanged(path);
    scheduler.changed();
  }

  exhausted(message: string): void {
    this.context?.connection.console.warn(message);
  }

  private takeOver(): void {
    this.clientWatches = false;
    this.fileSystem.watchAgain();
  }
}
