import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact, TooManyArguments, UnknownLabel } from "../core/facts";
import { surplusOf } from "../core/wording/alignment";
import { required } from "../core/wording/parameters";
import { quoted, quotedOr } from "../core/wording/phrases";
import { remove } from "../text/edits";
import { removeArguments } from "./writing/arguments";
import { isBracketed, removeEntries } from "./writing/lists";

/** Takes out surplus arguments, or one with an unknown label, unless the call would then be short. */
export function removeSurplusArguments(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind === "long-call") return fact.unfilled.length === 0 ? removeSurplus(fact, context) : [];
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
  return offer(item, title, false, removeArguments(context, fact.further ?? fact.call, surplus));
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
