// Renders hover blocks. Source text goes only into code spans and fences that it cannot close, or is escaped.

import type { HoverBlock, PlaceLink } from "@arity/shared/core/contract/answers";
import type { MarkupContent, MarkupKind } from "vscode-languageserver/node";
import { uriOfPath } from "./uris";

type Table = Extract<HoverBlock, { kind: "table" }>;
type UriOf = (path: string) => string;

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

function linked(name: string, links: readonly PlaceLink[], uriOf: UriOf): string {
  const link = links.find(({ text }) => name === `\`${text}\``);
  if (!link) return name;
  const target = uriOf(link.path).replace(/[()<>\s\\]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return `[${name}](${target}#L${link.line})`;
}

/** Names stand in backticks, and everything else is plain. */
const prose = (text: string, links: readonly PlaceLink[], uriOf: UriOf): string =>
  oneLine(text)
    .split(/(`[^`]+`)(?!`)/)
    .map((part, index) => (index % 2 === 1 ? linked(part, links, uriOf) : escaped(part)))
    .join("");

function aligned(rows: readonly (readonly string[])[]): string[][] {
  const widths = rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 3)) ?? [];
  return rows.map((row) => widths.map((width, column) => (row[column] ?? "").padEnd(width)));
}

/** A table with marked rows has a first column for the marks. */
function withMarks({ marked = [] }: Table, [header = [], ...rows]: readonly (readonly string[])[]): (readonly string[])[] {
  if (marked.length === 0) return [header, ...rows];
  return [["", ...header], ...rows.map((row, index) => [marked.includes(index) ? "✗" : "", ...row])];
}

/** Padded, since terminal editors show the Markdown itself. */
function markdownTable(table: Table): string {
  const { header, rows } = table;
  const cells = rows.map((row) => row.map((cell) => codeSpan(oneLine(cell)).replaceAll("|", "\\|")));
  const [head = [], ...body] = aligned(withMarks(table, [header.map((cell) => escaped(oneLine(cell))), ...cells]));
  return [head, head.map((cell) => ":".padEnd(cell.length, "-")), ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function markdown(block: HoverBlock, uriOf: UriOf): string {
  switch (block.kind) {
    case "code":
      return `${fenceFor(block.text, 3)}${block.language}\n${block.text}\n${fenceFor(block.text, 3)}`;
    case "text":
      return prose(block.text, block.links ?? [], uriOf);
    case "table":
      return markdownTable(block);
  }
}

function plainText(block: HoverBlock): string {
  if (block.kind !== "table") return block.text;
  return aligned(withMarks(block, [block.header, ...block.rows]).map((row) => row.map(oneLine)))
    .map((row) => row.join("  ").trimEnd())
    .join("\n");
}

export const markup = (blocks: readonly HoverBlock[], kind: MarkupKind, uriOf: UriOf = uriOfPath): MarkupContent => ({
  kind,
  value: blocks.map((block) => (kind === "markdown" ? markdown(block, uriOf) : plainText(block))).join("\n\n"),
});
