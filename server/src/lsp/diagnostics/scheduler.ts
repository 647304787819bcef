// Decides what is checked when: an edited file at once, then the other open files, then the rest of the folders, in slices
// short enough that no message waits. A change starts the pass again, and the workspace keeps what was done.

import { EventEmitter } from "node:events";
import type { Workspace } from "@arity/shared/workspace/workspace";
import type { Documents } from "../documents";
import { Slice } from "./slice";

const URGENT_SLICE_MS = 10;
const BACKGROUND_SLICE_MS = 4;

/** Changes come in bursts, and an editor follows an edit with requests. Both go before the other files. */
const QUIET_MS = 10;

/** One message is often followed by the next, so slices give way for a moment, though not to a client that never pauses. */
const AFTER_MESSAGE_MS = 3;
const MAX_SLICE_GAP_MS = 8;

/** The next key would undo a pass over the closed files, so a long one waits for a pause in the typing of up to this length. */
const MAX_TYPING_PAUSE_MS = 300;

export interface Traffic {
  /** Whether messages are waiting to be handled. */
  readonly hasBacklog: boolean;
  readonly lastMessageAt: number;
}

interface Events {
  /** The workspace has a current report of this file. `urgent` if somebody asked for it. */
  checked: [path: string, urgent: boolean];
  progress: [done: number, total: number];
  /** Every file in the set has been checked, and no other is to be reported on. */
  passed: [files: ReadonlySet<string>];
  /** The slow side of the boundaries has answered all that the checks so far have asked. */
  settled: [];
  failed: [error: unknown];
}

type Pass = Generator<void, void, void>;

export class Scheduler extends EventEmitter<Events> {
  private readonly urgent = new Set<string>();
  private pass: Pass | undefined;
  private slice: Slice | undefined;
  private slicedAt = 0;
  private changedAt = 0;
  private resumeAt = 0;
  /** The time spent on slices since a pass last ended, and up to the end of that one. */
  private readonly spentMs = { current: 0, last: 0 };
  private nextSlice: NodeJS.Immediate | undefined;
  private quietTimer: NodeJS.Timeout | undefined;
  private phase: "waiting" | "running" | "stopped" = "waiting";
  private settling: Promise<boolean> | undefined;
  private readonly shouldPause = (): boolean => this.slice?.shouldPause() ?? true;

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly traffic: Traffic,
  ) {
    super();
    this.setMaxListeners(0);
  }

  private get isRunning(): boolean {
    return this.phase === "running";
  }

  /** Whether a pass has ended since the last change. */
  get hasPassed(): boolean {
    return this.isRunning && !this.pass;
  }

  start(): void {
    if (this.phase !== "waiting") return;
    this.phase = "running";
    this.changed();
  }

  stop(): void {
    this.phase = "stopped";
  }

  /** Something that any file may depend on has changed. */
  changed(): void {
    this.pass = this.checkEverything();
    this.changedAt = performance.now();
    this.resumeAt = this.changedAt + QUIET_MS;
    clearTimeout(this.quietTimer);
    this.quietTimer = undefined;
    this.schedule();
  }

  /** Checks a file before all others, and at once unless newer messages are waiting, which may edit it again. */
  prioritise(path: string): void {
    this.urgent.add(path);
    if (this.isRunning && !this.traffic.hasBacklog) this.checkUrgent();
    this.schedule();
  }

  /** Runs a question that may try out another text of a file before it puts the real one back. */
  speculating<T>(question: () => T): T {
    const { revision } = this.workspace.engine;
    try {
      return question();
    } finally {
      if (this.workspace.engine.revision !== revision) this.changed();
    }
  }

  /** Does the slow work that the checks so far have asked for, and tells whether their reports may have changed. */
  async settleNow(): Promise<boolean> {
    const earlier = await this.settling;
    return (await this.settle()) || earlier === true;
  }

  private schedule(): void {
    if (this.nextSlice || !this.isRunning || (!this.pass && this.urgent.size === 0)) return;
    if (this.urgent.size === 0 && this.quietLeftMs() > 0) {
      this.quietTimer ??= setTimeout(() => {
        this.quietTimer = undefined;
        this.schedule();
      }, this.quietLeftMs());
    } else {
      this.nextSlice = setImmediate(() => {
        this.nextSlice = undefined;
        if (this.isRunning && !this.traffic.hasBacklog) this.runSlice();
        this.schedule();
      });
    }
  }

  private quietLeftMs(): number {
    const afterMessage = Math.min(this.traffic.lastMessageAt + AFTER_MESSAGE_MS, this.slicedAt + MAX_SLICE_GAP_MS);
    return Math.max(this.resumeAt, afterMessage) - performance.now();
  }

  /** Tells whether `work` is done with. A fault ends it, and costs nothing else. */
  private attempt(work: () => boolean): boolean {
    try {
      return work();
    } catch (error) {
      this.emit("failed", error);
      return true;
    }
  }

  private runSlice(): void {
    if (this.urgent.size > 0) return this.checkUrgent();
    if (this.quietLeftMs() > 0) return;
    const { pass, spentMs } = this;
    const { startedAt } = (this.slice = new Slice(this.workspace.engine, BACKGROUND_SLICE_MS));
    const hasEnded = pass?.next().done;
    this.slicedAt = performance.now();
    spentMs.current += this.slicedAt - startedAt;
    if (!hasEnded || this.pass !== pass) return;
    this.pass = undefined;
    Object.assign(spentMs, { current: 0, last: spentMs.current });
  }

  private checkUrgent(): void {
    this.slice = new Slice(this.workspace.engine, URGENT_SLICE_MS);
    for (const path of this.urgent) {
      if (!this.check(path, true)) return;
      this.urgent.delete(path);
    }
  }

  private check(path: string, urgent: boolean): boolean {
    return this.attempt(() => {
      if (!this.workspace.isChecked(path) && !this.workspace.prepare(path, this.shouldPause)) return false;
      this.emit("checked", path, urgent);
      return true;
    });
  }

  private *checkEverything(): Pass {
    const { workspace, documents } = this;
    const files = new Set(documents.openPaths.filter((path) => documents.isReported(path)));
    for (const path of files) while (!this.check(path, false)) yield;

    this.resumeAt = this.changedAt + Math.min(2 * Math.max(this.spentMs.current, this.spentMs.last), MAX_TYPING_PAUSE_MS);
    if (this.quietLeftMs() > 0) yield;

    const closed: string[] = [];
    for (const folder of documents.folders) {
      const list = (): void => {
        for (const path of workspace.sourcesUnder(folder)) if (files.size < files.add(path).size) closed.push(path);
      };
      while (!this.attempt(() => workspace.engine.slice(this.shouldPause, list))) yield;
    }
    for (const [done, path] of closed.entries()) {
      while (this.slice?.isOver || !this.check(path, false)) {
        this.emit("progress", done, closed.length);
        yield;
      }
    }
    this.attempt(() => this.emit("passed", files));
    void this.settle();
  }

  /** The slow side of the boundaries runs on another thread, after everything else has been shown. */
  private settle(): Promise<boolean> {
    this.settling ??= this.settleOnce().finally(() => (this.settling = undefined));
    return this.settling;
  }

  private async settleOnce(): Promise<boolean> {
    try {
      const { changedAt } = this;
      const hasNews = await this.workspace.settle();
      this.emit("settled");
      // A pass that ended meanwhile may have asked for more, and has left it to this call.
      if (hasNews || (changedAt !== this.changedAt && this.hasPassed)) this.changed();
      return hasNews;
    } catch (error) {
      this.emit("failed", error);
      return false;
    }
  }
}
