// What each kind of slot is on each target.

import type { FlatSignature } from "./flat-signature";
import { slot, type Part, type SlotKind } from "./slots";

/** A machine or runtime that slots are passed on. Each language defines its own. */
export interface Target {
  /** As listings and hovers give it. */
  readonly name: string;
  readonly types: Readonly<Partial<Record<SlotKind, string>>>;
  /** The width of a pointer, and of C's `long` and `size_t`. */
  readonly wordBits: number;
  /** A narrower integer is passed as one of this width. */
  readonly leastIntegerBits?: number;
  /** Several results are written through a hidden first parameter. */
  readonly returnsThroughPointer?: boolean;
  /** Each result has a register of its own, whereas C packs a small struct and returns a large one through memory. */
  readonly returnsInRegisters?: boolean;
  /** A struct of two words is passed as two parameters. */
  readonly spreadsPairs?: boolean;
  /** A foreign type that could not be read may be such a struct. */
  readonly unreadMayBePair?: boolean;
  /** Every value is one slot, so messages count arguments. */
  readonly boxesEveryValue?: boolean;
  /** A reference has the type of an integer, so messages add the word "pointer". */
  readonly pointersAreIntegers?: boolean;
  /** It is not the usual build of a C file, so messages name it: "the C function for wasm". */
  readonly isCrossCompiled?: boolean;
}

/** An open part is spelt with dots, since it may be any number of slots. */
export function machineType(part: Part, target: Target): string {
  switch (part.is) {
    case "slot":
      return target.types[part.kind] ?? part.kind;
    case "hole":
      return `${part.variable.name ?? ""}...`;
    case "option":
      return `?(${machineTypes(part.parts, target)})...`;
    case "unknown":
      return "unknown...";
  }
}

export const machineTypes = (parts: readonly Part[], target: Target): string =>
  parts.map((part) => machineType(part, target)).join(", ");

/** The signature as the target's linker sees it. */
export function lowered(signature: FlatSignature, target: Target): FlatSignature {
  const resultSlots = signature.result.filter((part) => part.is === "slot").length;
  if (!target.returnsThroughPointer || resultSlots < 2) return signature;
  const address = { role: "result", name: "result", type: signature.resultType, parts: [slot("raw")] } as const;
  return { ...signature, parameters: [address, ...signature.parameters], result: [] };
}
