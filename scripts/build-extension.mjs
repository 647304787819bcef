// Bundles the VS Code extension into a folder that also holds the server, with the schema that its manifest names.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { BUNDLE_OPTIONS, inRepository } from "./repository.mjs";

export async function buildExtension(outdir, options = {}) {
  const result = await build({
    ...BUNDLE_OPTIONS,
    entryPoints: ["client/src/extension.ts"],
    outdir,
    external: ["vscode"],
    ...options,
  });
  fs.copyFileSync(inRepository("arity.schema.json"), path.join(outdir, "arity.schema.json"));
  return [result];
}
