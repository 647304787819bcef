// JavaScript has to go on calling, and being called, as it did. Curried code made one function of directly nested lambdas, and
// asked a function that it was handed how many arguments it takes. Uncurried code goes by the type alone.

import { expand } from "../../../../core/shapes/instantiate";
import { resolve, type Shape } from "../../../../core/shapes/shape";
import type { Span } from "../../../../text/span";
import type { Cut, Cuts } from "./cuts";
import { linksOf, pairsOf, visitFunctions, type Link } from "./links";
import type { Passage } from "./passages";

/** Something that has to hold once the cuts are chosen, or else the site is listed. */
export interface Condition {
  readonly span: Span;
  readonly reason: string;
  readonly holds: () => boolean;
}

const FROM_JAVASCRIPT =
  "A function of the type `a => b => c` comes from JavaScript here. Curried code could call it whether it takes its arguments together or one by one. Check that its type now brackets them as JavaScript does.";
const TO_JAVASCRIPT =
  "A function that takes its arguments in several calls passes to or from JavaScript here. Check that both sides group them alike.";
const CAST = "This cast joins two functions that would take their arguments in different groups.";

/** Whether both sides of a cast are functions, which then have to be bracketed alike. */
export const castsFunction = ({ from, to }: Extract<Passage, { kind: "cast" }>): boolean =>
  expand(from).kind === "function" && expand(to).kind === "function";

/** Fixes the cuts that a passage decides, and gives what is still in doubt. */
export function pin(cuts: Cuts, passage: Passage): Condition[] {
  const { span } = passage;
  switch (passage.kind) {
    case "value":
      return pinValue(cuts, span, passage.shape, passage.isGiven, passage.isDeclared ? "external" : "use");
    case "raw":
      return pinRaw(cuts, span, passage.shape, passage.groups);
    case "cast": {
      if (!castsFunction(passage))
        return [...pinValue(cuts, span, passage.from, true, "cast"), ...pinValue(cuts, span, passage.to, false, "use")];
      const pairs = pairsOf(linksOf(passage.from), linksOf(passage.to));
      const holds = (): boolean => pairs.every(({ actual, expected }) => !expected || cuts.at(actual) === cuts.at(expected));
      return [{ span, reason: CAST, holds }];
    }
  }
}

/** An external's type is taken at its word. A function that is handed over where it is used keeps the stages that it works in. */
function pinValue(
  cuts: Cuts,
  span: Span,
  shape: Shape,
  isRootGiven: boolean,
  through: "external" | "cast" | "use",
  settled: readonly Link[] = [],
): Condition[] {
  const conditions: Condition[] = [];
  visitFunctions(shape, true, (stage, isFlipped) => {
    const isGiven = isFlipped !== isRootGiven;
    const next = expand(stage.result);
    const goesOn = stage.convention === "curried" && next.kind === "function" && next.convention === "curried";
    stage.parameters.forEach((parameter, index) => {
      if (settled.some((link) => link.parameter.flag === parameter.flag)) return;
      const link = { parameter, stage, endsStage: index === stage.parameters.length - 1 };
      const place = cuts.place(link);
      const isOpen = stage.convention === "curried" && (link.endsStage ? goesOn : through !== "external");
      if (!isOpen) place.fixed ??= link.endsStage ? "call" : "more";
      else if (isGiven || !link.endsStage) {
        place.seenFlat = true;
        const holds = (): boolean => cuts.at(link) === "more" || (through === "use" && isGiven && cuts.place(link).works);
        conditions.push({ span, reason: TO_JAVASCRIPT, holds });
      } else if (resolve(stage.result).kind === "named") place.fixed ??= "call";
      else {
        // Most JavaScript takes its arguments together. A user who keeps the first result speaks against that.
        if (place.isKept) place.fixed ??= "call";
        else place.seenFlat = true;
        conditions.push({ span, reason: FROM_JAVASCRIPT, holds: () => false });
      }
    });
  });
  return conditions;
}

function pinRaw(cuts: Cuts, span: Span, shape: Shape, groups: readonly number[]): Condition[] {
  const known = groups.flatMap((size) => Array.from({ length: size }, (_, index): Cut => (index < size - 1 ? "more" : "call")));
  // Nothing follows the last parameter, and the curry runtime never saw a function with a dot.
  const chain = linksOf(shape).slice(0, -1);
  const settled = chain.slice(0, known.length).filter(({ stage }) => stage.convention === "curried");
  for (const link of settled) cuts.place(link).fixed ??= known[chain.indexOf(link)];
  const reason = "The JavaScript here takes its arguments in other groups than its type can.";
  return [
    { span, reason, holds: () => settled.every((link) => cuts.at(link) === known[chain.indexOf(link)]) },
    ...pinValue(cuts, span, shape, false, "use", settled),
  ];
}
