import type { Language } from "../../core/contract/language";
import { C_EXTENSIONS } from "../../foreign/c/files";
import type { JavaScriptService } from "../../foreign/typescript/service";
import { externMismatch } from "../../slots/extern-mismatch";
import { StubBoundary } from "./c-stubs/boundary";
import { duneLinking } from "./c-stubs/dune-linking";
import { boundaryByCompiler } from "./compiler-boundary";
import { JavaScriptBoundary } from "./javascript/boundary";
import { externCallback } from "./javascript/rules/extern-callback";
import { externTarget } from "./javascript/rules/extern-target";
import { RescriptMigrator } from "./migration/migrator";
import { DUNE_MANIFESTS } from "./projects/dune/folders";
import { DuneFrontend } from "./projects/dune/frontend";
import type { ProcessVariables } from "./projects/dune/toolchain";
import { RescriptFrontend } from "./projects/rescript/frontend";
import { MANIFEST_NAMES } from "./projects/rescript/manifest";
import { RESCRIPT_SETTINGS } from "./projects/rescript/settings";

export interface RescriptServices {
  /** Without it, bindings are still flattened, and none is compared with JavaScript. */
  readonly javascript?: JavaScriptService | undefined;
}

export interface DuneServices extends RescriptServices {
  /** The variables of the process, some of which say where OCaml is installed. */
  readonly environment?: ProcessVariables | undefined;
}

const JAVASCRIPT_EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".jsx"];

export const rescript: Language<RescriptServices> = {
  names: ["ReScript", "Reason"],
  extensions: [".res", ".resi", ".re", ".rei", ".ml", ".mli"],
  onlyInProjects: [".ml", ".mli"],
  manifests: MANIFEST_NAMES,
  // Package manifests and lock files tell the compiler's version.
  watched: [".json", ".lock", ".yaml", ...JAVASCRIPT_EXTENSIONS],
  settings: RESCRIPT_SETTINGS,
  rules: [externMismatch, externTarget, externCallback],
  start(host, { javascript }) {
    const frontend = new RescriptFrontend(host);
    return {
      frontend,
      boundary: new JavaScriptBoundary(host, frontend, javascript),
      migrator: new RescriptMigrator(host, frontend),
    };
  },
};

export const dune: Language<DuneServices> = {
  names: ["OCaml", "Reason"],
  extensions: [".ml", ".mli", ".re", ".rei"],
  manifests: DUNE_MANIFESTS,
  watched: [".inc", "META", "dune-package", ".json", ...JAVASCRIPT_EXTENSIONS, ...C_EXTENSIONS],
  rules: [externMismatch, externTarget, externCallback],
  start(host, { environment = {}, javascript }) {
    const frontend = new DuneFrontend(host, environment);
    const melange = new JavaScriptBoundary(host, frontend, javascript);
    const native = new StubBoundary(host, frontend, (path) => duneLinking(host, frontend.projects, path));
    return { frontend, boundary: boundaryByCompiler(frontend, { melange, native }) };
  },
};
