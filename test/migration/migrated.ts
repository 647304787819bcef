import { applyEdits } from "@arity/shared/text/edits";
import { pathOf, ROOT, workspaceOf, type ProjectOptions } from "../support/workspace";

/** The files of a project after a migration, with what that reports. Sites that are left read "src/A.res:2 reason". */
export function migrated(files: Record<string, string>, to: 11 | 12, options: ProjectOptions = { mode: "11c" }) {
  const workspace = workspaceOf(files, options);
  const { edits, sites, left, steps, manifests } = workspace.migrate(ROOT, to)!;
  const rewritten = Object.entries(files).map(([name, text]) => [
    name,
    applyEdits(
      text,
      edits.filter(({ path }) => path === pathOf(name)),
    ),
  ]);
  return {
    files: Object.fromEntries(rewritten) as Record<string, string>,
    sites,
    steps,
    manifests,
    left: left.map(
      ({ path, span, reason }) =>
        `${path.slice(ROOT.length + 1)}:${workspace.lines(path).positionAt(span.start).line + 1} ${reason}`,
    ),
  };
}
