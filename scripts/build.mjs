// Bundles the command line, the server and the API. `--outdir DIR` builds elsewhere than dist/.
// `--debug` builds the extension too, all with source maps, into client/dist/, where VS Code runs it from.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { buildExtension } from "./build-extension.mjs";
import { buildServer } from "./build-server.mjs";
import { writeNotices } from "./notices.mjs";
import { BUNDLE_OPTIONS, inRepository } from "./repository.mjs";

const { values } = parseArgs({ options: { outdir: { type: "string" }, debug: { type: "boolean" } } });
const outdir = path.resolve(values.outdir ?? inRepository(values.debug ? "client/dist" : "dist"));
const debugging = values.debug ? { sourcemap: true, minify: false, minifyWhitespace: false, lineLimit: 0 } : {};

const entryPoints = { cli: "server/src/cli/main.ts", api: "server/src/api/main.ts" };
const results = await Promise.all([
  build({ ...BUNDLE_OPTIONS, entryPoints, outdir, ...debugging }),
  buildServer(outdir, debugging),
  values.debug ? buildExtension(outdir, debugging) : [],
]).catch((reason) => {
  // esbuild has printed its own errors.
  if (!reason.errors) throw reason;
  process.exit(1);
});
writeNotices(outdir, results.flat());

const types = fs.readFileSync(inRepository("server/src/api/types.ts"), "utf8");
fs.writeFileSync(path.join(outdir, "api.d.ts"), `${types}\nexport declare const check: Check;\n`);
