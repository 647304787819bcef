// A baseline lists findings that are accepted for now. It knows each by its text, not by its line number, so moves cost nothing.

import { readFileSync } from "node:fs";
import type { Finding } from "@arity/shared/core/contract/answers";
import { decode } from "@arity/shared/text/encoding";
import { parentOf } from "@arity/shared/text/paths";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { causeOf, errorCode, Failure } from "../failure";
import { checkerPath, shownPath } from "../native-paths";
import { writeAtomically } from "./replace-files";
import type { Session } from "./session";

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

const readText = (path: string): string => decode(readFileSync(path)).text;

function entriesIn(text: string): Entry[] {
  const { version, findings } = (JSON.parse(text) ?? {}) as Record<string, unknown>;
  if (typeof version === "number" && version !== FORMAT_VERSION) {
    throw new Error(`it has format version ${version}, and this Arity reads version ${FORMAT_VERSION}`);
  }
  if (version !== FORMAT_VERSION || !Array.isArray(findings) || !findings.every(isEntry)) {
    throw new Error("it is not a file that --write-baseline wrote");
  }
  return findings;
}

/** One entry for each key, in the order of the keys. */
function merged(entries: readonly Entry[]): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) byKey.set(keyOf(entry), { ...entry, count: (byKey.get(keyOf(entry))?.count ?? 0) + entry.count });
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

export class BaselineFailure extends Failure {}

export class Baseline {
  private readonly folder: string;
  private readonly entries: readonly Entry[];

  constructor(written: string) {
    const path = checkerPath(written);
    this.folder = parentOf(path);
    try {
      this.entries = merged(entriesIn(readText(path)));
    } catch (error) {
      throw new BaselineFailure(`Cannot read the baseline ${written}: ${causeOf(error)}.`);
    }
  }

  /** One more finding of a listed kind is `unlisted`. `stale` counts the listed ones that the session's paths no longer have. */
  compare(session: Session, findings: readonly Finding[]): { unlisted: Finding[]; stale: number } {
    const covered = this.entries.filter(({ file }) => session.covers(checkerPath(file, this.folder)));
    const left = new Map(covered.map((entry) => [keyOf(entry), entry.count]));
    const unlisted: Finding[] = [];
    for (const finding of findings) {
      const key = keyOf(entryOf(session.workspace, finding, this.folder));
      const count = left.get(key) ?? 0;
      if (count > 0) left.set(key, count - 1);
      else unlisted.push(finding);
    }
    return { unlisted, stale: [...left.values()].reduce((sum, count) => sum + count, 0) };
  }
}

/** The entries of both sides, each once. */
function entriesInConflict(text: string): Entry[] {
  const rows = new Set(text.match(/\{"file":.*\}/g));
  return entriesIn(`{ "version": ${/"version": (\d+),\s*"findings"/.exec(text)?.[1]}, "findings": [${[...rows].join(",")}] }`);
}

/** The flag takes the next word, so `--write-baseline src/A.res` is an easy slip. A baseline with merge conflicts passes. */
function entriesToReplace(path: string, written: string): Entry[] {
  try {
    const text = readText(path);
    if (text.trim() === "") return [];
    return /^<{7}/m.test(text) ? entriesInConflict(text) : entriesIn(text);
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return [];
    const cause = error instanceof SyntaxError ? "it is not JSON" : causeOf(error);
    throw new Failure(`${written} exists and is not a baseline, so it is left as it is: ${cause}.`);
  }
}

/** Entries are sorted and one to a line, so that baselines merge well. Gives how many findings of other paths it has kept. */
export function writeBaseline(written: string, session: Session, findings: readonly Finding[]): number {
  const path = checkerPath(written);
  const folder = parentOf(path);
  const kept = entriesToReplace(path, written).filter(({ file }) => !session.covers(checkerPath(file, folder)));
  const found = findings.map((finding) => entryOf(session.workspace, finding, folder));
  const rows = merged([...kept, ...found]).map((entry) => `\n    ${JSON.stringify(entry)}`);
  writeAtomically(path, Buffer.from(`{\n  "version": ${FORMAT_VERSION},\n  "findings": [${rows.join(",")}\n  ]\n}\n`));
  return kept.reduce((sum, { count }) => sum + count, 0);
}
