/** A top-level `%%raw` block, up to the end of its string. */
const RAW_BLOCK = /%%(?:bs\.|mel\.)?raw\s*\(?\s*(?:`(?:[^`\\]|\\[^])*|"(?:[^"\\]|\\[^])*|\{(\w*)\|[^]*?\|\1\})/g;
const DECLARATION = /\b(?:function\s*\*?|class|const|let|var|import)\s*(?:\{([^}]*)\}|(?:\*\s*as\s+)?([\w$]+))/g;

/** The names that a file's embedded JavaScript declares. They hide the globals of those names from its externals. */
export function rawDeclarations(text: string): readonly string[] {
  if (!text.includes("%%")) return [];
  const declarations = [...text.matchAll(RAW_BLOCK)].flatMap(([block]) => [...block.matchAll(DECLARATION)]);
  return declarations.flatMap(([, several, one]) => (several ?? one ?? "").match(/[\w$]+/g) ?? []);
}
