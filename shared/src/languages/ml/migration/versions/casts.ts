// 12 sees through a cast, also from another file, and splits a call or builds a closure to fit the lambda behind it. Before, a
// dotted call passed what it was given, which is how a function that reads `arguments` gets several types.

import { expand } from "../../../../core/shapes/instantiate";
import { doubt, type SiteChange } from "../change";
import { isCast } from "../solving/passages";
import type { SurveyedItem } from "../survey";

const REASON =
  'This function is cast to any type. ReScript 12 fits each call to the parameters that it is written with, so a call with more or fewer goes wrong. `%raw("f => f")` is a cast that it cannot see through.';

export function openCastDoubts({ trace }: SurveyedItem): SiteChange[] {
  const declared = new Set(trace.names.filter(({ declares }) => declares).map(({ shape }) => expand(shape)));
  return trace.names.flatMap(({ span, value, shape, declares }) => {
    const used = expand(shape);
    if (!value || declares || used.kind !== "function" || !isCast(value)) return [];
    const to = expand(used.result);
    const castsFunction = used.parameters.some((parameter) => expand(parameter.shape).kind === "function");
    return castsFunction && to.kind === "variable" && declared.has(to) ? [doubt(span, REASON)] : [];
  });
}
