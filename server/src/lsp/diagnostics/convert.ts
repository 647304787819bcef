import type { Finding } from "@arity/shared/core/contract/answers";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node";
import { opensRulePages, showsRelatedInformation } from "../capabilities";
import type { FeatureContext } from "../context";
import { rulePageUri } from "../rule-pages";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;

export function diagnosticOf({ client, documents }: FeatureContext, finding: Finding): Diagnostic {
  return {
    range: documents.range(finding),
    severity: SEVERITIES[finding.severity],
    code: finding.rule,
    codeDescription: opensRulePages(client) ? { href: rulePageUri(finding.rule) } : undefined,
    source: "arity",
    message: finding.message,
    relatedInformation: showsRelatedInformation(client)
      ? finding.related.map((related) => ({ location: documents.location(related), message: related.message }))
      : undefined,
  };
}

/** The language's own server tells of syntax errors, but not of a file that is past one of Arity's limits and so has no units. */
export function shownFindings({ workspace, preferences }: FeatureContext, path: string): readonly Finding[] {
  const { findings } = workspace.check(path);
  if (findings.length === 0 || !preferences.hasOwnServer(path) || workspace.units(path).length === 0) return findings;
  return findings.filter(({ rule }) => rule !== "syntax-error");
}
