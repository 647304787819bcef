import type { Language } from "../../core/contract/language";
import type { JavaScriptService } from "../../foreign/typescript/service";
import { externMismatch } from "../../slots/extern-mismatch";
import { JavaScriptBoundary } from "./javascript/boundary";
import { externCallback } from "./javascript/rules/extern-callback";
import { RescriptMigrator } from "./migration/migrator";
import { RescriptFrontend } from "./projects/rescript/frontend";
import { MANIFEST_NAMES } from "./projects/rescript/manifest";
import { RESCRIPT_SETTINGS } from "./projects/rescript/settings";

export interface RescriptServices {
  /** Without it, bindings are still flattened, and none is compared with JavaScript. */
  readonly javascript?: JavaScriptService | undefined;
}

const JAVASCRIPT_EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".jsx"];

export const rescript: Language<RescriptServices> = {
  names: ["ReScript", "Reason"],
  extensions: [".res", ".resi", ".re", ".rei"],
  manifests: MANIFEST_NAMES,
  // Package manifests and lock files tell the compiler's version.
  watched: [".ml", ".mli", ".json", ".lock", ".yaml", ...JAVASCRIPT_EXTENSIONS],
  settings: RESCRIPT_SETTINGS,
  rules: [externMismatch, externCallback],
  start(host, { javascript }) {
    const frontend = new RescriptFrontend(host);
    return {
      frontend,
      boundary: new JavaScriptBoundary(host, frontend, javascript),
      migrator: new RescriptMigrator(host, frontend),
    };
  },
};
