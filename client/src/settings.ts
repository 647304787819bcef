import { extensions, workspace } from "vscode";
import { contributes, ownExtensions } from "../package.json";

export const SECTION = "arity";

const KEYS = Object.keys(contributes.configuration.properties).map((name) => name.slice(SECTION.length + 1));

/** An extension that is disabled, as most are in Restricted Mode, is not found. */
const languagesWithOwnServer = (): string[] =>
  Object.entries(ownExtensions)
    .filter(([, ids]) => ids.some((id) => extensions.getExtension(id)))
    .map(([language]) => language);

/** Only what the user has set, so that a default of the editor never overrides an `arity.json`. */
export function userSettings(): object {
  const configuration = workspace.getConfiguration(SECTION);
  const chosen = (key: string): unknown => {
    const { workspaceValue, globalValue } = configuration.inspect(key) ?? {};
    return (workspaceValue ?? globalValue) === undefined ? undefined : configuration.get(key);
  };
  return {
    ...Object.fromEntries(KEYS.map((key) => [key, chosen(key)])),
    besideServers: chosen("besideServers") ?? languagesWithOwnServer(),
  };
}
