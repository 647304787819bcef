// Calls of curried and flagged functions, which may stop inside a chain or run through several.

import type { ArgumentMatch } from "../analysis";
import type { Callee } from "../facts";
import { groupsOf, stagesOf } from "../shapes/chain";
import { inspect, isData } from "../shapes/instantiate";
import type { PartialCall } from "../shapes/remainder";
import { CALL, functionShape, resolveFlag, UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../shapes/shape";
import { unifyFlags } from "../shapes/unify";
import { forget } from "../shapes/variables";
import type { Argument, Call } from "../syntax/tree";
import { reachableParameters } from "../wording/calls";
import { checkArguments, unchecked } from "./arguments";
import { abandon, guessFunction, type AppliedCall } from "./calls";
import type { Inference } from "./inference";
import { matchByPosition, matchChain, mayOmitLabels, unknownLabels, type ChainMatch } from "./matching";
import { checkMatches } from "./none-against-one";
import { shiftedArguments } from "./shifted-arguments";

interface Progress {
  readonly matches: ArgumentMatch[];
  readonly defaulted: Parameter[];
  readonly omitted: Parameter[];
}

export function applyChain(inference: Inference, call: Call, callee: Callee): AppliedCall {
  const progress: Progress = { matches: [], defaulted: [], omitted: [] };
  const failed = (): AppliedCall => ({
    record: { call, callee, matches: progress.matches, defaulted: [], remaining: [], result: UNKNOWN },
    sound: false,
  });
  if (mayOmitLabels(callee.shape, call.arguments, inference.conventions)) return abandon(inference, call, callee, []);
  let stage = callee.shape;
  let given = call.arguments;
  for (;;) {
    const byPosition =
      stage === callee.shape && inference.conventions.positionsFillLabels ? matchByPosition(stage, given) : undefined;
    const step = byPosition ?? matchChain(stage, given);
    const left =
      step.surplus.length + step.strays.length === 0
        ? []
        : given.filter((each) => step.surplus.includes(each) || step.strays.includes(each));
    const written = inspect(step.tail);
    if (left.length > 0 && isData(written) && stage === callee.shape) {
      const outcome = abandon(inference, call, callee, step.matches);
      reportLeft(inference, call, callee, step, step.omitted, outcome.argumentShapes);
      return outcome;
    }
    const shifted = left.length === 0 && stage === callee.shape ? shiftedArguments(inference, call, callee, step) : undefined;
    if (shifted) {
      inference.report(shifted);
      return abandon(inference, call, callee, step.matches);
    }
    for (const key of ["defaulted", "omitted"] as const) for (const parameter of step[key]) progress[key].push(parameter);
    for (const match of step.matches) progress.matches.push(match);
    // The arguments so far may settle what the chain returns, as in `id(f, 1)`.
    if (!checkMatches(inference, call, callee, step.matches)) return failed();
    if (left.length === 0) {
      // A format's conversions are parameters of the callee as much as its written ones.
      const endsInFormat = given.at(-1)?.value === inference.lastReadString;
      const tail = endsInFormat ? inspect(step.tail) : written;
      return conclude(inference, call, callee, progress, tail.kind === "function" ? tail : step.tail);
    }

    const next = nextStage(inference, call, callee, inspect(step.tail), left);
    if (next.kind === "function" && next.convention !== "exact" && left.length < given.length + Number(next.guessed)) {
      stage = next;
      given = left;
      continue;
    }
    if (isData(next)) reportLeft(inference, call, callee, step, progress.omitted);
    else if (next.kind === "function" && next.convention === "exact" && !call.adapts) {
      inference.report({ kind: "call-convention", call, callee: { ...callee, shape: next } });
    }
    checkArguments(inference, callee, left.map(unchecked));
    forget(callee.shape);
    return failed();
  }
}

function nextStage(inference: Inference, call: Call, callee: Callee, tail: Shape, left: readonly Argument[]): Shape {
  if (tail.kind !== "variable") return tail;
  if (call.convention === "flagged") return guessFunction(inference, tail, "flagged", left, true);
  const isOwnResult = [...(inference.outlines?.values() ?? [])].some(({ result }) => inspect(result) === tail);
  if (!isOwnResult || left.some(({ label }) => label)) return guessFunction(inference, tail, "curried", left, true);
  const head = { ...callee, shape: functionShape("curried", reachableParameters(callee.shape), UNKNOWN) };
  const fact = { kind: "long-call", call, callee: head, surplus: left, unfilled: [] } as const;
  return guessFunction(inference, tail, "curried", left, true, { kind: "long-call", item: inference.item, fact });
}

function reportLeft(
  inference: Inference,
  call: Call,
  callee: Callee,
  { surplus, strays }: ChainMatch,
  omitted: readonly Parameter[],
  argumentShapes?: readonly Shape[],
): void {
  const stages = stagesOf(callee.shape);
  // A function that is known only from another call may have optional parameters that this one uses.
  if (surplus.length === 0 && stages.some((stage) => stage.guessed)) return;
  for (const fact of unknownLabels(
    call,
    callee,
    stages.flatMap((stage) => stage.parameters),
    strays,
    omitted,
  ))
    inference.report(fact);
  if (surplus.length === 0) return;
  inference.report({
    kind: "long-call",
    call,
    callee,
    surplus,
    unfilled: omitted.filter((parameter) => !parameter.optional),
    argumentShapes,
  });
}

/** Every argument has found a parameter. `tail` is a function only if the callee's own shape says so. */
function conclude(
  inference: Inference,
  call: Call,
  callee: Callee,
  { matches, defaulted, omitted }: Progress,
  tail: Shape,
): AppliedCall {
  const last = matches.at(-1)?.parameter;
  const outcome = (remaining: readonly Parameter[], result: Shape, sound = true): AppliedCall => ({
    record: { call, callee, matches, defaulted, remaining, result },
    sound,
  });
  if (call.convention === "flagged") {
    if (!last || unifyFlags(last.flag, CALL)) return outcome([], tail);
    const rest = inspect(tail);
    const remaining = rest.kind === "function" ? (groupsOf(rest)[0] ?? []) : [];
    inference.report({ kind: "short-call", call, callee, remaining });
    return outcome(remaining, UNKNOWN, false);
  }

  // A function that is known only from another call may have had optional parameters filled there.
  if (callee.shape.guessed && omitted.some((parameter) => parameter.label !== undefined)) return outcome([], UNKNOWN);
  const rest = tail.kind === "function" && tail.convention === "curried" ? tail : undefined;
  if (!rest && omitted.length === 0) return outcome([], tail);
  const endsInside = rest !== undefined && last !== undefined && resolveFlag(last.flag).value === "more";
  const buildsClosure = endsInside || omitted.length > 0;
  const remaining = [...omitted, ...(rest && (endsInside || !buildsClosure) ? (groupsOf(rest)[0] ?? []) : [])];
  // What the callee's own body left over is blamed there.
  if (!buildsClosure && rest?.remainder?.kind === "partial-call") return outcome([], tail);

  const partial: PartialCall = {
    kind: "partial-call",
    item: inference.item,
    call,
    callee,
    remaining,
    buildsClosure,
    isWholeBody: false,
  };
  inference.leftRemainders = true;
  if (buildsClosure && !call.rest) (inference.closures ??= new Set()).add(partial);
  return outcome(
    buildsClosure ? remaining : [],
    closureShape(omitted, endsInside || omitted.length === 0 ? rest : undefined, tail, partial),
  );
}

function closureShape(
  omitted: readonly Parameter[],
  joined: FunctionShape | undefined,
  tail: Shape,
  partial: PartialCall,
): FunctionShape {
  if (joined) return functionShape("curried", [...omitted, ...joined.parameters], joined.result, joined.guessed, partial);
  // The callee runs once the last of the parameters that were passed over arrives.
  const parameters = omitted.map((parameter, index) => (index === omitted.length - 1 ? { ...parameter, flag: CALL } : parameter));
  return functionShape("curried", parameters, tail, partial.callee.shape.guessed, partial);
}
