import { join } from "node:path";
import { Worker } from "node:worker_threads";
import {
  NO_ANSWER,
  type JavaScriptService,
  type Resolution,
  type SignatureRequest,
  type UnsavedTexts,
} from "@arity/shared/foreign/typescript/service";
import { causeOf } from "../failure";
import type { FromWorker, ToWorker, WorkerSettings } from "./messages";

export interface ServiceOptions {
  /** What `scripts/build-typescript.mjs` wrote. */
  readonly folder: string;
  /** Enough for the largest declaration packages. A thread that needs more is ended, and the server goes on. */
  readonly heapMb: number;
  /** How long the thread keeps its memory after its last answer. Starting again takes under a second. */
  readonly idleMs: number;
  /** How long the thread may go without answering. */
  readonly patienceMs: number;
}

export interface DisposableJavaScriptService extends JavaScriptService {
  /** Ends the thread now if it owes no answer, which frees its memory. The next request starts it again. */
  rest(): void;
  dispose(): void;
}

/** A larger nursery makes the compiler little faster, and stays resident. */
const YOUNG_HEAP_MB = 8;

/** Each crash costs a restart, so after this many the requests that wait are all given up. */
const MAX_CRASHES_IN_A_ROW = 3;

interface Job {
  readonly requests: readonly SignatureRequest[];
  readonly answer: (resolution: Resolution) => void;
}

/** Runs the TypeScript compiler in a thread, from the first request until it has been idle for a while. */
class WorkerService implements DisposableJavaScriptService {
  private worker: Worker | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** In the order in which the thread will answer. */
  private sent: Job[] = [];
  /** After a crash these go one at a time, so that the next crash shows which is to blame. */
  private suspects: Job[] = [];
  private unsaved: UnsavedTexts = new Map();
  private crashes = 0;
  private isDisposed = false;

  constructor(private readonly options: ServiceOptions) {}

  resolve(requests: readonly SignatureRequest[]): Promise<Resolution> {
    return new Promise((answer) => {
      if (this.isDisposed) giveUp([{ requests, answer }], undefined);
      else if (this.suspects.length > 0) this.suspects.push({ requests, answer });
      else this.send({ requests, answer });
    });
  }

  forget(unsaved: UnsavedTexts): void {
    this.unsaved = unsaved;
    this.worker?.postMessage({ kind: "forget", unsaved } satisfies ToWorker);
  }

  rest(): void {
    if (this.sent.length === 0) this.stop();
  }

  dispose(): void {
    this.isDisposed = true;
    this.stop();
    giveUp([...this.sent.splice(0), ...this.suspects.splice(0)], undefined);
  }

  private send(job: Job): void {
    this.sent.push(job);
    try {
      this.worker ??= this.start();
    } catch (error) {
      return this.crashed(causeOf(error));
    }
    this.worker.postMessage({ kind: "resolve", requests: job.requests } satisfies ToWorker);
    if (this.sent.length === 1) this.wait();
  }

  private start(): Worker {
    const { folder, heapMb } = this.options;
    const worker = new Worker(join(folder, "launcher.js"), {
      workerData: { libraryFolder: join(folder, "lib"), unsaved: this.unsaved } satisfies WorkerSettings,
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      execArgv: [],
    });
    worker.on("message", (resolution: FromWorker) => worker === this.worker && this.received(resolution));
    worker.on("error", (error: Error) => worker === this.worker && this.crashed(error.message));
    worker.on("exit", () => worker === this.worker && this.crashed("its thread ended"));
    return worker;
  }

  private received(resolution: Resolution): void {
    this.sent.shift()?.answer(resolution);
    this.sendNext();
  }

  private crashed(cause: string): void {
    this.stop();
    const lost = this.sent.splice(0);
    if (++this.crashes >= MAX_CRASHES_IN_A_ROW) giveUp([...lost, ...this.suspects.splice(0)], cause);
    else if (lost.length === 1) giveUp(lost, cause);
    else this.suspects.unshift(...lost);
    this.sendNext();
  }

  private sendNext(): void {
    const next = this.sent.length === 0 ? this.suspects.shift() : undefined;
    if (next) return this.send(next);
    if (this.sent.length === 0) this.crashes = 0;
    this.wait();
  }

  /** Only a thread that owes an answer keeps the process alive. */
  private wait(): void {
    clearTimeout(this.timer);
    const { idleMs, patienceMs } = this.options;
    if (this.sent.length > 0) {
      this.worker?.ref();
      // Timers run before messages, so an answer that came while this thread was busy gets its turn first.
      const owed = this.sent[0];
      const giveUpIfOwed = (): void =>
        void (this.sent[0] === owed && this.crashed(`it gave no answer in ${patienceMs / 1000} s`));
      this.timer = setTimeout(() => setImmediate(giveUpIfOwed), patienceMs).unref();
    } else {
      this.worker?.unref();
      this.timer = setTimeout(() => this.stop(), idleMs).unref();
    }
  }

  private stop(): void {
    clearTimeout(this.timer);
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

function giveUp(jobs: readonly Job[], failure: string | undefined): void {
  for (const { requests, answer } of jobs) answer({ answers: requests.map(() => NO_ANSWER), consulted: [], failure });
}

export function createJavaScriptService(options: Partial<ServiceOptions> = {}): DisposableJavaScriptService {
  const folder = options.folder ?? join(__dirname, "typescript");
  return new WorkerService({ heapMb: 1024, idleMs: 5000, patienceMs: 60_000, ...options, folder });
}
