import type { Sink } from "../../../core/modules/scope";
import type { External } from "../../../core/syntax/tree";

/** JavaScript's functions that turn their arguments into text. */
const PRINTERS = /^(console\.(log|info|warn|error|debug|dir|table)|JSON\.stringify|String)$/;

export function sinkOf({ symbol, attributes }: External): Sink | undefined {
  if (symbol === "%ignore") return "ignored";
  if (attributes.some(({ name }) => name !== "val" && name !== "scope" && name !== "variadic" && name !== "splice"))
    return undefined;
  const scope = attributes.find(({ name }) => name === "scope")?.strings ?? [];
  return PRINTERS.test([...scope, symbol].join(".")) ? "printed" : undefined;
}
