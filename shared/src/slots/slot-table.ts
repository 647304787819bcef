// Each source parameter beside its slots and the foreign parameters.

import type { TypedParameter } from "../foreign/counterpart";
import { asSeenBy, machineParameters, type ForeignSide } from "./comparison";
import type { FlatSignature } from "./flat-signature";
import { under } from "./slots";
import { lowered, machineType, machineTypes, type Target } from "./targets";
import { FOREIGN_NAMES } from "./wording";

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

function parameterText({ name, type }: TypedParameter, { counterpart }: ForeignSide): string {
  if (name === undefined || type === "") return name ?? type;
  return counterpart.language === "c" ? `${type} ${name}` : `${name}: ${type}`;
}

/** One row for each slot, and last the result. After an open part the two sides can no longer be paired. */
export function slotTable(flat: FlatSignature, target: Target, side: ForeignSide | undefined): Table {
  const signature = side ? asSeenBy(flat, side) : lowered(flat, target);
  const theirs = side ? machineParameters(side).map((parameter) => parameterText(parameter, side)) : [];
  const isStated = side?.counterpart.parameterList !== "unstated";
  const rows: string[][] = [];
  let isPaired = true;
  for (const { role, name, type, parts } of signature.parameters) {
    const source = role === "defaults" ? name : `${role === "result" ? "(address of the result)" : name}: ${type}`;
    if (parts.length === 0) rows.push([source, "none", ""]);
    under(name, parts).forEach((part, index) => {
      isPaired &&= part.is === "slot";
      const slot = machineType(part, target) + (parts.length > 1 && part.is !== "unknown" ? ` ${part.path}` : "");
      rows.push([index === 0 ? source : "", slot, isPaired && isStated ? (theirs.shift() ?? "(missing)") : ""]);
    });
  }
  for (const surplus of theirs) rows.push(["", isPaired ? "(missing)" : "", surplus]);
  rows.push([
    `returns ${signature.resultType}`,
    machineTypes(signature.result, target) || "none",
    side?.counterpart.result.type ?? "",
  ]);
  const header = ["Parameter", target.boxesEveryValue ? "Slot" : `Slot (${target.name})`];
  if (!side) return { header, rows: rows.map((row) => row.slice(0, 2)) };
  return { header: [...header, FOREIGN_NAMES[side.counterpart.language]], rows };
}
