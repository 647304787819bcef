import type { Frontend, Host, Language } from "../core/contract/language";
import type { JavaScriptService } from "../foreign/typescript/service";
import { bitc } from "./bitc/language";
import { bosatsu } from "./bosatsu/language";
import { rescript } from "./ml/language";
import { skip } from "./skip/language";
import { bosatsuBoundary } from "./bosatsu/boundary/boundary";
import { javascriptBoundary } from "./ml/javascript/boundary";
import { skipBoundary } from "./skip/boundary/boundary";
import type { Boundary } from "../core/contract/boundary";

export interface RunningLanguage {
  readonly frontend: Frontend;
  readonly boundary: Boundary | undefined;
}

export interface ServedLanguage {
  readonly extensions: readonly string[];
  start(host: Host, javascript: JavaScriptService | undefined): RunningLanguage;
}

function served<Created extends Frontend>(
  language: Language<Created>,
  createBoundary?: (host: Host, frontend: Created, javascript: JavaScriptService | undefined) => Boundary,
): ServedLanguage {
  return {
    extensions: language.extensions,
    start(host, javascript) {
      const frontend = language.createFrontend(host);
      return { frontend, boundary: createBoundary?.(host, frontend, javascript) };
    },
  };
}

export const LANGUAGES: readonly ServedLanguage[] = [
  served(rescript, javascriptBoundary),
  served(skip, skipBoundary),
  served(bosatsu, bosatsuBoundary),
  served(bitc),
];

/** Files that are read and never reported on: manifests, lock files, settings, OCaml signatures and the foreign side. */
export const SUPPORTING_EXTENSIONS: readonly string[] = [
  ".json",
  ".toml",
  ".ml",
  ".mli",
  ".bosatsu_externals",
  ".py",
  ".lock",
  ".yaml",
  ".c",
  ".cc",
  ".cpp",
  ".cxx",
  ".h",
  ".hh",
  ".hpp",
  ".ts",
  ".mts",
  ".cts",
  ".tsx",
  ".js",
  ".mjs",
  ".cjs",
  ".jsx",
];
