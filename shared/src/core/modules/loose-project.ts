// Without a manifest, the files under the checked folder form one project.

import { isInside } from "../../text/paths";
import type { Host } from "../contract/language";

/** The nearest checked folder that holds `folder`. A file outside all of them is checked alone. */
export function rootOf(host: Host, folder: string): string | undefined {
  return host
    .roots()
    .filter((root) => isInside(folder, root))
    .sort((a, b) => b.length - a.length)[0];
}
