// Sets flattened slots against a foreign declaration.

import type { Counterpart, ForeignType, TypedParameter } from "../foreign/counterpart";
import { partsOf, type FlatSignature } from "./flat-signature";
import { isSettled, type Part, type Slot, type SlotKind } from "./slots";
import { lowered, type Target } from "./targets";

/** A foreign declaration, with the target on which it is compared. */
export interface ForeignSide {
  readonly counterpart: Counterpart;
  readonly target: Target;
  /** It is compiled for other targets too, so a `long` or `size_t` may be meant for either width. */
  readonly portable: boolean;
}

export type Difference =
  /** With `atLeast`, type parameters may add to the slots that are `given`. */
  | { readonly in: "count"; readonly given: number; readonly atLeast: boolean; readonly takes: number }
  | { readonly in: "parameter"; readonly slot: Slot; readonly parameter: TypedParameter; readonly position: number }
  | { readonly in: "keywords" }
  /** A plain value on this side is a function on the other. */
  | { readonly in: "nature" }
  | { readonly in: "result" };

export interface Mismatch extends ForeignSide {
  /** As the target sees it. */
  readonly signature: FlatSignature;
  readonly difference: Difference;
}

const INTEGER_BITS: Readonly<Partial<Record<SlotKind, number>>> = { i1: 8, i8: 8, i16: 16, i32: 32, i64: 64 };

export const isHost = ({ language }: Counterpart): boolean => language === "typescript" || language === "javascript";

function fitsInteger(kind: SlotKind, bits: number | "word" | "address", { target, portable }: ForeignSide): boolean {
  if (kind === "boxed" || kind === "word") return typeof bits === "string" || bits === target.wordBits;
  const own = INTEGER_BITS[kind];
  if (own === undefined) return bits === "address" && kind !== "double";
  if (typeof bits === "string" && portable) return own >= 32;
  const width = typeof bits === "string" ? target.wordBits : bits;
  return own === width || Math.max(own, width) <= (target.leastIntegerBits ?? 0);
}

/** Signedness, `const` and what a pointer points to make no difference to a call. */
export function fits(kind: SlotKind, type: ForeignType, side: ForeignSide): boolean {
  if (type.is === "void") return false;
  if (type.is === "unknown" || type.is === "scalar" || kind === "single" || kind === "immediate") return true;
  switch (type.is) {
    case "integer":
      return fitsInteger(kind, type.bits, side);
    case "bool":
      return fitsInteger(kind, 8, side);
    case "float":
      return kind === "double" && type.bits === 64;
    case "pointer":
      return kind === "reference" || kind === "raw" || kind === "boxed";
    case "struct":
      // Small fields may be packed into one register, and a large struct may go by address.
      return kind !== "double";
    case "bigint":
      return kind === "i64";
    case "number":
    case "boolean":
      return kind !== "i64";
    case "offset":
      return kind !== "i64" && kind !== "double";
  }
}

const fillsRegister = (type: ForeignType): boolean =>
  type.is === "pointer" || (type.is === "float" && type.bits === 64) || (type.is === "integer" && !(Number(type.bits) < 64));

/** One entry for each machine parameter: a struct of one field is that field, and two words may go in two registers. */
export function machineParameters({ counterpart, target }: ForeignSide): TypedParameter[] {
  return counterpart.parameters.flatMap((parameter) => {
    if (parameter.machine.is !== "struct") return [parameter];
    const { fields } = parameter.machine;
    const isSpread = fields.length <= 1 || (target.spreadsPairs && fields.length === 2 && fields.every(fillsRegister));
    return isSpread ? fields.map((machine) => ({ ...parameter, machine })) : [parameter];
  });
}

