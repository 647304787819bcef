// From a file's facts to its findings.

import type { FileReport, Finding } from "../core/contract/answers";
import type { Fix } from "../core/contract/fix";
import type { Frontend } from "../core/contract/language";
import type { Notation } from "../core/contract/notation";
import { detection, type Detection } from "../core/contract/rule";
import { syntaxFacts, syntaxFault, type Fact, type Fault, type PlacedFact } from "../core/facts";
import { internalFault } from "../core/faults";
import { UnparsedFile } from "../core/items/source-file";
import { MAX_FILE_BYTES } from "../core/limits";
import type { Call } from "../core/syntax/tree";
import { fixesFor } from "../fixes/index";
import { ruleOf } from "../rules/index";
import { FILE_START } from "../text/span";
import { evidenceOf } from "./features/references";
import { Suppressions } from "./suppression";
import type { Workspace } from "./workspace";

export const EMPTY_REPORT: FileReport = { findings: [], calls: 0, resolvedCalls: 0 };

export const TOO_LARGE = syntaxFault(
  FILE_START,
  `This file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB, which is Arity's limit. It is not checked.`,
);

export function faultReport(workspace: Workspace, path: string, { kind: rule, span, message }: Fault): FileReport {
  const severity = workspace.settings(path).rules?.[rule] ?? "error";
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
    if (error instanceof UnparsedFile) return faultReport(workspace, path, error.fault);
    const fault = internalFault(workspace.host, error, FILE_START);
    return faultReport(workspace, path, { ...fault, message: `Arity could not check this file: ${fault.message}` });
  }
}

function buildReport(workspace: Workspace, path: string, frontend: Frontend): FileReport {
  const facts: PlacedFact[] = [];
  let calls = 0;
  let resolvedCalls = 0;
  for (const unit of frontend.units(path)) {
    const analysis = unit.analysis();
    calls += analysis.calls;
    resolvedCalls += analysis.resolvedCalls;
    for (const placed of syntaxFacts(unit.item)) facts.push(placed);
    for (const placed of analysis.facts) facts.push(placed);
  }
  const breaks = workspace.migrator(path)?.breaks(path) ?? [];
  const replaced = new Set(breaks.map(({ rule }) => rule.id));
  const shared = [...withoutRepeats(facts), ...frontend.fileFacts(path)]
    .map(({ item, fact }) => detection(item, fact, ruleOf(fact), [fixesFor]))
    .filter(({ rule }) => !replaced.has(rule.id));
  const all = [...shared, ...breaks, ...atBoundary(workspace, path)];
  return { findings: findingsOf(workspace, path, frontend, all), calls, resolvedCalls };
}

/** Foreign code is not even read if nobody wants to hear of it. */
function atBoundary(workspace: Workspace, path: string): readonly Detection[] {
  const boundary = workspace.boundary(path);
  const { rules } = workspace.settings(path);
  return boundary && !boundary.rules?.every((rule) => rules?.[rule] === "off") ? boundary.detections(path) : [];
}

/** A partial call may be misused in many places, and is one mistake. Nor does it need a hint besides. */
function withoutRepeats(facts: readonly PlacedFact[]): PlacedFact[] {
  const firstBlame = new Map<Call, Fact>();
  for (const { fact } of facts) {
    if (fact.kind === "short-call" && !firstBlame.has(fact.call)) firstBlame.set(fact.call, fact);
  }
  return facts.filter(({ fact }) => {
    if (fact.kind === "short-call") return firstBlame.get(fact.call) === fact;
    return fact.kind !== "hidden-closure" || !firstBlame.has(fact.call);
  });
}

/** A fault in making a fix costs that finding its fixes, never the run. */
function fixesOf(workspace: Workspace, detected: Detection, notation: Notation): readonly Fix[] {
  try {
    return detected.fixes({ item: detected.item, notation, evidence: evidenceOf(workspace) });
  } catch (error) {
    workspace.host.logFault(error);
    return [];
  }
}

function findingsOf(workspace: Workspace, path: string, frontend: Frontend, detections: readonly Detection[]): Finding[] {
  const notation = frontend.notation(path);
  const real = workspace.host.realPath(path);
  const suppressions = new Suppressions(workspace, path, notation);
  // A language may know the file by its real path, and the user knows it by the one that they asked for.
  const asAsked = <Placed extends { readonly path: string }>(placed: Placed): Placed =>
    placed.path === real ? { ...placed, path } : placed;
  const offByDefault = frontend.rulesOffByDefault?.(path) ?? [];
  const findings = new Map<string, Finding>();
  for (const detected of detections) {
    const { item } = detected;
    const rule = detected.rule.id;
    const owner = item.file.path;
    if (owner !== path && owner !== real) continue;
    const { span, message, related, severity: own } = detected.describe({ item, notation });
    const severity =
      workspace.settings(path).rules?.[rule] ?? own ?? (offByDefault.includes(rule) ? "off" : detected.rule.severity);
    const isSilenced = suppressions.claim(span, rule);
    if (isSilenced || severity === "off") continue;
    const fixes: Finding["fixes"] = () =>
      fixesOf(workspace, detected, notation).map((fix) => ({ ...fix, edits: fix.edits.map(asAsked) }));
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
  // Code that was not read may hold what a comment is for.
  const isWhole = !detections.some(({ rule }) => rule.id === "syntax-error" || rule.id === "internal-error");
  return [...findings.values(), ...(isWhole ? suppressions.unused() : [])].sort(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end || (a.rule < b.rule ? -1 : 1),
  );
}
