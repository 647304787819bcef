// Faults of our own, as opposed to mistakes in the user's code.

import { Unwinding } from "../engine/engine";
import type { Span } from "../text/span";
import type { Host } from "./contract/language";
import type { Fault } from "./facts";

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Other `RangeError`s, such as a bad array length, are plain bugs. */
export const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && error.message.includes("call stack");

/** Turns what was caught into a fact, unless the engine has to see it or the work can be tried again with more stack. */
export function internalFault(host: Host, error: unknown, span: Span): Fault {
  if (error instanceof Unwinding) throw error;
  if (isStackOverflow(error) && host.engine.isNested) host.engine.defer();
  host.logFault(error);
  return { kind: "internal-error", span, message: causeOf(error) };
}
