import { plural } from "@arity/shared/core/wording/phrases";
import { FixRounds, type FixPolicy } from "../checking/fix-rounds";
import { replaceFiles } from "../checking/replace-files";
import type { Reporter } from "../checking/report";
import type { CheckResult } from "../checking/session";
import { byPath } from "../checking/text-changes";
import { Failure } from "../failure";
import { nodeFileSystem } from "../node-file-system";
import { unifiedDiff } from "./formats/diff";
import { print, tell } from "./terminal";

export interface FixRequest {
  readonly reporter: Reporter;
  readonly outcome: CheckResult;
  readonly recheck: () => Promise<CheckResult>;
  readonly unsafe: boolean;
}

/** A fix may reach a file that was not named, such as an interface, but never an installed dependency. */
function policyFor({ files }: CheckResult, unsafe: boolean): FixPolicy {
  const checked = new Set(files);
  return { unsafe, mayEdit: (path) => checked.has(path) || !path.includes("/node_modules/") };
}

async function fixInMemory({ reporter, outcome, recheck, unsafe }: FixRequest): Promise<FixRounds> {
  const rounds = new FixRounds(reporter.workspace, policyFor(outcome, unsafe));
  let { findings } = outcome;
  while (rounds.round(findings)) ({ findings } = await recheck());
  return rounds;
}

const tally = (rounds: FixRounds, paths: readonly string[]): string => {
  const fixed = paths.reduce((sum, path) => sum + rounds.fixedIn(path), 0);
  return paths.length === 0 ? "nothing" : `${plural(fixed, "finding")} in ${plural(paths.length, "file")}`;
};

export async function showFixes(request: FixRequest): Promise<void> {
  const rounds = await fixInMemory(request);
  const changes = rounds.changes();
  await print(unifiedDiff(request.reporter, changes));
  await tell(
    `Would fix ${tally(
      rounds,
      changes.map(({ path }) => path),
    )}.`,
  );
}

/** Tells whether every file was written. One that cannot be is named, keeps its findings and costs no other. */
export async function fixFiles(request: FixRequest): Promise<boolean> {
  const rounds = await fixInMemory(request);
  const changes = rounds.changes();
  const written: string[] = [];
  // Links can give one file several paths, and it is written once.
  for (const aliases of byPath(changes.map((change) => ({ path: nodeFileSystem.realPath(change.path), change }))).values()) {
    try {
      replaceFiles(aliases.map(({ change }) => change));
      written.push(...aliases.map(({ change }) => change.path));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await tell(error.message);
      for (const { change } of aliases) request.reporter.workspace.setText(change.path, change.before);
    }
  }
  await tell(`Fixed ${tally(rounds, written)}.`);
  return written.length === changes.length;
}
