import type { Declaration, Pattern } from "../../../core/syntax/tree";

function nameIn(pattern: Pattern | undefined): string {
  if (pattern?.kind === "annotate") return nameIn(pattern.pattern);
  if (pattern?.kind === "opaque") return nameIn(pattern.parts[0]);
  return pattern?.kind === "binding" ? pattern.name : "";
}

/** The `key` of an item with these declarations. */
export function itemKey(declarations: readonly Declaration[]): string {
  const main = declarations.findLast(({ start, end }) => end > start);
  if (!main) return "";
  switch (main.kind) {
    case "let":
      return `let ${nameIn(main.bindings[0]?.pattern)}`;
    case "value":
      return `value ${main.name.text}`;
    case "types":
      return `type ${main.types[0]?.name.text ?? ""}`;
    case "modules":
      return `${main.namespace} ${main.modules[0]?.name.text ?? ""}`;
    default:
      return main.kind;
  }
}
