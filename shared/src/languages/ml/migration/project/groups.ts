import type { Host } from "../../../../core/contract/language";
import { Package } from "../../projects/rescript/package";
import { Projects } from "../../projects/rescript/projects";

/** The sources, split where no package of one part depends on any of another. Parts that are migrated in turn need less memory. */
export function independentGroups(host: Host, sources: readonly string[]): string[][] {
  const projects = new Projects(host);
  const joinedTo = new Map<string, string>();
  const groupOf = (folder: string): string => {
    const next = joinedTo.get(folder);
    return next === undefined ? folder : groupOf(next);
  };
  const owners = new Set(sources.map((path) => projects.ownerOf(path)));
  const folders = new Set([...owners].map(({ folder }) => host.realPath(folder)));
  for (const owner of owners) {
    // A package may be reached through one that is not migrated.
    const reached = new Set(owner instanceof Package ? [owner] : []);
    for (const user of reached) for (const dependency of user.dependencies()) reached.add(dependency);
    for (const folder of [...reached].map((each) => host.realPath(each.folder)).filter((each) => folders.has(each))) {
      const [own, other] = [groupOf(host.realPath(owner.folder)), groupOf(folder)];
      if (own !== other) joinedTo.set(other, own);
    }
  }
  const groups = new Map<string, string[]>();
  for (const path of sources) {
    const key = groupOf(host.realPath(projects.ownerOf(path).folder));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(path);
  }
  return [...groups.values()];
}
