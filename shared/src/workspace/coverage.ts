import type { Workspace } from "./workspace";

/** From here up, the share is not worth a mention. */
const ENOUGH_PERCENT = 95;

export interface Shortfall {
  /** Of the calls that were checked, rounded down. */
  readonly percent: number;
  /** What the files with most of the other calls suffer from, as a clause. */
  readonly cause: string;
}

/** Undefined if nearly all the calls in these files are checked. */
export function shortfallOf(workspace: Workspace, files: readonly string[]): Shortfall | undefined {
  let calls = 0;
  let resolvedCalls = 0;
  const uncheckedByCause = new Map<string, number>();
  for (const path of files) {
    const report = workspace.check(path);
    calls += report.calls;
    resolvedCalls += report.resolvedCalls;
    if (report.calls === report.resolvedCalls) continue;
    const cause = causeIn(workspace, path);
    uncheckedByCause.set(cause, (uncheckedByCause.get(cause) ?? 0) + report.calls - report.resolvedCalls);
  }
  const [main] = [...uncheckedByCause].sort(([, a], [, b]) => b - a);
  const percent = Math.floor((100 * resolvedCalls) / calls);
  return main && percent < ENOUGH_PERCENT ? { percent, cause: main[0] } : undefined;
}

function causeIn(workspace: Workspace, path: string): string {
  const { obstacle } = workspace.project(path);
  if (obstacle !== undefined) return obstacle;
  const isCutOff = workspace.check(path).findings.some(({ rule }) => rule === "unchecked-code");
  return isCutOff ? "an open, include or import cannot be followed" : "the type of the callee is not known";
}

export const shortfallText = ({ percent, cause }: Shortfall): string =>
  `${percent}% of calls were checked, mainly because ${cause}.`;
