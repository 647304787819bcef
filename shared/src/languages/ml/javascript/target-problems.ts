// Whether a binding names something that is there, and reaches it in the right way.

import { expand } from "../../../core/shapes/instantiate";
import type { Answer, FoundTarget, MissingTarget } from "../../../foreign/typescript/service";
import { isCall, type JavaScriptCall } from "./call";
import type { TargetProblem } from "./facts";
import { identityOf, isPlainData, wrapperOf } from "./type-names";

/** What the binding reads cannot be a function. An abstract type may well stand for one. */
export function readsData({ form, result, receiver }: JavaScriptCall): boolean {
  if (form !== "get") return form === "value" && isPlainData(result);
  const type = identityOf(result);
  const isRecord = type?.fields && [...type.fields.values()].every(({ shape }) => expand(shape).kind !== "function");
  return (
    isPlainData(result) || isRecord === true || (type !== undefined && receiver && type === identityOf(receiver.shape)) === true
  );
}

/** A binding of an optional type expects that nothing may be there. */
export const mayBeAbsent = (call: JavaScriptCall): boolean => !isCall(call) && wrapperOf(call.result)?.kind === "same";

/** `implementation` is the same target in the JavaScript that runs, which has the last word on what it is. */
export function targetProblem(call: JavaScriptCall, { target }: Answer, implementation: Answer): TargetProblem | undefined {
  if (target?.kind === "missing") return isEvidence(call, target) ? { kind: "missing", target } : undefined;
  const found = implementation.target?.kind === "found" ? implementation.target : target;
  const kind = found && wrongWay(call, found);
  return found && kind && { kind, target: found };
}

/** `asMethod` is the answer for the binding's name as a member of the receiver that it seems to have been meant for. */
export function receiverProblem(call: JavaScriptCall, { target, overloads }: Answer): TargetProblem | undefined {
  if (target?.kind !== "found" || overloads.length === 0) return undefined;
  if (!call.receiver) return { kind: "needs-send", target };
  const takesFunction = overloads.some(({ parameters: [first] }) => (first?.callbacks?.length ?? 0) > 0);
  return takesFunction ? { kind: "no-receiver", target } : undefined;
}

/** Reading a property that is not declared gives `undefined`, which code often counts on. */
function isEvidence(call: JavaScriptCall, { isMisspelt, step }: MissingTarget): boolean {
  if (isCall(call)) return true;
  if (call.path[step] === "default") return false;
  return !mayBeAbsent(call) && (isMisspelt || (call.module !== undefined && step === 0));
}

function wrongWay(
  call: JavaScriptCall,
  { nature, hasMembers }: FoundTarget,
): Exclude<TargetProblem["kind"], "missing"> | undefined {
  if (!isCall(call))
    return nature !== "data" && (hasMembers ? isPlainData(call.result) : readsData(call)) ? "not-called" : undefined;
  if (nature === "data") return "not-function";
  if (call.form === "new") return nature === "method" ? "surplus-new" : undefined;
  return nature === "class" ? "needs-new" : undefined;
}
