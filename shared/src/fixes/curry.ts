import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Callee, Fact } from "../core/facts";
import { matchGroup } from "../core/inference/matching";
import { groupsOf, stagesOf } from "../core/shapes/chain";
import { UNKNOWN, type Shape } from "../core/shapes/shape";
import type { Call } from "../core/syntax/tree";
import { cannotFit, gapsOf, type ShortCall } from "../core/wording/alignment";
import { isElement, reachableParameters } from "../core/wording/calls";
import { isUnitParameter, parameterName, required } from "../core/wording/parameters";
import { listed, plural, quoted } from "../core/wording/phrases";
import type { TextEdit } from "../text/edits";
import { planClosure } from "./reading/closure-plan";
import { callChain, fateOf, type Fate } from "./reading/fate";
import { AppliedCallee } from "./reading/intent";
import { pipedArgument } from "./writing/arguments";
import { arrowFor } from "./writing/arrows";
import { joinedCall, rebracketEdits } from "./writing/brackets";
import { closureEdits } from "./writing/closure";
import { plainConvention } from "./writing/site";

const MAX_NAMES_IN_TITLE = 4;

/** `add(1)` becomes `b => add(1, b)`. */
export function curry(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind === "hidden-closure") return curryFix(fact, context, true);
  // Where a curried closure is taken for a value, writing it out changes nothing.
  if (fact.kind !== "short-call" || fact.use || fact.takesUnitForNone || isElement(fact.call)) return [];
  if (gapsOf(fact).dropsUnit || hasClash(fact)) return [];
  return curryJoined(fact, context) ?? curryFix(fact, context, false);
}

/** An argument that its parameter cannot take shows that the call lacks an earlier one, or should spread a tuple. */
function hasClash({ call, callee, argumentShapes }: ShortCall): boolean {
  const parameters = reachableParameters(callee.shape).filter(({ label }) => label === undefined);
  const shapes = call.arguments.flatMap(({ label }, index) => (label ? [] : [argumentShapes?.[index] ?? UNKNOWN]));
  return shapes.some((shape, index) => cannotFit(shape, parameters[index]?.shape ?? UNKNOWN));
}

/** `f(1)(2)`, where `f` takes three, becomes `c => f(1, 2, c)`. Where it takes two, regrouping is all that it needs. */
function curryJoined(fact: ShortCall, context: FixContext): readonly Fix[] | undefined {
  const { call, callee } = fact;
  const tree = context.evidence.tree(context.item);
  const chain = tree && callee.shape.convention === "exact" ? callChain(tree, call) : [];
  const joined = chain.length > 1 ? joinedCall(chain, callee.shape) : undefined;
  const edits = joined && rebracketEdits(context, joined.calls, [callee.shape], plainConvention(context, call));
  if (!joined || !edits) return undefined;
  return required(joined.remaining).length === 0
    ? []
    : curryFix({ ...joined, callee }, context, false, edits, joined.calls.at(-1));
}

/** `isClosure` tells that the call builds the same closure already. `whole` is the call whose result the closure is. */
export function curryFix(
  short: ShortCall,
  context: FixContext,
  isClosure: boolean,
  inner: readonly TextEdit[] = [],
  whole = short.call,
): Fix[] {
  const { call, callee } = short;
  const { item, notation, evidence } = context;
  // Only a labelled parameter can be optional in a lambda, and none can where labels stand in braces.
  const remaining = short.remaining.filter(
    ({ label, optional }) => !optional || (label !== undefined && !notation.labelsInBraces),
  );
  const plain = plainConvention(context, call);
  const fate = fateOf(evidence, item, whole);
  if (remaining.length === 0 || (fate.misused && !isClosure)) return [];
  const groups = planClosure({ remaining, result: resultOf(callee, call), plain }, fate);
  const edits = groups && closureEdits(context, { call, callee, groups, arrow: arrowFor(context, whole) }, inner);
  const taken = (groups ?? []).flatMap(({ parameters }) => parameters);
  const areNamed =
    taken.length <= MAX_NAMES_IN_TITLE && taken.every((each) => (each.label ?? each.name) !== undefined || isUnitParameter(each));
  const takes = areNamed
    ? listed(taken.map((parameter) => quoted(parameterName(parameter, notation))))
    : plural(taken.length, "more argument");
  const title = `Curry: wrap the call in a lambda that takes ${takes}`;
  // An uncurried lambda can stand for a curried closure only where all its uses are known.
  const fitsUses = plain !== "exact" || !(fate.unclear || fate.misused);
  return offer(item, title, isClosure ? fitsUses && keepsStages(short, context) : isMeant(short, context, fate), edits);
}

const resultOf = ({ shape }: Callee, call: Call): Shape =>
  shape.convention === "exact"
    ? shape.result
    : call.convention === "flagged"
      ? UNKNOWN
      : (stagesOf(shape).at(-1)?.result ?? UNKNOWN);

/** The code shows that a function of exactly the remaining parameters is wanted. */
function isMeant(short: ShortCall, context: FixContext, fate: Fate): boolean {
  // In `x->f(a)(b)` the value was meant for `f`, and under a lambda it would come last.
  const isPipedInto = fate.calls.some(({ chain }) =>
    chain.some((call) => pipedArgument(call)?.role === "piped-first" && call.callee.start === short.call.start),
  );
  if (isPipedInto || gapsOf(short).gaps.some(({ before }) => before)) return false;
  const application = new AppliedCallee(context, short.callee, [short.call], short);
  return application.endsInData() && application.isCompletedBy(fate);
}

/**
 * A function may work between its arrows, which a lambda would delay. The type of a parameter, a field or an interface
 * does not show that.
 */
function keepsStages({ call, callee }: ShortCall, { evidence }: FixContext): boolean {
  if (callee.definedAs === "parameter" || call.callee.kind === "access") return false;
  const implemented =
    callee.origin && call.callee.kind === "reference" ? evidence.declaredShape(call.callee.path.name, callee.origin) : undefined;
  const [first] = implemented?.kind === "function" ? groupsOf(implemented) : [];
  return (
    !first ||
    first.length === groupsOf(callee.shape)[0]?.length ||
    required(matchGroup(first, call.arguments).unfilled).length > 0
  );
}
