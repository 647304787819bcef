// What a migration cannot do in the sources.

import type { Host } from "../../../../core/contract/language";
import { baseNameOf, childOf, isInside } from "../../../../text/paths";
import { moduleNameOf, sourceKindOf } from "../../projects/common/sources";
import type { RescriptFrontend } from "../../projects/rescript/frontend";
import { objectIn, readJson } from "../../projects/rescript/manifest";
import type { Package } from "../../projects/rescript/package";
import type { TargetVersion } from "../survey";
import { stopsBuild } from "../trial";

const KEYS_OF_12 = {
  "bs-dependencies": "dependencies",
  "bs-dev-dependencies": "dev-dependencies",
  "bsc-flags": "compiler-flags",
};

/** `before` reads the project as it is, and `after` as it will be built. */
export function stepsOf(
  owner: Package,
  before: RescriptFrontend,
  after: RescriptFrontend,
  folder: string,
  target: TargetVersion,
): string[] {
  const { projects } = before;
  const path = owner.manifest()?.path ?? "";
  const name = isInside(path, folder) ? path.slice(childOf(folder, "").length) : path;
  const steps = manifestSteps(projects.host, owner, projects.compiler(owner.folder)?.version, target, name);
  if (target === 11 && [...owner.sources().paths].some((each) => sourceKindOf(each)?.syntax === "ocaml")) {
    steps.push(
      "Check the OCaml files, which are not rewritten. They stay curried, but get the uncurried operators and `Pervasives`.",
    );
  }
  for (const dependency of after.projects.packageAt(owner.folder)?.dependencies() ?? []) {
    const isMigratedToo = isInside(dependency.folder, folder) && !dependency.folder.includes("/node_modules/");
    const built =
      owner
        .dependencies()
        .find((each) => each.folder === dependency.folder)
        ?.sources().paths ?? [];
    const fault = isMigratedToo
      ? undefined
      : [...built].some((each) => (sourceKindOf(each)?.lastVersion ?? Infinity) < target)
        ? `has sources in a syntax that ReScript ${target} does not build`
        : [...dependency.sources().paths].some((each) => hasErrors(dependency, each))
          ? "does not build uncurried"
          : undefined;
    if (fault)
      steps.push(`Update the dependency ${dependency.manifest()?.name ?? dependency.folder}: the installed version ${fault}.`);
  }
  return steps;
}

function hasErrors(dependency: Package, path: string): boolean {
  const { module } = dependency.file(path);
  if (
    sourceKindOf(path)?.syntax !== "rescript" ||
    dependency.sources().modules.get(moduleNameOf(path))?.isDev ||
    module.source.isUnparsed()
  )
    return false;
  return module
    .units()
    .some((unit) => unit.item.problems.length > 0 || unit.analysis().facts.some(({ fact }) => stopsBuild(fact)));
}

/** `manifestName` is how the user would write the manifest's path. */
function manifestSteps(
  host: Host,
  owner: Package,
  installed: number | undefined,
  target: TargetVersion,
  manifestName: string,
): string[] {
  const manifest = owner.manifest();
  const { version, jsx } = owner.dialect("rescript");
  const steps =
    (installed ?? version) < target
      ? [
          `Install ReScript ${target}: npm install --save-dev rescript@${target}${version === 9 ? ", in place of bs-platform if you have that" : ""}`,
        ]
      : [];
  if (!manifest) return steps;
  const { json } = readJson(host, manifest.path);
  const edit = (what: string): void => void steps.push(`In ${manifestName}: ${what}`);
  if (target === 11) {
    if (manifest.uncurried === false) edit('set "uncurried" to true.');
    if (jsx === 3)
      edit(
        'JSX 3 needs curried mode. Replace "reason": {"react-jsx": 3} with "jsx": {"version": 4}, and use @rescript/react 0.12.',
      );
    return steps;
  }
  if ("uncurried" in json) edit('remove "uncurried".');
  for (const [old, current] of Object.entries(KEYS_OF_12)) if (old in json) edit(`rename "${old}" to "${current}".`);
  if (jsx === 3) edit('replace "reason": {"react-jsx": 3} with "jsx": {"version": 4}, and update @rescript/react.');
  if (objectIn(json.jsx).mode !== undefined) edit('remove "mode" from "jsx".');
  for (const flag of ["-bs-super-errors", "-uncurried"]) if (manifest.flags.includes(flag)) edit(`remove the flag ${flag}.`);
  if (/"es6(?:-global)?"/.test(JSON.stringify(json["package-specs"] ?? "")))
    edit('in "package-specs", write "esmodule" for "es6".');
  if (manifest.dependencies.includes("@rescript/core"))
    edit("remove @rescript/core and `-open RescriptCore`, which 12 has built in.");
  if (!isStrictJson(host.text(manifest.path) ?? "")) edit("remove comments and trailing commas.");
  if (baseNameOf(manifest.path) === "bsconfig.json") steps.push(`Rename ${manifestName} to rescript.json.`);
  return steps;
}

function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
