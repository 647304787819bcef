// What each kind of slot is on each target.

import type { FlatSignature } from "./flat-signature";
import { slot, type Part, type SlotKind } from "./slots";

export type Target = "native" | "wasm" | "c" | "python";

interface TargetTable {
  readonly types: Readonly<Partial<Record<SlotKind, string>>>;
  /** The width of a pointer, and of C's `long` and `size_t`. */
  readonly wordBits: number;
  /** Several results are written through a hidden first parameter. */
  readonly returnsThroughPointer: boolean;
}

export const TARGETS: Readonly<Record<Target, TargetTable>> = {
  native: {
    types: { i1: "i1", i8: "i8", i16: "i16", i32: "i32", i64: "i64", double: "double", reference: "ptr", raw: "ptr" },
    wordBits: 64,
    returnsThroughPointer: false,
  },
  wasm: {
    types: { i1: "i32", i8: "i32", i16: "i32", i32: "i32", i64: "i64", double: "f64", reference: "i32", raw: "i32" },
    wordBits: 32,
    returnsThroughPointer: true,
  },
  c: { types: { boxed: "BValue" }, wordBits: 64, returnsThroughPointer: false },
  python: { types: { boxed: "object" }, wordBits: 64, returnsThroughPointer: false },
};

/** An open part is spelt with dots, since it may be any number of slots. */
export function machineType(part: Part, target: Target): string {
  switch (part.is) {
    case "slot":
      return TARGETS[target].types[part.kind] ?? part.kind;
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
  if (!TARGETS[target].returnsThroughPointer || resultSlots < 2) return signature;
  const address = { role: "result", name: "result", type: signature.resultType, parts: [slot("raw")] } as const;
  return { ...signature, parameters: [address, ...signature.parameters], result: [] };
}
