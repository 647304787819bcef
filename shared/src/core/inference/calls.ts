import type { ArgumentMatch, CallRecord } from "../analysis";
import type { Callee, Fact } from "../facts";
import { known, type Value } from "../modules/scope";
import { inspect, isData } from "../shapes/instantiate";
import type { Remainder } from "../shapes/remainder";
import {
  CALL,
  flag,
  functionShape,
  MORE,
  UNKNOWN,
  type FunctionShape,
  type Parameter,
  type Shape,
  type Variable,
} from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Argument, Call, Convention } from "../syntax/tree";
import { checkArguments, expectationOf, NOBODY, unchecked } from "./arguments";
import { nameOf } from "./blame";
import { followCallbackResults } from "./callbacks";
import { applyChain } from "./chain-calls";
import { discard, print } from "./dropped";
import { applyElement } from "./elements";
import { withoutEquated } from "./equations";
import type { Inference } from "./inference";
import { postpone } from "./late-calls";
import { matchGroup, unknownLabels } from "./matching";
import { anonymous, useAccess, useReference, type NameUse } from "./names";
import { checkMatches, isUnitArgument } from "./none-against-one";

/** The record of a call, and whether the call was right. */
export interface AppliedCall {
  readonly record: CallRecord;
  readonly sound: boolean;
  readonly argumentShapes?: readonly Shape[];
}

/** The library's own pipes are externals. */
function isRebound({ scope }: Inference, { callee }: Call): boolean {
  const operator = callee.kind === "reference" ? known<"value">(scope.lookup("value", callee.path.name)) : undefined;
  return operator !== undefined && operator.definedAs !== "external";
}

export function inferCall(inference: Inference, written: Call): Shape {
  const { ifRebound } = written;
  const call = ifRebound && isRebound(inference, ifRebound) ? ifRebound : written;
  const use = useCallee(inference, call);
  return use.openReceiver ? postpone(inference, call, use.openReceiver) : checkCall(inference, call, use);
}

/** Checks a call whose callee has been inferred. */
export function checkCall(inference: Inference, call: Call, use: NameUse): Shape {
  const before = inference.lastCall?.call === call.callee ? inference.lastCall : undefined;
  const seen = asCallee(inference, inspect(withoutEquated(inference, use.shape)));
  const isElement = call.style === "element" || call.style === "host-element";
  const mayGuess = !isElement && !inference.conventions.hasSubtypes;
  const shape =
    seen.kind === "variable" && mayGuess ? guessFunction(inference, seen, call.convention, call.arguments, !call.rest) : seen;

  let outcome: AppliedCall | undefined;
  if (isElement) outcome = applyElement(inference, call, use, shape);
  else if (shape.kind === "function") outcome = apply(inference, call, use, shape, before);

  if (call.style !== "operator" && call.style !== "host-element") inference.count(outcome !== undefined);
  inference.lastCall = outcome?.sound ? outcome.record : undefined;
  if (outcome) {
    if (use.instantiation) use.instantiation.call = outcome.record;
    inference.trace?.calls.push(outcome.record);
    if (outcome.sound && use.value) followArguments(inference, outcome.record, use.value);
    return outcome.record.result;
  }
  if (isData(shape) && !isElement && call.style !== "operator") inference.report(calledValue(call, use, shape, before));
  inference.trace?.unknownCalls.push(call);
  forget(shape);
  checkArguments(inference, NOBODY, call.arguments.map(unchecked));
  inference.lastCall = undefined;
  return UNKNOWN;
}

/** With classes, an instance may be callable. */
function asCallee({ conventions: { classes } }: Inference, seen: Shape): Shape {
  return (seen.kind === "named" ? classes?.callable(seen) : undefined) ?? seen;
}

function calledValue(call: Call, { origin }: NameUse, shape: Shape, before: CallRecord | undefined): Fact {
  if (!before || !call.arguments.every(({ role }) => role === "written"))
    return { kind: "called-value", call, name: nameOf(call.callee), origin, shape };
  return { kind: "long-call", call: before.call, callee: before.callee, surplus: call.arguments, unfilled: [], further: call };
}

const givesFunction = ({ parameter }: ArgumentMatch): boolean => inspect(parameter.shape).kind === "function";

/** Looks for closures that the callee is given and cannot call. */
function followArguments(inference: Inference, record: CallRecord, { sink, shape }: Value): void {
  if (sink === "printed") for (const { argument, parameter } of record.matches) print(inference, argument.value, parameter.shape);
  else if (record.matches.some(givesFunction)) followCallbackResults(inference, record, shape);
}

