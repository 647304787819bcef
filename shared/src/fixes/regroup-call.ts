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
import { AppliedCallee } from "./reading/intent";
import { distribute, rebracketEdits, type Distribution } from "./writing/brackets";
import { plainConvention } from "./writing/site";

/** `f(1, 2)` becomes `f(1)(2)`, or the reverse, whichever the callee takes. */
export function regroupCall(fact: Fact, context: FixContext): readonly Fix[] {
  const { item, evidence } = context;
  const call = callOf(fact);
  const tree = call && evidence.tree(item);
  const callee = call && tree?.calls.get(call)?.callee;
  if (!call || !tree || !callee) return [];
  return regroupChain(fact, context, callee, callChain(tree, call));
}

/** `chain` is the calls as they were meant, and `written` the same calls as they stand in the tree. */
export function regroupChain(fact: Fact, context: FixContext, callee: Callee, chain: readonly Call[], written = chain): Fix[] {
  const groups = groupingOf(callee.shape);
  // The fewest calls whose arguments end where a group does.
  for (const [index, whole] of written.entries()) {
    const calls = chain.slice(0, index + 1);
    const [first = whole] = calls;
    const distribution = distribute(
      calls.flatMap((each) => each.arguments),
      groups,
    );
    if (!distribution || first.convention === "flagged") break;
    // Every call that gave up a piped value has to be among those that are rewritten.
    if (
      distribution.short ||
      written.slice(index + 1).some((each, later) => each.arguments.length !== chain[index + 1 + later]?.arguments.length)
    )
      continue;
    if (isCoincidence(fact, context, calls, callee, distribution)) break;
    const edits = rebracketEdits(context, calls, groups, plainConvention(context, first));
    return offer(context.item, titleOf(callee, distribution), isMeantSo(fact, context, callee, calls, whole), edits);
  }
  return [];
}

/** The arguments fit, and leave no function that nothing calls. `whole` is the last of `calls` as it stands in the tree. */
export function isMeantSo(fact: Fact, context: FixContext, callee: Callee, calls: readonly Call[], whole: Call): boolean {
  const refused = fact.kind === "short-call" || fact.kind === "long-call" ? fact : undefined;
  // If the callee may return a function, the later brackets of `f(a)(b)` may be meant for that.
  if (fact.kind === "short-call" && !new AppliedCallee(context, callee, calls.slice(0, 1), refused).endsInData()) return false;
  const application = new AppliedCallee(context, callee, calls, refused);
  const fate = fateOf(context.evidence, context.item, whole);
  if (fate.calls.length + fate.expected.length === 0) return application.isComplete();
  return application.endsInData() && application.isCompletedBy(fate);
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
