// Figures of `arity check`, each from new processes.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Report } from "@arity/server/api/types";
import { atLeast, atMost, count, median, millisecondsOf, row, type Row } from "./figures";
import { compile, LARGE_LINES, rescriptProject, skipProject, type Bench } from "./projects";

const RUNS = 5;
const SCALE_LINES = 20_000;

const PEAK_PROBE = `if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeFileSync(__dirname + "/peak", String(process.resourceUsage().maxRSS / 1024)));
}`;

function checkOnce({ arity, scratch }: Bench, folder: string) {
  const probe = path.join(scratch, "peak-probe.cjs");
  fs.writeFileSync(probe, PEAK_PROBE);
  // Loading extra certificates would slow each start of Node, which is no part of the check.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const command = ["--require", probe, arity, "check", "--format", "json"];
  const start = performance.now();
  const run = spawnSync(process.execPath, command, { cwd: folder, env, encoding: "utf8", maxBuffer: 2 ** 30 });
  const ms = performance.now() - start;
  if (run.status !== 0 && run.status !== 1) throw new Error(`arity check ended with ${run.status ?? run.signal}: ${run.stderr}`);
  return { ms, peakMb: Number(fs.readFileSync(path.join(scratch, "peak"), "utf8")), report: JSON.parse(run.stdout) as Report };
}

function check(bench: Bench, folder: string) {
  const runs = Array.from({ length: RUNS }, () => checkOnce(bench, folder));
  return { ms: median(runs.map(({ ms }) => ms)), peakMb: median(runs.map(({ peakMb }) => peakMb)), report: runs[0]!.report };
}

/** A checker that skipped the work would be fast too. */
function checkGenerated(bench: Bench, folder: string) {
  const figures = check(bench, folder);
  const { findings, stats } = figures.report;
  const error = findings.find(({ severity }) => severity === "error");
  if (error) throw new Error(`The generated project has an error: ${error.message}`);
  if (stats.resolvedCalls < stats.calls)
    throw new Error(`Only ${stats.resolvedCalls} of ${stats.calls} generated calls were checked.`);
  return figures;
}

export function coldOf(bench: Bench, folder: string): Row[] {
  const {
    ms,
    peakMb,
    report: { stats },
  } = check(bench, folder);
  return [
    row(`cold check of ${count(stats.files)} files, ${count(stats.calls)} calls`, ms, " ms"),
    row("peak resident memory", peakMb, " MB"),
  ];
}

export async function cold(bench: Bench): Promise<Row[]> {
  const folder = rescriptProject(bench, LARGE_LINES);
  const { ms, peakMb } = checkGenerated(bench, folder);
  const buildMs = await millisecondsOf(() => compile(folder));
  return [
    row(`cold check of ${count(LARGE_LINES)} generated lines`, ms, " ms"),
    row("the compiler's clean build", buildMs, " ms"),
    atLeast(3, "faster than the build", buildMs / ms, "×"),
    atMost(250, "peak resident memory", peakMb, " MB"),
  ];
}

export function scale(bench: Bench): Row[] {
  return Object.entries({ ReScript: rescriptProject, Skip: skipProject }).flatMap(([language, project]) => {
    const small = checkGenerated(bench, project(bench, SCALE_LINES));
    const large = checkGenerated(bench, project(bench, 10 * SCALE_LINES));
    return [
      row(`${language}, ${count(SCALE_LINES)} lines`, small.ms, " ms"),
      row(`${language}, ${count(10 * SCALE_LINES)} lines`, large.ms, " ms"),
      atMost(12, "  the time", large.ms / small.ms, "×"),
      row("  peak resident memory of the larger", large.peakMb, " MB"),
      atMost(12, "  the memory", large.peakMb / small.peakMb, "×"),
    ];
  });
}
