import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Notation } from "../core/contract/notation";
import type { CalledValue, Fact, TooManyArguments, UnknownLabel } from "../core/facts";
import type { Argument, Call } from "../core/syntax/tree";
import { surplusOf } from "../core/wording/alignment";
import { required } from "../core/wording/parameters";
import { quoted, quotedOr } from "../core/wording/phrases";
import { remove, replace } from "../text/edits";
import { removeArguments } from "./writing/arguments";
import { isBracketed, removeEntries } from "./writing/lists";

/** Takes out surplus arguments, or one with an unknown label, unless the call would then be short. For data, all are surplus. */
export function removeSurplusArguments(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind === "long-call") return fact.unfilled.length === 0 ? removeSurplus(fact, context) : [];
  if (fact.kind === "called-value") return removeCall(fact, context);
  return fact.kind === "unknown-label" ? removeLabelled(fact, context) : [];
}

function removeSurplus(fact: TooManyArguments, context: FixContext): Fix[] {
  const { item, notation } = context;
  const list = fact.further?.argumentsSpan;
  if (fact.further && !notation.juxtaposes) return offer(item, "Remove the surplus call", false, list && [remove(list)]);
  const surplus = surplusOf(fact);
  const [only] = surplus;
  const text =
    only && surplus.length === 1 ? (only.role === "implicit-unit" ? quoted("()") : quotedOr(item.textOf(only), "")) : "";
  const title =
    surplus.length === 1 ? `Remove the surplus argument ${text}`.trim() : `Remove the ${surplus.length} surplus arguments`;
  const unit = fact.takesUnitForNone && only ? unitInPlaceOf(only, fact.call, notation) : undefined;
  if (unit !== undefined && only) return offer(item, title, false, only.role === "written" ? [replace(only, unit)] : undefined);
  return offer(item, title, false, removeArguments(context, fact.further ?? fact.call, surplus));
}

/** Undefined where the brackets that are left pass the unit by themselves. */
function unitInPlaceOf(argument: Argument, call: Call, { juxtaposes, unit, loneUnit }: Notation): string | undefined {
  if (juxtaposes || call.arguments.some((other) => other !== argument)) return unit;
  return call.dot ? loneUnit : undefined;
}

function removeCall({ call }: CalledValue, { item }: FixContext): Fix[] {
  const last = call.argumentsSpan ?? call.arguments.at(-1);
  const areInside = call.arguments.every(({ role }) => role === "written" || role === "implicit-unit");
  if (!last || !areInside || last.start < call.callee.end) return [];
  return offer(item, "Remove the call", false, [remove({ start: call.callee.end, end: last.end })]);
}

function removeLabelled({ site, label, argument, unfilled }: UnknownLabel, context: FixContext): Fix[] {
  const { item, notation } = context;
  if (required(unfilled).length > 0 && !mayLeaveOut(site)) return [];
  const title = `Remove ${quoted(site.kind === "call" && site.style !== "element" ? notation.label(label.text) : label.text)}`;
  if (site.kind === "call") {
    const removed = site.arguments.filter((each) => each === argument);
    return offer(item, title, false, removeArguments(context, site, removed));
  }
  const { argumentsSpan: span, arguments: entries = [] } = site;
  if (!isBracketed(context, span) || entries.length <= 1) return [];
  return offer(item, title, false, removeEntries(context, { span, entries }, new Set([argument])));
}

function mayLeaveOut(site: UnknownLabel["site"]): boolean {
  if (site.kind === "constructor") return Boolean(site.open);
  return Boolean(site.kind === "call" ? site.rest : site.spread);
}
