import { NO_ANALYSIS, type Analysis } from "../analysis";
import { Unwinding } from "../../engine/engine";
import { MAX_NESTING } from "../limits";
import { Inference, type InferenceOptions } from "./inference";

/** Infers one item. A fault of ours costs that item alone. */
export function analyseItem(options: InferenceOptions, work: (inference: Inference) => void): Analysis {
  const { item } = options;
  const { engine } = item.file;
  if (!options.trace) engine.itemsInferred++;
  const inference = new Inference(options);
  try {
    work(inference);
    return inference.finish();
  } catch (error) {
    if (error instanceof Unwinding) throw error;
    if (error instanceof RangeError && engine.isNested) engine.defer();
    const { end } = item.parsed;
    const span = { start: end - 1, end };
    const fact =
      error instanceof RangeError
        ? ({
            rule: "syntax-error",
            span,
            message: `This item is nested more than ${MAX_NESTING} levels deep, which is Arity's limit.`,
          } as const)
        : ({ rule: "internal-error", span, message: error instanceof Error ? error.message : String(error) } as const);
    return { ...NO_ANALYSIS, facts: [{ item, fact }] };
  }
}
