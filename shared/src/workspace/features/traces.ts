import type { Analysis, Trace } from "../../core/analysis";
import type { Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import type { Item } from "../../core/items/item";
import type { Workspace } from "../workspace";

/** Traces are large, so only those of the items last asked about are kept. */
const MAX_KEPT_TRACES = 64;

interface Kept {
  readonly analysis: Analysis;
  readonly trace: Trace;
}

const kept = new WeakMap<Workspace, Map<Item, Kept>>();

/** An item is inferred again whenever its trace could differ, so its analysis tells whether a kept trace is current. */
export function traceOf(workspace: Workspace, unit: Unit): Trace {
  let traces = kept.get(workspace);
  if (!traces) kept.set(workspace, (traces = new Map<Item, Kept>()));
  const analysis = unit.analysis();
  const known = traces.get(unit.item);
  const entry = known?.analysis === analysis ? known : { analysis, trace: unit.trace() };
  traces.delete(unit.item);
  traces.set(unit.item, entry);
  const [oldest] = traces.keys();
  if (oldest && traces.size > MAX_KEPT_TRACES) traces.delete(oldest);
  return entry.trace;
}

/** The item under the cursor. */
export interface Caret {
  readonly item: Item;
  readonly analysis: Analysis;
  readonly trace: Trace;
  readonly notation: Notation;
  /** In the spans of the item's tree. */
  readonly offset: number;
}

export function caretAt(workspace: Workspace, path: string, offset: number): Caret | undefined {
  const unit = workspace.unitAt(path, offset);
  const notation = unit && workspace.frontend(path)?.notation(path);
  return (
    unit &&
    notation && {
      item: unit.item,
      analysis: unit.analysis(),
      trace: traceOf(workspace, unit),
      notation,
      offset: offset - unit.item.shift,
    }
  );
}
