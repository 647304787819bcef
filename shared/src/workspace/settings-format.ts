// Reads settings from JSON, and says exactly what is wrong with any that are not right.

import type { InlayHintKind } from "../core/contract/answers";
import type { Settings, SettingsSection } from "../core/contract/settings";
import { isObject, parseJson } from "../text/json";
import { LANGUAGE_NAMES, RULES, SETTINGS_SECTIONS } from "./catalogue";

/** The format of `arity.json`. A file without `version` has this one. */
const FORMAT_VERSION = 1;

export interface ReadSettings {
  /** All that was right. */
  readonly settings: Settings;
  readonly problems: readonly string[];
}

/** Gives the value if it is right, and otherwise notes why not. */
type Check = (value: unknown, key: string, problems: string[]) => unknown;

const listed = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(", ");

const checked =
  (wanted: string, isRight: (value: unknown) => boolean): Check =>
  (value, key, problems) => {
    if (isRight(value)) return value;
    problems.push(`"${key}" must be ${wanted}, but is ${JSON.stringify(value)}`);
    return undefined;
  };

const oneOf = (...values: readonly unknown[]): Check =>
  checked(values.length === 1 ? listed(values) : `one of ${listed(values)}`, (value) => values.includes(value));

const section =
  (members: ReadonlyMap<string, Check>): Check =>
  (value, key, problems) => {
    if (!isObject(value)) return void problems.push(`${key === "" ? "the settings" : `"${key}"`} must be an object`);
    const kept: Record<string, unknown> = {};
    for (const [name, member] of Object.entries(value).flatMap(undotted)) {
      const path = key === "" ? name : `${key}.${name}`;
      const check = members.get(name);
      const right = check?.(member, path, problems);
      if (!check) problems.push(`"${path}" is not known; the choices are ${listed([...members.keys()])}`);
      const before = kept[name];
      if (right !== undefined) kept[name] = isObject(before) && isObject(right) ? { ...before, ...right } : right;
    }
    return kept;
  };

/** `"skip.target": x` is another way to write `"skip": { "target": x }`. */
function undotted([name, value]: [string, unknown]): [string, unknown][] {
  const dot = name.indexOf(".");
  return [dot < 0 ? [name, value] : [name.slice(0, dot), { [name.slice(dot + 1)]: value }]];
}

const sectionOf = (members: Readonly<Record<string, Check>>): Check => section(new Map(Object.entries(members)));

const languageSection = ({ choices }: SettingsSection): Check =>
  section(new Map(Object.entries(choices).map(([name, values]) => [name, oneOf(...values)])));

function settingsCheck(): Check {
  const severity = oneOf("off", "hint", "warning", "error");
  return sectionOf({
    $schema: checked("a string", (value) => typeof value === "string"),
    version: checked(`${FORMAT_VERSION}, the format that this release of Arity reads`, (value) => value === FORMAT_VERSION),
    rules: section(new Map(RULES.map((rule) => [rule.id, severity]))),
    exclude: checked("a list of patterns", (value) => Array.isArray(value) && value.every((each) => typeof each === "string")),
    ...Object.fromEntries(SETTINGS_SECTIONS.map((each) => [each.name, languageSection(each)])),
  });
}

export function readSettings(value: unknown): ReadSettings {
  const problems: string[] = [];
  return { settings: (settingsCheck()(value, "", problems) ?? {}) as Settings, problems };
}

export function parseSettings(text: string): ReadSettings {
  const { value, fault } = parseJson(text);
  return fault === undefined ? readSettings(value) : { settings: {}, problems: [fault] };
}

/** What only an editor can set, since it changes what is shown and not what is found. */
export interface EditorSettings {
  readonly hover: { readonly enabled: boolean };
  readonly inlayHints: Readonly<Record<InlayHintKind, boolean>>;
  /** The ids of the languages whose own server runs too. */
  readonly besideServers: readonly string[];
}

export const DEFAULT_EDITOR_SETTINGS: EditorSettings = {
  hover: { enabled: true },
  inlayHints: { closures: true, flattening: true, parameterNames: false },
  besideServers: [],
};

/** What is left out or wrong has its default. */
export function readEditorSettings(value: unknown): { readonly settings: EditorSettings; readonly problems: readonly string[] } {
  const { hover, inlayHints, besideServers } = DEFAULT_EDITOR_SETTINGS;
  const switches = (defaults: object): Check => section(new Map(Object.keys(defaults).map((key) => [key, oneOf(true, false)])));
  const ids: readonly unknown[] = LANGUAGE_NAMES.map((name) => name.toLowerCase());
  const check = sectionOf({
    hover: switches(hover),
    inlayHints: switches(inlayHints),
    besideServers: checked(`a list of ${listed(ids)}`, (list) => Array.isArray(list) && list.every((id) => ids.includes(id))),
  });
  const problems: string[] = [];
  const given = (check(value, "", problems) ?? {}) as Partial<EditorSettings>;
  const settings = {
    hover: { ...hover, ...given.hover },
    inlayHints: { ...inlayHints, ...given.inlayHints },
    besideServers: given.besideServers ?? besideServers,
  };
  return { settings, problems };
}

/** `overrides` win, setting by setting. */
export const mergeSettings = (base: Settings, overrides: Settings): Settings => ({
  rules: { ...base.rules, ...overrides.rules },
  exclude: [...(base.exclude ?? []), ...(overrides.exclude ?? [])],
  ...Object.fromEntries(SETTINGS_SECTIONS.map(({ name }) => [name, { ...base[name], ...overrides[name] }])),
});
