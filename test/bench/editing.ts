// Figures of the language server, timed from the client's side of the pipe.

import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { installedPackages, writeFiles } from "../support/compiler";
import { withEditor, type Editor } from "./editor";
import { atLeast, atMost, count, median, millisecondsOf, row, type Row } from "./figures";
import { SHARED_RESCRIPT } from "./generated";
import { compile, LARGE_LINES, libraryProject, rescriptProject, type Bench } from "./projects";

const PEER = "@rescript/language-server@1.58.0";

/** Without these the peer checks a file only when it is saved and built. */
const PEER_SETTINGS = {
  askToStartBuild: false,
  incrementalTypechecking: { enable: true, enabled: true },
  cache: { projectConfig: { enable: true, enabled: true } },
};

/** Time for a server to finish its first pass over the project. */
const SETTLING_MS = 6000;
const KEYSTROKE_GAP_MS = 100;
const EDITS = 31;
const SMALL_LINES = 7000;
const LIBRARY_FILE = "src/Fs.res";
const GENERATED_FILE = "src/Part1.res";

/** A function is added to the open file, and a call of it that lacks an argument stands `gap` lines further down. */
function probe({ savedText }: Editor) {
  const base = `${savedText}\nlet probeSum = (a, b) => a + b\n`;
  const line = base.split("\n").length - 1;
  return {
    base,
    line,
    withMistake: (gap: number, name = "probe") => `${base}${"\n".repeat(gap)}let ${name} = probeSum(${gap})\n`,
  };
}

function typing(server: string, folder: string, file: string, settings?: object) {
  return withEditor(server, folder, file, async (editor) => {
    const { base, line, withMistake } = probe(editor);
    await editor.open(base, settings);
    await pause(SETTLING_MS);
    const edits = [];
    const hovers = [];
    for (let gap = 1; gap <= EDITS; gap++) {
      edits.push(await millisecondsOf(() => (editor.type(withMistake(gap)), editor.errorOn(line + gap))));
      await pause(KEYSTROKE_GAP_MS);
      hovers.push(
        await millisecondsOf(async () => {
          // The peer knows only what it last built.
          if (!(await editor.hover(line - 1, "let p".length)) && !settings) throw new Error("A function has no hover.");
        }),
      );
    }
    return { editMs: median(edits), hoverMs: median(hovers), residentMb: editor.residentMb() };
  });
}

export async function edit(bench: Bench): Promise<Row[]> {
  const library = libraryProject(bench);
  const own = await typing(bench.arity, library, LIBRARY_FILE);
  compile(library);
  const peer = await typing(
    path.join(installedPackages(PEER), ".bin/rescript-language-server"),
    library,
    LIBRARY_FILE,
    PEER_SETTINGS,
  );
  const small = await typing(bench.arity, rescriptProject(bench, SMALL_LINES), GENERATED_FILE);
  const large = await typing(bench.arity, rescriptProject(bench, LARGE_LINES), GENERATED_FILE);
  return [
    row("edit to diagnostic, in rescript-nodejs", own.editMs, " ms"),
    row(`  ${PEER}`, peer.editMs, " ms"),
    atLeast(15, "  faster", peer.editMs / own.editMs, "×"),
    row("hover", own.hoverMs, " ms"),
    row(`  ${PEER}`, peer.hoverMs, " ms"),
    atLeast(5, "  faster", peer.hoverMs / own.hoverMs, "×"),
    row(`edit in ${count(SMALL_LINES)} generated lines`, small.editMs, " ms"),
    row(`edit in ${count(LARGE_LINES)} generated lines`, large.editMs, " ms"),
    atMost(2, "  the cost", large.editMs / small.editMs, "×"),
    atMost(250, "  resident memory", large.residentMb, " MB"),
  ];
}

export async function bindings(bench: Bench): Promise<Row[]> {
  const library = libraryProject(bench);
  const compared = await typing(bench.arity, library, LIBRARY_FILE);
  writeFiles(library, {
    "arity.json": JSON.stringify({ rules: { "extern-mismatch": "off", "extern-target": "off", "extern-callback": "off" } }),
  });
  const alone = await typing(bench.arity, library, LIBRARY_FILE);
  return [
    row("edit, with bindings compared to Node's declarations", compared.editMs, " ms"),
    row("  resident memory", compared.residentMb, " MB"),
    row("edit, with those rules off", alone.editMs, " ms"),
    row("  resident memory", alone.residentMb, " MB"),
  ];
}

export function block(bench: Bench): Promise<Row[]> {
  const folder = rescriptProject(bench, LARGE_LINES);
  const userCount = fs.readdirSync(path.join(folder, "src")).length - 1;
  return withEditor(bench.arity, folder, "src/Shared.res", async (editor) => {
    await editor.open(SHARED_RESCRIPT);
    await pause(SETTLING_MS);
    const longestWaits = [];
    const totals = [];
    // Every user breaks, and is mended again.
    for (const breaks of [true, false, true, false, true]) {
      const answered = new Set<string>();
      const progress = { isDone: false };
      const total = millisecondsOf(async () => {
        editor.type(breaks ? SHARED_RESCRIPT.replace("right: int", "right: int, _extra: int") : SHARED_RESCRIPT);
        await editor.published(
          ({ uri, diagnostics }) =>
            uri !== editor.uri && diagnostics.length > 0 === breaks && answered.add(uri).size === userCount,
        );
      }).finally(() => (progress.isDone = true));
      const waits = (async () => {
        let longest = 0;
        while (!progress.isDone) longest = Math.max(longest, await millisecondsOf(() => editor.hover(0, "let c".length)));
        return longest;
      })();
      const [totalMs, longestMs] = await Promise.all([total, waits]);
      totals.push(totalMs);
      longestWaits.push(longestMs);
    }
    return [
      row(`a changed signature reaches all ${userCount} files that use it`, median(totals), " ms"),
      atMost(50, "longest wait for a hover meanwhile", median(longestWaits), " ms"),
      row("  in the worst of the five changes", Math.max(...longestWaits), " ms"),
    ];
  });
}

const MEMORY_EDITS = 10_000;
const MEMORY_WINDOW = 2000;

export function memory(bench: Bench): Promise<Row[]> {
  return withEditor(bench.arity, rescriptProject(bench, SMALL_LINES), GENERATED_FILE, async (editor) => {
    const { base, line, withMistake } = probe(editor);
    await editor.open(base);
    const samples: { step: number; residentMb: number }[] = [];
    for (let step = 1; step <= MEMORY_EDITS; step++) {
      // A new name each time shows any table that only grows.
      const gap = 1 + (step % 2);
      editor.type(withMistake(gap, `probe${step}`));
      await editor.errorOn(line + gap);
      if (step % 100 === 0) samples.push({ step, residentMb: editor.residentMb() });
    }
    const medianUpTo = (last: number) =>
      median(samples.filter(({ step }) => step > last - MEMORY_WINDOW && step <= last).map(({ residentMb }) => residentMb));
    // The first edits are left out, since the heap is still growing to its working size.
    const [early, late] = [medianUpTo(2 * MEMORY_WINDOW), medianUpTo(MEMORY_EDITS)];
    return [
      row(`resident memory up to edit ${count(2 * MEMORY_WINDOW)}`, early, " MB"),
      row(`resident memory up to edit ${count(MEMORY_EDITS)}`, late, " MB"),
      atMost(1.2, "growth", late / early, "×"),
    ];
  });
}
