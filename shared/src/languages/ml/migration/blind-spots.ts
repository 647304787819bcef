// Sites that a rewrite cannot vouch for: where a type is unknown, and where the curried code is already wrong.

import { expand } from "../../../core/shapes/instantiate";
import type { Shape } from "../../../core/shapes/shape";
import type { Expression } from "../../../core/syntax/tree";
import { ownSpan } from "../../../core/wording/calls";
import { ruleOf } from "../../../rules/index";
import type { Span } from "../../../text/span";
import { doubt, type SiteChange } from "./change";
import { linksOf, visitFunctions } from "./solving/links";
import { rawCodeIn } from "./solving/raw-heads";
import type { SurveyedItem } from "./survey";

const UNKNOWN_CALLEE =
  "Arity does not know the type of this function. Check that the call gives it all its arguments, and no more.";
const UNKNOWN_SIDE =
  "Arity knows only one of the two types that meet here. Check that both take the function's arguments in the same groups.";

/** Whether it holds a function that can be bracketed in more than one way. */
function hasChoice(shape: Shape): boolean {
  let found = false;
  visitFunctions(shape, false, (stage) => {
    found ||= stage.convention === "curried" && linksOf(stage).length > 1;
  });
  return found;
}

export function unknownTypeDoubts({ item, trace }: SurveyedItem): SiteChange[] {
  const calls = trace.unknownCalls.filter(({ style, convention }) => style === "brackets" && convention === "curried");
  const unknown = new Set<Expression>(calls);
  const covered = new Set([...calls, ...calls.flatMap((call) => call.arguments.map(({ value }) => value))]);
  const doubts = calls.filter(({ callee }) => !unknown.has(callee)).map((call) => doubt(ownSpan(call), UNKNOWN_CALLEE));
  for (const { expression, actual, expected } of trace.flows) {
    const known = expand(actual).kind === "unknown" ? expected : expand(expected).kind === "unknown" ? actual : undefined;
    if (!expression || !known || covered.has(expression) || !hasChoice(known)) continue;
    if (rawCodeIn(item.textOf(expression)) === undefined) doubts.push(doubt(expression, UNKNOWN_SIDE));
  }
  return doubts;
}

/** A closure that never runs is a bug, and a lambda in its place would hide it. Such a site is left as it is. */
export function keepingMistakes(entry: SurveyedItem, changes: readonly SiteChange[]): SiteChange[] {
  const kept: Span[] = [];
  const listed: SiteChange[] = [];
  for (const { item, fact } of entry.facts) {
    if (item !== entry.item || ruleOf(fact).id !== "discarded-partial") continue;
    const { span, message } = ruleOf(fact).describe(fact, entry);
    if (fact.kind === "discarded-closure") kept.push(fact.call);
    listed.push(doubt({ start: span.start - item.shift, end: span.end - item.shift }, message));
  }
  const isKept = ({ span }: SiteChange): boolean => kept.some(({ start, end }) => span.start === start && span.end === end);
  return [...changes.filter((change) => !isKept(change)), ...listed];
}
