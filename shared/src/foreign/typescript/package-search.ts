// Looks for a name in the JavaScript behind a declaration file, which often leaves out what a plugin or a later release adds.

import { childOf } from "../../text/paths";
import { isJavaScriptFile } from "./module-resolution";
import { escapedName } from "./open-types";
import type { SourceCache } from "./sources";

/** A larger package is not read to its end. */
const MAX_ENTRIES = 1500;
const MAX_CHARACTERS = 20_000_000;

const PACKAGE = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)\//;

function implementationsOf(declarationFile: string): string[] {
  const [, modules, name] = PACKAGE.exec(declarationFile) ?? [];
  if (modules === undefined || name === undefined)
    return ["js", "mjs", "cjs", "jsx"].map((extension) => declarationFile.replace(/d\.[cm]?ts$/, extension));
  return [modules + name.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "")];
}

/** Any mention counts, or with `asExport` only what looks like an export. */
export function searchImplementation(
  sources: SourceCache,
  declarationFile: string,
  name: string,
  asExport: boolean,
): "present" | "absent" | "unknown" {
  const word = escapedName(name);
  const pattern = new RegExp(
    asExport
      ? `\\.${word}\\s*=[^=]|\\b${word}\\s*:|exports,\\s*["']${word}["']|\\bexport\\s+(?:\\{[^}]*\\b${word}\\s*[,}]|(?:(?:const|let|var|function|class)\\s+)?${word}\\b)`
      : `(?<![\\w$])${word}(?![\\w$])`,
  );
  const paths = implementationsOf(declarationFile);
  let characters = 0;
  for (const [index, path] of paths.entries()) {
    if (index > MAX_ENTRIES || characters > MAX_CHARACTERS) return "unknown";
    const text = isJavaScriptFile(path) ? (sources.readFile(path) ?? "") : "";
    if (text.includes(name) && pattern.test(text)) return "present";
    characters += text.length;
    const inside = sources
      .names(path)
      .filter((each) => each !== "node_modules" && (isJavaScriptFile(each) || !each.includes(".")));
    for (const each of inside) paths.push(childOf(path, each));
  }
  return "absent";
}
