import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { matchGroup } from "../core/inference/matching";
import type { Call } from "../core/syntax/tree";
import { required } from "../core/wording/parameters";
import { callChain } from "./reading/fate";
import { isMeantSo, regroupChain } from "./regroup-call";
import { argumentList, pipedArgument, pipeRemoval } from "./writing/arguments";
import { insertEntries } from "./writing/lists";

/**
 * A pipe that misses the callee it was meant for. In `xs->put(0)(5)` it goes into the last brackets, and before
 * version 11, `10->minus(. 3)` calls the result of `minus(. 3)`. These become `xs->put(0, 5)` and `minus(. 10, 3)`.
 */
export function regroupPipe(fact: Fact, context: FixContext): readonly Fix[] {
  const { item, evidence, notation } = context;
  const tree = evidence.tree(item);
  if (fact.kind !== "short-call" || !tree || !notation.pipeJoinsArguments) return [];
  const { call, callee } = fact;
  const chain = callChain(tree, call);
  const outer = chain.find((each) => pipedArgument(each)?.role === "piped-first");
  const piped = outer && pipedArgument(outer);
  if (!outer || !piped || outer === call) return [];
  const first: Call = { ...call, start: outer.start, arguments: [piped, ...call.arguments] };
  const without = (each: Call): Call => ({ ...each, arguments: each.arguments.filter((argument) => argument !== piped) });
  if (outer.argumentsSpan) return regroupChain(fact, context, callee, [first, ...chain.slice(1).map(without)], chain);

  const { unfilled, surplus, strays } = matchGroup(callee.shape.parameters, first.arguments);
  const list = argumentList(context, call);
  const removal = pipeRemoval(context, outer, piped);
  if (outer.callee !== call || !list || !removal || required(unfilled).length + surplus.length + strays.length > 0) return [];
  const edits = [removal, insertEntries(context, list, 0, [item.textOf(piped)])];
  const safe = isMeantSo(fact, context, callee, [first], outer);
  return offer(item, "Regroup: pass the piped value as the first argument", safe, edits);
}
