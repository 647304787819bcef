import type { Rewrite } from "@arity/shared/core/contract/answers";
import { applyEdits, type FileEdit } from "@arity/shared/text/edits";
import { LineIndex } from "@arity/shared/text/line-index";
import { shifted } from "@arity/shared/text/span";
import type { Workspace } from "@arity/shared/workspace/workspace";
import type { Reporter } from "./report";

export interface TextChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export function byPath<T extends { readonly path: string }>(all: Iterable<T>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const each of all) {
    const group = groups.get(each.path);
    if (group) group.push(each);
    else groups.set(each.path, [each]);
  }
  return groups;
}

/** What these edits make of each file that they change. */
export function changesOf(workspace: Workspace, edits: readonly FileEdit[]): TextChange[] {
  return [...byPath(edits)].flatMap(([path, own]) => {
    const before = workspace.text(path) ?? "";
    const after = applyEdits(before, own);
    return after === before ? [] : [{ path, before, after }];
  });
}

/** Each place that a rewrite has left, with the reason, at the address that it has once the edits are applied. */
export function leftAfterEdits(reporter: Reporter, { left, edits }: Rewrite, renamed = (path: string): string => path): string[] {
  const editsByPath = byPath(edits);
  return [...byPath(left)].flatMap(([path, places]) => {
    const own = editsByPath.get(path) ?? [];
    const lines = new LineIndex(applyEdits(reporter.workspace.text(path) ?? "", own));
    return places.map(({ span, reason }) => {
      const growth = own.reduce(
        (sum, edit) => (edit.span.end <= span.start ? sum + edit.text.length - (edit.span.end - edit.span.start) : sum),
        0,
      );
      return `${reporter.address({ path: renamed(path), span: shifted(span, growth) }, lines)}: ${reason}`;
    });
  });
}
