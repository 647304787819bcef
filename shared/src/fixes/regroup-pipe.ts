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
  const tree = context.evidence.tree(context.item);
  if ((fact.kind !== "short-call" && fact.kind !== "call-convention") || !tree || !context.notation.pipeJoinsArguments) return [];
  const { call, callee } = fact;
  const chain = callChain(tree, call);
  const piping = chain.find((each) => pipedArgument(each)?.role === "piped-first");
  const piped = piping && pipedArgument(piping);
  const [, outer] = chain;
  if (!piping || !piped || !outer) return [];
  const without = (each: Call): Call => ({ ...each, arguments: each.arguments.filter((argument) => argument !== piped) });
  if (piping !== call && piping.argumentsSpan) {
    const first: Call = { ...call, start: piping.start, arguments: [piped, ...call.arguments] };
    return regroupChain(fact, context, callee, [first, ...chain.slice(1).map(without)], chain);
  }

  // ReScript makes the dotted call first, and Reason the piped one.
  const dotted = piping === call ? outer : call;
  const list = argumentList(context, dotted);
  const removal = pipeRemoval(context, piping, piped);
  if (!dotted.dot || piping.argumentsSpan || chain.indexOf(piping) > 1 || !list || !removal) return [];
  const joined: Call = { ...call, arguments: [piped, ...dotted.arguments] };
  const { unfilled, surplus, strays } = matchGroup(callee.shape.parameters, joined.arguments);
  if (callee.shape.convention !== "exact" || required(unfilled).length + surplus.length + strays.length > 0) return [];
  const edits = [removal, insertEntries(context, list, 0, [context.item.textOf(piped)])];
  const safe = isMeantSo(fact, context, callee, [joined], outer);
  return offer(context.item, "Regroup: pass the piped value as the first argument", safe, edits);
}
