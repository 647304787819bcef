// Compares a flattened call with the overloads of its target. A problem counts only if no overload is free of it.

import type { Callback, JavaScriptArgument, JavaScriptCall } from "./call";
import type { CallbackProblem, CallProblem, CurryProblem } from "./facts";
import {
  parameterAt,
  type ArgumentRange,
  type CallbackSignature,
  type JavaScriptSignature,
} from "../../../foreign/javascript-signature";

export interface Comparison {
  /** The overload that suits the call best. */
  readonly signature: JavaScriptSignature;
  readonly mismatch: CallProblem | undefined;
  readonly callbacks: readonly { readonly signature: JavaScriptSignature; readonly problem: CallbackProblem | CurryProblem }[];
}

/** `implementations` are the same target as plain JavaScript, which alone tells the `length` that the curry runtime reads. */
export function compare(
  call: JavaScriptCall,
  overloads: readonly JavaScriptSignature[],
  implementations: readonly JavaScriptSignature[],
): Comparison | undefined {
  const fitting = overloads.filter((overload) => distance(call, overload) === 0);
  const candidates = narrow(call, fitting.length > 0 ? fitting : overloads);
  const [signature] = candidates.toSorted((a, b) => distance(call, a) - distance(call, b));
  if (!signature) return undefined;

  const curry = curryProblem(call, overloads, implementations);
  // The curry runtime gives surplus arguments to the result, which is just what a function that returns one needs.
  const staged = call.throughCurry && call.arguments.length > signature.maximum && signature.returned !== undefined;
  if (fitting.length === 0) return { signature, mismatch: staged ? undefined : countProblem(call, signature), callbacks: [] };

  const array = arrayProblem(call, fitting);
  if (array) return { ...array, callbacks: [] };
  const callbacks = call.arguments.flatMap((argument, index) => callbackProblem(argument, index, candidates) ?? []);
  return { signature, mismatch: undefined, callbacks: curry ? [...callbacks, { signature, problem: curry }] : callbacks };
}

/** How many arguments carry a value: to JavaScript, a final `undefined` is as good as none. */
export function meaningfulCount({ arguments: all }: JavaScriptCall): number {
  return all.findLastIndex((argument) => argument.kind !== "undefined") + 1;
}

/** How many arguments the call has to gain or lose to suit the overload. */
function distance(call: JavaScriptCall, { minimum, maximum }: ArgumentRange): number {
  if (call.spread) return Math.max(call.arguments.length + 1 - maximum, 0);
  return Math.max(minimum - call.arguments.length, meaningfulCount(call) - maximum, 0);
}

/** Keeps the overloads that take the call's constants and functions where it has them, unless that leaves none. */
function narrow(call: JavaScriptCall, overloads: readonly JavaScriptSignature[]): readonly JavaScriptSignature[] {
  let kept = overloads;
  const keep = (test: (overload: JavaScriptSignature) => boolean): void => {
    const passing = kept.filter(test);
    if (passing.length > 0) kept = passing;
  };
  call.arguments.forEach(({ constant, kind }, index) => {
    if (kind === "function") keep((overload) => parameterAt(overload, index)?.callbacks?.length !== 0);
    if (constant === undefined) return;
    keep((overload) => parameterAt(overload, index)?.literals?.includes(constant) ?? true);
    keep((overload) => parameterAt(overload, index)?.literals !== undefined);
  });
  return kept;
}

function countProblem(call: JavaScriptCall, signature: JavaScriptSignature): CallProblem {
  if (!call.spread && call.arguments.length < signature.minimum) return { kind: "too-few" };
  const surplus = meaningfulCount(call) - signature.maximum;
  const { returned } = signature;
  const meantForResult = returned !== undefined && (surplus <= returned.maximum || signature.maximum === returned.maximum);
  return { kind: meantForResult && returned.maximum > 0 && !call.spread ? "returns-function" : "too-many" };
}

