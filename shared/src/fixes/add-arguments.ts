import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Notation } from "../core/contract/notation";
import type { Fact } from "../core/facts";
import { isUnitArgument } from "../core/inference/none-against-one";
import type { Parameter } from "../core/shapes/shape";
import type { Call } from "../core/syntax/tree";
import { gapsOf } from "../core/wording/alignment";
import { isElement, reachableParameters, returnedFunction } from "../core/wording/calls";
import { isUnitParameter, mentioned, required } from "../core/wording/parameters";
import { insert, replace, type TextEdit } from "../text/edits";
import { fateOf } from "./reading/fate";
import { addArguments, writtenArguments } from "./writing/arguments";

/** What stands for an argument that the author has still to write. */
export function placeholderFor(parameter: Parameter, notation: Notation): string {
  const text = isUnitParameter({ ...parameter, label: undefined }) ? notation.unit : notation.placeholder;
  return parameter.label === undefined ? text : notation.labelledArgument({ label: parameter.label, optional: false, text });
}

/** Completes a short call with placeholders, each where the other arguments' shapes show that it belongs. */
export function addMissingArguments(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind !== "short-call" && fact.kind !== "discarded-closure") return [];
  const { item, notation, evidence } = context;
  const { call, callee } = fact;
  const { gaps, dropsUnit } = gapsOf(fact);
  const missing = gaps.map(({ parameter }) => parameter);
  if (isElement(call)) {
    const props = mentioned(missing, missing, "prop", { ...notation, label: (name) => name });
    return offer(item, `Add the missing ${props}`, false, propEdits(call, missing, notation));
  }
  if (missing.length === 0) {
    const defaults = fact.remaining.flatMap(({ label }) =>
      label === undefined ? [] : [{ text: notation.labelledArgument({ label, optional: true, text: "None" }), labelled: true }],
    );
    return offer(
      item,
      "Pass `None` for the optional arguments, so that the call runs",
      false,
      addArguments(context, call, defaults),
    );
  }
  // A complete call would leave those who call its result with nothing to call.
  const fate = fact.kind === "short-call" && !fact.use ? fateOf(evidence, item, call) : undefined;
  const mayGiveFunction = returnedFunction(callee.shape) !== undefined || gaps.some(({ before }) => before);
  if (fate && fate.calls.length + fate.expected.length > 0 && !mayGiveFunction) return [];

  const needed = required(reachableParameters(callee.shape));
  const title = `Add ${mentioned(missing, needed, "argument", notation).replace(/^`/, "the missing `")}`;
  const additions = gaps.map(({ parameter, before }) => ({
    text: placeholderFor(parameter, notation),
    before,
    labelled: parameter.label !== undefined,
  }));
  const [written] = fact.kind === "short-call" && fact.takesUnitForNone ? writtenArguments(call).filter(isUnitArgument) : [];
  if (written)
    return offer(item, title, false, [
      replace(written, additions.map(({ text }) => text).join(notation.juxtaposes ? " " : ", ")),
    ]);
  return offer(item, title, false, addArguments(context, call, additions, dropsUnit));
}

function propEdits(call: Call, missing: readonly Parameter[], notation: Notation): TextEdit[] {
  const end = writtenArguments(call).at(-1)?.end ?? call.callee.end;
  return [insert(end, missing.map(({ label }) => ` ${label ?? ""}={${notation.placeholder}}`).join(""))];
}
