import type { Related, Rule } from "../../../../core/contract/rule";
import { locate } from "../../../../core/items/item";
import { quoted } from "../../../../core/wording/phrases";
import { partsOf } from "../../../../slots/flat-signature";
import { differenceText, foreignRelated, slotsText } from "../../../../slots/wording";
import type { Precedent, VaryingParameters } from "../facts";
import { chainRelated, throughText, typeArgumentsText } from "./wording";

export const externVaryingParameters: Rule<VaryingParameters> = {
  id: "extern-varying-parameters",
  severity: "error",
  explanation: {
    what: "A call gives a foreign symbol other flattened parameters than it takes.",
    why: `
In Skip the fields of a value class or a tuple travel as separate machine parameters, and \`void\` as none. All instantiations
of a generic extern share one symbol, and the compiler does not compare them: the call is silently wrong natively, and traps on
wasm. The finding is on the call that chose the type, also through generic wrappers. A call is measured by the foreign
declaration; where there is none, by the most common call, or else by the first.`,
    language: "skip",
    wrong: `
@cpp_extern("trace")
native fun trace<T>(x: T): void;

fun main(): void {
  trace("start");
  trace((1, 2))
}`,
    right: `
class Box<T>(value: T)

// arity: T: pointer
@cpp_extern("trace")
native fun trace<T>(x: T): void;

fun main(): void {
  trace("start");
  trace(Box((1, 2)))
}`,
    fixes: "Box the argument, or put the extern behind a wrapper that boxes. The foreign side then gets a pointer to the box.",
  },

  describe({ span, use, chain, extern, signature, target, against }, { item, notation }) {
    const types = typeArgumentsText(use, use.callee.contract().variables, notation);
    const subject = `${types ? `With ${types}` : "Here"}${throughText(chain).replace(/^ /, ", ")}, ${quoted(signature.symbol)}`;
    const isForeign = "counterpart" in against;
    const clash = isForeign
      ? differenceText(against)
      : `is called with ${slotsText(partsOf(signature), target)}, but ${othersText(against)} ${slotsText(against.parts, target)}`;
    return {
      span: item.locate(span),
      message: `${subject} ${clash}.`,
      related: [...chainRelated(chain, extern), isForeign ? foreignRelated(against) : precedentRelated(against)],
    };
  },
};

const othersText = ({ count }: Precedent): string => (count === 1 ? "an earlier call passes" : `${count} other calls pass`);

const precedentRelated = ({ use: { item, instantiation } }: Precedent): Related => ({
  ...locate({ item, span: instantiation.span }),
  message: "This call passes other parameters to the same symbol.",
});
