export type Severity = "hint" | "warning" | "error";

export const RESCRIPT_MODES = ["12", "11-uncurried", "11-curried", "10", "9"] as const;
export type RescriptMode = (typeof RESCRIPT_MODES)[number];

/** What `arity.json` and the editor can set. Anything left out is detected, or has its default. */
export interface Settings {
  readonly rules?: Readonly<Record<string, Severity | "off">>;
  /** Patterns as in `.gitignore`. */
  readonly exclude?: readonly string[];
  readonly rescript?: { readonly mode?: RescriptMode; readonly target?: "uncurried" };
  readonly skip?: { readonly target?: "native" | "wasm"; readonly proposedSyntax?: boolean };
}
