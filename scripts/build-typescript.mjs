// Bundles the thread that runs the TypeScript compiler, with the libraries that it reads.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { BUNDLE_OPTIONS, inRepository } from "./repository.mjs";

const typescript = dirname(createRequire(inRepository("shared/package.json")).resolve("typescript/package.json"));

const NEEDED_LIBRARY = /^lib\.(?:es|decorators|dom)(?!.*\.full\.).*\.d\.ts$/;

/** Most of the libraries' text has no bearing on any argument count, and would be parsed at every start. */
const NEEDLESS = [
  // Documentation. The licence notice opens with `/*!`, and stays.
  /^[ \t]*\/\*\*[^]*?\*\/[ \t]*\n?/gm,
  // Each event target repeats these methods of EventTarget, to type its events by their names.
  /^ {4}(?:add|remove)EventListener(?:<K extends keyof \w+>\(type: K|\(type: string, listener:).*\n/gm,
  /^interface \w+EventMap\b[^{]*\{[^}]*\}\n\n/gm,
  // Numeric constants, of which WebGL alone has thousands.
  /^ {4}readonly \w+: -?(?:0x[\dA-F]+|\d+);\n/gm,
];

const CHANGES = "// Shortened for Arity: without documentation, numeric constants and the types of particular events.\n";

function shortened(name, original) {
  let text = original.replaceAll("\r\n", "\n");
  for (const needless of name === "lib.dom.d.ts" ? NEEDLESS : NEEDLESS.slice(0, 1)) text = text.replace(needless, "");
  text = text.replace(/^( {4}on\w+|declare var on\w+): \(\(this: .*\) => any\) \| null;$/gm, "$1: any;");
  text = text.replace(/^declare function ((?:add|remove)EventListener)<K extends .*\n/gm, "");
  return text.replace(/(?<=\*\/\n)/, CHANGES);
}

async function copyLibraries(folder) {
  const names = (await readdir(join(typescript, "lib"))).filter((name) => NEEDED_LIBRARY.test(name));
  await Promise.all(
    names.map(async (name) =>
      writeFile(join(folder, name), shortened(name, await readFile(join(typescript, "lib", name), "utf8"))),
    ),
  );
}

function bundle(folder, options) {
  const compiler = {
    entryPoints: { compiler: "server/src/javascript/worker.ts" },
    minify: true,
    legalComments: "eof",
    external: ["source-map-support"],
    ...options,
  };
  const launcher = { entryPoints: ["server/src/javascript/launcher.ts"] };
  return Promise.all([compiler, launcher].map((own) => build({ ...BUNDLE_OPTIONS, outdir: folder, ...own })));
}

/** Writes `<outdir>/typescript`, where the server looks for it, and gives esbuild's results. */
export async function buildTypeScript(outdir, options = {}) {
  const folder = join(outdir, "typescript");
  await mkdir(join(folder, "lib"), { recursive: true });
  const [results] = await Promise.all([bundle(folder, options), copyLibraries(join(folder, "lib"))]);
  return results;
}
