// A dependency is built in the mode of the project that uses it, and a migration does not edit it.

import { childOf } from "../../../../text/paths";
import type { RescriptFrontend } from "../../projects/rescript/frontend";
import type { Manifest } from "../../projects/rescript/manifest";
import type { Package } from "../../projects/rescript/package";
import { moduleNameOf, sourceKindOf } from "../../projects/common/sources";
import { plan } from "../plan";
import type { TargetVersion } from "../survey";
import { isParsed, type Surveyor } from "../surveyor";
import { errorsIn } from "../trial";
import { allSourcesOf, hiddenModules, inManifest, type Left } from "./obstacles";

/** `after` reads the project as it will be built. */
export function dependencyFaults(
  owners: ReadonlySet<Package>,
  before: Surveyor,
  after: RescriptFrontend,
  target: TargetVersion,
): Left[] {
  const left: Left[] = [];
  const seen = new Set([...owners].map(({ host, folder }) => host.realPath(folder)));
  const visit = (owner: Package, user: Package, through: string | undefined): void => {
    for (const dependency of user === owner ? owner.dependencies() : neededBy(user)) {
      const real = owner.host.realPath(dependency.folder);
      if (seen.has(real)) continue;
      seen.add(real);
      const name = dependency.manifest()?.name ?? dependency.folder;
      const fault = faultOf(dependency, before, after, target);
      const shown = through === undefined ? name : `${name}, which ${through} needs,`;
      if (fault !== undefined) left.push(inManifest(owner, through ?? name, `The dependency ${shown} ${fault}`));
      visit(owner, dependency, through ?? name);
    }
  };
  for (const owner of owners) if (owner.build.mode !== "12") visit(owner, owner, undefined);
  return left;
}

/** The tests of a dependency are not built, and neither is what only they need. */
function neededBy(dependency: Package): Package[] {
  const { dependencies = [], devDependencies = [] }: Partial<Manifest> = dependency.manifest() ?? {};
  const forTests = devDependencies.filter((name) => !dependencies.includes(name));
  return dependency.dependencies().filter((each) => !forTests.includes(each.manifest()?.name ?? ""));
}

function faultOf(dependency: Package, before: Surveyor, after: RescriptFrontend, target: TargetVersion): string | undefined {
  if (target === 12 && dependency.manifest()?.name === "@rescript/core")
    return "is built into ReScript 12, with some changes. Remove it and `-open RescriptCore`.";
  const paths = [...allSourcesOf(dependency)].filter((path) => !dependency.sources().modules.get(moduleNameOf(path))?.isDev);
  if (paths.some((path) => (sourceKindOf(path)?.lastVersion ?? Infinity) < target))
    return `has sources in a syntax that ReScript ${target} does not build. Update or replace it.`;
  const own = paths.filter((path) => sourceKindOf(path)?.syntax === "rescript" && isParsed(before.frontend, path));
  const needs = (path: string, reason: string): string =>
    `has to be updated or migrated too. In ${path.slice(childOf(dependency.folder, "").length)}: ${reason}`;
  for (const { path, changes } of plan(before, own, target)) {
    const change = [...changes.values()].flat().find(({ isDoubt, stopsBuild }) => !isDoubt && (stopsBuild || target === 12));
    if (change) return needs(path, change.reason);
  }
  const broken = own.find((path) => errorsIn(after, path).length > 0);
  if (broken !== undefined) return needs(broken, "it does not build uncurried.");
  const [hidden] = target === 12 ? hiddenModules(dependency, paths, neededBy(dependency)) : [];
  if (hidden) return needs(hidden.path, hidden.reason);
  const isOpaque = dependency.manifest()?.hasPpx === true || own.length < paths.length;
  return isOpaque ? "has OCaml sources or a ppx, so Arity cannot tell whether it builds uncurried." : undefined;
}
