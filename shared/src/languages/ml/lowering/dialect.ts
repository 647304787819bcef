import type { Attribute, Convention } from "../../../core/syntax/tree";

export const RESCRIPT_MODES = ["12", "11-uncurried", "11-curried", "10", "9"] as const;
export type RescriptMode = (typeof RESCRIPT_MODES)[number];

/** What a file's text means. Dialects are interned, so equal ones are the same object. */
export interface Dialect {
  /** The compiler that builds it. */
  readonly compiler: "rescript" | "native" | "melange";
  /** Of the project. A file of it may still differ: see `uncurried`. OCaml and Melange call as 9 does, which grew out of them. */
  readonly mode: RescriptMode;
  readonly version: 9 | 10 | 11 | 12;
  readonly syntax: "rescript" | "reason" | "ocaml";
  /** A function or call without a dot is exact. */
  readonly uncurried: boolean;
  /** `@@uncurried.swap`: a dot means curried. */
  readonly swapped: boolean;
  /** The version of the JSX transform; 0 where elements are left to a ppx or to JSX 2. */
  readonly jsx: 0 | 3 | 4;
  /** False where the manifest names a JSX module of its own, whose host elements take other props. */
  readonly react: boolean;
  /** The project has a ppx, which may act on any attribute that the compiler does not know. */
  readonly ppx: boolean;
}

const VERSIONS = { "12": 12, "11-uncurried": 11, "11-curried": 11, "10": 10, "9": 9 } as const;

const interned = new Map<string, Dialect>();

function intern({ compiler, mode, version, syntax, uncurried, swapped, jsx, react, ppx }: Dialect): Dialect {
  const key = [compiler, mode, syntax, uncurried, swapped, jsx, react, ppx].join();
  let dialect = interned.get(key);
  if (!dialect) interned.set(key, (dialect = { compiler, mode, version, syntax, uncurried, swapped, jsx, react, ppx }));
  return dialect;
}

export const isUncurried = (mode: RescriptMode): boolean => mode === "12" || mode === "11-uncurried";

export function dialectOf(
  mode: RescriptMode,
  syntax: Dialect["syntax"],
  jsx: Dialect["jsx"] = 0,
  react = true,
  ppx = false,
): Dialect {
  const uncurried = syntax === "rescript" && isUncurried(mode);
  return intern({ compiler: "rescript", mode, version: VERSIONS[mode], syntax, uncurried, swapped: false, jsx, react, ppx });
}

/** Of a file that Dune builds. */
export const duneDialect = (
  compiler: "native" | "melange",
  syntax: Dialect["syntax"],
  jsx: Dialect["jsx"],
  ppx: boolean,
): Dialect => intern({ ...dialectOf("9", syntax, jsx, true, ppx), compiler });

/** The convention of a function, a function type or a call. */
export function conventionOf(dialect: Dialect, dotted: boolean): Convention {
  if (dialect.swapped) return dotted ? "curried" : "exact";
  return dotted || dialect.uncurried ? "exact" : "curried";
}

/** In 11 this attribute gives a file the rules and the `Pervasives` of uncurried mode. */
export const asksForUncurried = (text: string): boolean =>
  text.includes("@@uncurried") && /^[ \t]*@@uncurried(?![.\w])/m.test(text);

/** The dialect after `@@uncurried`. */
export const uncurriedFile = (dialect: Dialect): Dialect => intern({ ...dialect, uncurried: true, swapped: false });

/** The dialect from a file-level attribute (`@@uncurried`, `@@jsxConfig(..)`) to the end of the file. */
export function afterFileAttribute(dialect: Dialect, attribute: Attribute, text: string): Dialect {
  const { name } = attribute;
  if (name === "uncurried" || name === "uncurried.swap") {
    const applies = dialect.version === 11 && dialect.syntax === "rescript";
    return applies ? intern({ ...dialect, uncurried: true, swapped: name !== "uncurried" }) : dialect;
  }
  if (name !== "jsxConfig" && name !== "config") return dialect;
  const payload = text.slice(attribute.start, attribute.end);
  const version = /(?:\b(?:version|jsx)\s*[:=]|-bs-jsx"\s*[,;]\s*")\s*(\d)/.exec(payload)?.[1];
  const module = /\bmodule_\s*:\s*"([^"]*)"/.exec(payload)?.[1];
  return intern({
    ...dialect,
    jsx: version === undefined ? dialect.jsx : jsxVersion(Number(version)),
    react: module === undefined ? dialect.react : module.toLowerCase() === "react",
  });
}

export const jsxVersion = (written: unknown): Dialect["jsx"] => (written === 3 || written === 4 ? written : 0);

const states = new Map<string, Dialect>();
const statesByDialect = new Map<Dialect, string>();

/** A dialect as the `state` that one item hands to the next. */
export function stateOf(dialect: Dialect): string {
  let state = statesByDialect.get(dialect);
  if (state === undefined) {
    statesByDialect.set(dialect, (state = String(states.size)));
    states.set(state, dialect);
  }
  return state;
}

export function dialectInState(state: string): Dialect {
  const dialect = states.get(state);
  if (!dialect) throw new Error(`No dialect has the state "${state}".`);
  return dialect;
}
