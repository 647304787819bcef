import type { Flag } from "../../../../core/shapes/shape";
import { originalOf } from "./digest";
import type { Link } from "./links";

/** What follows a parameter in uncurried code: another of the same call, or the call. */
export type Cut = "more" | "call";

/** The places between parameters that must all be cut alike, with what speaks for each way. */
export class Gap {
  parent: Gap | undefined = undefined;
  /** Where no edit can make it the other. */
  fixed: Cut | undefined = undefined;
  /** How many lambdas and types write it each way. */
  readonly written = { more: 0, call: 0 };
  /** How many calls go on past it, and how many stop at it. */
  readonly used = { more: 0, call: 0 };
  /** JavaScript calls it, and so far got directly nested lambdas as one function. */
  seenFlat = false;
  /** A lambda of the project may run here, so a call that goes on has an order to keep. */
  works = false;
  /** The work is a pattern, which can wait for later arguments unless some user stops here. */
  matches = false;
  /** Some call ends here, and its result is not called on the spot. */
  isKept = false;
  /** Some user of the function stops here or later, and keeps what it gets. */
  mayStop = false;
  /** It is in code that stays as it is, and is shared by all that use that code. */
  isForeign = false;

  /** The way that takes the fewest edits. Calls yield to definitions, and decide only between those that differ. */
  get preference(): Cut | undefined {
    const { fixed, written, used } = this;
    if (fixed) return fixed;
    if (this.seenFlat) return "more";
    if (written.more > 0 && written.call > 0) return written.more + used.more >= written.call + used.call ? "more" : "call";
    if (written.more + written.call > 0) return written.more > 0 ? "more" : "call";
    return used.call > 0 ? "call" : used.more > 0 ? "more" : undefined;
  }
}

/** The call flags of a project as a union-find. Flags are not generalised: uncurried, a parameter has one arity. */
export class Cuts {
  private readonly places = new WeakMap<Flag, Gap>();

  /** The place of a flag that an edit may change. */
  open(flag: Flag): Gap {
    let place = this.places.get(originalOf(flag));
    if (!place) this.places.set(originalOf(flag), (place = new Gap()));
    return rootOf(place);
  }

  /** A flag that was never opened belongs to code that stays as it is written. */
  place({ parameter: { flag }, endsStage }: Link): Gap {
    const known = this.places.get(originalOf(flag));
    if (known) return rootOf(known);
    const place = this.open(flag);
    place.isForeign = true;
    place.fixed = flag.value ?? (endsStage ? "call" : "more");
    return place;
  }

  at(link: Link): Cut {
    return this.place(link).preference ?? (link.endsStage ? "call" : "more");
  }

  /** Fails where they are fixed differently. */
  join(first: Link, second: Link): boolean {
    const kept = this.place(first);
    const gone = this.place(second);
    if (kept === gone) return true;
    const fixed = kept.fixed ?? gone.fixed;
    if (fixed) return (kept.fixed ??= fixed) === (gone.fixed ??= fixed);
    gone.parent = kept;
    kept.seenFlat ||= gone.seenFlat;
    kept.matches ||= gone.matches;
    kept.works ||= gone.works;
    kept.mayStop ||= gone.mayStop;
    for (const cut of ["more", "call"] as const) {
      kept.written[cut] += gone.written[cut];
      kept.used[cut] += gone.used[cut];
    }
    return true;
  }

  /** A chain cut into its calls. */
  groups(links: readonly Link[]): Link[][] {
    const groups: Link[][] = [[]];
    for (const link of links) {
      groups.at(-1)?.push(link);
      if (this.at(link) === "call") groups.push([]);
    }
    return groups.filter((group) => group.length > 0);
  }
}

function rootOf(place: Gap): Gap {
  let root = place;
  while (root.parent) root = root.parent;
  for (let at = place, parent; (parent = at.parent); at = parent) at.parent = root;
  return root;
}
