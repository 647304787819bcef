import { languageIdOf } from "@arity/shared/workspace/features/language-ids";
import { DEFAULT_EDITOR_SETTINGS, type EditorSettings } from "@arity/shared/workspace/settings-format";
import type { Workspace } from "@arity/shared/workspace/workspace";

/** What the user wants the editor to show, as last read from its settings. */
export class Preferences {
  current: EditorSettings = DEFAULT_EDITOR_SETTINGS;

  constructor(private readonly workspace: Workspace) {}

  /** Whether the language's own server runs for this file, and gives its syntax errors, types and navigation. */
  hasOwnServer(path: string): boolean {
    const { besideServers } = this.current;
    return besideServers.length > 0 && besideServers.includes(languageIdOf(this.workspace, path) ?? "");
  }
}
