// Makes the VS Code extension, and the npm tarball from dist/. `--outdir DIR` puts them elsewhere than the repository's root.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { buildExtension } from "./build-extension.mjs";
import { buildServer } from "./build-server.mjs";
import { writeNotices } from "./notices.mjs";
import { inRepository, runNpm } from "./repository.mjs";

/** Fetched on use, without its install scripts: one of its dependencies would download a binary. */
const VSCE = "@vscode/vsce@3.9.2";
const VSCE_FLAGS = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];

/** VS Code shows no picture from an extension's own folder on its page, so the page holds them. */
function extensionPage() {
  const inlined = (picture) => `data:image/png;base64,${fs.readFileSync(inRepository("client", picture), "base64")}`;
  return fs.readFileSync(inRepository("client/README.md"), "utf8").replace(/(?<=\]\()[^)]+\.png(?=\))/g, inlined);
}

async function stageExtension(folder) {
  for (const file of ["client/package.json", "client/icon.png", "client/syntaxes", "LICENSE"])
    fs.cpSync(inRepository(file), path.join(folder, path.basename(file)), { recursive: true });
  fs.writeFileSync(path.join(folder, "README.md"), extensionPage());
  // The folder holds only what ships, but vsce warns unless it is told so.
  fs.writeFileSync(path.join(folder, ".vscodeignore"), "");
  const dist = path.join(folder, "dist");
  writeNotices(dist, [...(await buildServer(dist)), ...(await buildExtension(dist))]);
}

async function packageExtension(file) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "arity-extension-"));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  await stageExtension(folder);
  const vsce = ["vsce", "package", ...VSCE_FLAGS, "--out", file];
  runNpm(["exec", "--yes", "--ignore-scripts", "--loglevel=error", `--package=${VSCE}`, "--", ...vsce], folder);
}

const { values } = parseArgs({ options: { outdir: { type: "string" } } });
const outdir = path.resolve(values.outdir ?? inRepository());
const { name, version } = JSON.parse(fs.readFileSync(inRepository("package.json"), "utf8"));
const stem = path.join(outdir, `${name}-${version}`);

fs.mkdirSync(outdir, { recursive: true });
await packageExtension(`${stem}.vsix`);
runNpm(["pack", "--ignore-scripts", "--loglevel=error", `--pack-destination=${outdir}`]);
console.log(`${stem}.vsix\n${stem}.tgz`);
