import type { Migration } from "@arity/shared/core/contract/answers";
import { plural } from "@arity/shared/core/wording/phrases";
import { replaceFiles } from "../checking/replace-files";
import { Reporter } from "../checking/report";
import { isFolder, Session } from "../checking/session";
import { changesOf, leftAfterEdits } from "../checking/text-changes";
import { Failure } from "../failure";
import { checkerPath } from "../native-paths";
import { EXIT, parse, type Command } from "./command";
import { unifiedDiff } from "./formats/diff";
import { tellNotices } from "./notices";
import { print, printable, tell } from "./terminal";

const FLAGS = {
  to: { value: ["11", "12"], help: "The version of ReScript to build with, uncurried" },
  diff: { help: "Print the changes, and write nothing" },
} as const;

function* summary(headline: string, left: readonly string[], { steps }: Migration): Generator<string> {
  yield headline;
  if (left.length > 0) yield `${plural(left.length, "site")} left to rewrite by hand:`;
  for (const site of left) yield `  ${site}`;
  if (steps.length > 0) yield "Still to do:";
  for (const step of steps) yield* `  - ${step.replaceAll("\n", "\n    ")}`.split("\n");
}

export const migrate: Command<typeof FLAGS> = {
  name: "migrate",
  operands: "DIR --to 11|12",
  summary: "Rewrite curried ReScript so that it builds uncurried",
  flags: FLAGS,

  async run(args) {
    const { flags, operands } = parse(migrate, args);
    const [folder] = operands;
    if (folder === undefined || operands.length > 1)
      throw new Failure("`arity migrate` takes one folder, as in `arity migrate . --to 11`.");
    if (!isFolder(folder))
      throw new Failure(`"${folder}" is a file. Calls cross files, so \`arity migrate\` takes a project's folder.`);
    if (!flags.to) throw new Failure("`arity migrate` needs --to 11 or --to 12.");

    const session = new Session([folder]);
    const { workspace } = session;
    const reporter = new Reporter(workspace);
    const files = session.files();
    // Checking finds what cannot be read, before anything is planned without it.
    for (const path of files) workspace.check(path);
    const status = await tellNotices(session, files);
    if (status === EXIT.failure) throw new Failure("No file was changed.");

    const migration = workspace.migrate(checkerPath(folder), Number(flags.to));
    if (!migration) throw new Failure(`There is no ReScript source under "${folder}".`);
    const changes = changesOf(workspace, migration.edits);
    const extent = changes.length === 0 ? "nothing" : `${plural(migration.sites, "site")} in ${plural(changes.length, "file")}`;
    if (flags.diff) {
      await print(unifiedDiff(reporter, changes));
      const left = leftAfterEdits(reporter, { ...migration, edits: [] });
      for (const line of summary(`Would rewrite ${extent}.`, left, migration)) await tell(line);
    } else {
      try {
        replaceFiles(changes);
      } catch (error) {
        throw error instanceof Failure ? new Failure(`${error.message} No file was changed.`) : error;
      }
      const left = leftAfterEdits(reporter, migration);
      await print([...summary(`Rewrote ${extent}.`, left, migration)].map((line) => `${printable(line)}\n`));
    }
    return migration.left.length > 0 ? EXIT.findings : status;
  },
};
