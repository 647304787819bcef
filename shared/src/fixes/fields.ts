import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { ConstructorFields, Fact } from "../core/facts";
import type { Parameter } from "../core/shapes/shape";
import { plural } from "../core/wording/phrases";
import { insert, remove, replace, type TextEdit } from "../text/edits";
import { contains, type Span } from "../text/span";
import { placeholderFor } from "./add-arguments";
import { insertEntries, isBracketed, removeEntries, type List } from "./writing/lists";
import { skipSpacesBack, type Site } from "./writing/site";

/** Gives a constructor or a pattern the fields that it lacks, or takes the surplus away. */
export function fields(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind !== "field-count") return [];
  const { site, constructor, missing, surplus } = fact;
  if (
    site.arguments &&
    site.arguments.length > 0 &&
    fact.fields.length > 0 &&
    !(site.named ? constructor.named : constructor.positional)
  )
    return [];
  if (surplus.length > 0)
    return offer(context.item, `Remove ${plural(surplus.length, "surplus field")}`, false, removals(context, fact));
  return offer(context.item, `Add ${plural(missing.length, "missing field")}`, false, additions(context, fact));
}

/** The list that holds the fields, which may be that of a tuple inside the constructor's brackets. */
function listOf(context: Site, { site, given }: ConstructorFields): List | undefined {
  const entries = [...(site.arguments ?? [])];
  const [first] = entries.map((each) => ("value" in each ? each.value : each.pattern));
  if (entries.length !== given && first?.kind === "tuple")
    return isBracketed(context, first) ? { span: first, entries: first.elements } : undefined;
  const span = site.argumentsSpan;
  return isBracketed(context, span)
    ? { span, entries: entries.filter((entry) => entry.start > span.start && entry.end < span.end) }
    : undefined;
}

function removals(context: Site, fact: ConstructorFields): TextEdit[] | undefined {
  const { site, surplus } = fact;
  const list = listOf(context, fact);
  const needsBrackets = context.notation.labelsInBraces && !context.notation.emptyCallPassesUnit;
  if (fact.fields.length === 0 && site.argumentsSpan && !needsBrackets) {
    return surplus.every((span) => span.start >= site.path.end)
      ? [remove({ start: skipSpacesBack(context, site.argumentsSpan.start), end: site.argumentsSpan.end })]
      : undefined;
  }
  const removed = new Set<Span>(list?.entries.filter((entry) => surplus.some((span) => contains(span, entry))));
  return list && removed.size === surplus.length ? removeEntries(context, list, removed) : undefined;
}

function additions(context: Site, fact: ConstructorFields): TextEdit[] | undefined {
  const { notation } = context;
  const { site, missing, given } = fact;
  const ignored = ({ label }: Parameter): string =>
    label === undefined ? "_" : notation.labelledArgument({ label, optional: false, text: "_" });
  const texts = missing.map((field) => (site.kind === "construct" ? placeholderFor(field, notation) : ignored(field)));
  if (notation.juxtaposes && given <= 1) return juxtaposedAdditions(site, texts);
  const list = listOf(context, fact);
  const braces = missing.some(({ label }) => label !== undefined);
  if (!site.argumentsSpan)
    return given === 0 || site.start < site.path.start
      ? [insert(site.path.end, braces ? `{${texts.join(", ")}}` : `(${texts.join(", ")})`)]
      : undefined;
  if (!list) return undefined;
  if (list.entries.length === 0 && braces !== site.named)
    return [replace(list.span, braces ? `{${texts.join(", ")}}` : `(${texts.join(", ")})`)];
  // Empty brackets count as one field, a unit, which the author will not have meant.
  const unit =
    list.entries.length === 0 && given > 0 && site.start >= site.path.start - 1
      ? [site.kind === "construct" ? notation.placeholder : "_"]
      : [];
  return [insertEntries(context, list, list.entries.length, [...unit, ...texts])];
}

/** `P` and `P x` have no list yet. The brackets around a bare constructor keep it one argument of any call that it is in. */
function juxtaposedAdditions({ path, argumentsSpan }: ConstructorFields["site"], texts: readonly string[]): TextEdit[] {
  const list = texts.join(", ");
  if (argumentsSpan) return [insert(argumentsSpan.start, "("), insert(argumentsSpan.end, `, ${list})`)];
  return [insert(path.start, "("), insert(path.end, texts.length > 1 ? ` (${list}))` : ` ${list})`)];
}