function useCallee(inference: Inference, { callee }: Call): NameUse {
  if (callee.kind === "reference") return useReference(inference, callee);
  if (callee.kind === "access" && !inference.ahead?.has(callee)) return useAccess(inference, callee);
  if (callee.kind !== "lambda" || callee.form === "placeholder") return anonymous(inference.infer(callee));
  if (callee.parameters.every(({ pattern }) => pattern.kind === "annotate")) return anonymous(inference.infer(callee));
  // The compiler may learn such a lambda's parameters from the arguments, which are inferred after it.
  const parameters = callee.parameters.map(({ label, optional }) => ({
    label,
    name: label,
    optional,
    shape: UNKNOWN,
    flag: flag(undefined),
  }));
  return anonymous(inference.infer(callee, functionShape(callee.convention, parameters, inference.fresh())));
}

export const calleeOf = (call: Call, use: NameUse, shape: FunctionShape): Callee => ({
  name: nameOf(call.callee),
  origin: use.origin,
  definedAs: use.value?.definedAs ?? "value",
  constraints: use.constraints,
  shape,
});

/** A value of no known shape that is called takes what it is given. */
export function guessFunction(
  inference: Inference,
  callee: Variable,
  convention: Convention,
  given: readonly Argument[],
  complete: boolean,
  remainder?: Remainder,
): Shape {
  if (!complete) return (callee.link = UNKNOWN);
  const parameters = given.map(({ label, forwarded }, index): Parameter => {
    const last = index === given.length - 1;
    const open = convention === "curried" || (convention === "flagged" && !last);
    const after = open ? flag(undefined, inference.level) : last ? CALL : MORE;
    return { label: label?.text, name: label?.text, optional: forwarded, shape: inference.fresh(), flag: after };
  });
  const shape = functionShape(convention, parameters, inference.fresh(), true, remainder);
  inference.learn(shape, callee);
  return shape;
}

function apply(
  inference: Inference,
  call: Call,
  use: NameUse,
  shape: FunctionShape,
  before: CallRecord | undefined,
): AppliedCall {
  const callee = calleeOf(call, use, shape);
  const { remainder } = shape;
  // The compiler joins `f(a)(b)` into one call, which builds no closure in between.
  if (before && remainder?.kind === "partial-call" && remainder.call === before.call) inference.closures?.delete(remainder);
  if (remainder?.kind === "bare-function" && remainder.item === inference.item) remainder.isCalled = true;
  if (shape.convention !== call.convention && !call.adapts) {
    inference.report({ kind: "call-convention", call, callee });
    return abandon(inference, call, callee, []);
  }
  const only = call.arguments[0];
  if (use.value?.sink === "ignored" && only && call.arguments.length === 1 && !only.label) {
    // The compiler looks for the partial call only directly inside `ignore`, and `|>` is a call of its own.
    const refused = inference.conventions.ignoredPartialIsError && only.role !== "piped-last";
    discard(inference, only.value, inference.infer(only.value, shape.parameters[0]?.shape), refused ? "ignored" : undefined);
    const matches = shape.parameters.map((parameter) => ({ argument: only, parameter, owner: shape }));
    return { record: { call, callee, matches, defaulted: [], remaining: [], result: shape.result }, sound: true };
  }
  const staysCurried = call.convention === "curried" && shape.parameters.length > 0 && isShort(shape, call);
  return shape.convention === "exact" && !staysCurried
    ? applyExact(inference, call, callee)
    : applyChain(inference, call, callee);
}

/** Whether the call leaves a required parameter of an exact function, and is otherwise right. */
function isShort({ parameters }: FunctionShape, call: Call): boolean {
  const { unfilled, surplus, strays } = matchGroup(parameters, call.arguments);
  return surplus.length + strays.length === 0 && unfilled.some((parameter) => !parameter.optional);
}

/** After a mistake, positions say nothing about which parameter an argument was meant for, so only labelled ones are checked. */
export function abandon(inference: Inference, call: Call, callee: Callee, matches: CallRecord["matches"]): AppliedCall {
  const labelled = new Map(
    matches.filter(({ argument }) => argument.label).map(({ argument, parameter }) => [argument, parameter]),
  );
  const argumentShapes = checkArguments(
    inference,
    callee,
    call.arguments.map((argument) => {
      const parameter = labelled.get(argument);
      return parameter ? expectationOf(inference, argument, parameter) : unchecked(argument);
    }),
  );
  return { ...unsound(call, callee, matches), argumentShapes };
}

