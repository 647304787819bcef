import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node";
import type { Finding } from "@arity/shared/core/contract/answers";
import type { Documents } from "../documents";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;

export function diagnosticOf(documents: Documents, finding: Finding): Diagnostic {
  return {
    range: documents.range(finding),
    severity: SEVERITIES[finding.severity],
    code: finding.rule,
    source: "arity",
    message: finding.message,
    relatedInformation: finding.related.map((related) => ({ location: documents.location(related), message: related.message })),
  };
}
