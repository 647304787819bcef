import { SETTINGS_SECTIONS } from "@arity/shared/workspace/catalogue";
import { DEFAULT_EDITOR_SETTINGS, readEditorSettings, readSettings } from "@arity/shared/workspace/settings-format";
import { DidChangeConfigurationNotification, MessageType } from "vscode-languageserver/node";
import type { Feature } from "./context";
import { showMessage } from "./status";

const SECTION = "arity";
const CHECKER_KEYS = ["rules", "exclude", ...SETTINGS_SECTIONS.map(({ name }) => name)];
const EDITOR_KEYS = Object.keys(DEFAULT_EDITOR_SETTINGS);

/** The first check waits for the settings, so that it shows nothing that they switch off, but not for a client that never answers. */
const ANSWER_MS = 1000;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Editors write null for what is not set, and Lua has one value for an empty list and an empty table. */
function withoutUnset(value: unknown): unknown {
  if (Array.isArray(value) && value.length === 0) return undefined;
  if (!isRecord(value)) return value ?? undefined;
  const members = Object.entries(value).map(([key, member]) => [key, withoutUnset(member)] as const);
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}

const picked = (settings: object, keys: readonly string[]): Record<string, unknown> =>
  Object.fromEntries(Object.entries(settings).filter(([key]) => keys.includes(key.split(".")[0] ?? "")));

/** Only Arity's own keys, since a client may send all that it has, and keeps its own beside ours, such as `trace`. */
function ownPart(sent: unknown): Record<string, unknown> | undefined {
  const value = withoutUnset(isRecord(sent) && SECTION in sent ? sent[SECTION] : sent);
  const own = isRecord(value) ? picked(value, [...CHECKER_KEYS, ...EDITOR_KEYS]) : {};
  return Object.keys(own).length > 0 ? own : undefined;
}

/** Reads the editor's settings, and starts the checking once it has them. */
export const configuration: Feature = (context) => {
  const { connection, client, options, workspace, documents, preferences, scheduler, initialized } = context;
  const initial = ownPart(options.settings ?? options) ?? {};

  const apply = (value: object): void => {
    const checker = readSettings(picked(value, CHECKER_KEYS));
    const editor = readEditorSettings(picked(value, EDITOR_KEYS));
    for (const problem of [...checker.problems, ...editor.problems])
      showMessage(context, MessageType.Error, `In the editor's settings for Arity, ${problem}.`);
    workspace.setSettings(checker.settings);
    preferences.checker = checker.settings;
    preferences.current = editor.settings;
    scheduler.changed();
  };
  const ask = async (): Promise<unknown> => {
    if (!client.workspace?.configuration) return undefined;
    // One set of settings serves all folders, so where there are several, those of none may win.
    const [folder, another] = documents.folders;
    const scopeUri = folder !== undefined && another === undefined ? documents.uri(folder) : undefined;
    return connection.workspace.getConfiguration({ scopeUri, section: SECTION }).catch(() => undefined);
  };

  connection.onDidChangeConfiguration(({ settings }) => {
    const pushed = isRecord(settings) && SECTION in settings ? ownPart(settings) : undefined;
    void ask().then((answer) =>
      apply(ownPart(answer) ?? pushed ?? (client.workspace?.configuration ? undefined : ownPart(settings)) ?? initial),
    );
  });

  void initialized.then(async () => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(() => undefined);
    }
    const timer = setTimeout(() => scheduler.start(), ANSWER_MS);
    apply(ownPart(await ask()) ?? initial);
    clearTimeout(timer);
    scheduler.start();
  });
  return {};
};
