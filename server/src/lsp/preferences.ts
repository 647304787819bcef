import type { Settings } from "@arity/shared/core/contract/settings";
import { languageIdOf } from "@arity/shared/workspace/features/language-ids";
import { DEFAULT_EDITOR_SETTINGS, type EditorSettings } from "@arity/shared/workspace/settings-format";
import type { Workspace } from "@arity/shared/workspace/workspace";

/** What the user wants shown and checked, as last read from the editor's settings. */
export class Preferences {
  current: EditorSettings = DEFAULT_EDITOR_SETTINGS;
  /** Those that win over `arity.json`. */
  checker: Settings = {};

  constructor(private readonly workspace: Workspace) {}

  /** Whether the language's own server runs for this file, and gives its syntax errors, types and navigation. */
  hasOwnServer(path: string): boolean {
    const { besideServers } = this.current;
    return besideServers.length > 0 && besideServers.includes(languageIdOf(this.workspace, path) ?? "");
  }
}
