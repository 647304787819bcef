import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cold, coldOf, scale } from "./command-line";
import { bindings, block, edit, memory } from "./editing";
import { table, type Row } from "./figures";
import { members } from "./members";
import { migrate, migrationOf } from "./migrating";
import type { Bench } from "./projects";

const SECTIONS: Record<string, (bench: Bench) => Row[] | Promise<Row[]>> = {
  edit,
  members,
  bindings,
  block,
  migrate,
  memory,
  cold,
  scale,
};

const USAGE = `Usage: npm run bench -- [${Object.keys(SECTIONS).join("|")}]... [FOLDER]...
With no argument every section runs. A folder is a project whose cold check and migration are measured.`;

const measuresOf = async (bench: Bench, folder: string) => [...coldOf(bench, folder), ...(await migrationOf(bench, folder))];

/** Gives the exit status: 1 if a figure misses its bound, 2 if it could not be measured. */
export async function main(bench: Bench, words: readonly string[]): Promise<number> {
  const measures = [];
  for (const word of words.length > 0 ? words : Object.keys(SECTIONS)) {
    // npm runs scripts in the repository, and a folder is named from where the user is.
    const folder = path.resolve(process.env.INIT_CWD ?? ".", word);
    const measure = SECTIONS[word] ?? (fs.existsSync(folder) ? () => measuresOf(bench, folder) : undefined);
    if (!measure) {
      console.error(`"${word}" is neither a section nor a folder.\n${USAGE}`);
      return 2;
    }
    measures.push({ word, measure });
  }

  const load = os.loadavg()[0]?.toFixed(1);
  console.log(`${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}, load average ${load}`);
  let status = 0;
  for (const { word, measure } of measures) {
    console.log(`\n${word}`);
    try {
      const rows = await measure(bench);
      console.log(table(rows));
      if (rows.some(({ holds }) => holds === false)) status ||= 1;
    } catch (error) {
      console.error(`  could not be measured: ${(error as Error).message}`);
      status = 2;
    }
  }
  return status;
}
