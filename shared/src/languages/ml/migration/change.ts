import type { TextEdit } from "../../../text/edits";
import { contains, type Span } from "../../../text/span";

/** One site of an item that has to change. Spans are of the item's tree. */
export interface SiteChange {
  /** The text that its edits stay inside. */
  readonly span: Span;
  /** Where it is shown, if that is less. */
  readonly shownAt?: Span;
  /** What is wrong with it in uncurried mode, as a sentence. */
  readonly reason: string;
  /** False where uncurried 11 still builds it. */
  readonly stopsBuild: boolean;
  /** Its edits are right only together with another change, or once the mode is switched. */
  readonly isPart?: boolean;
  /** It may be right as it is, but Arity cannot tell. */
  readonly isDoubt?: boolean;
  /** Given the edits already made inside its span, gives those with its own. Undefined if it has to be left. */
  write(inner: readonly TextEdit[]): readonly TextEdit[] | undefined;
}

export const leave = (span: Span, reason: string, stopsBuild = true): SiteChange => ({
  span,
  reason,
  stopsBuild,
  write: () => undefined,
});

export const doubt = (span: Span, reason: string): SiteChange => ({
  ...leave(span, reason, false),
  isDoubt: true,
});

export const substitute = (span: Span, reason: string, text: string, stopsBuild = true): SiteChange => ({
  span,
  reason,
  stopsBuild,
  write: () => [{ span, text }],
});

export interface Written {
  readonly edits: readonly TextEdit[];
  readonly made: number;
  readonly left: readonly SiteChange[];
}

const overlaps = (edits: readonly TextEdit[]): boolean =>
  edits
    .toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)
    .some(({ span }, index, sorted) => span.start < (sorted[index - 1]?.span.end ?? 0));

/** Makes the changes of one item from the inside out. Of two with one span, the earlier is the inner. */
export function writeChanges(changes: readonly SiteChange[]): Written {
  const left = changes.filter(({ isDoubt }) => isDoubt);
  let made = 0;
  // In this order every change comes after all that it contains, whose edits are then on top of the stack.
  const stack: { readonly span: Span; readonly edits: readonly TextEdit[] }[] = [];
  for (const change of changes
    .filter(({ isDoubt }) => !isDoubt)
    .sort((a, b) => a.span.end - b.span.end || b.span.start - a.span.start)) {
    const from = stack.findLastIndex(({ span }) => !contains(change.span, span)) + 1;
    const inner = stack.splice(from).flatMap(({ edits }) => edits);
    const own = change.write(inner);
    const isSound = own !== undefined && !overlaps([...(stack.at(-1)?.edits.slice(-1) ?? []), ...own]);
    if (isSound) made++;
    else left.push(change);
    stack.push({ span: change.span, edits: isSound ? own : inner });
  }
  return { edits: stack.flatMap(({ edits }) => edits), made, left };
}
