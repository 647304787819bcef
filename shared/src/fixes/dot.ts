import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { CallConvention, Fact, TooFewArguments } from "../core/facts";
import { matchGroup } from "../core/inference/matching";
import { expand, isData } from "../core/shapes/instantiate";
import { reachableParameters } from "../core/wording/calls";
import { isUnitParameter, required } from "../core/wording/parameters";
import { quoted } from "../core/wording/phrases";
import { replace, type TextEdit } from "../text/edits";
import { curryFix } from "./curry";
import { addDot, argumentList, dropDot, fillsHole, pipedArgument, unpipe } from "./writing/arguments";
import type { Site } from "./writing/site";

/** `f(1)` becomes `f(. 1)`, or the reverse, whichever the callee takes. */
export function dot(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind === "short-call") return loneUnit(fact, context);
  if (fact.kind !== "call-convention") return [];
  const { call, callee } = fact;
  const record = context.evidence.tree(context.item)?.calls.get(call);
  // The function of the other convention is further down the chain, which is for regrouping to mend.
  if (record && record.callee.shape.convention !== callee.shape.convention) return [];
  const parameters = reachableParameters(callee.shape);
  const given = parameters.length === 0 ? call.arguments.filter(({ role }) => role !== "implicit-unit") : call.arguments;
  const { unfilled, surplus, strays } = matchGroup(parameters, given);
  if (surplus.length + strays.length > 0) return [];
  // `f(.)` passes nothing, and without its dot a unit.
  const getsUnit = call.arguments.length === 0 && required(unfilled).slice(0, 1).every(isUnitParameter);
  const isShort = required(unfilled).length > Number(getsUnit);
  if (call.dot) return offer(context.item, "Drop the dot", !isShort, [dropDot(context, call.dot)]);
  if (!isShort) return offer(context.item, "Add the dot", true, dotEdits(context, fact));
  const list = argumentList(context, call);
  const piped = pipedArgument(call);
  const losesPipe = piped && (piped.role === "piped-last" || !context.notation.pipesIntoDots);
  if (!list || list.entries.length === 0 || losesPipe) return [];
  return curryFix({ call, callee, remaining: unfilled }, context, false, [addDot(context, list.span)]);
}

/** Where `f(. ())` passes no argument, a function of one needs its unit spelled another way. */
function loneUnit({ call, remaining }: TooFewArguments, { item, notation }: FixContext): Fix[] {
  const { argumentsSpan } = call;
  const takesUnit =
    remaining.length === 1 && remaining.every((parameter) => isUnitParameter(parameter) || !isData(expand(parameter.shape)));
  if (!argumentsSpan || !call.dot || call.arguments.length > 0 || !takesUnit || notation.loneUnit === undefined) return [];
  const isWritten = /^\(\s*\.\s*\(\)\s*\)$/.test(item.textOf(argumentsSpan));
  return offer(item, `Pass the unit as ${quoted(notation.loneUnit)}`, isWritten, [
    replace(argumentsSpan, `(. ${notation.loneUnit})`),
  ]);
}

function dotEdits(site: Site, { call, callee }: CallConvention): TextEdit[] | undefined {
  const list = argumentList(site, call);
  const piped = pipedArgument(call);
  const staysPiped =
    list && list.entries.length > 0 && (fillsHole(site, call) || (piped?.role === "piped-first" && site.notation.pipesIntoDots));
  if (piped && !staysPiped) return unpipe(site, call, piped, site.item.textOf(piped), [], true);
  if (!list) return undefined;
  const [only] = call.arguments;
  const passesLoneUnit = only?.value.kind === "literal" && only.value.type === "unit" && callee.shape.parameters.length === 1;
  if (passesLoneUnit && site.notation.loneUnit !== undefined) return [replace(list.span, `(. ${site.notation.loneUnit})`)];
  return [addDot(site, list.span)];
}
