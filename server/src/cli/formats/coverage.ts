import { shortfallOf, shortfallText } from "@arity/shared/workspace/coverage";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { paint } from "../terminal";

/** What the summary line adds where many calls went unchecked. */
export function coverageRemark(workspace: Workspace, files: readonly string[]): string {
  const shortfall = shortfallOf(workspace, files);
  return shortfall ? ` ${paint("yellow", `Only ${shortfallText(shortfall)}`)}` : "";
}
