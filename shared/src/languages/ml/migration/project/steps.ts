// What a migration cannot do in the sources.

import type { Migration } from "../../../../core/contract/answers";
import { changedSpan, type FileEdit } from "../../../../text/edits";
import { baseNameOf, childOf, isInside } from "../../../../text/paths";
import type { Package } from "../../projects/rescript/package";
import type { Projects } from "../../projects/rescript/projects";
import type { TargetVersion } from "../survey";
import { manifestChanges } from "./manifest-changes";

const NEW_NAMES = "Once it builds, `npx rescript-tools migrate-all .` moves it to the names of the new standard library.";

export function stepsOf(
  projects: Projects,
  owners: Iterable<Package>,
  folder: string,
  target: TargetVersion,
): Pick<Migration, "steps" | "manifests"> {
  const installs = new Set<string>();
  const steps: string[] = [];
  const edits: FileEdit[] = [];
  const renames: { from: string; to: string }[] = [];
  for (const owner of owners) {
    const { version, jsx } = owner.dialect("rescript");
    const replaced = version === 9 ? ", in place of bs-platform if you have that" : "";
    if ((projects.compiler(owner.folder)?.version ?? version) < target)
      installs.add(`Install ReScript ${target}: npm install --save-dev rescript@${target}${replaced}`);
    const path = owner.manifest()?.path;
    const before = path === undefined ? undefined : projects.host.text(path);
    if (path === undefined || before === undefined) continue;
    const name = isInside(path, folder) ? path.slice(childOf(folder, "").length) : path;
    const changes = manifestChanges(before, jsx === 3, target);
    steps.push(...changes.map(({ words }) => `In ${name}: ${words}`));
    const after = changes.reduce((text, { apply }) => apply(text), before);
    const span = changedSpan(before, after);
    if (after !== before) edits.push({ path, span, text: after.slice(span.start, after.length - (before.length - span.end)) });
    if (target === 12 && baseNameOf(path) === "bsconfig.json") {
      steps.push(`Rename ${name} to rescript.json.`);
      renames.push({ from: path, to: childOf(owner.folder, "rescript.json") });
    }
  }
  const later = target === 12 && installs.size > 0 ? [NEW_NAMES] : [];
  return { steps: [...installs, ...steps, ...later], manifests: { edits, renames, stepsLeft: [...installs, ...later] } };
}
