import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import type { Pattern } from "../core/syntax/tree";
import { plural } from "../core/wording/phrases";
import { insertEntries, removeEntries } from "./writing/lists";

/** Pads a tuple pattern with `_`, or trims the last of its parts that nothing uses. */
export function tuplePattern(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind !== "tuple-size" || fact.pattern?.kind !== "tuple") return [];
  const { item } = context;
  const { given, wanted, pattern } = fact;
  const list = { span: pattern, entries: pattern.elements };
  // Without its comma, a tuple of one would be no tuple.
  if (wanted < 2 || list.entries.some(({ start, end }) => start === end)) return [];
  if (given < wanted) {
    const padding = Array.from({ length: wanted - given }, () => "_");
    return offer(item, `Pad the pattern with ${plural(padding.length, "ignored part")}`, false, [
      insertEntries(context, list, given, padding),
    ]);
  }
  const surplus = given - wanted;
  const unused = pattern.elements.filter((part) => isUnused(part, context)).slice(-surplus);
  if (unused.length < surplus) return [];
  return offer(
    item,
    `Trim ${plural(surplus, "unused part")} from the pattern`,
    false,
    removeEntries(context, list, new Set(unused)),
  );
}

function isUnused(part: Pattern, { item, evidence }: FixContext): boolean {
  if (part.kind !== "binding") return part.kind === "wildcard";
  const [use] = evidence.uses(part.name, { item, span: part });
  return use === undefined;
}
