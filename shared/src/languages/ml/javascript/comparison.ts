// Compares a flattened call with the overloads of its target. A problem counts only if no overload is free of it.

import { expand } from "../../../core/shapes/instantiate";
import { UNKNOWN } from "../../../core/shapes/shape";
import {
  parameterAt,
  type ArgumentRange,
  type CallbackSignature,
  type JavaScriptParameter,
  type JavaScriptSignature,
} from "../../../foreign/javascript-signature";
import type { Callback, JavaScriptArgument, JavaScriptCall } from "./call";
import { tupleSize } from "./callbacks";
import type { CallbackProblem, CallProblem, CurryProblem } from "./facts";
import { areLikeArrays, builtinName, isScalar, wrapperOf } from "./type-names";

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
  if (losesThunk(call) && fitting.every(({ returned }) => returned))
    return { signature, mismatch: { kind: "returns-thunk" }, callbacks: [] };
  if (expand(call.result).kind === "function" && call.form !== "new" && fitting.every(({ returnsData }) => returnsData))
    return { signature, mismatch: { kind: "staged" }, callbacks: [] };
  const callbacks = call.arguments.flatMap((argument, index) => callbackProblem(call, argument, index, candidates) ?? []);
  return { signature, mismatch: undefined, callbacks: curry ? [...callbacks, { signature, problem: curry }] : callbacks };
}

/** How many arguments carry a value: to JavaScript, a final `undefined` is as good as none. */
export function meaningfulCount({ arguments: all }: JavaScriptCall): number {
  return all.findLastIndex((argument) => argument.kind !== "undefined") + 1;
}

/** Curried, `a => unit => b` is one call, and the unit that was meant for a second one is dropped. */
function losesThunk({ groups, parameters, result }: JavaScriptCall): boolean {
  const last = groups.length > 1 ? groups.at(-1) : undefined;
  return last?.parameters.length === 1 && parameters.at(-1)?.role === "dropped" && expand(result).kind !== "function";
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
    if (!fitting.every((overload) => refusesArray(call, argument, parameterAt(overload, index)))) continue;
    const size = tupleSize(argument.shape);
    const roomy = size === undefined ? undefined : fitting.find(({ maximum }) => maximum >= all.length + size - 1);
    if (roomy) return { signature: roomy, mismatch: { kind: "tuple", argument } };
    if (argument.kind !== "array") continue;
    const signature = fitting.find(
      (overload) => overload.parameters.at(-1)?.rest && (parameterAt(overload, index)?.rest || index === all.length - 1),
    );
    if (signature) return { signature, mismatch: { kind: "unspread-array", argument } };
  }
  return undefined;
}

/** The generic rest parameter of `push` takes elements, so an array like the receiver is not one of them. */
function refusesArray(call: JavaScriptCall, { shape }: JavaScriptArgument, parameter: JavaScriptParameter | undefined): boolean {
  if (!parameter?.rest || !parameter.isGeneric) return parameter?.arrays === "never";
  return (
    parameter.arrays === "never" ||
    areLikeArrays(shape, call.receiver?.shape ?? (call.path[0] === "Array" ? call.result : UNKNOWN))
  );
}

/** It takes the later arguments by a function that it returns, and that nobody calls. */
function isStaged({ count, result, takesFunction }: Callback, called: CallbackSignature): boolean {
  const inner = expand(result);
  if (inner.kind !== "function" || count + inner.parameters.length > called.passes) return false;
  const isThunk = inner.parameters.every(({ shape }) => builtinName(shape) === "unit");
  return !isThunk && (called.result === "data" || (called.result === "first" && !takesFunction));
}

function takesAsTuple({ receiver }: JavaScriptCall, { tuple, result }: Callback, called: CallbackSignature): boolean {
  if (tuple === undefined || tuple > called.passes) return false;
  if (called.first === "element" && receiver && isScalar(wrapperOf(receiver.shape)?.inner ?? UNKNOWN)) return true;
  return called.first === "never-array" || (called.result === "first" && isScalar(result));
}

function callbackProblem(
  call: JavaScriptCall,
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

  if (!isOpen && ways.every(({ called }) => takesAsTuple(call, callback, called))) return found("tuple");
  if (!isOpen && ways.every(({ called }) => isStaged(callback, called))) return found("staged");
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
export const misleads = ({ length }: ArgumentRange, given: number): boolean =>
  length !== undefined && Math.max(length, 1) !== given;
