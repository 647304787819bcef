import { Region, sameAnswer, type Computation, type Engine, type Source } from "./engine";

export interface MemoOptions<T> {
  /** Memos that are dropped and made often, like an item's, must share a region that lasts. */
  readonly region?: Region | undefined;
  /** Nothing that it reads is expected to change, so the list of its reads is not worth its memory. */
  readonly forgetsReads?: boolean;
  /** Gives `before` when `after` means the same, so that readers need not run again. Arrays are compared by element anyway. */
  reconcile?(before: T, after: T): T;
  /** The answer of a memo that depends on itself: from `computed` once it has ended, and from undefined while it runs. */
  inCycle?(computed: T | undefined): T;
}

const NO_OPTIONS = {};
const NOT_COMPUTED = Symbol("not computed");

/** A value that is computed on demand, and again only after something that it read has changed. */
export class Memo<T> implements Computation, Source<undefined, T> {
  readonly region: Region;
  reads: unknown[] | undefined = undefined;
  stackIndex = -1;
  inCycle = false;
  notedIn = 0;
  private readonly options: MemoOptions<T>;
  private value: T | typeof NOT_COMPUTED = NOT_COMPUTED;
  private verifiedAt = -1;
  private replayable = false;
  private cycleHead: Computation | undefined = undefined;

  constructor(
    private readonly engine: Engine,
    private readonly compute: () => T,
    options: MemoOptions<T> = NO_OPTIONS,
  ) {
    this.region = options.region ?? new Region();
    // There are very many memos, and most options hold nothing but the region.
    this.options = (options.reconcile ?? options.inCycle ?? options.forgetsReads) ? options : NO_OPTIONS;
  }

  /** Whether `get` would answer without any work. */
  get isFresh(): boolean {
    return this.verifiedAt >= this.region.suspectAt;
  }

  get(): T {
    const { value } = this;
    const isSettled = this.isFresh && this.stackIndex < 0 && this.cycleHead === undefined;
    if (!isSettled || value === NOT_COMPUTED) return this.engine.track(this, undefined);
    this.engine.note(this, value);
    return value;
  }

  read(): T {
    const { engine } = this;
    if (this.stackIndex >= 0) {
      if (!this.options.inCycle) throw new Error("A query depends on itself.");
      engine.touch(this.region);
      engine.closeCycle(this);
      return this.options.inCycle(undefined);
    }
    if (!this.isFresh) engine.run(this);
    // A reader of an unfinished cycle is on it too, whichever member was asked for first.
    else if (this.cycleHead && this.cycleHead.stackIndex >= 0) engine.closeCycle(this.cycleHead);
    engine.touch(this.region);
    if (this.value === NOT_COMPUTED) throw new Error("A query ended without a result.");
    return this.value;
  }

  refresh(): void {
    const { engine, options } = this;
    if (!(this.replayable && this.reads && engine.replay(this.reads)) || this.inCycle) {
      this.replayable = false;
      this.reads = engine.keepsReads && !options.forgetsReads ? [] : undefined;
      const computed = this.compute();
      this.reads = this.reads?.slice();
      this.store(this.inCycle && options.inCycle ? options.inCycle(computed) : computed);
      this.cycleHead = this.inCycle ? engine.cycleHead() : undefined;
      this.replayable = !this.inCycle;
    }
    this.verifiedAt = engine.revision;
  }

  private store(value: T): void {
    const before = this.value;
    if (before === NOT_COMPUTED) this.value = value;
    else if (!sameAnswer(before, value)) this.value = this.options.reconcile ? this.options.reconcile(before, value) : value;
  }
}

/** One memo per key, made on first use. */
export class MemoTable<Key, T> {
  private readonly memos = new Map<Key, Memo<T>>();

  constructor(
    private readonly engine: Engine,
    private readonly compute: (key: Key) => T,
    private readonly options: MemoOptions<T> = {},
  ) {}

  get(key: Key): T {
    return this.memo(key).get();
  }

  memo(key: Key): Memo<T> {
    let memo = this.memos.get(key);
    if (!memo) this.memos.set(key, (memo = new Memo(this.engine, () => this.compute(key), this.options)));
    return memo;
  }
}

/** A value that is set from outside, between queries. */
export class Input<T> implements Source<undefined, T> {
  private readonly region = new Region();

  constructor(
    private readonly engine: Engine,
    private value: T,
  ) {}

  get(): T {
    return this.engine.track(this, undefined);
  }

  read(): T {
    this.engine.touch(this.region);
    return this.value;
  }

  set(value: T): void {
    if (sameAnswer(this.value, value)) return;
    this.value = value;
    this.engine.invalidate(this.region);
  }
}

/** A `reconcile` for plain data. */
export const keepIfEqualJson = <T>(before: T, after: T): T => (JSON.stringify(before) === JSON.stringify(after) ? before : after);
