// Shapes do not say which fields are mutable, so that is read from the type's text.

import type { NameRecord, Trace } from "../../../core/analysis";
import type { Path } from "../../../core/syntax/tree";

const fieldsByTrace = new WeakMap<Trace, ReadonlyMap<unknown, NameRecord>>();

/** Whether the field that `path` names surely cannot be assigned. */
export function isImmutableField(trace: Trace, path: Path): boolean {
  let fields = fieldsByTrace.get(trace);
  if (!fields) {
    fields = new Map(trace.names.filter(({ value }) => !value).map((record) => [record.span, record]));
    fieldsByTrace.set(trace, fields);
  }
  const origin = fields.get(path)?.origin;
  if (!origin || !/^\w+$/.test(path.name)) return false;
  const declaration = origin.item.textOf({ start: origin.span.start, end: origin.item.parsed.end });
  // A spread brings fields that are declared elsewhere.
  return !new RegExp(`\\bmutable\\s+${path.name}\\b|\\.\\.\\.`).test(declaration);
}
