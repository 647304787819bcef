/** Longer names are not typed by hand, and comparing them costs their lengths' product. */
const MAX_COMPARED_LENGTH = 64;

/** Insertions, deletions, changes and swaps of neighbours. */
export function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const changed = (previous[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped =
        from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1] ? (older[column - 2] ?? Infinity) + 1 : Infinity;
      current.push(Math.min(changed, swapped, (previous[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[to.length] ?? 0;
}

/** The candidate that `written` most likely misspells, abbreviates or extends. */
export function nearestName(written: string, candidates: readonly string[]): string | undefined {
  const own = written.toLowerCase().slice(0, MAX_COMPARED_LENGTH);
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase().slice(0, MAX_COMPARED_LENGTH);
    const distance = editDistance(own, other);
    const shorter = Math.min(own.length, other.length);
    const isClose = distance < shorter && distance <= Math.max(1, Math.floor(Math.max(own.length, other.length) / 3));
    const isPart = shorter >= 3 && (own.includes(other) || other.includes(own));
    if ((isClose || isPart) && distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

interface Labelled {
  readonly label: string | undefined;
  readonly optional: boolean;
}

/** What an unknown label stands for: the nearest label that has no argument, or else the only one that needs one. */
export function intendedLabel(written: string, unfilled: readonly Labelled[]): string | undefined {
  const labelsOf = (parameters: readonly Labelled[]): string[] => parameters.flatMap(({ label }) => label ?? []);
  const required = labelsOf(unfilled.filter(({ optional }) => !optional));
  return nearestName(written, labelsOf(unfilled)) ?? (required.length === 1 ? required[0] : undefined);
}
