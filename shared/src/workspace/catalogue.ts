// What the core and the languages offer together.

import type { RulePage } from "../core/contract/rule";
import type { SettingsSection } from "../core/contract/settings";
import { LANGUAGES } from "../languages/index";
import { COUNT_RULES, FAULT_RULES } from "../rules/index";

/** In the order of the manual. */
export const RULES: readonly RulePage[] = [
  ...new Set([...COUNT_RULES, ...LANGUAGES.flatMap(({ rules }) => rules), ...FAULT_RULES]),
];

export const ruleById = (id: string): RulePage | undefined => RULES.find((rule) => rule.id === id);

export const SETTINGS_SECTIONS: readonly SettingsSection[] = LANGUAGES.flatMap(({ settings }) => settings ?? []);

export const LANGUAGE_NAMES: readonly string[] = [...new Set(LANGUAGES.flatMap(({ names }) => names))];
