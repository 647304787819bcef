// Without a manifest, the files under the checked folder form one project.

import type { Host } from "../contract/language";
import { isInside } from "../../text/paths";

/** The nearest checked folder that holds `folder`. A file outside all of them is checked alone. */
export function rootOf(host: Host, folder: string): string | undefined {
  return host
    .roots()
    .filter((root) => isInside(folder, root))
    .sort((a, b) => b.length - a.length)[0];
}

/** Of the files that declare one name, those that share the most folders with the file that asks for it. */
export function nearestTo(path: string, candidates: readonly string[]): readonly string[] {
  if (candidates.length < 2) return candidates;
  const folders = path.split("/").slice(0, -1);
  const shared = candidates.map((candidate) => {
    const steps = candidate.split("/");
    const differing = folders.findIndex((folder, index) => folder !== steps[index]);
    return differing < 0 ? folders.length : differing;
  });
  const most = shared.reduce((a, b) => Math.max(a, b));
  return candidates.filter((_, index) => shared[index] === most);
}
