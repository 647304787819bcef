// Holds the checker to one Markdown spec.

import { expect } from "vitest";
import type { Finding } from "@arity/shared/core/contract/answers";
import { applyEdits } from "@arity/shared/text/edits";
import type { FixedFile, Spec } from "./spec-format";
import { pathOf, ROOT, workspaceOf, type ProjectOptions, type TestWorkspace } from "./workspace";

async function settledFindings(workspace: TestWorkspace): Promise<Finding[]> {
  let findings = workspace.findings();
  while (await workspace.settle()) findings = workspace.findings();
  return findings;
}

/** Pairs marks with findings, and lists what is left on either side. */
function disagreements(workspace: TestWorkspace, spec: Spec, findings: Finding[]): string[] {
  const lineOf = ({ path, span }: Finding) => workspace.lines(path).positionAt(span.start).line + 1;
  const textOf = ({ path, span }: Finding) => workspace.text(path)?.slice(span.start, span.end);
  const unmarked = new Set(findings);
  const missed: string[] = [];
  for (const { file, line, rule, underlined, messageParts } of spec.marks) {
    const found = [...unmarked].find(
      (finding) =>
        finding.path === pathOf(file) &&
        lineOf(finding) === line &&
        finding.rule === rule &&
        (underlined === undefined || textOf(finding) === underlined) &&
        messageParts.every((part) => finding.message.includes(part)),
    );
    if (found) unmarked.delete(found);
    else
      missed.push([`missed ${file}:${line} ${rule}`, ...(underlined ? [`on \`${underlined}\``] : []), ...messageParts].join(" "));
  }
  // Beside a missed mark, a hint may be the finding that was meant.
  const showsHints = spec.hasStrictHints || missed.length > 0;
  const stray = [...unmarked]
    .filter((finding) => finding.severity !== "hint" || showsHints)
    .map((finding) => {
      const place = `${finding.path.slice(ROOT.length + 1)}:${lineOf(finding)}`;
      return `unmarked ${place} ${finding.rule} on \`${textOf(finding)}\`: ${finding.message}`;
    });
  return [...missed, ...stray];
}

/** Applies the first fix with that title that edits the file. No fix may leave a syntax error that was not there. */
async function checkFix(workspace: TestWorkspace, { file, titlePart, text }: FixedFile): Promise<void> {
  const before = await settledFindings(workspace);
  const fixes = before.flatMap((finding) => finding.fixes());
  const fix = fixes.find(({ title, edits }) => title.includes(titlePart) && edits.some((edit) => edit.path === pathOf(file)));
  if (!fix)
    expect.fail(`No fix of ${file} has "${titlePart}" in its title. Offered: ${fixes.map(({ title }) => title).join(" | ")}`);
  const edited = [...new Set(fix.edits.map((edit) => edit.path))];
  for (const each of edited)
    workspace.setText(
      each,
      applyEdits(
        workspace.text(each) ?? "",
        fix.edits.filter((edit) => edit.path === each),
      ),
    );
  expect(workspace.text(pathOf(file))).toBe(text);
  const faults = (findings: Finding[]) =>
    findings.filter(({ rule }) => rule === "syntax-error" || rule === "internal-error").length;
  expect(faults(await settledFindings(workspace))).toBeLessThanOrEqual(faults(before));
  for (const each of edited) workspace.setText(each, undefined);
}

export async function runSpec(
  spec: Spec,
  options: Pick<ProjectOptions, "mode" | "javascript" | "splitsFrom"> = {},
): Promise<void> {
  const workspace = workspaceOf(spec.files, { ...options, packages: spec.packages });
  expect(workspace.sourcesUnder(ROOT), "the files that are checked").not.toEqual([]);
  const wrong = disagreements(workspace, spec, await settledFindings(workspace));
  if (wrong.length > 0) expect.fail(wrong.join("\n"));
  for (const fixed of spec.fixed) await checkFix(workspace, fixed);
}
