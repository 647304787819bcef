import type { Description, Rule, RuleContext } from "../core/contract/rule";
import { quoted } from "../core/wording/phrases";
import { isHost } from "./comparison";
import type { SlotMismatch } from "./facts";
import { differenceText, foreignRelated, surprisesOf } from "./wording";

export const externMismatch: Rule<SlotMismatch> = {
  id: "extern-mismatch",
  severity: "error",
  explanation: {
    what: "A foreign function is declared with other parameters or another result than the other side has.",
    why: `
No compiler sees both sides. A Skip extern or export is flattened and set against its C or C++ declaration and its TypeScript
wasm host; a Bosatsu external against its C function and its Python mapping; an OCaml external against its C stubs, where
a difference that works in practice is a hint; a ReScript or Reason binding against the JavaScript
that it calls. Against JavaScript or TypeScript the finding is a warning; for a binding it means that no overload takes the
flattened count, that an array is passed for rest parameters, or that a function which returns a function is bound flat.
A missing or unreadable counterpart is no finding.

The examples stand against \`void seek(int64_t offset)\` in C. An \`?Int\` is two slots: a flag and the number.`,
    language: "skip",
    wrong: '@cpp_extern("seek")\nnative fun seek(offset: ?Int): void;',
    right: '@cpp_extern("seek")\nnative fun seek(offset: Int): void;',
    fixes: "Make the declaration match the foreign side.",
  },

  describe: describeSlots,
};

function describeSlots({ span, flat, mismatches }: SlotMismatch, { item }: RuleContext): Description {
  const [first] = mismatches;
  const subject = flat.name === flat.symbol ? quoted(flat.name) : `${quoted(flat.name)} (${quoted(flat.symbol)})`;
  const surprises = first?.difference.in === "count" ? surprisesOf(first.signature) : "";
  return {
    span: item.locate(span),
    message: `${subject} ${first ? differenceText(first) : "does not match"}.${surprises}`,
    related: mismatches.map(foreignRelated),
    ...(first && isHost(first.counterpart) ? { severity: "warning" } : {}),
  };
}
