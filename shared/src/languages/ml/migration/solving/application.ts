import type { CallRecord } from "../../../../core/analysis";
import type { Argument } from "../../../../core/syntax/tree";
import type { Cuts } from "./cuts";
import { linksOf, type Link } from "./links";

/** Which parameters of a chain have an argument, as curried calls one after the other fill them. */
export class Application<Given = Argument> {
  readonly given = new Map<Link, Given>();
  /** Optional parameters that are left to their defaults. */
  readonly defaulted = new Set<Link>();
  /** The index of the furthest parameter that has an argument. */
  last = -1;

  constructor(readonly links: readonly Link[]) {}

  /** The parameters that the result still takes, in order. */
  open(): Link[] {
    return this.links.filter((link) => !this.given.has(link) && !this.defaulted.has(link));
  }

  fill(link: Link, given: Given): void {
    this.given.set(link, given);
    this.last = Math.max(this.last, this.links.indexOf(link));
  }

  /** Whether uncurried calls can do just this: no parameter is passed over, and the last one ends a call. */
  isWhole(cuts: Cuts): boolean {
    const end = this.links.findIndex((link, index) => index >= this.last && cuts.at(link) === "call");
    return (
      this.last < 0 ||
      this.links.slice(0, end < 0 ? undefined : end + 1).every((link) => this.given.has(link) || this.defaulted.has(link))
    );
  }
}

export const applicationOf = (record: CallRecord): Application => new Application(linksOf(record.callee.shape));

/** Adds a call's arguments. False if one fits no parameter, which is a mistake that the checker reports. */
export function apply<Other>(application: Application<Argument | Other>, record: CallRecord): boolean {
  const open = application.open();
  const written = record.call.arguments;
  // Old compilers let an argument without a label fill a labelled parameter.
  const labels = new Map(record.matches.map(({ argument, parameter }) => [argument, parameter.label]));
  const labelOf = (argument: Argument): string | undefined => argument.label?.text ?? labels.get(argument);
  const first = open[0]?.stage;
  const isExact = first?.convention === "exact" && !record.call.rest && record.remaining.length === 0;
  const skipsAll = isExact && record.matches.length === 0;
  let lastPositional = -1;
  for (const argument of skipsAll ? [] : written) {
    const index = open.findIndex((link) => link.parameter.label === labelOf(argument) && !application.given.has(link));
    const link = open[index];
    if (!link) return false;
    application.fill(link, argument);
    if (!argument.label) lastPositional = Math.max(lastPositional, index);
  }
  open.forEach((link, index) => {
    const isErased = index < lastPositional || (isExact && link.stage === first);
    if (isErased && link.parameter.optional && !application.given.has(link)) application.defaulted.add(link);
  });
  // `f(.)` passes nothing, and `f()` may pass nothing to a function whose parameters are all optional.
  if (skipsAll && open[0]) {
    application.defaulted.add(open[0]);
    application.last = Math.max(application.last, application.links.indexOf(open[0]));
  }
  return true;
}
