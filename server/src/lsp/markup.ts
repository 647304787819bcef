// Renders hover blocks. Source text goes only into code spans and fences that it cannot close, or is escaped.

import type { MarkupContent, MarkupKind } from "vscode-languageserver/node";
import type { HoverBlock } from "@arity/shared/core/contract/answers";

type Table = Extract<HoverBlock, { kind: "table" }>;

const oneLine = (text: string): string => text.replace(/\s*[\r\n]\s*/g, " ");

/** A run of backticks that `text` does not hold. */
function fenceFor(text: string, shortest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return text === "" ? "" : fence + padding + text + padding + fence;
}

/** Also breaks up bare addresses, which would become links, and `$(icon)`, which VS Code would draw. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&#|~$@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/g, "\\$&");

/** Names stand in backticks, and everything else is plain. */
const prose = (text: string): string =>
  oneLine(text)
    .split(/(`[^`]+`)(?!`)/)
    .map((part, index) => (index % 2 === 1 ? part : escaped(part)))
    .join("");

function aligned(rows: readonly (readonly string[])[]): string[][] {
  const widths = rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 3)) ?? [];
  return rows.map((row) => widths.map((width, column) => (row[column] ?? "").padEnd(width)));
}

/** Padded, since terminal editors show the Markdown itself. */
function markdownTable({ header, rows }: Table): string {
  const cells = rows.map((row) => row.map((cell) => codeSpan(oneLine(cell)).replaceAll("|", "\\|")));
  const [head = [], ...body] = aligned([header.map((cell) => escaped(oneLine(cell))), ...cells]);
  return [head, head.map((cell) => ":".padEnd(cell.length, "-")), ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function markdown(block: HoverBlock): string {
  switch (block.kind) {
    case "code":
      return `${fenceFor(block.text, 3)}${block.language}\n${block.text}\n${fenceFor(block.text, 3)}`;
    case "text":
      return prose(block.text);
    case "table":
      return markdownTable(block);
  }
}

function plainText(block: HoverBlock): string {
  if (block.kind !== "table") return block.text;
  return aligned([block.header, ...block.rows].map((row) => row.map(oneLine)))
    .map((row) => row.join("  ").trimEnd())
    .join("\n");
}

export const markup = (blocks: readonly HoverBlock[], kind: MarkupKind): MarkupContent => ({
  kind,
  value: blocks.map(kind === "markdown" ? markdown : plainText).join("\n\n"),
});
