// Bundles what both packages hold: the launcher, the language server and the TypeScript thread.
import { build } from "esbuild";
import { buildTypeScript } from "./build-typescript.mjs";
import { BUNDLE_OPTIONS } from "./repository.mjs";

/** Gives esbuild's results. */
export async function buildServer(outdir, options = {}) {
  const bundle = (entryPoints, own) => build({ ...BUNDLE_OPTIONS, entryPoints, outdir, ...options, ...own });
  const results = await Promise.all([
    bundle({ arity: "server/src/main.ts" }, { banner: { js: "#!/usr/bin/env node" } }),
    bundle({ server: "server/src/lsp/main.ts", rewrite: "server/src/lsp/rewrites/worker.ts" }),
    buildTypeScript(outdir, options),
  ]);
  return results.flat();
}
