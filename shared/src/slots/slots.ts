// A slot is one machine parameter. A type that mentions type parameters flattens to slots with holes in them.

import type { Variable } from "../core/shapes/shape";

/**
 * A `reference` is a pointer that the collector follows, and a `raw` pointer is not. `boxed` is any value of a language that
 * has one representation for all, and a `word` an integer as wide as a pointer.
 * Of an `immediate` or `single` slot only what a constraint promises is known.
 */
export type SlotKind =
  "i1" | "i8" | "i16" | "i32" | "i64" | "word" | "double" | "reference" | "raw" | "boxed" | "immediate" | "single";

export interface Slot {
  readonly is: "slot";
  readonly kind: SlotKind;
  /** The fields that lead to it, such as ".start.x". */
  readonly path: string;
}

export type Part =
  | Slot
  /** The slots of whatever the type parameter stands for, or only the one at `index`. */
  | { readonly is: "hole"; readonly variable: Variable; readonly path: string; readonly index?: number }
  /** An option of parts that are too open to tell whether it needs a flag. */
  | { readonly is: "option"; readonly parts: readonly Part[]; readonly path: string }
  | { readonly is: "unknown" };

export const UNKNOWN_PARTS: readonly Part[] = [{ is: "unknown" }];

/** A nest of pairs doubles with each level. Nothing real passes this many slots, so a type that would is unknown. */
export const MAX_SLOTS = 1024;

export const slot = (kind: SlotKind, path = ""): Slot => ({ is: "slot", kind, path });

export const isSettled = (parts: readonly Part[]): parts is readonly Slot[] => parts.every((part) => part.is === "slot");

/** Only a constraint tells what it is. */
export const isVague = (part: Part): boolean => part.is === "slot" && (part.kind === "single" || part.kind === "immediate");

export const isUnknown = (parts: readonly Part[]): boolean =>
  parts.some((part) => part.is === "unknown" || (part.is === "option" && isUnknown(part.parts)));

export const under = (prefix: string, parts: readonly Part[]): readonly Part[] =>
  prefix === "" ? parts : parts.map((part) => (part.is === "unknown" ? part : { ...part, path: prefix + part.path }));

/** A null reference can stand for "none". Without a reference, a flag goes first. */
export function optionOf(parts: readonly Part[]): readonly Part[] {
  if (parts.some((part) => part.is === "slot" && part.kind === "reference")) return parts;
  if (parts.every((part) => part.is === "slot" && part.kind !== "single")) return [slot("i1", "?"), ...parts];
  return [{ is: "option", parts, path: "" }];
}

/** One of the slots. Where open parts hide which, it is a slot of any kind. */
export function slotAt(parts: readonly Part[], index: number): Part {
  const [first, second] = parts;
  if (first?.is === "hole" && first.index === undefined && !second) return { ...first, index };
  const isOne = (part: Part): boolean => part.is === "slot" || (part.is === "hole" && part.index !== undefined);
  const found = parts[index];
  return found && found.is !== "unknown" && parts.slice(0, index + 1).every(isOne) ? { ...found, path: "" } : slot("single");
}

/** Fills the holes for which `filling` has an answer. */
export function fill(parts: readonly Part[], filling: (variable: Variable) => readonly Part[] | undefined): readonly Part[] {
  if (isSettled(parts)) return parts;
  const filled = parts.flatMap((part) => {
    if (part.is === "option") return under(part.path, optionOf(fill(part.parts, filling)));
    if (part.is !== "hole") return [part];
    const whole = filling(part.variable);
    if (!whole) return [part];
    return under(part.path, part.index === undefined || isUnknown(whole) ? whole : [slotAt(whole, part.index)]);
  });
  return sizeOf(filled) > MAX_SLOTS ? UNKNOWN_PARTS : filled;
}

export const sizeOf = (parts: readonly Part[]): number =>
  parts.reduce((size, part) => size + 1 + (part.is === "option" ? sizeOf(part.parts) : 0), 0);

/** The type parameters on which the slots depend, each once. */
export const holesOf = (parts: readonly Part[]): Variable[] => [
  ...new Set(parts.flatMap((part) => (part.is === "hole" ? [part.variable] : part.is === "option" ? holesOf(part.parts) : []))),
];

/** Equal for parts that flatten alike, among those of one declaration. */
export function keyOf(parts: readonly Part[]): string {
  return parts
    .map((part) => {
      if (part.is === "slot") return part.kind;
      if (part.is === "hole") return `<${part.variable.name ?? ""}>${part.index ?? ""}`;
      return part.is === "option" ? `?(${keyOf(part.parts)})` : "?";
    })
    .join();
}
