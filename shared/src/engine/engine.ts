// Memoised queries. A memo lists what it read. After a change it reads those things again, in order, and
// runs only if one of them differs. Regions spare that replay to everything that the change cannot reach.

/** A group of memos, usually those of one file, that a change makes suspect together. */
export class Region {
  suspectAt = 0;
  dependants: Set<Region> | undefined = undefined;
  /** One of `dependants`. Reads come in runs from one region, and this spares most of them the set. */
  lastReader: Region | undefined = undefined;
}

/** Something that can be read again to see whether it has changed. Answers are compared by identity, arrays by element. */
export interface Source<Key, Answer> {
  read(key: Key): Answer;
}

/** What the engine needs of a memo. */
export interface Computation {
  readonly region: Region;
  /** Triples of source, key and answer, kept flat because there are very many. */
  reads: unknown[] | undefined;
  /** Its place on the engine's stack while it runs, else -1. */
  stackIndex: number;
  inCycle: boolean;
  /** The last run that recorded a read of it. */
  notedIn: number;
  refresh(): void;
}

/** Unwinds the native stack, so a `catch` around a memo's read must let it pass. */
export class Unwinding extends Error {}

class Deferral extends Unwinding {}
class Interruption extends Unwinding {}

/** A chain of demands can be as long as the project is large, so past this depth it goes on from the top of the native stack. */
const MAX_NATIVE_DEPTH = 96;

export function sameAnswer(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((element, index) => element === b[index]);
}

export class Engine {
  revision = 1;
  /** How many times an item has been inferred. Tests of incrementality count with it. */
  itemsInferred = 0;
  private readonly stack: Computation[] = [];
  private current: Computation | undefined;
  /** Above zero inside a tracked read, whose replay repeats whatever it reads in turn. */
  private covered = 0;
  private runs = 0;
  private currentRun = 0;
  private nativeBase = 0;
  private shouldPause: (() => boolean) | undefined;
  private madeProgress = false;

  /** Without `keepsReads` a suspect memo is simply run again, which suits a check that no edit follows. */
  constructor(readonly keepsReads = true) {}

  /** Makes a region suspect, with all that has read from it. */
  invalidate(region: Region): void {
    this.revision++;
    for (const waiting = [region]; waiting.length > 0;) {
      const next = waiting.pop();
      if (!next || next.suspectAt === this.revision) continue;
      next.suspectAt = this.revision;
      for (const dependant of next.dependants ?? []) waiting.push(dependant);
      next.dependants = undefined;
      next.lastReader = undefined;
    }
  }

  /** Reads a source on behalf of the running memo. */
  track<Key, Answer>(source: Source<Key, Answer>, key: Key): Answer {
    const { current, covered } = this;
    if (!current) return source.read(key);
    this.covered = covered + 1;
    try {
      const answer = source.read(key);
      if (covered === 0) current.reads?.push(source, key, answer);
      return answer;
    } finally {
      this.covered = covered;
    }
  }

  /** Records the read of a memo that was up to date. Its repeats within one run are left out, since they give the same. */
  note(memo: Computation & Source<undefined, unknown>, answer: unknown): void {
    const { current } = this;
    if (!current || memo.notedIn === this.currentRun) return;
    this.touch(memo.region);
    if (this.covered > 0) return;
    memo.notedIn = this.currentRun;
    current.reads?.push(memo, undefined, answer);
  }

  /** Notes that the running memo has read from a region. */
  touch(region: Region): void {
    const reader = this.current?.region;
    if (!reader || reader === region || reader === region.lastReader) return;
    (region.dependants ??= new Set()).add(reader);
    region.lastReader = reader;
  }

  /** Whether every read in the list still gives its answer. */
  replay(reads: readonly unknown[]): boolean {
    this.covered++;
    let at = 0;
    while (at < reads.length && sameAnswer((reads[at] as Source<unknown, unknown>).read(reads[at + 1]), reads[at + 2])) at += 3;
    this.covered--;
    return at >= reads.length;
  }

  /** Marks everything from a running computation to the top of the stack as part of one cycle. */
  closeCycle(head: Computation): void {
    for (const computation of this.stack.slice(head.stackIndex)) computation.inCycle = true;
  }

  /** The outermost running computation of the cycle that the running one is part of. */
  cycleHead(): Computation | undefined {
    let index = this.stack.length - 1;
    while (this.stack[index - 1]?.inCycle) index--;
    return this.stack[index];
  }

  /** Whether the running memo was demanded by another, and so has less than the whole native stack. */
  get isNested(): boolean {
    return this.stack.length - this.nativeBase > 1;
  }

  /** Gives up the running memo, and runs it again with the whole native stack. */
  defer(): never {
    throw new Deferral();
  }

  run(computation: Computation): void {
    if (this.stack.length === 0) return this.drive(computation);
    if (this.madeProgress && this.shouldPause?.()) throw new Interruption();
    const { current, covered, currentRun } = this;
    this.push(computation);
    if (this.stack.length - this.nativeBase > MAX_NATIVE_DEPTH) this.defer();
    try {
      this.finishTop(computation);
    } catch (error) {
      if (!(error instanceof Unwinding)) this.abandonFrom(computation.stackIndex);
      throw error;
    } finally {
      this.current = current;
      this.currentRun = currentRun;
      this.covered = covered;
    }
  }

  /** Runs `work` until `shouldPause` says so, and tells whether it ended. What was computed is kept for the next try. */
  slice(shouldPause: () => boolean, work: () => void): boolean {
    this.shouldPause = shouldPause;
    this.madeProgress = false;
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof Interruption) return false;
      throw error;
    } finally {
      this.shouldPause = undefined;
    }
  }

  private push(computation: Computation): void {
    computation.stackIndex = this.stack.length;
    computation.inCycle = false;
    this.stack.push(computation);
  }

  private abandonFrom(index: number): void {
    for (const abandoned of this.stack.splice(index)) abandoned.stackIndex = -1;
  }

  private finishTop(computation: Computation): void {
    this.current = computation;
    this.currentRun = ++this.runs;
    this.covered = 0;
    computation.refresh();
    computation.stackIndex = -1;
    this.stack.pop();
    this.madeProgress = true;
  }

  /** A deferral leaves the logical stack standing, and its computations are then run again from the top down. */
  private drive(first: Computation): void {
    if (this.madeProgress && this.shouldPause?.()) throw new Interruption();
    this.push(first);
    try {
      for (let top = this.stack.at(-1); top; top = this.stack.at(-1)) {
        this.nativeBase = top.stackIndex;
        try {
          this.finishTop(top);
        } catch (error) {
          if (!(error instanceof Deferral)) throw error;
        }
      }
    } finally {
      this.abandonFrom(0);
      this.current = undefined;
      this.covered = 0;
    }
  }
}
