import type { Finding } from "@arity/shared/core/contract/answers";
import type { Severity } from "@arity/shared/core/contract/settings";
import { plural } from "@arity/shared/core/wording/phrases";
import type { Reporter } from "../../checking/report";
import type { CheckResult } from "../../checking/session";
import { paint, printable, type Style } from "../terminal";
import { coverageRemark } from "./coverage";
import { excerpt } from "./excerpt";

const STYLES: Readonly<Record<Severity, Style>> = { error: "red", warning: "yellow", hint: "cyan" };

/** More would scroll the findings that matter out of sight. */
const SHOWN_HINTS = 20;

function headline(reporter: Reporter, finding: Finding): string {
  const { severity, rule, message } = finding;
  const text = message.split("\n").map(printable).join("\n    ");
  return `${paint("bold", printable(reporter.address(finding)))}: ${paint(STYLES[severity], severity)} ${paint("dim", `[${rule}]`)} ${text}\n`;
}

/** Hints mark code that works and can be very many, so each gets one line, before the findings that matter. */
export function* textReport(reporter: Reporter, { files, findings, stats }: CheckResult, allHints = false): Generator<string> {
  const hints = findings.filter(({ severity }) => severity === "hint");
  const shown = allHints ? hints : hints.slice(0, SHOWN_HINTS);
  for (const hint of shown) yield headline(reporter, hint);
  if (shown.length < hints.length) yield `... and ${plural(hints.length - shown.length, "more hint")}; --all-hints shows all.\n`;
  if (hints.length > 0) yield "\n";

  let fixable = 0;
  let unsafelyFixable = 0;
  for (const finding of findings) {
    if (finding.severity === "hint") continue;
    const lines = reporter.workspace.lines(finding.path);
    const fixes = finding.fixes();
    yield headline(reporter, finding);
    if (lines.text !== "") yield excerpt(lines, finding.span, STYLES[finding.severity]);
    for (const related of finding.related) yield `     = ${printable(`${reporter.address(related)}: ${related.message}`)}\n`;
    for (const { safe, title } of fixes) yield `     = ${paint("green", safe ? "fix:" : "unsafe fix:")} ${printable(title)}\n`;
    yield "\n";
    if (fixes.some(({ safe }) => safe)) fixable++;
    else if (fixes.length > 0) unsafelyFixable++;
  }

  const counts = (["error", "warning", "hint"] as const).flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? [paint(STYLES[severity], plural(length, severity))] : [];
  });
  yield `Checked ${plural(stats.files, "file")}: ${counts.join(", ") || paint("green", "no findings")}.${coverageRemark(reporter.workspace, files)}\n`;
  if (fixable > 0) yield `${fixable} can be fixed with --fix.\n`;
  if (unsafelyFixable > 0)
    yield `${unsafelyFixable} ${fixable > 0 ? "more " : ""}can be fixed with --fix --unsafe-fixes, which may change behaviour.\n`;
}
