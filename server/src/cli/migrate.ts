import { existsSync, renameSync } from "node:fs";
import type { Migration } from "@arity/shared/core/contract/answers";
import { plural } from "@arity/shared/core/wording/phrases";
import { replaceFiles } from "../checking/replace-files";
import { Reporter } from "../checking/report";
import { isFolder, Session } from "../checking/session";
import { changesOf, leftAfterEdits, type TextChange } from "../checking/text-changes";
import { causeOf, Failure } from "../failure";
import { checkerPath, shownPath } from "../native-paths";
import { tuneV8ForFiles } from "../v8-tuning";
import { EXIT, parse, type Command } from "./command";
import { unifiedDiff } from "./formats/diff";
import { tellNotices } from "./notices";
import { print, printable, tell } from "./terminal";

const FLAGS = {
  to: { value: ["11", "12"], help: "The version of ReScript to build with, uncurried" },
  manifest: { help: "Also make the changes to rescript.json or bsconfig.json" },
  diff: { help: "Print the changes, and write nothing" },
} as const;

function* summary(headline: string, left: readonly string[], steps: readonly string[]): Generator<string> {
  yield* headline.split("\n");
  if (left.length > 0) yield `${plural(left.length, "site")} left to check or rewrite by hand:`;
  for (const site of left) yield `  ${site}`;
  if (steps.length > 0) yield "Still to do:";
  for (const step of steps) yield* `  - ${step.replaceAll("\n", "\n    ")}`.split("\n");
}

function write(changes: readonly TextChange[], renames: Migration["manifests"]["renames"]): void {
  const taken = renames.find(({ to }) => existsSync(to));
  if (taken) throw new Failure(`${shownPath(taken.to)} already exists. No file was changed.`);
  try {
    replaceFiles(changes);
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${error.message} No file was changed.`) : error;
  }
  for (const { from, to } of renames) {
    try {
      renameSync(from, to);
    } catch (error) {
      throw new Failure(`The files are rewritten, but ${shownPath(from)} cannot be renamed: ${causeOf(error)}.`);
    }
  }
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
    // What cannot be read must be found before anything is planned without it.
    workspace.askAbout(files);
    const status = await tellNotices(session, files);
    if (status === EXIT.failure) throw new Failure("No file was changed.");

    tuneV8ForFiles(files.length);
    const migration = workspace.migrate(checkerPath(folder), Number(flags.to));
    if (!migration) throw new Failure(`There is no ReScript source under "${folder}".`);
    const sources = changesOf(workspace, migration.edits);
    const extent = sources.length === 0 ? "nothing" : `${plural(migration.sites, "site")} in ${plural(sources.length, "file")}`;
    const manifests = flags.manifest ? migration.manifests : { edits: [], renames: [], stepsLeft: migration.steps };
    const changes = [...sources, ...changesOf(workspace, manifests.edits)];
    const ofManifests = migration.steps.filter((step) => !manifests.stepsLeft.includes(step)).map((step) => `\n  - ${step}`);
    const headline = (rewrote: string, changed: string): string =>
      `${rewrote} ${extent}.${ofManifests.length > 0 ? `\n${changed}:${ofManifests.join("")}` : ""}`;
    if (flags.diff) {
      await print(unifiedDiff(reporter, changes));
      const left = leftAfterEdits(reporter, { ...migration, edits: [] });
      for (const line of summary(headline("Would rewrite", "Would also do"), left, manifests.stepsLeft)) await tell(line);
    } else {
      const renamed = (path: string): string => manifests.renames.find(({ from }) => from === path)?.to ?? path;
      const left = leftAfterEdits(reporter, { ...migration, edits: [...migration.edits, ...manifests.edits] }, renamed);
      write(changes, manifests.renames);
      const lines = summary(headline("Rewrote", "Also done"), left, manifests.stepsLeft);
      await print([...lines].map((line) => `${printable(line)}\n`));
    }
    return migration.left.length > 0 ? EXIT.findings : status;
  },
};
