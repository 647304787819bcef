// In `swing = d -> d.open()` the class of `d` is learnt only where `swing` is used. Such a call waits for the end of the
// outermost expression. Its parts are inferred at once, while their names are in scope.

import { UNKNOWN, type Shape } from "../shapes/shape";
import type { Access, Call } from "../syntax/tree";
import { checkArguments, NOBODY, unchecked } from "./arguments";
import { checkCall } from "./calls";
import type { Inference } from "./inference";
import { useAccess } from "./names";

/** The value before a dot, whose shape is still a variable. */
export interface OpenReceiver {
  readonly access: Access;
  readonly shape: Shape;
}

export interface LateCall {
  readonly call: Call;
  readonly receiver: OpenReceiver;
  readonly argumentShapes: readonly Shape[];
}

/** Gives the call's result, of which nothing is known yet. */
export function postpone(inference: Inference, call: Call, receiver: OpenReceiver): Shape {
  const argumentShapes = checkArguments(inference, NOBODY, call.arguments.map(unchecked));
  inference.lateCalls.push({ call, receiver, argumentShapes });
  inference.lastCall = undefined;
  return UNKNOWN;
}

export function checkLateCalls(inference: Inference): void {
  for (const { call, receiver, argumentShapes } of inference.lateCalls.splice(0)) {
    const ahead = (inference.ahead ??= new Map());
    ahead.set(receiver.access.target, receiver.shape);
    call.arguments.forEach(({ value }, index) => ahead.set(value, argumentShapes[index] ?? UNKNOWN));
    checkCall(inference, call, useAccess(inference, receiver.access));
  }
}