function unsound(call: Call, callee: Callee, matches: CallRecord["matches"]): AppliedCall {
  forget(callee.shape);
  // Keeping a result that is no function lets the rest of a method chain be checked.
  const declared = inspect(callee.shape.result);
  const result = callee.shape.convention === "exact" && isData(declared) ? { ...declared, mayBeClosure: true } : UNKNOWN;
  return { record: { call, callee, matches, defaulted: [], remaining: [], result }, sound: false };
}

/** Pairs arguments and parameters one by one, if they agree in number and labels, as in most calls. */
function matchInOrder(owner: FunctionShape, given: readonly Argument[]): ArgumentMatch[] | undefined {
  const { parameters } = owner;
  if (parameters.length !== given.length) return undefined;
  const matches: ArgumentMatch[] = [];
  for (let index = 0; index < given.length; index++) {
    const argument = given[index];
    const parameter = parameters[index];
    if (!argument || !parameter || argument.label?.text !== parameter.label) return undefined;
    matches.push({ argument, parameter, owner });
  }
  return matches;
}

export const NO_PARAMETERS: readonly Parameter[] = [];

/** The outcome of a call that leaves no required parameter. */
function completed(
  inference: Inference,
  call: Call,
  callee: Callee,
  matches: CallRecord["matches"],
  defaulted: readonly Parameter[],
): AppliedCall {
  if (!checkMatches(inference, call, callee, matches)) return unsound(call, callee, matches);
  const record = { call, callee, matches, defaulted, remaining: NO_PARAMETERS, result: callee.shape.result };
  return { record, sound: true };
}

function applyExact(inference: Inference, call: Call, callee: Callee): AppliedCall {
  const matches = matchInOrder(callee.shape, call.arguments);
  return matches ? completed(inference, call, callee, matches, NO_PARAMETERS) : applyGroup(inference, call, callee);
}

function applyGroup(inference: Inference, call: Call, callee: Callee): AppliedCall {
  const owner = callee.shape;
  const { parameters } = owner;
  const emptyCall = call.arguments.length === 1 && call.arguments.every(isUnitArgument);
  const skipsAll =
    emptyCall && inference.conventions.unitSkipsOptionals && parameters.length > 0 && parameters.every((each) => each.optional);
  const { pairs, unfilled, surplus, strays } = matchGroup(parameters, skipsAll ? [] : call.arguments);
  const matches = pairs.map(({ argument, parameter }) => ({ argument, parameter, owner }));
  const missing = call.rest || unfilled.length === 0 ? 0 : unfilled.filter((parameter) => !parameter.optional).length;

  if (missing + surplus.length + strays.length > 0) {
    const outcome = abandon(inference, call, callee, matches);
    const { argumentShapes } = outcome;
    // A function that is known only from another call may have optional parameters that this one uses.
    const unsure =
      owner.guessed && (strays.length > 0 || unfilled.some((parameter) => parameter.label !== undefined)) && surplus.length === 0;
    if (!unsure) {
      for (const fact of unknownLabels(call, callee, parameters, strays, unfilled)) inference.report(fact);
      const needed = unfilled.filter((parameter) => !parameter.optional);
      const onlyBrackets = surplus.length === 1 && emptyCall && missing > 0;
      if (surplus.length > 0 && !onlyBrackets)
        inference.report({ kind: "long-call", call, callee, surplus, unfilled: needed, argumentShapes });
      else if (missing > strays.length)
        inference.report({ kind: "short-call", call, callee, remaining: unfilled, argumentShapes });
    }
    return outcome;
  }

  if (!call.rest || unfilled.length === 0) return completed(inference, call, callee, matches, unfilled);
  if (!checkMatches(inference, call, callee, matches)) return unsound(call, callee, matches);

  const lastPositional = parameters.findLastIndex((parameter) => parameter.label === undefined && !unfilled.includes(parameter));
  const defaulted = unfilled.filter((parameter) => parameter.optional && parameters.indexOf(parameter) < lastPositional);
  const remaining = unfilled.filter((parameter) => !defaulted.includes(parameter));
  const flagged = remaining.map((parameter, index) => ({ ...parameter, flag: index === remaining.length - 1 ? CALL : MORE }));
  const result =
    remaining.length === 0
      ? owner.result
      : remaining.every((each) => each.optional)
        ? UNKNOWN
        : functionShape("exact", flagged, owner.result);
  return { record: { call, callee, matches, defaulted, remaining, result }, sound: true };
}
