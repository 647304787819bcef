// Puts together the answers about one binding.

import type { JavaScriptSignature } from "../../../foreign/javascript-signature";
import type { Answer } from "../../../foreign/typescript/service";
import { isCall, type JavaScriptCall } from "./call";
import { compare, meaningfulCount, type Comparison } from "./comparison";
import type { CallProblem, TargetProblem } from "./facts";
import { receiverProblem, targetProblem } from "./target-problems";

export interface BindingAnswers {
  readonly target: Answer;
  /** The same, in the JavaScript that runs. */
  readonly implementation: Answer;
  /** The binding's name as a method, where it may have lost its `@send` or its receiver. */
  readonly method: Answer;
}

export interface Compared extends Comparison {
  readonly overloads: readonly JavaScriptSignature[];
}

export interface BindingVerdict {
  readonly answers: BindingAnswers;
  readonly compared: Compared | undefined;
  /** The cause of any wrong count, and reported in its place. */
  readonly problem: TargetProblem | undefined;
}

export function verdictOf(call: JavaScriptCall, answers: BindingAnswers): BindingVerdict {
  const { target, implementation, method } = answers;
  const { overloads } = target;
  const comparison = isCall(call) ? compare(call, overloads, implementation.overloads) : undefined;
  const isExcused = implementation.overloads.some((each) => copes(call, comparison?.mismatch, each));
  const compared = comparison && { ...comparison, overloads, mismatch: isExcused ? undefined : comparison.mismatch };
  const mayBeMethod = target.target?.kind !== "found" || compared?.mismatch !== undefined;
  const problem = (mayBeMethod ? receiverProblem(call, method) : undefined) ?? targetProblem(call, target, implementation);
  return { answers, compared, problem };
}

/** Whether the JavaScript behind a declaration could change the verdict, and so is worth reading. */
export function isInDoubt(call: JavaScriptCall, { answers: { target }, compared, problem }: BindingVerdict): boolean {
  const mayRefuseNew = call.form === "new" && target.target?.kind === "found" && target.target.nature === "function";
  return target.isSecondHand && (mayRefuseNew || problem !== undefined || compared?.mismatch !== undefined);
}

/** A function that only hands on its rest parameters shows nothing. */
function copes(call: JavaScriptCall, mismatch: CallProblem | undefined, code: JavaScriptSignature): boolean {
  if (code.language !== "javascript" || code.parameters[0]?.rest) return false;
  if (mismatch?.kind === "too-few") return code.unguarded <= call.arguments.length;
  return (mismatch?.kind === "too-many" || mismatch?.kind === "returns-function") && code.maximum >= meaningfulCount(call);
}
