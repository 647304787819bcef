import { applyEdits } from "@arity/shared/text/edits";
import type { Finding, Fix } from "@arity/shared/core/contract/answers";
import type { TestWorkspace } from "../support/workspace";

/** Applies edits as unsaved changes, and gives the way to undo them. */
export function apply(workspace: TestWorkspace, { edits }: Pick<Fix, "edits">): () => void {
  const before = [...new Set(edits.map((edit) => edit.path))].map((path) => ({ path, text: workspace.text(path) ?? "" }));
  for (const { path, text } of before)
    workspace.setText(
      path,
      applyEdits(
        text,
        edits.filter((edit) => edit.path === path),
      ),
    );
  return () => before.forEach(({ path, text }) => workspace.setText(path, text));
}

/** Applies safe fixes one at a time until none is left, and tells how many there were. */
export function applySafeFixes(workspace: TestWorkspace, wanted: (finding: Finding) => boolean = () => true): number {
  for (let count = 0; count < 200; count++) {
    const fix = workspace
      .findings()
      .filter(wanted)
      .flatMap((finding) => finding.fixes())
      .find(({ safe }) => safe);
    if (!fix) return count;
    apply(workspace, fix);
  }
  throw new Error("The safe fixes never end.");
}
