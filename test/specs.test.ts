import fs from "node:fs";
import path from "node:path";
import { applyEdits } from "@arity/shared/text/edits";
import type { Finding } from "@arity/shared/core/contract/answers";
import { describe, expect, test } from "vitest";
import type { Mode } from "./support/compiler";
import { readSpecs, type FixedFile, type Spec } from "./support/spec-format";
import { pathOf, ROOT, workspaceOf, type TestWorkspace } from "./support/workspace";

const SPECS = path.join(import.meta.dirname, "specs");

async function settledFindings(workspace: TestWorkspace): Promise<Finding[]> {
  let findings = workspace.findings();
  while (await workspace.settle()) findings = workspace.findings();
  return findings;
}

/** Pairs marks with findings, and lists what is left on either side. */
function disagreements(workspace: TestWorkspace, spec: Spec, findings: Finding[]): string[] {
  const lineOf = (finding: Finding) => workspace.lines(finding.path).positionAt(finding.span.start).line + 1;
  const unmarked = new Set(findings);
  const missed = spec.marks.filter((mark) => {
    const found = [...unmarked].find(
      (finding) =>
        finding.path === pathOf(mark.file) &&
        lineOf(finding) === mark.line &&
        finding.rule === mark.rule &&
        mark.messageParts.every((part) => finding.message.includes(part)),
    );
    return !found || !unmarked.delete(found);
  });
  return [
    ...missed.map((mark) => `missed ${mark.file}:${mark.line} ${mark.rule} ${mark.messageParts.join(" … ")}`),
    ...[...unmarked]
      .filter((finding) => finding.severity !== "hint" || missed.length > 0)
      .map((finding) => `unmarked ${finding.path.slice(ROOT.length + 1)}:${lineOf(finding)} ${finding.rule}: ${finding.message}`),
  ];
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

async function runSpec(file: string, spec: Spec, mode: Mode | undefined): Promise<void> {
  // Loading TypeScript takes half a second, so only the specs about JavaScript get it.
  const javascript = file.startsWith("javascript")
    ? (await import("./javascript/in-process-service")).inProcessService
    : undefined;
  const workspace = workspaceOf(spec.files, { mode, packages: spec.packages, javascript });
  expect(workspace.sourcesUnder(ROOT), "the files that are checked").not.toEqual([]);
  expect(disagreements(workspace, spec, await settledFindings(workspace))).toEqual([]);
  for (const fixed of spec.fixed) await checkFix(workspace, fixed);
}

for (const file of fs
  .readdirSync(SPECS, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .sort()) {
  describe(file, () => {
    for (const spec of readSpecs(fs.readFileSync(path.join(SPECS, file), "utf8"))) {
      for (const mode of spec.modes.length > 0 ? spec.modes : [undefined]) {
        test(mode ? `${spec.name} (${mode})` : spec.name, () => runSpec(file, spec, mode));
      }
    }
  });
}
