// Workflow commands, which GitHub Actions shows as annotations.

import type { Reporter } from "../../checking/report";
import type { CheckResult } from "../../checking/session";
import { printable } from "../terminal";

const LEVELS = { error: "error", warning: "warning", hint: "notice" } as const;

const escapedData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapedProperty = (text: string): string => escapedData(text).replace(/[:,]/g, encodeURIComponent);

function annotation(level: string, properties: Record<string, string | number>, message: string): string {
  const listed = Object.entries(properties).map(([name, value]) => `${name}=${escapedProperty(String(value))}`);
  return `::${level} ${listed.join(",")}::${escapedData(message)}\n`;
}

export function* githubAnnotations(reporter: Reporter, { findings }: CheckResult): Generator<string> {
  for (const { kind, file, message } of reporter.notices())
    if (kind === "broken") yield annotation("error", { file, title: "arity" }, message);
  for (const finding of findings) {
    const {
      file,
      range: { start, end },
    } = reporter.place(finding);
    // GitHub refuses columns on an annotation of several lines.
    const columns = start.line === end.line ? { col: start.column, endColumn: end.column } : undefined;
    const related = finding.related.map((each) => `${reporter.address(each)}: ${each.message}`);
    const properties = { file, line: start.line, endLine: end.line, ...columns, title: `arity (${finding.rule})` };
    yield annotation(LEVELS[finding.severity], properties, [finding.message, ...related].join("\n"));
  }
}
