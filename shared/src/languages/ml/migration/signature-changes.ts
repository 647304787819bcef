// A value that cannot have the bracketing which its signature needs is defined again, at the end of its module.

import type { Item } from "../../../core/items/item";
import { FreshNames } from "../../../fixes/writing/names";
import { lineBefore } from "../../../fixes/writing/site";
import { insert, lineEndOf } from "../../../text/edits";
import type { SiteChange } from "./change";
import type { SignatureFlow, SurveyedItem } from "./survey";
import { adaptedCount, Adapters, pairsBetween, type Solution } from "./writing/adapters";

/** The change, with the item that it is made in. */
export function signatureChange(
  { actual, expected, origin }: SignatureFlow,
  solution: Solution,
  entries: ReadonlyMap<Item, SurveyedItem>,
): readonly [SurveyedItem, SiteChange] | undefined {
  const pairs = pairsBetween(actual, expected);
  if (adaptedCount(solution.cuts, pairs) === 0) return undefined;
  const entry = entries.get(origin.item);
  const declared = entry?.trace.names.find(({ declares, span }) => declares && span.start === origin.span.start);
  if (!entry || !declared) return undefined;

  const structure = entry.nodes.findLast(
    (node) => node.kind === "structure" && node.start <= origin.span.start && origin.span.end <= node.end,
  );
  const lastItem = origin.item.file.items().at(-1);
  const host = structure ? entry : lastItem && entries.get(lastItem);
  const end = structure?.kind === "structure" ? structure.declarations.at(-1)?.end : host?.item.parsed.end;
  if (!host || end === undefined) return undefined;
  const name = entry.item.textOf(declared.span);
  const adapter = new Adapters(entry, solution, new FreshNames(entry, declared.span)).around(name, pairs);
  const indent = /^[ \t]*/.exec(lineBefore(entry, declared.span.start))?.[0] ?? "";
  const text = `${lineEndOf(host.item.file.text)}${indent}let ${name} = ${adapter ?? ""}`;
  // It comes after every other change of its module.
  const span = { start: structure?.start ?? 0, end };
  const reason = `\`${name}\` cannot take its arguments in the groups that its signature needs.`;
  return [
    host,
    {
      span,
      shownAt: host === entry ? declared.span : { start: end, end },
      reason,
      stopsBuild: true,
      write: (inner) => (adapter ? [...inner, insert(end, text)] : undefined),
    },
  ];
}
