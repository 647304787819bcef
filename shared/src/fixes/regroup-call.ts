import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Callee, Fact } from "../core/facts";
import { matchGroup } from "../core/inference/matching";
import { stagesOf } from "../core/shapes/chain";
import { expand, isData } from "../core/shapes/instantiate";
import { UNKNOWN } from "../core/shapes/shape";
import type { Call } from "../core/syntax/tree";
import { cannotFit } from "../core/wording/alignment";
import { groupingOf } from "../core/wording/arity";
import { quoted } from "../core/wording/phrases";
import { callChain, fateOf } from "./reading/fate";
import { distribute, rebracketEdits, type Distribution } from "./writing/brackets";
import { plainConvention } from "./writing/site";

/** `f(1, 2)` becomes `f(1)(2)`, or the reverse, whichever the callee takes. */
export function regroupCall(fact: Fact, context: FixContext): readonly Fix[] {
  const { item, evidence } = context;
  const call = callOf(fact);
  const tree = call && evidence.tree(item);
  const callee = call && tree?.calls.get(call)?.callee;
  if (!call || !tree || !callee) return [];
  const groups = groupingOf(callee.shape);
  const chain = callChain(tree, call);
  // The fewest calls whose arguments end where a group does.
  for (let length = 1; length <= chain.length && call.convention !== "flagged"; length++) {
    const calls = chain.slice(0, length);
    const distribution = distribute(
      calls.flatMap((each) => each.arguments),
      groups,
    );
    if (!distribution) break;
    if (distribution.short) continue;
    if (isCoincidence(fact, context, calls, callee, distribution)) break;
    return offer(
      item,
      titleOf(callee, distribution),
      true,
      rebracketEdits(context, calls, groups, plainConvention(context, call)),
    );
  }
  return [];
}

/** A surplus argument may fit the returned function by its count alone: its type differs, or that function is what was wanted. */
function isCoincidence(
  fact: Fact,
  context: FixContext,
  calls: readonly Call[],
  { shape }: Callee,
  { last }: Distribution,
): boolean {
  const whole = calls.at(-1);
  if (fact.kind !== "long-call" || shape.convention !== "exact" || !whole) return false;
  const stages = stagesOf(shape).slice(0, last + 1);
  const { pairs } = matchGroup(
    stages.flatMap(({ parameters }) => parameters),
    fact.call.arguments,
  );
  const clashes = pairs.some(({ argument, parameter }) => {
    const own = fact.argumentShapes?.[fact.call.arguments.indexOf(argument)] ?? UNKNOWN;
    return fact.surplus.includes(argument) && cannotFit(own, parameter.shape);
  });
  if (clashes) return true;
  const { calls: further, expected } = fateOf(context.evidence, context.item, whole);
  return further.length + expected.length > 0 && isData(expand(stages.at(-1)?.result ?? UNKNOWN));
}

function callOf(fact: Fact): Call | undefined {
  if (fact.kind === "unknown-label") return fact.site.kind === "call" ? fact.site : undefined;
  if (fact.kind === "long-call") return fact.further ? undefined : fact.call;
  return fact.kind === "short-call" || fact.kind === "call-convention" ? fact.call : undefined;
}

function titleOf({ name }: Callee, { groupOf, last }: Distribution): string {
  const sizes = Array.from({ length: last + 1 }, (_, group) => [...groupOf.values()].filter((each) => each === group).length);
  const callee = name === undefined ? "the function" : quoted(name);
  return last === 0
    ? `Regroup: pass the arguments to ${callee} in one call`
    : `Regroup: call ${callee} with ${sizes.join(", then ")}`;
}
