export type Severity = "hint" | "warning" | "error";

/** What `arity.json` and the editor can set. Anything left out is detected, or has its default. */
export interface Settings {
  readonly rules?: Readonly<Record<string, Severity | "off">>;
  /** Patterns as in `.gitignore`. */
  readonly exclude?: readonly string[];
  /** Each language's own: see `SettingsSection`. */
  readonly [section: string]: object | undefined;
}

type Choices = Readonly<Record<string, readonly (string | boolean)[]>>;

/** A language's own settings: their name in `arity.json`, and the values that each may have. */
export interface SettingsSection<Own extends Choices = Choices> {
  readonly name: string;
  readonly choices: Own;
}

export type SectionValues<Own extends Choices> = { readonly [Key in keyof Own]?: Own[Key][number] };

/** Settings are checked against their section's choices when they are read. */
export const valuesOf = <Own extends Choices>(section: SettingsSection<Own>, settings: Settings): SectionValues<Own> =>
  settings[section.name] ?? {};
