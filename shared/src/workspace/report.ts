// From a file's facts to its findings.

import type { PlacedFact } from "../core/facts";
import { Unwinding } from "../engine/engine";
import { UnparsedFile, type FileFault } from "../core/items/source-file";
import type { Frontend } from "../core/contract/language";
import { MAX_FILE_BYTES } from "../core/limits";
import type { Severity } from "../core/contract/settings";
import type { Call } from "../core/syntax/tree";
import { fixesFor } from "../fixes/index";
import { describeFact, ruleById } from "../rules/index";
import { uncurriedBreaks } from "../languages/ml/migration/migrator";
import { evidenceOf } from "./features/references";
import type { FileReport, Finding } from "../core/contract/answers";
import { isSuppressed, maySuppress } from "./suppression";
import type { Workspace } from "./workspace";

export const EMPTY_REPORT: FileReport = { findings: [], calls: 0, resolvedCalls: 0 };

const START = { start: 0, end: 0 };

export const TOO_LARGE: FileFault = {
  rule: "syntax-error",
  span: START,
  message: `This file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB, which is Arity's limit. It is not checked.`,
};

export function faultReport(workspace: Workspace, path: string, { rule, span, message }: FileFault): FileReport {
  const severity = severityOf(workspace, path, rule, undefined);
  return {
    ...EMPTY_REPORT,
    findings: severity === "off" ? [] : [{ path, span, rule, severity, message, related: [], fixes: () => [] }],
  };
}

/** A fault that is not inside one item costs the file. */
export function reportOf(workspace: Workspace, path: string, frontend: Frontend): FileReport {
  try {
    return buildReport(workspace, path, frontend);
  } catch (error) {
    if (error instanceof Unwinding) throw error;
    if (error instanceof UnparsedFile) return faultReport(workspace, path, error.fault);
    const cause = error instanceof Error ? error.message : String(error);
    return faultReport(workspace, path, {
      rule: "internal-error",
      span: START,
      message: `Arity could not check this file: ${cause}`,
    });
  }
}

function buildReport(workspace: Workspace, path: string, frontend: Frontend): FileReport {
  const facts: PlacedFact[] = [];
  let calls = 0;
  let resolvedCalls = 0;
  for (const unit of frontend.units(path)) {
    const { item } = unit;
    const analysis = unit.analysis();
    calls += analysis.calls;
    resolvedCalls += analysis.resolvedCalls;
    for (const span of item.problems) facts.push({ item, fact: { rule: "syntax-error", span, message: span.message } });
    for (const placed of analysis.facts) facts.push(placed);
  }
  const migrating = workspace.settings(path).rescript?.target === "uncurried";
  const breaks = migrating ? uncurriedBreaks(workspace, path) : [];
  const all = [
    ...withoutRepeats(facts, breaks.length > 0),
    ...frontend.fileFacts(path),
    ...breaks,
    ...boundaryFacts(workspace, path),
  ];
  return { findings: all.length === 0 ? [] : findingsOf(workspace, path, frontend, all), calls, resolvedCalls };
}

/** Foreign code is not even read if nobody wants to hear of it. */
function boundaryFacts(workspace: Workspace, path: string): readonly PlacedFact[] {
  const boundary = workspace.boundary(path);
  const { rules } = workspace.settings(path);
  return boundary && !boundary.rules?.every((rule) => rules?.[rule] === "off") ? boundary.facts(path) : [];
}

/** A partial call may be misused in many places, and is one mistake. Nor does it need a hint besides. */
function withoutRepeats(facts: readonly PlacedFact[], dropHints: boolean): PlacedFact[] {
  const blamed = new Set<Call>();
  const once = facts.filter(({ fact }) => {
    if (fact.rule !== "too-few-arguments" || !("call" in fact)) return true;
    return !blamed.has(fact.call) && blamed.add(fact.call).size > 0;
  });
  return once.filter(
    ({ fact }) => fact.rule !== "implicit-partial" || !("call" in fact) || !(dropHints || blamed.has(fact.call)),
  );
}

function severityOf(workspace: Workspace, path: string, rule: string, own: Severity | undefined): Severity | "off" {
  return workspace.settings(path).rules?.[rule] ?? own ?? ruleById(rule)?.severity ?? "error";
}

function findingsOf(workspace: Workspace, path: string, frontend: Frontend, facts: readonly PlacedFact[]): Finding[] {
  const notation = frontend.notation(path);
  const real = workspace.host.realPath(path);
  const lines = maySuppress(workspace.text(path) ?? "") ? workspace.lines(path) : undefined;
  // A language may know the file by its real path, and the user knows it by the one that they asked for.
  const asAsked = <Placed extends { readonly path: string }>(placed: Placed): Placed =>
    placed.path === real ? { ...placed, path } : placed;
  const findings = new Map<string, Finding>();
  for (const placed of facts) {
    const { rule } = placed.fact;
    const owner = placed.item.file.path;
    if (owner !== path && owner !== real) continue;
    const { span, message, related, severity: own } = describeFact(placed, notation);
    const severity = severityOf(workspace, path, rule, own);
    if (severity === "off" || (lines && isSuppressed(lines, lines.positionAt(span.start).line, rule))) continue;
    const fixes: Finding["fixes"] = () =>
      fixesFor(placed, notation, evidenceOf(workspace)).map((fix) => ({ ...fix, edits: fix.edits.map(asAsked) }));
    findings.set(`${span.start} ${span.end} ${message}`, {
      path,
      span,
      rule,
      severity,
      message,
      related: related.map(asAsked),
      fixes,
    });
  }
  return [...findings.values()].sort(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end || (a.rule < b.rule ? -1 : 1),
  );
}
