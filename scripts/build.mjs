// Bundles the command line, the server and the API. `--outdir DIR` builds elsewhere than dist/.
// `--debug` builds the extension too, all with source maps, into client/dist/, where VS Code runs it from.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { buildExtension } from "./build-extension.mjs";
import { buildTypeScript } from "./build-typescript.mjs";
import { BUNDLE_OPTIONS, inRepository } from "./repository.mjs";

const { values } = parseArgs({ options: { outdir: { type: "string" }, debug: { type: "boolean" } } });
const outdir = path.resolve(values.outdir ?? inRepository(values.debug ? "client/dist" : "dist"));
const debugging = values.debug ? { sourcemap: true, minify: false, minifyWhitespace: false, lineLimit: 0 } : {};

/** The launcher loads one of these bundles, and leaves the other unread. */
const LAUNCHED = { "./cli/main": "./cli.js", "./lsp/main": "./server.js" };

const launchedBundles = {
  name: "launched-bundles",
  setup({ onResolve }) {
    onResolve({ filter: /\/main$/ }, (request) => ({ path: LAUNCHED[request.path], external: true }));
  },
};

const bundle = (entryPoints, options) => build({ ...BUNDLE_OPTIONS, entryPoints, outdir, ...debugging, ...options });

const outcomes = await Promise.allSettled([
  bundle({ arity: "server/src/main.ts" }, { banner: { js: "#!/usr/bin/env node" }, plugins: [launchedBundles] }),
  bundle({ cli: "server/src/cli/main.ts", api: "server/src/api/main.ts" }),
  bundle({ server: "server/src/lsp/main.ts" }),
  buildTypeScript(outdir, debugging),
  values.debug && buildExtension(outdir, debugging),
]);
for (const { status, reason } of outcomes) {
  if (status === "fulfilled") continue;
  // esbuild has printed its own errors.
  if (!reason.errors) throw reason;
  process.exit(1);
}

const types = fs.readFileSync(inRepository("server/src/api/types.ts"), "utf8");
fs.writeFileSync(path.join(outdir, "api.d.ts"), `${types}\nexport declare const check: Check;\n`);
