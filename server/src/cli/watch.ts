import { setTimeout as pause } from "node:timers/promises";
import { sameAnswer } from "@arity/shared/engine/engine";
import { Session, type SessionOptions } from "../checking/session";
import { causeOf } from "../failure";
import { checkerPath } from "../native-paths";
import { WatchedFileSystem } from "../watched-file-system";
import { isTerminal, print, STDOUT, tell } from "./terminal";

/** A save or a branch switch comes as a burst of events. */
const BURST_MS = 40;
const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

/** Keeps one workspace alive, so that each later check repeats only what a change has reached. */
export class Watch {
  private readonly session: Session;
  private readonly baseline: string | undefined;
  private readonly changed = new Set<string>();
  private readonly watched = new WatchedFileSystem({
    needsWatching: () => true,
    changed: (path) => this.changed.add(path),
    exhausted: (message) => void tell(message),
  });

  constructor(paths: readonly string[], options: SessionOptions, baseline: string | undefined) {
    this.baseline = baseline && checkerPath(baseline);
    this.session = new Session(paths, { ...options, watched: this.watched });
  }

  async run(report: (session: Session) => Promise<unknown>): Promise<never> {
    for (;;) {
      if (isTerminal(STDOUT)) await print([CLEAR_SCREEN]);
      const baseline = this.baselineText();
      await report(this.session);
      await tell("Watching for changes.");
      // A report for every event would never end where the output itself goes to a watched folder.
      const reported = await this.state();
      do await this.nextChange();
      while (sameAnswer(await this.state(), reported) && this.baselineText() === baseline);
    }
  }

  /** Reading it also starts its watch. */
  private baselineText(): string | undefined {
    try {
      const bytes = this.baseline === undefined ? undefined : this.watched.read(this.baseline, Infinity);
      return bytes && Buffer.from(bytes).toString("latin1");
    } catch (error) {
      return causeOf(error);
    }
  }

  private async state(): Promise<unknown[]> {
    const { files, findings, stats } = await this.session.check();
    return [...files, ...findings, stats.calls, ...this.session.workspace.notices().map(({ message }) => message)];
  }

  private async nextChange(): Promise<void> {
    const { workspace } = this.session;
    let relevant: string[] = [];
    while (relevant.length === 0) {
      await pause(BURST_MS);
      relevant = [...this.changed].filter(
        (path) => path === this.baseline || workspace.watches(path) || this.watched.mayBeFolder(path),
      );
      this.changed.clear();
    }
    for (const path of relevant) workspace.diskChanged(path);
  }
}
