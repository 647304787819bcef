import type { Engine } from "@arity/shared/engine/engine";

/** How long a slice may overrun to finish the item that it is in. */
const GRACE_MS = 16;

/**
 * One stretch of checking between messages. Pausing between two items costs nothing. Pausing inside one throws its
 * inference away, and the next slice has to repeat that before it gets any further.
 */
export class Slice {
  readonly startedAt = performance.now();
  private readonly deadline: number;
  private lastDeadline: number | undefined;

  constructor(
    private readonly engine: Engine,
    lengthMs: number,
  ) {
    this.deadline = this.startedAt + lengthMs;
  }

  get isOver(): boolean {
    return performance.now() >= this.deadline;
  }

  /** The engine first asks when the repeating is over. As much time again for new work keeps a large item from taking quadratic time. */
  readonly shouldPause = (): boolean => {
    const now = performance.now();
    this.lastDeadline ??= Math.max(this.deadline + GRACE_MS, now + (now - this.startedAt));
    return now >= (this.engine.isNested ? this.lastDeadline : this.deadline);
  };
}
