import { statSync } from "node:fs";
import type { Finding } from "@arity/shared/core/contract/answers";
import type { Settings } from "@arity/shared/core/contract/settings";
import { listed } from "@arity/shared/core/wording/phrases";
import { isInside } from "@arity/shared/text/paths";
import { LANGUAGE_NAMES } from "@arity/shared/workspace/catalogue";
import { Workspace } from "@arity/shared/workspace/workspace";
import type { Stats } from "../api/types";
import { causeOf, Failure, logFault } from "../failure";
import { createJavaScriptService } from "../javascript/service";
import { checkerPath } from "../native-paths";
import { nodeFileSystem } from "../node-file-system";
import type { WatchedFileSystem } from "../watched-file-system";

export interface SessionOptions {
  readonly cwd?: string;
  readonly settings?: Settings;
  readonly watched?: WatchedFileSystem;
  /** See `WorkspaceOptions`. */
  readonly expectsEdits?: boolean;
  /** Texts that stand in for the disk's, by path from `cwd`. */
  readonly texts?: Readonly<Record<string, string>>;
}

export interface CheckResult {
  readonly files: readonly string[];
  /** By file, then in the order of the text. */
  readonly findings: readonly Finding[];
  readonly stats: Stats;
}

export type OnProgress = (done: number, total: number) => void;

export function isFolder(written: string, cwd?: string): boolean {
  try {
    return statSync(checkerPath(written, cwd)).isDirectory();
  } catch (error) {
    throw new Failure(`Cannot open "${written}": ${causeOf(error)}.`);
  }
}

/** A workspace over the files and folders that a user has named. */
export class Session {
  readonly workspace: Workspace;
  /** Named files of no language that Arity checks, as they were written. */
  readonly unserved: readonly string[];
  private readonly folders: string[] = [];
  private readonly named: string[] = [];
  private readonly javascript = createJavaScriptService();

  constructor(paths: readonly string[], { cwd, settings, watched, expectsEdits, texts = {} }: SessionOptions = {}) {
    const written = paths.length > 0 ? paths : ["."];
    const given = new Map(Object.entries(texts).map(([each, text]) => [checkerPath(each, cwd), text]));
    for (const each of written) {
      const list = !given.has(checkerPath(each, cwd)) && isFolder(each, cwd) ? this.folders : this.named;
      list.push(checkerPath(each, cwd));
    }
    const javascript = watched?.observing(this.javascript) ?? this.javascript;
    this.workspace = new Workspace({
      fileSystem: watched ?? nodeFileSystem,
      roots: this.folders,
      settings,
      expectsEdits,
      javascript,
      environment: process.env,
      logFault,
    });
    for (const [path, text] of given) this.workspace.setText(path, text);

    const unserved = new Set(this.named.filter((path) => !this.workspace.serves(path)));
    this.unserved = written.filter((each) => unserved.has(checkerPath(each, cwd)));
    if (this.unserved.length === written.length) {
      throw new Failure(`"${this.unserved.join('", "')}" is not a ${listed(LANGUAGE_NAMES, "or")} source.`);
    }
  }

  files(): string[] {
    const { workspace } = this;
    const named = this.named.filter((path) => workspace.serves(path) && !workspace.isExcluded(path));
    return [...new Set([...named, ...this.folders.flatMap((folder) => workspace.sourcesUnder(folder))])].sort();
  }

  /** Whether the user asked about this path, be there a file or not. */
  covers(path: string): boolean {
    return this.named.includes(path) || this.folders.some((folder) => isInside(path, folder));
  }

  /** Asks `question` again until the slow side of every boundary has answered. */
  async settled<T>(question: () => T): Promise<T> {
    let answer = question();
    while (await this.workspace.settle()) answer = question();
    return answer;
  }

  async check(onProgress?: OnProgress): Promise<CheckResult> {
    const files = this.files();
    const reports = await this.settled(() =>
      files.map((path, index) => {
        onProgress?.(index, files.length);
        return this.workspace.check(path);
      }),
    );
    const stats = {
      files: files.length,
      calls: reports.reduce((sum, report) => sum + report.calls, 0),
      resolvedCalls: reports.reduce((sum, report) => sum + report.resolvedCalls, 0),
    };
    return { files, findings: reports.flatMap((report) => report.findings), stats };
  }

  close(): void {
    this.javascript.dispose();
  }
}
