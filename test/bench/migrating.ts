// How long the language server keeps a hover waiting while it migrates a project.

import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { withEditor } from "./editor";
import { atMost, count, millisecondsOf, row, type Row } from "./figures";
import { curriedProject, LARGE_LINES, type Bench } from "./projects";

const SETTLING_MS = 6000;
const HOVER_GAP_MS = 5;
const FUNCTION = /^let \w+ = \(.*\) =>/m;

/** A ReScript source with a function to hover over. */
function sourceIn(folder: string): string | undefined {
  const names = fs.readdirSync(path.join(folder, "src"), { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => name.endsWith(".res")).map((name) => path.join("src", name));
  return files.find((file) => FUNCTION.test(fs.readFileSync(path.join(folder, file), "utf8")));
}

/** No rows for a project that has nothing to migrate. The edit is accepted and thrown away, so no file changes. */
export async function migrationOf(bench: Bench, folder: string): Promise<Row[]> {
  const file = fs.existsSync(path.join(folder, "src")) ? sourceIn(folder) : undefined;
  if (file === undefined) return [];
  return withEditor(bench.arity, folder, file, async (editor) => {
    const { savedText } = editor;
    const line = savedText.slice(0, savedText.search(FUNCTION)).split("\n").length - 1;
    await editor.open(savedText);
    const [migration] = await editor.migrations();
    if (!migration) return [];
    await pause(SETTLING_MS);
    const progress = { isDone: false };
    const total = millisecondsOf(() => editor.execute(migration)).finally(() => (progress.isDone = true));
    const hovering = async () => {
      const waits = [];
      while (!progress.isDone) {
        waits.push(await millisecondsOf(() => editor.hover(line, "let ".length)));
        await pause(HOVER_GAP_MS);
      }
      return waits;
    };
    const [totalMs, waits] = await Promise.all([total, hovering()]);
    return [
      row("migration in the editor", totalMs, " ms"),
      atMost(100, `longest wait of ${count(waits.length)} hovers meanwhile`, Math.max(...waits), " ms"),
    ];
  });
}

export async function migrate(bench: Bench): Promise<Row[]> {
  const rows = await migrationOf(bench, curriedProject(bench, LARGE_LINES));
  if (rows.length === 0) throw new Error("The server offered no migration.");
  return rows;
}
