import type { Finding } from "@arity/shared/core/contract/answers";
import type { LineIndex } from "@arity/shared/text/line-index";
import { childOf } from "@arity/shared/text/paths";
import type { Location } from "@arity/shared/text/span";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { checkerPath, shownPath } from "../native-paths";
import type { CheckResult } from "./session";
import type * as Api from "../api/types";

/** Puts the checker's paths and offsets in the user's terms. */
export class Reporter {
  private readonly shown = new Map<string, string>();

  constructor(
    readonly workspace: Workspace,
    private readonly cwd: string = process.cwd(),
  ) {}

  file(path: string): string {
    let file = this.shown.get(path);
    if (file === undefined) this.shown.set(path, (file = shownPath(path, this.cwd)));
    return file;
  }

  place({ path, span }: Location): Api.Place {
    const lines = this.workspace.lines(path);
    const position = (offset: number): Api.Position => {
      const { line, column } = lines.positionAt(offset);
      return { line: line + 1, column: column + 1 };
    };
    return { file: this.file(path), range: { start: position(span.start), end: position(span.end) } };
  }

  /** `file:line:column`, which terminals and editors can follow. */
  address({ path, span }: Location, lines: LineIndex = this.workspace.lines(path)): string {
    const { line, column } = lines.positionAt(span.start);
    return `${this.file(path)}:${line + 1}:${column + 1}`;
  }

  finding(finding: Finding): Api.Finding {
    return {
      ...this.place(finding),
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      related: finding.related.map((related) => ({ ...this.place(related), message: related.message })),
      fixes: finding.fixes().map(({ title, safe, edits }) => ({
        title,
        safe,
        edits: edits.map((edit) => ({ ...this.place(edit), text: edit.text })),
      })),
    };
  }

  notices(): Api.Notice[] {
    const prefix = childOf(checkerPath(this.cwd), "");
    const shortened = (message: string): string => (prefix === "/" ? message : message.replaceAll(prefix, ""));
    return this.workspace
      .notices()
      .map(({ kind, path, message }) => ({ kind, file: this.file(path), message: shortened(message) }));
  }

  report({ findings, stats }: CheckResult): Api.Report {
    return { findings: findings.map((finding) => this.finding(finding)), notices: this.notices(), stats };
  }
}
