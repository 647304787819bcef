// Functions that get JavaScript's `this`.

import type { Expression } from "../../../../core/syntax/tree";
import { between, nextToken, startsAt } from "../../../../fixes/writing/site";
import { insert, remove, replace } from "../../../../text/edits";
import type { SiteChange } from "../change";
import type { SurveyedItem } from "../survey";

/** `Js_OO.Callback.arity1<a => b>` holds a curried type, which uncurried code can write only as `@this (a => b)`. */
export function methodTypeChanges(entry: SurveyedItem): SiteChange[] {
  return entry.nodes.flatMap((node): SiteChange[] => {
    const isMethod =
      node.kind === "named" && node.path.modules.join(".") === "Js_OO.Callback" && node.path.name.startsWith("arity");
    const inner = isMethod ? node.arguments[0] : undefined;
    if (node.kind !== "named" || inner?.kind !== "function") return [];
    const isParameter = startsAt(entry, nextToken(entry, node.end), "=>");
    const opener = nextToken(entry, node.path.end);
    const afterInner = nextToken(entry, inner.end);
    const trailingComma = startsAt(entry, afterInner, ",") ? [remove({ start: afterInner, end: afterInner + 1 })] : [];
    const write: SiteChange["write"] = (edits) => [
      replace({ start: node.start, end: opener + 1 }, isParameter ? "(@this (" : "@this ("),
      ...edits,
      ...trailingComma,
      replace({ start: node.end - 1, end: node.end }, isParameter ? "))" : ")"),
    ];
    return [
      {
        span: node,
        reason: "Uncurried, the type of a `@this` function has to be written with `@this`.",
        stopsBuild: true,
        write,
      },
    ];
  });
}

/** Enough to hold the attribute and the blank after it. */
const LOOKBEHIND = 200;

/** Uncurried 11 ignores `@this` at the start of a statement. */
export function thisStatementChanges(entry: SurveyedItem): SiteChange[] {
  const results = entry.nodes.flatMap((node): (Expression | undefined)[] =>
    node.kind === "block" ? [node.result] : node.kind === "match" ? node.cases.map(({ body }) => body) : [],
  );
  return results.flatMap((result): SiteChange[] => {
    if (result?.kind !== "lambda" || result.convention !== "exact" || result.dot) return [];
    const marker = /@(?:bs\.)?this\s*$/.exec(
      between(entry, Math.max(result.start - LOOKBEHIND, -entry.item.shift), result.start),
    )?.[0];
    if (marker === undefined) return [];
    const span = { start: result.start - marker.length, end: result.end };
    const write: SiteChange["write"] = (inner) => [insert(span.start, "("), ...inner, insert(span.end, ")")];
    return [{ span, reason: "Uncurried, ReScript 11 ignores `@this` at the start of a statement.", stopsBuild: true, write }];
  });
}
