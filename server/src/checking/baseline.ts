// A baseline lists findings that are accepted for now. It knows each by its text, not by its line number, so moves cost nothing.

import { readFileSync, statSync } from "node:fs";
import { decode } from "@arity/shared/text/encoding";
import { parentOf } from "@arity/shared/text/paths";
import type { Finding } from "@arity/shared/core/contract/answers";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { causeOf, errorCode, Failure } from "../failure";
import { checkerPath, shownPath } from "../native-paths";
import { writeAtomically } from "./replace-files";

const FORMAT_VERSION = 1;

/** Enough to tell findings apart, and little enough to keep generated one-line files out of the baseline. */
const MAX_SOURCE_LENGTH = 200;

interface Entry {
  /** Relative to the baseline's own folder. */
  readonly file: string;
  readonly rule: string;
  readonly source: string;
  readonly count: number;
}

/** The first line of a finding, with its white space evened out. */
export function sourceOf(workspace: Workspace, { path, span }: Finding): string {
  const lines = workspace.lines(path);
  const { start, end } = lines.lineSpan(lines.positionAt(span.start).line);
  const line = lines.text.slice(Math.max(start, span.start - MAX_SOURCE_LENGTH), Math.min(end, span.start + MAX_SOURCE_LENGTH));
  return line.replace(/\s+/g, " ").trim();
}

const keyOf = ({ file, rule, source }: Entry): string => [file, rule, source].join("\0");

function entryOf(workspace: Workspace, finding: Finding, folder: string): Entry {
  return { file: shownPath(finding.path, folder), rule: finding.rule, source: sourceOf(workspace, finding), count: 1 };
}

function isEntry(value: unknown): value is Entry {
  const { file, rule, source, count } = (value ?? {}) as Record<string, unknown>;
  return typeof file === "string" && typeof rule === "string" && typeof source === "string" && Number.isInteger(count);
}

function readEntries(path: string): Entry[] {
  const { version, findings } = (JSON.parse(decode(readFileSync(path)).text) ?? {}) as Record<string, unknown>;
  if (typeof version === "number" && version !== FORMAT_VERSION) {
    throw new Error(`it has format version ${version}, and this Arity reads version ${FORMAT_VERSION}`);
  }
  if (version !== FORMAT_VERSION || !Array.isArray(findings) || !findings.every(isEntry)) {
    throw new Error("it is not a file that --write-baseline wrote");
  }
  return findings;
}

export class Baseline {
  private readonly folder: string;
  private readonly counts = new Map<string, number>();

  constructor(written: string) {
    const path = checkerPath(written);
    this.folder = parentOf(path);
    try {
      for (const entry of readEntries(path)) this.counts.set(keyOf(entry), (this.counts.get(keyOf(entry)) ?? 0) + entry.count);
    } catch (error) {
      throw new Failure(`Cannot read the baseline ${written}: ${causeOf(error)}.`);
    }
  }

  /** The findings that it does not list. One more of a listed kind is new. */
  unlisted(workspace: Workspace, findings: readonly Finding[]): Finding[] {
    const left = new Map(this.counts);
    return findings.filter((finding) => {
      const key = keyOf(entryOf(workspace, finding, this.folder));
      const count = left.get(key) ?? 0;
      left.set(key, count - 1);
      return count <= 0;
    });
  }
}

/** The flag takes the next word, so `--write-baseline src/A.res` is an easy slip. A baseline with merge conflicts passes. */
function mayReplace(path: string): boolean {
  try {
    return statSync(path).isFile() && /^\s*$|"findings"/.test(decode(readFileSync(path)).text);
  } catch (error) {
    return errorCode(error) !== "EACCES";
  }
}

/** Entries are sorted and one to a line, so that baselines merge well. */
export function writeBaseline(written: string, workspace: Workspace, findings: readonly Finding[]): void {
  const path = checkerPath(written);
  if (!mayReplace(path)) throw new Failure(`${written} exists and is not a baseline, so it is left as it is.`);
  const entries = new Map<string, Entry>();
  for (const finding of findings) {
    const entry = entryOf(workspace, finding, parentOf(path));
    entries.set(keyOf(entry), { ...entry, count: (entries.get(keyOf(entry))?.count ?? 0) + 1 });
  }
  const rows = [...entries.keys()].sort().map((key) => `\n    ${JSON.stringify(entries.get(key))}`);
  writeAtomically(path, Buffer.from(`{\n  "version": ${FORMAT_VERSION},\n  "findings": [${rows.join(",")}\n  ]\n}\n`));
}
