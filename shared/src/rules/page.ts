import type { RulePage } from "../core/contract/rule";

/** A rule's page in Markdown, for `arity explain` and the manual. */
export function rulePage({ id, severity, explanation }: RulePage): string {
  const { what, why, language, wrong, right, fixes } = explanation;
  const code = (text: string): string => `\`\`\`${language}\n${text.trim()}\n\`\`\``;
  const paragraphs = [`## ${id}`, `Default: ${severity}.`, what, why, "Wrong:", code(wrong), "Right:", code(right), fixes ?? ""];
  return `${paragraphs
    .map((paragraph) => paragraph.trim())
    .filter(Boolean)
    .join("\n\n")}\n`;
}
