// What the cursor is on.

import type { NameRecord, Trace } from "../../core/analysis";
import { innermost } from "../../text/span";
import type { Caret } from "./traces";

/** Sugar such as indexing uses names that the text does not have. */
export function nameAt({ item, trace, offset }: Caret): NameRecord | undefined {
  const isWritten = ({ span, name }: NameRecord): boolean =>
    item.textOf(span).includes(name) || (name === "make" && /^[A-Z]/.test(item.textOf(span)));
  // A punned `~x` or `{x}` is both a use and a field or declaration; the value is the more telling.
  const records = trace.names.filter((record) => record.span.start <= offset && offset <= record.span.end && isWritten(record));
  return innermost(
    records.sort((a, b) => Number(!a.value) - Number(!b.value)),
    offset,
    ({ span }) => span,
  );
}

export const constructorAt = ({ trace, offset }: Caret): Trace["constructors"][number] | undefined =>
  innermost(trace.constructors, offset, ({ site }) => site.path);

export const typeNameAt = ({ trace, offset }: Caret): Trace["typeNames"][number] | undefined =>
  innermost(trace.typeNames, offset, ({ span }) => span);
