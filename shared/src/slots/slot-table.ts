// Each source parameter beside its slots and the foreign parameters.

import type { HoverBlock } from "../core/contract/answers";
import { markedTable, type MarkedRow } from "../core/wording/marked-table";
import type { TypedParameter } from "../foreign/counterpart";
import { asSeenBy, compare, fits, machineParameters, type ForeignSide } from "./comparison";
import type { FlatSignature } from "./flat-signature";
import { under } from "./slots";
import { lowered, machineType, machineTypes, type Target } from "./targets";
import { FOREIGN_NAMES } from "./wording";

function parameterText({ name, type }: TypedParameter, { counterpart }: ForeignSide): string {
  if (name === undefined || type === "") return name ?? type;
  return counterpart.language === "c" ? `${type} ${name}` : `${name}: ${type}`;
}

/** One row for each slot. After an open part the two sides can no longer be paired. */
function parameterRows(flat: FlatSignature, target: Target, side: ForeignSide | undefined): MarkedRow[] {
  const signature = side ? asSeenBy(flat, side) : lowered(flat, target);
  const theirs = side ? machineParameters(side) : [];
  const difference = side && compare(flat, side, "parameters")?.difference;
  const rows: MarkedRow[] = [];
  let isPaired = side?.counterpart.parameterList !== "unstated";
  for (const { role, name, type, parts } of signature.parameters) {
    const source = role === "defaults" ? name : `${role === "result" ? "(address of the result)" : name}: ${type}`;
    if (parts.length === 0) rows.push({ cells: [source, "none", ""], differs: false });
    for (const [index, part] of under(name, parts).entries()) {
      isPaired &&= part.is === "slot";
      const slot = machineType(part, target) + (parts.length > 1 && part.is !== "unknown" ? ` ${part.path}` : "");
      const foreign = isPaired ? theirs.shift() : undefined;
      if (foreign?.rest) theirs.unshift(foreign);
      const other = side && foreign ? parameterText(foreign, side) : isPaired ? "(missing)" : "";
      const differs =
        difference !== undefined &&
        part.is === "slot" &&
        (side && foreign ? !foreign.rest && !fits(part.kind, foreign.machine, side) : difference.in === "count");
      rows.push({ cells: [index === 0 ? source : "", slot, other], differs });
    }
  }
  if (!side) return rows;
  const surplus = theirs.filter(({ rest }) => !rest);
  return rows.concat(
    surplus.map((foreign) => ({
      cells: ["", isPaired ? "(missing)" : "", parameterText(foreign, side)],
      differs: isPaired && difference !== undefined && !foreign.optional,
    })),
  );
}

function resultRow(flat: FlatSignature, target: Target, side: ForeignSide | undefined): MarkedRow {
  const { result, resultType } = side ? asSeenBy(flat, side) : lowered(flat, target);
  return {
    cells: [`returns ${resultType}`, machineTypes(result, target) || "none", side?.counterpart.result.type ?? ""],
    differs: side !== undefined && compare(flat, side, "result") !== undefined,
  };
}

export function slotTable(flat: FlatSignature, target: Target, side: ForeignSide | undefined): HoverBlock {
  const rows = [...parameterRows(flat, target, side), resultRow(flat, target, side)];
  const header = ["Parameter", target.isCrossCompiled ? `Slot (${target.name})` : "Slot"];
  if (side) header.push(FOREIGN_NAMES[side.counterpart.language]);
  return markedTable(header, rows);
}
