// Editors name a language by an id, which is its name in lower case.

import { LANGUAGES } from "../../languages/index";
import type { Workspace } from "../workspace";

export const languageIdOf = (workspace: Workspace, path: string): string | undefined =>
  workspace.frontend(path)?.notation(path).language;

/** `stem` with the extension that makes it a source of that language, if Arity checks the language. */
export function pathInLanguage(workspace: Workspace, stem: string, id: string): string | undefined {
  return LANGUAGES.filter(({ names }) => names.some((name) => name.toLowerCase() === id))
    .flatMap(({ extensions }) => extensions.map((extension) => stem + extension))
    .find((path) => languageIdOf(workspace, path) === id);
}
