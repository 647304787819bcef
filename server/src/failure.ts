import { getSystemErrorMap } from "node:util";

/** A reason why a command cannot run. Its message is written for the user. */
export class Failure extends Error {}

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;

/** "permission denied" rather than "EACCES: permission denied, open '/a/b'", so that it can end a sentence. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const system = "errno" in error && typeof error.errno === "number" ? getSystemErrorMap().get(error.errno) : undefined;
  return system?.[1] ?? error.message;
}

/** Standard error is the log, also in an editor. */
export function logFault(error: unknown): void {
  console.error("arity: internal error:", error);
}
