import type { Finding } from "@arity/shared/core/contract/answers";
import type { Diagnostic } from "vscode-languageserver/node";
import type { FeatureContext } from "../context";
import { diagnosticOf, shownFindings } from "./convert";

export interface FileDiagnostics {
  readonly uri: string;
  readonly items: Diagnostic[];
  /** Stays the same while the items do. */
  readonly resultId: string;
}

const CLEAN = "clean";

/** The last diagnostics of each file that has any. */
export class DiagnosticStore {
  private readonly files = new Map<string, FileDiagnostics & { readonly findings: readonly Finding[] }>();
  private lastResultId = 0;

  constructor(private readonly context: FeatureContext) {}

  get paths(): string[] {
    return [...this.files.keys()];
  }

  find(path: string): FileDiagnostics | undefined {
    return this.files.get(path);
  }

  get(path: string): FileDiagnostics {
    return this.find(path) ?? { uri: this.context.documents.uri(path), items: [], resultId: CLEAN };
  }

  /** Takes the report of a file that has just been checked, and tells whether its diagnostics differ. */
  update(path: string): boolean {
    const findings = shownFindings(this.context, path);
    if (findings.length === 0) return this.files.delete(path);
    const before = this.files.get(path);
    const uri = this.context.documents.uri(path);
    if (before?.findings === findings && before.uri === uri) return false;
    const items = findings.map((finding) => diagnosticOf(this.context, finding));
    const isSame =
      before?.uri === uri && before.items.length === items.length && JSON.stringify(before.items) === JSON.stringify(items);
    this.files.set(path, { uri, items, findings, resultId: isSame ? before.resultId : String(++this.lastResultId) });
    return !isSame;
  }

  forget(path: string): void {
    this.files.delete(path);
  }
}
