// Layout constraints: what a type parameter promises about its slots.

import { isSettled, slot, type Part, type Slot } from "../../../../slots/slots";

export interface LayoutConstraint {
  /** As it is written. */
  readonly name: string;
  readonly count: number;
  readonly kind: "reference" | "immediate" | "single";
}

/** Three-valued, since a type may be known only in part. */
export type Verdict = "yes" | "no" | "maybe";

export const CONSTRAINT_NAMES = ["empty", "single", "immediate", "pointer", "objectN"] as const;

export const POINTER: LayoutConstraint = { name: "pointer", count: 1, kind: "reference" };

export function parseConstraint(name: string): LayoutConstraint | undefined {
  if (name === "pointer") return POINTER;
  if (name === "immediate") return { name, count: 1, kind: "immediate" };
  if (name === "single") return { name, count: 1, kind: "single" };
  if (name === "empty") return { name, count: 0, kind: "single" };
  const count = /^object(\d{1,3})$/.exec(name)?.[1];
  return count === undefined ? undefined : { name, count: Number(count), kind: "single" };
}

/** The tightest constraint that the slots meet. */
export function constraintOf(slots: readonly Slot[]): string {
  const [only] = slots;
  if (!only) return "empty";
  if (slots.length > 1) return `object${slots.length}`;
  if (only.kind === "single") return "single";
  return only.kind === "reference" ? "pointer" : "immediate";
}

/** All that is known of a type that meets every one of the constraints; undefined if there are none. */
export function assumedSlots(constraints: readonly LayoutConstraint[]): readonly Slot[] | undefined {
  const tightest = constraints.find(({ kind }) => kind !== "single") ?? constraints[0];
  return (
    tightest && Array.from({ length: tightest.count }, (_, index) => slot(tightest.kind, tightest.count > 1 ? `.i${index}` : ""))
  );
}

export function meets(parts: readonly Part[], { count, kind }: LayoutConstraint): Verdict {
  if (!isSettled(parts))
    return parts.filter((part) => part.is === "slot" || part.is === "option").length > count ? "no" : "maybe";
  if (parts.length !== count) return "no";
  const own = parts[0]?.kind;
  if (kind === "single") return "yes";
  if (own === "single") return "maybe";
  return (own === "reference") === (kind === "reference") ? "yes" : "no";
}
