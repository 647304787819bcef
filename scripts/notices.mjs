// Collects the licence of every package that has code in a bundle.
import fs from "node:fs";
import path from "node:path";
import { inRepository } from "./repository.mjs";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(?:licen[cs]e|copying|notice|third.?party.?notice)/i;

const INTRODUCTION = "Arity's bundles hold code from the packages below, each under its own licence.";

function bundledFolders(results) {
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap((each) => Object.entries(each.inputs)),
  );
  const folders = inputs.flatMap(([file, { bytesInOutput }]) => (bytesInOutput > 0 && PACKAGE_FOLDER.exec(file)?.[0]) || []);
  return [...new Set(folders)].map((folder) => inRepository(folder));
}

function noticeOf(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), "utf8").replaceAll("\r\n", "\n").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = fs.readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return [`${name} ${version} (${license})`, ...files.sort().map(read)].join("\n\n");
}

/** `results` are esbuild's, for all the bundles in `outdir`. */
export function writeNotices(outdir, results) {
  const notices = [...new Set(bundledFolders(results).map(noticeOf))].sort();
  const text = [INTRODUCTION, ...notices].join(`\n\n${"=".repeat(80)}\n`);
  fs.writeFileSync(path.join(outdir, "THIRD-PARTY-NOTICES.txt"), `${text}\n`);
}
