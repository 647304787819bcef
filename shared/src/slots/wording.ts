// How messages and hovers speak of slots.

import type { Related } from "../core/contract/rule";
import { capitalised, listed, plural, quoted } from "../core/wording/phrases";
import type { Counterpart } from "../foreign/counterpart";
import { baseNameOf } from "../text/paths";
import { isHost, machineParameters, returnsStructDifferently, type ForeignSide, type Mismatch } from "./comparison";
import { partsOf, type FlatParameter, type FlatSignature } from "./flat-signature";
import { isSettled, type Part } from "./slots";
import { machineType, machineTypes, type Target } from "./targets";

export const FOREIGN_NAMES: Readonly<Record<Counterpart["language"], string>> = {
  c: "C",
  typescript: "TypeScript",
  javascript: "JavaScript",
  python: "Python",
};

const MAX_LISTED = 12;

const bracketed = (words: readonly string[]): string =>
  words.length === 0 ? "" : ` (${[...words.slice(0, MAX_LISTED), ...(words.length > MAX_LISTED ? ["…"] : [])].join(", ")})`;

/** "2 slots", "1 slot or more". */
export function slotCount(parts: readonly Part[]): string {
  const count = parts.filter((part) => part.is === "slot" || part.is === "option").length;
  if (isSettled(parts)) return plural(count, "slot");
  return count === 0 ? "any number of slots" : `${plural(count, "slot")} or more`;
}

/** "2 slots (i64, ptr)". */
export const slotsText = (parts: readonly Part[], target: Target): string =>
  slotCount(parts) + bracketed(parts.map((part) => machineType(part, target)));

/** "the C function", "the TypeScript host". */
export function sideName({ counterpart }: ForeignSide): string {
  if (counterpart.isCall) return `a call in ${FOREIGN_NAMES[counterpart.language]}`;
  const noun = isHost(counterpart) ? "host" : counterpart.isDefinition ? "function" : "prototype";
  return `the ${FOREIGN_NAMES[counterpart.language]} ${noun}`;
}

export const placeText = ({ path, line }: Counterpart): string => `${baseNameOf(path)}:${line}`;

/** What the reader may not expect a parameter to add. */
function surprise({ role, name, type, parts }: FlatParameter): string[] {
  switch (role) {
    case "class":
      return ["a static method passes its class first"];
    case "receiver":
      return [`${quoted(name)} goes first`];
    case "defaults":
      return ["a hidden i64 before the defaulted parameters says which were supplied"];
    case "result":
      return ["the address of the result goes first"];
    case "written":
      return isSettled(parts) && parts.length !== 1
        ? [`${quoted(name.startsWith("#") ? type : `${name}: ${type}`)} is ${plural(parts.length, "slot")}`]
        : [];
  }
}

export function surprisesOf(signature: FlatSignature): string {
  const phrases = [...new Set(signature.parameters.flatMap(surprise))].slice(0, 3);
  return phrases.length === 0 ? "" : ` ${capitalised(listed(phrases))}.`;
}

/** What this side does and what the other expects, as the rest of a sentence that starts with the symbol. */
export function differenceText(mismatch: Mismatch): string {
  const { signature, difference, counterpart, target } = mismatch;
  const theirs = sideName(mismatch) + (target.isCrossCompiled && !isHost(counterpart) ? ` for ${target.name}` : "");
  const isImport = signature.direction === "import";
  const [ownVerb, theirVerb] = isImport ? ["is called with", "takes"] : ["takes", "passes"];
  const isBoxed = target.boxesEveryValue;
  const parts = partsOf(signature);
  switch (difference.in) {
    case "count": {
      const names = signature.parameters.map(({ name }) => name);
      const own = isBoxed ? plural(parts.length, "argument") + bracketed(names) : slotsText(parts, target);
      const parameters = machineParameters(mismatch).map(({ name, type }) => (isBoxed ? (name ?? type) : type || (name ?? "_")));
      const count = difference.takes === 0 ? "none" : `${difference.takes}`;
      return `${ownVerb} ${own}, but ${theirs} ${theirVerb} ${count}${bracketed(parameters)}`;
    }
    case "parameter": {
      const { slot, parameter, position } = difference;
      const type = machineType(slot, target) + (target.pointersAreIntegers && slot.kind === "reference" ? " pointer" : "");
      const name = slot.path.startsWith("#") ? "" : ` (${quoted(slot.path)})`;
      return `${ownVerb} ${type}${name} as parameter ${position}, but ${theirs} ${theirVerb} ${quoted(parameter.type)}`;
    }
    case "keywords":
      return `is called by position, but ${theirs} needs a keyword argument`;
    case "nature":
      return `is a plain value, but in ${FOREIGN_NAMES[counterpart.language]} it is a function`;
    case "result": {
      const { result, resultType } = signature;
      const own = result.length === 0 ? "nothing" : `${machineTypes(result, target)} (${quoted(resultType)})`;
      const [gives, gets] = isImport ? ["must return", "returns"] : ["returns", "expects"];
      const isScattered = result.length > 1 && returnsStructDifferently(mismatch);
      const why = isScattered
        ? ": each slot has a register of its own, while C packs such a struct or returns it through memory"
        : "";
      return `${gives} ${own}, but ${theirs} ${gets} ${quoted(counterpart.result.type)}${why}`;
    }
  }
}

export const foreignRelated = ({ counterpart: { language, path, span, text } }: ForeignSide): Related => ({
  path,
  span,
  message: `The ${FOREIGN_NAMES[language]} side is ${quoted(text)}.`,
});