function arrayProblem(
  call: JavaScriptCall,
  fitting: readonly JavaScriptSignature[],
): { signature: JavaScriptSignature; mismatch: CallProblem } | undefined {
  const { spread, arguments: all } = call;
  if (spread) {
    const [signature] = fitting;
    const wantsOne = fitting.every(
      (overload) => overload.maximum < Infinity && parameterAt(overload, all.length)?.arrays === "only",
    );
    const ofArrays = spread.kind === "array";
    return signature && wantsOne && !ofArrays ? { signature, mismatch: { kind: "spread-array", argument: spread } } : undefined;
  }
  for (const [index, argument] of all.entries()) {
    if (argument.kind !== "array" || fitting.some((overload) => parameterAt(overload, index)?.arrays !== "never")) continue;
    const signature = fitting.find(
      (overload) => overload.parameters.at(-1)?.rest && (parameterAt(overload, index)?.rest || index === all.length - 1),
    );
    if (signature) return { signature, mismatch: { kind: "unspread-array", argument } };
  }
  return undefined;
}

function callbackProblem(
  argument: JavaScriptArgument,
  index: number,
  candidates: readonly JavaScriptSignature[],
): { signature: JavaScriptSignature; problem: CallbackProblem } | undefined {
  const { callback } = argument;
  if (!callback) return undefined;
  const ways: { signature: JavaScriptSignature; called: CallbackSignature }[] = [];
  let isOpen = false;
  for (const signature of candidates) {
    const callbacks = parameterAt(signature, index)?.callbacks;
    if (!callbacks) isOpen = true;
    else for (const called of callbacks) ways.push({ signature, called });
  }
  ways.sort((a, b) => Math.sign(a.called.passes - b.called.passes) || 0);
  const widest = ways.at(-1);
  if (!widest) return undefined;
  const found = (kind: CallbackProblem["kind"], { signature, called } = widest): ReturnType<typeof callbackProblem> => ({
    signature,
    problem: { kind, argument, callback, called },
  });

  if (!isOpen && ways.every(({ called }) => skipsError(callback, called))) return found("skips-error");
  if (!isOpen && callback.needs > widest.called.passes) return found("needs-more");
  // With one parameter there is only one way to take it, and with more than JavaScript passes it is meant to return a function.
  const atOnce = callback.curried && callback.count > 1 ? ways.find(({ called }) => called.passes >= callback.count) : undefined;
  return atOnce && found("curried", atOnce);
}

/** With a parameter for every argument, the first is taken to be meant for the error unless its type rules that out. */
function skipsError({ needs, count, first }: Callback, { errorFirst, errorIsObject, passes }: CallbackSignature): boolean {
  if (!errorFirst || needs === 0 || first === "maybe-error") return false;
  return count < passes || (first === "plain" && errorIsObject);
}

function curryProblem(
  call: JavaScriptCall,
  overloads: readonly JavaScriptSignature[],
  implementations: readonly JavaScriptSignature[],
): CurryProblem | undefined {
  const known = implementations.length > 0 ? implementations : overloads;
  if (call.throughCurry) {
    const given = call.arguments.length;
    const [first] = known;
    if (known.every((each) => misleads(each, given) && !(each.returned && (each.length ?? Infinity) < given))) {
      return { kind: "curry-runtime", callee: "target", given, length: first?.length };
    }
    // A rest parameter never counts towards `length`, however the function is implemented.
    const endsInRest = ({ parameters, length }: JavaScriptSignature): boolean =>
      length === undefined && parameters.at(-1)?.rest === true && given > Math.max(parameters.length, 1);
    if (known.every(endsInRest)) return { kind: "curry-runtime", callee: "target", given, length: undefined };
  }
  const given = call.curriedResult;
  if (given === undefined || !known.every(({ returned }) => returned && misleads(returned, given) && given <= returned.maximum))
    return undefined;
  return { kind: "curry-runtime", callee: "result", given, length: known[0]?.returned?.length };
}

/** The curry runtime takes a `length` of 0 for 1. */
const misleads = ({ length }: ArgumentRange, given: number): boolean => length !== undefined && Math.max(length, 1) !== given;