function countDifference(signature: FlatSignature, parts: readonly Part[], side: ForeignSide): Difference | undefined {
  const parameters = machineParameters(side);
  const least = parameters.filter(({ optional }) => !optional).length;
  // JavaScript drops the arguments that a function does not name.
  const dropsSurplus = parameters.some(({ rest }) => rest) || (isHost(side.counterpart) && signature.direction === "import");
  const unread = side.target.unreadMayBePair ? parameters.filter(({ machine }) => machine.is === "unknown").length : 0;
  const given = parts.filter((part) => part.is === "slot" || part.is === "option").length;
  const atLeast = !isSettled(parts);
  if (given < least && !atLeast) return { in: "count", given, atLeast, takes: least };
  return given > parameters.length + unread && !dropsSurplus
    ? { in: "count", given, atLeast, takes: parameters.length }
    : undefined;
}

/** Where the slots are open, only those before the first hole can be paired with certainty. */
export function parameterDifference(signature: FlatSignature, side: ForeignSide): Difference | undefined {
  const { parameterList } = side.counterpart;
  if (parameterList !== "stated") return parameterList === "keywords" ? { in: "keywords" } : undefined;
  const parts = partsOf(signature);
  const inCount = countDifference(signature, parts, side);
  if (inCount) return inCount;
  const parameters = machineParameters(side);
  for (const [index, parameter] of parameters.entries()) {
    const slot = parts[index];
    const mayShift = parameter.machine.is === "unknown" && side.target.unreadMayBePair && parts.length !== parameters.length;
    if (slot?.is !== "slot" || parameter.rest || mayShift) break;
    if (!fits(slot.kind, parameter.machine, side)) return { in: "parameter", slot, parameter, position: index + 1 };
  }
  return undefined;
}

/** C gives each field of a result a register only if there are two, and they do not fit into one. */
export function returnsStructDifferently({ counterpart, target }: ForeignSide): boolean {
  const { machine } = counterpart.result;
  if (!target.returnsInRegisters || machine.is !== "struct") return false;
  return machine.fields.length > 2 || (machine.fields.length === 2 && !machine.fields.some(fillsRegister));
}

export function resultFits({ result, direction, diverges }: FlatSignature, side: ForeignSide): boolean {
  const { machine } = side.counterpart.result;
  if (diverges || machine.is === "unknown" || !isSettled(result)) return true;
  const theirs = machine.is === "struct" ? machine.fields : machine.is === "void" ? [] : [machine];
  if (isHost(side.counterpart) && (result.length === 0 || (theirs.length === 0 && direction === "export"))) return true;
  if (result.length !== theirs.length) return machine.is === "struct" && result.length === 1 && !theirs.every(fillsRegister);
  return !returnsStructDifferently(side) && result.every((slot, index) => fits(slot.kind, theirs[index] ?? machine, side));
}

/** C hides the address of a struct result just as the target does, so the two are compared before either is lowered. */
export function asSeenBy(signature: FlatSignature, { counterpart, target }: ForeignSide): FlatSignature {
  const { is } = counterpart.result.machine;
  return counterpart.language === "c" && is !== "void" ? signature : lowered(signature, target);
}

export function compare(flat: FlatSignature, side: ForeignSide, aspect?: "parameters" | "result"): Mismatch | undefined {
  // An open result may turn out to need its address passed first.
  const mayShift = side.target.returnsThroughPointer && !isSettled(flat.result);
  const signature = asSeenBy(flat, side);
  const comparesParameters = aspect !== "result" && !(mayShift && side.counterpart.result.machine.is === "void");
  let difference = comparesParameters ? parameterDifference(signature, side) : undefined;
  if (!difference && aspect !== "parameters" && !resultFits(signature, side)) difference = { in: "result" };
  return difference && { ...side, signature, difference };
}

/** Those that C has come first, since they are errors. */
export const mismatchesOf = (
  signature: FlatSignature,
  sides: readonly ForeignSide[],
  aspect?: "parameters" | "result",
): Mismatch[] =>
  sides
    .flatMap((side) => compare(signature, side, aspect) ?? [])
    .sort((a, b) => Number(isHost(a.counterpart)) - Number(isHost(b.counterpart)));
