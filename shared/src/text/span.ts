/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span of a file's current text. */
export interface Location {
  readonly path: string;
  readonly span: Span;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const cover = (first: Span, last: Span): Span => ({
  start: Math.min(first.start, last.start),
  end: Math.max(first.end, last.end),
});

export const shifted = (span: Span, by: number): Span => ({ start: span.start + by, end: span.end + by });

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Both ends count, since a cursor just after a name is still on it. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** The shortest of `candidates` whose span touches `offset`. */
export function innermost<T>(candidates: Iterable<T>, offset: number, span: (candidate: T) => Span | undefined): T | undefined {
  let best: T | undefined;
  let bestLength = Infinity;
  for (const candidate of candidates) {
    const own = span(candidate);
    if (!own || !touches(own, offset) || own.end - own.start >= bestLength) continue;
    best = candidate;
    bestLength = own.end - own.start;
  }
  return best;
}

/** Where a finding about a whole file goes. */
export const FILE_START: Span = { start: 0, end: 0 };
