// Chooses a bracketing for every function of the project. What still differs afterwards needs an adapter.

import type { Flow } from "../../../../core/analysis";
import type { Item } from "../../../../core/items/item";
import type { Survey } from "../surveyor";
import { Cuts, type Gap } from "./cuts";
import type { CallDigest, WrittenGap } from "./digest";
import { castsFunction, pin, type Condition } from "./javascript";
import { linksOf, visitMeetings, type Link } from "./links";

/** Two flags that meet at an expression, which an adapter could keep apart. */
interface Meeting {
  readonly actual: Link;
  readonly expected: Link;
  /** The meeting of the parameters before these, unless these end the chain. */
  readonly earlier?: Meeting | undefined;
}

export interface Solved {
  readonly cuts: Cuts;
  readonly conditions: ReadonlyMap<Item, readonly Condition[]>;
}

export function solve({ digests, flows }: Survey): Solved {
  const cuts = new Cuts();
  const gaps = [...digests.values()].flatMap((digest) => digest.gaps);
  const calls = [...digests.values()].flatMap((digest) => digest.calls);
  for (const gap of gaps) openWritten(cuts, gap);
  for (const { origin, callee } of calls) if (!origin || digests.has(origin.item)) openGuessed(cuts, linksOf(callee));
  for (const call of calls) countCall(cuts, call);
  const conditions = new Map<Item, Condition[]>();
  const casts: Pick<Flow, "actual" | "expected">[] = [];
  for (const [item, { passages }] of digests) {
    const own = passages.flatMap((passage) => pin(cuts, passage));
    if (own.length > 0) conditions.set(item, own);
    for (const passage of passages)
      if (passage.kind === "cast" && castsFunction(passage)) casts.push({ actual: passage.from, expected: passage.to });
  }

  const [rigid, ofParameters, ofLambdas, ofOthers]: [Meeting[], Meeting[], Meeting[], Meeting[]] = [[], [], [], []];
  const collect = ({ actual, expected }: Pick<Flow, "actual" | "expected">, outermost: Meeting[]): void =>
    visitMeetings(actual, expected, (pairs, nested) => {
      let earlier: Meeting | undefined;
      for (const pair of pairs) {
        if (!pair.expected) continue;
        earlier = { actual: pair.actual, expected: pair.expected, earlier: pair === pairs.at(-1) ? undefined : earlier };
        (nested ? rigid : outermost).push(earlier);
      }
    });
  const meetings = { signature: rigid, lambda: ofLambdas, parameter: ofParameters, other: ofOthers };
  for (const flow of flows) collect(flow, meetings[flow.of]);
  for (const flow of casts) collect(flow, rigid);

  // Open places are tied together before any of them is fixed, so that none can be fixed apart from the rest.
  for (const { actual, expected } of rigid)
    if (!cuts.place(actual).fixed && !cuts.place(expected).fixed) cuts.join(actual, expected);
  keepStages(cuts, [
    ...ofParameters,
    ...ofLambdas,
    ...ofOthers,
    ...rigid,
    ...rigid.map(({ actual, expected }) => ({ actual: expected, expected: actual })),
  ]);
  for (const { flag, work } of gaps) if (work === "pattern" && cuts.open(flag).mayStop) cuts.open(flag).fixed ??= "call";
  for (const { actual, expected } of rigid) cuts.join(actual, expected);
  for (const meeting of ofParameters) joinIfAlike(cuts, meeting);
  // A lambda can be regrouped on the spot, unless its body does something before the next one.
  for (const meeting of ofLambdas) {
    if (!cuts.place(meeting.actual).fixed) cuts.join(meeting.actual, meeting.expected);
    else joinIfAlike(cuts, meeting);
  }
  for (const meeting of ofOthers) joinIfAlike(cuts, meeting);
  return { cuts, conditions };
}

/**
 * An adapter that takes two stages at once would run the first one late, and again for each call, if some user stops
 * between them. So every place on a way from work to such a stop is a call.
 */
function keepStages(cuts: Cuts, meetings: readonly Meeting[]): void {
  const onward = new Map<Gap, Gap[]>();
  const back = new Map<Gap, Gap[]>();
  const connect = (edges: Map<Gap, Gap[]>, start: Link, end: Link): void => {
    const from = cuts.place(start);
    const to = cuts.place(end);
    if (!to.isForeign)
      edges
        .set(from, edges.get(from) ?? [])
        .get(from)
        ?.push(to);
  };
  for (const { actual, expected, earlier } of meetings) {
    connect(onward, actual, expected);
    connect(back, expected, actual);
    // Stopping later holds up the work before that too.
    if (earlier) connect(back, expected, earlier.actual);
  }
  for (const place of reachable(onward, ({ works }) => works)) place.works = true;
  for (const place of reachable(back, ({ mayStop, fixed, seenFlat }) => mayStop || fixed === "call" || seenFlat)) {
    place.mayStop = true;
    if (place.works) place.fixed ??= "call";
  }
}

function reachable(edges: ReadonlyMap<Gap, readonly Gap[]>, isStart: (place: Gap) => boolean): Set<Gap> {
  const reached = new Set([...edges.keys()].filter(isStart));
  for (const from of reached) for (const to of edges.get(from) ?? []) reached.add(to);
  return reached;
}

function openWritten(cuts: Cuts, { flag, cut, isFixed, work }: WrittenGap): void {
  const place = cuts.open(flag);
  place.works ||= work !== undefined;
  place.matches ||= work === "pattern";
  if (isFixed) place.fixed = cut;
  else place.written[cut]++;
}

/** A parameter that is known only from its calls may have any bracketing, up to the end of what is known of it. */
function openGuessed(cuts: Cuts, links: readonly Link[]): void {
  links.forEach(({ parameter: { flag } }, index) => {
    if (flag.value) return;
    const place = cuts.open(flag);
    if (links[index + 1]?.stage.convention !== "curried") place.fixed = "call";
  });
}

function countCall(cuts: Cuts, { callee, last, filled, isOperator, isKept }: CallDigest): void {
  const links = linksOf(callee);
  links.slice(0, last + 1).forEach((link, index) => {
    const place = cuts.place(link);
    const cut = index === last ? "call" : "more";
    place.used[cut]++;
    place.mayStop ||= filled < links.length;
    place.isKept ||= cut === "call" && isKept;
    // An operator has no brackets to move.
    if (isOperator && cut === "more") place.fixed ??= cut;
  });
}

function joinIfAlike(cuts: Cuts, { actual, expected }: Meeting): void {
  const own = cuts.place(actual);
  const wanted = cuts.place(expected);
  // Agreeing with a fixed place is no reason to be fixed too.
  const isFree = !own.fixed && !wanted.fixed;
  if (!own.preference || !wanted.preference || (isFree && own.preference === wanted.preference)) cuts.join(actual, expected);
}
