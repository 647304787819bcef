// Versions of the compiler, and what npm's ranges say about them.

import type { Dialect } from "../../lowering/dialect";

export type Version = Dialect["version"];
export type Release = readonly [major: number, minor: number, patch: number];

export const NEWEST_KNOWN: Release = [12, 3, 1];

export const versionOf = ([major]: Release): Version => (major >= 12 ? 12 : major === 11 ? 11 : major === 10 ? 10 : 9);

const compare = (a: Release, b: Release): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

export const isAtLeast = (release: Release | undefined, least: Release): boolean =>
  release !== undefined && compare(release, least) >= 0;

/** A patch release brings no syntax. */
export const isNewerThanKnown = (release: Release | undefined): boolean =>
  isAtLeast(release, [NEWEST_KNOWN[0], NEWEST_KNOWN[1] + 1, 0]);

/** The first release that a version, or one alternative of a range, names. */
export function releaseIn(text: unknown): Release | undefined {
  const match = typeof text === "string" ? /^(?:npm:[^@]+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(text) : null;
  return match ? [Number(match[1]), Number(match[2] ?? 0), Number(match[3] ?? 0)] : undefined;
}

/** The lowest release of a range that is of version `least` or later; failing that, its lowest of all. */
export function lowestIn(range: unknown, least: Version): Release | undefined {
  if (range === "latest" || range === "next") return NEWEST_KNOWN;
  const floor: Release = [least, 0, 0];
  const candidates = (typeof range === "string" ? range.split("||") : []).flatMap((alternative) => {
    const lowest = releaseIn(alternative);
    if (!lowest) return [];
    return compare(lowest, floor) < 0 && reachesUpTo(alternative, floor) ? [floor] : [lowest];
  });
  candidates.sort(compare);
  return candidates.find((release) => isAtLeast(release, floor)) ?? candidates[0];
}

/** For `>=10`, `>=10 <12` and `10 - 11`. */
function reachesUpTo(alternative: string, release: Release): boolean {
  const [, relation, written] = /(<=|<|\s-\s)\s*(\S+)/.exec(alternative) ?? [];
  const top = releaseIn(written);
  if (!top) return alternative.includes(">");
  return relation === "<" ? compare(release, top) < 0 : compare(release, top) <= 0;
}
