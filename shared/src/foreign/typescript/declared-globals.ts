import type { SourceCache } from "./sources";

const IN_SCRIPT = /\bdeclare\s+(?:var|let|const|function|class|namespace)\s+([\w$]+)/g;
const IN_GLOBAL_BLOCK = /^(?: {2}| {4}|\t)(?:var|let|const|function|class|namespace)\s+([\w$]+)/gm;
const GLOBAL_BLOCK = /^declare global \{[^]*?^\}/gm;
const EXPOSED = /\bexport\s+as\s+namespace\s+([\w$]+)/g;

/**
 * Which types package to load for a global, by the global's name in lower case. It only skims each entry file: a wrong
 * guess costs time and nothing else, since the checker still has to find the name.
 */
export function declaredGlobals(entryFiles: ReadonlyMap<string, string>, sources: SourceCache): ReadonlyMap<string, string> {
  const globals = new Map<string, string>();
  for (const [packageName, path] of entryFiles) {
    const text = sources.readFile(path) ?? "";
    const inBlocks = [...text.matchAll(GLOBAL_BLOCK)].flatMap(([block]) => [...block.matchAll(IN_GLOBAL_BLOCK)]);
    const inScript = /^(?:export|import)\s/m.test(text) ? [] : text.matchAll(IN_SCRIPT);
    const names = [...inBlocks, ...inScript, ...text.matchAll(EXPOSED)].map(([, name = ""]) => name.toLowerCase());
    for (const name of [...names, packageName]) if (!globals.has(name)) globals.set(name, path);
  }
  return globals;
}
