// Chooses a bracketing for every function of the project. What still differs afterwards needs an adapter.

import type { Flow } from "../../../../core/analysis";
import { expand } from "../../../../core/shapes/instantiate";
import type { Survey, SurveyedItem } from "../survey";
import { applicationOf, apply } from "./application";
import { Cuts, type Gap } from "./cuts";
import { headsOf, isCalledWhole, joinable } from "./heads";
import { linksOf, visitFunctions, visitMeetings, type Link } from "./links";

/** Two flags that meet at an expression, which an adapter could keep apart. */
interface Meeting {
  readonly actual: Link;
  readonly expected: Link;
  /** The meeting of the parameters before these, unless these end the chain. */
  readonly earlier?: Meeting | undefined;
}

export function solve({ items, signatureFlows }: Survey): Cuts {
  const cuts = new Cuts();
  const own = new Set(items.map(({ item }) => item));
  for (const entry of items) openHeads(cuts, entry);
  for (const { trace } of items) {
    for (const { callee } of trace.calls)
      if (!callee.origin || own.has(callee.origin.item)) openGuessed(cuts, linksOf(callee.shape));
  }
  for (const entry of items) {
    countCalls(cuts, entry);
    pinExternals(cuts, entry);
  }

  const [rigid, ofParameters, ofLambdas, ofOthers]: [Meeting[], Meeting[], Meeting[], Meeting[]] = [[], [], [], []];
  const collect = ({ actual, expected }: Flow, outermost: Meeting[]): void =>
    visitMeetings(actual, expected, (pairs, nested) => {
      let earlier: Meeting | undefined;
      for (const pair of pairs) {
        if (!pair.expected) continue;
        earlier = { actual: pair.actual, expected: pair.expected, earlier: pair === pairs.at(-1) ? undefined : earlier };
        (nested ? rigid : outermost).push(earlier);
      }
    });
  for (const flow of signatureFlows) collect(flow, rigid);
  for (const { trace } of items) {
    const parameters = new Set<unknown>(
      trace.names.flatMap(({ span, value }) => (value?.definedAs === "parameter" ? [span] : [])),
    );
    for (const flow of trace.flows) {
      const { expression } = flow;
      if (!expression) continue;
      collect(
        flow,
        expression.kind === "lambda"
          ? ofLambdas
          : expression.kind === "reference" && parameters.has(expression.path)
            ? ofParameters
            : ofOthers,
      );
    }
  }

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
  for (const { actual, expected } of rigid) cuts.join(actual, expected);
  for (const meeting of ofParameters) joinIfAlike(cuts, meeting);
  // A lambda can be regrouped on the spot, unless its body does something before the next one.
  for (const meeting of ofLambdas) {
    if (!cuts.place(meeting.actual).fixed) cuts.join(meeting.actual, meeting.expected);
    else joinIfAlike(cuts, meeting);
  }
  for (const meeting of ofOthers) joinIfAlike(cuts, meeting);
  return cuts;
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

function openHeads(cuts: Cuts, entry: SurveyedItem): void {
  const whole = new Set<unknown>();
  for (const { node, shape } of headsOf(entry).sort((a, b) => a.node.start - b.node.start)) {
    if (node.convention !== "curried") continue;
    const inner = joinable(node);
    const isWhole = isCalledWhole(node) || whole.has(node);
    if (isWhole) whole.add(inner);
    shape.parameters.forEach(({ flag }, index) => {
      const place = cuts.open(flag);
      const isLast = index === shape.parameters.length - 1;
      place.works ||= isLast && !inner && node.kind === "lambda";
      if (isLast && !inner) place.fixed = "call";
      else if (isWhole) place.fixed = "more";
      else place.written[isLast ? "call" : "more"]++;
    });
  }
}

/** A parameter that is known only from its calls may have any bracketing, up to the end of what is known of it. */
function openGuessed(cuts: Cuts, links: readonly Link[]): void {
  links.forEach(({ parameter: { flag } }, index) => {
    if (flag.value) return;
    const place = cuts.open(flag);
    if (links[index + 1]?.stage.convention !== "curried") place.fixed = "call";
  });
}

function countCalls(cuts: Cuts, { trace }: SurveyedItem): void {
  for (const record of trace.calls) {
    const { style } = record.call;
    const application = applicationOf(record);
    if ((style !== "brackets" && style !== "operator") || !apply(application, record)) continue;
    const isPartial = application.open().length > 0;
    application.links.slice(0, application.last + 1).forEach((link, index) => {
      const place = cuts.place(link);
      const cut = index === application.last ? "call" : "more";
      place.used[cut]++;
      place.mayStop ||= isPartial;
      // An operator has no brackets to move.
      if (style === "operator" && cut === "more") place.fixed ??= cut;
    });
  }
}

/** JavaScript goes on calling, and being called, as it did. */
function pinExternals(cuts: Cuts, { trace, nodes }: SurveyedItem): void {
  const bound = new Set<unknown>(
    nodes.flatMap((node) => (node.kind === "value" && node.external && !node.external.symbol.startsWith("%") ? [node.name] : [])),
  );
  for (const { value, span } of bound.size > 0 ? trace.names : []) {
    if (!value || !bound.has(span)) continue;
    visitFunctions(value.shape, true, (stage, isGiven) => {
      stage.parameters.forEach((parameter, index) => {
        const endsStage = index === stage.parameters.length - 1;
        const place = cuts.place({ parameter, stage, endsStage });
        if (isGiven && endsStage && expand(stage.result).kind === "function") place.seenFlat = true;
        else place.fixed ??= endsStage ? "call" : "more";
      });
    });
  }
}

function joinIfAlike(cuts: Cuts, { actual, expected }: Meeting): void {
  const own = cuts.place(actual);
  const wanted = cuts.place(expected);
  // Agreeing with a fixed place is no reason to be fixed too.
  const isFree = !own.fixed && !wanted.fixed;
  if (!own.preference || !wanted.preference || (isFree && own.preference === wanted.preference)) cuts.join(actual, expected);
}
