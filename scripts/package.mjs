// Makes the VS Code extension and the npm tarball from dist/. `--outdir DIR` puts them elsewhere than the repository's root.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { buildExtension } from "./build-extension.mjs";
import { inRepository, runNpm } from "./repository.mjs";

/** Fetched on use, without its install scripts: one of its dependencies would download a binary. */
const VSCE = "@vscode/vsce@3.9.2";

const { values } = parseArgs({ options: { outdir: { type: "string" } } });
const outdir = path.resolve(values.outdir ?? inRepository());
const { name, version } = JSON.parse(fs.readFileSync(inRepository("package.json"), "utf8"));
const extension = path.join(outdir, `${name}-${version}.vsix`);
const staged = inRepository("client/dist");

fs.mkdirSync(outdir, { recursive: true });
fs.rmSync(staged, { recursive: true, force: true });
fs.cpSync(inRepository("dist"), staged, { recursive: true, filter: (file) => !/^api\.|\.cache$/.test(path.basename(file)) });
await buildExtension(staged);

const vsce = ["vsce", "package", "--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", extension];
runNpm(["exec", "--yes", "--ignore-scripts", "--loglevel=error", `--package=${VSCE}`, "--", ...vsce], inRepository("client"));
runNpm(["pack", "--ignore-scripts", "--loglevel=error", `--pack-destination=${outdir}`]);
console.log(`${extension}\n${path.join(outdir, `${name}-${version}.tgz`)}`);
