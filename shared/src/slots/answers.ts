// Hovers and listings for any boundary of slots.

import type { ExternListing, HoverBlock } from "../core/contract/answers";
import { quoted } from "../core/wording/phrases";
import type { Location } from "../text/span";
import { isHost, mismatchesOf, type ForeignSide } from "./comparison";
import { partsOf, type FlatSignature } from "./flat-signature";
import { slotTable } from "./slot-table";
import { lowered, machineType, type Target } from "./targets";
import { FOREIGN_NAMES, placeText } from "./wording";

/** The one to show of several: one that disagrees, else C before a host, and a definition before a declaration. */
export function mainSide(signature: FlatSignature, sides: readonly ForeignSide[]): ForeignSide | undefined {
  const rank = ({ counterpart }: ForeignSide): number => 2 * Number(isHost(counterpart)) + Number(!counterpart.isDefinition);
  return mismatchesOf(signature, sides)[0] ?? sides.toSorted((a, b) => rank(a) - rank(b))[0];
}

export function sideBlocks(signature: FlatSignature, target: Target, side: ForeignSide | undefined): HoverBlock[] {
  const table: HoverBlock = { kind: "table", ...slotTable(signature, target, side) };
  if (!side) return [table];
  const { counterpart } = side;
  return [
    table,
    {
      kind: "text",
      text: `${FOREIGN_NAMES[counterpart.language]}, at ${quoted(placeText(counterpart))}: ${quoted(counterpart.text)}`,
    },
  ];
}

export function listingOf(flat: FlatSignature, location: Location, target: Target, side: ForeignSide | undefined): ExternListing {
  const signature = lowered(flat, target);
  const { name, symbol, direction, result } = signature;
  return {
    ...location,
    name,
    symbol,
    direction,
    target: target.name,
    parameters: partsOf(signature).map((part) => ({
      type: machineType(part, target),
      ...(part.is === "unknown" ? {} : { name: part.path }),
    })),
    results: result.map((part) => ({ type: machineType(part, target) })),
    foreign: side && { path: side.counterpart.path, line: side.counterpart.line, signature: side.counterpart.text },
  };
}
