import { baseNameOf, isInside, parentOf } from "@arity/shared/text/paths";
import { Reporter } from "../checking/report";
import type { Session } from "../checking/session";
import { EXIT, type ExitStatus } from "./command";
import { tell } from "./terminal";

/**
 * Tells the user what could not be read, and gives the exit status that this alone deserves. A broken manifest or file is
 * an error among others while the rest can be checked. Bad settings, or nothing left to check, mean that the command failed.
 */
export async function tellNotices({ workspace, unserved }: Session, files: readonly string[]): Promise<ExitStatus> {
  for (const written of unserved) await tell(`Skipped "${written}", which is not a source file.`);
  for (const { message } of new Reporter(workspace).notices()) await tell(message);

  const faults = workspace.notices().filter(({ kind }) => kind === "broken");
  if (faults.length === 0) return EXIT.clean;
  const broken = faults.filter(({ sparesProject }) => !sparesProject).map(({ path }) => path);
  if (broken.length === 0) return EXIT.findings;
  const manifestFolders = broken.filter((path) => /\.(json|toml)$/.test(path)).map(parentOf);
  const isLost = (file: string): boolean =>
    broken.some((path) => isInside(file, path)) || manifestFolders.includes(workspace.project(file).folder);
  return broken.some((path) => baseNameOf(path) === "arity.json") || files.every(isLost) ? EXIT.failure : EXIT.findings;
}
