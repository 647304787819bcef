// Hovers and listings for any boundary of slots.

import type { ExternListing, HoverBlock } from "../core/contract/answers";
import { listed, plural, quoted } from "../core/wording/phrases";
import type { Location } from "../text/span";
import { asSeenBy, compare, isHost, machineParameters, mismatchesOf, type ForeignSide } from "./comparison";
import { partsOf, type FlatSignature } from "./flat-signature";
import { slotTable } from "./slot-table";
import { isSettled } from "./slots";
import { lowered, machineType, type Target } from "./targets";
import { FOREIGN_NAMES, placeText, slotCount } from "./wording";

/** The one to show of several: one that disagrees, else C before a host, and a definition before a declaration. */
export function mainSide(signature: FlatSignature, sides: readonly ForeignSide[]): ForeignSide | undefined {
  const rank = ({ counterpart }: ForeignSide): number => 2 * Number(isHost(counterpart)) + Number(!counterpart.isDefinition);
  return mismatchesOf(signature, sides)[0] ?? sides.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** A signature on one target, with the foreign side to set beside it. */
export interface TargetView {
  readonly signature: FlatSignature;
  readonly target: Target;
  readonly side: ForeignSide | undefined;
}

const disagrees = ({ signature, side }: TargetView): boolean => side !== undefined && compare(signature, side) !== undefined;

/** What disagrees has to be in sight without scrolling. */
export const disagreeingFirst = (views: readonly TargetView[]): TargetView[] =>
  views.toSorted((a, b) => Number(disagrees(b)) - Number(disagrees(a)));

/** The other side's part in a clause of `flatAnswer`. It is left out where it would only repeat the count. */
function otherSideText(signature: FlatSignature, side: ForeignSide): string {
  const isImport = signature.direction === "import";
  const verb = isImport ? "takes" : "passes";
  const difference = compare(signature, side)?.difference;
  switch (difference?.in) {
    case "count":
      return `, which ${verb} ${difference.takes || "none"}`;
    case "parameter":
      return `, which ${verb} another type as parameter ${difference.position}`;
    case "result":
      return `, which ${isImport ? "returns" : "expects"} another result`;
    case "keywords":
      return ", which needs a keyword argument";
    default: {
      const isOpen = !isSettled(partsOf(signature)) && side.counterpart.parameterList === "stated";
      return isOpen ? `, which ${verb} ${machineParameters(side).length || "none"}` : "";
    }
  }
}

/** "passes 2 slots to C, which takes 1". */
function crossingText({ signature, target, side }: TargetView): string {
  const parts = partsOf(side ? asSeenBy(signature, side) : lowered(signature, target));
  const count = target.boxesEveryValue ? `${parts.length || "none"}` : slotCount(parts);
  const isImport = signature.direction === "import";
  const unseen = isImport ? quoted(signature.symbol) : `the callers of ${quoted(signature.symbol)}`;
  const other = (side ? FOREIGN_NAMES[side.counterpart.language] : unseen) + (target.isCrossCompiled ? ` on ${target.name}` : "");
  return (
    (isImport ? `passes ${count} to ${other}` : `gets ${count} from ${other}`) + (side ? otherSideText(signature, side) : "")
  );
}

/** "`resize` takes 1 argument, and passes 2 slots to C." Undefined without a view. */
export function flatAnswer(views: readonly TargetView[]): string | undefined {
  const signature = views[0]?.signature;
  if (!signature) return undefined;
  const written = signature.parameters.filter(({ role }) => role === "written").length;
  const [first, ...others] = new Set(views.map(crossingText));
  const more = others.length > 0 ? ` It ${listed(others)}.` : "";
  return `${quoted(signature.name)} takes ${plural(written, "argument")}, and ${first}.${more}`;
}

export function sideBlocks(signature: FlatSignature, target: Target, side: ForeignSide | undefined): HoverBlock[] {
  const table = slotTable(signature, target, side);
  if (!side) return [table];
  const { counterpart } = side;
  const place = placeText(counterpart);
  const text = `${FOREIGN_NAMES[counterpart.language]}, at ${quoted(place)}: ${quoted(counterpart.text)}`;
  return [table, { kind: "text", text, links: [{ text: place, path: counterpart.path, line: counterpart.line }] }];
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
