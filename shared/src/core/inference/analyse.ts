import { NO_ANALYSIS, type Analysis } from "../analysis";
import { internalFault } from "../faults";
import { Inference, type InferenceOptions } from "./inference";

/** Infers one item. A fault of ours costs that item alone. */
export function analyseItem(options: InferenceOptions, work: (inference: Inference) => void): Analysis {
  const { item } = options;
  const { engine, host } = item.file;
  if (!options.trace) engine.itemsInferred++;
  const inference = new Inference(options);
  try {
    work(inference);
    return inference.finish();
  } catch (error) {
    const { end } = item.parsed;
    const fact = internalFault(host, error, { start: end - 1, end });
    return { ...NO_ANALYSIS, facts: [{ item, fact }] };
  }
}
