// The public types of the package, and the form of `arity check --format json`. This file ships as the package's
// declarations, so it imports nothing.

/** Both count from 1. Columns are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Place {
  /** Relative to the working folder, with "/". */
  readonly file: string;
  /** The end is the position just after the last character. */
  readonly range: { readonly start: Position; readonly end: Position };
}

export interface Fix {
  readonly title: string;
  /** A safe fix keeps behaviour. */
  readonly safe: boolean;
  /** Each replaces its range with its text. */
  readonly edits: readonly (Place & { readonly text: string })[];
}

export interface Finding extends Place {
  readonly rule: string;
  readonly severity: "hint" | "warning" | "error";
  readonly message: string;
  readonly related: readonly (Place & { readonly message: string })[];
  /** Alternatives, the best first. */
  readonly fixes: readonly Fix[];
}

export interface Notice {
  /** `broken`: a manifest or file could not be read, so the check is incomplete. `missing`: something is not installed. */
  readonly kind: "broken" | "missing";
  readonly file: string;
  readonly message: string;
}

export interface Stats {
  readonly files: number;
  /** Every call in the checked files, operators aside. */
  readonly calls: number;
  /** The calls whose callee has a known function shape. */
  readonly resolvedCalls: number;
}

export interface Report {
  readonly findings: readonly Finding[];
  readonly notices: readonly Notice[];
  readonly stats: Stats;
}

export interface CheckOptions {
  /** The working folder. The default is the process's own. */
  readonly cwd?: string;
  /** Texts to check in place of what is on disk, by path. */
  readonly texts?: Readonly<Record<string, string>>;
  /** Also report each site that would stop building in uncurried ReScript. */
  readonly target?: "uncurried";
}

/** Checks files and folders as `arity check` does, and writes nothing. Rejects if an argument is wrong or a path does not exist. */
export type Check = (paths: string | readonly string[], options?: CheckOptions) => Promise<Report>;
