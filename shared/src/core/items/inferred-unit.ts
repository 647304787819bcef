import type { Region } from "../../engine/engine";
import { Memo, type MemoOptions } from "../../engine/memo";
import { emptyTrace, type Analysis, type Trace } from "../analysis";
import type { Unit } from "../contract/language";
import type { Item } from "./item";

/** What one inference of an item gives. */
export interface Inferred {
  readonly analysis: Analysis;
  readonly trace: Trace | undefined;
  /** Something that is kept relies on the identity of the tree's nodes. */
  readonly needsTree?: boolean;
}

/** An item that is inferred on demand, traced on request, and lets its tree go once it is checked. */
export abstract class InferredUnit<Content, Result extends Inferred = Inferred> implements Unit, MemoOptions<Result> {
  readonly region: Region;
  readonly inferred: Memo<Result>;
  private wasInferred = false;

  constructor(readonly item: Item<Content>) {
    const { engine, keepsTraces, onTrace } = item.file.host;
    this.region = item.file.region;
    this.inferred = new Memo<Result>(engine, () => this.check(keepsTraces || onTrace ? emptyTrace() : undefined), this);
  }

  get forgetsReads(): boolean {
    return this.item.file.host.onTrace !== undefined;
  }

  analysis(): Analysis {
    return this.inferred.get().analysis;
  }

  trace(): Trace {
    return this.inferred.get().trace ?? this.infer(emptyTrace()).trace ?? emptyTrace();
  }

  protected abstract infer(trace: Trace | undefined): Result;

  private check(trace: Trace | undefined): Result {
    let result = this.infer(trace);
    const { onTrace } = this.item.file.host;
    if (onTrace && trace) {
      onTrace(this.item, trace);
      result = { ...result, trace: undefined };
    }
    // An item that is inferred a second time is near the user's work, and keeps its tree.
    if (!result.trace && !this.wasInferred && !result.needsTree && result.analysis.facts.length === 0) this.item.release();
    this.wasInferred = true;
    return result;
  }
}
