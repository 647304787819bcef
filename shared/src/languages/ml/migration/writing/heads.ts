// Splits and joins parameter lists. Only brackets, commas and arrows change, so comments and layout stay.

import { between, charAt, contains, nextToken, rendered, skipSpaces, type Site } from "../../../../fixes/writing/site";
import { insert, remove, replace, type TextEdit } from "../../../../text/edits";
import type { Span } from "../../../../text/span";
import type { HeadNode } from "../solving/heads";

/** Functions, each directly inside the one before, whose lists become one and are then split. */
export interface Regrouping {
  readonly nodes: readonly HeadNode[];
  /** The parameters after which a list ends. */
  readonly splitsAfter: ReadonlySet<Span>;
  /** More parameters for the end of the last list. */
  readonly added: readonly string[];
}

const ASYNC = "async";

/** The comments in text that holds only punctuation besides, each with the blank after it. */
export const commentsIn = (gap: string): string => gap.match(/\/\/.*\s*|\/\*[^]*\*\/ ?/g)?.join("") ?? "";

const isAsync = (node: HeadNode): boolean => node.kind === "lambda" && node.resultWrapper !== undefined;

/** From a head's first parameter or bracket to the end of its arrow. */
function headSpan(site: Site, node: HeadNode): Span {
  const first = Math.min(node.parametersSpan.start, node.parameters[0]?.start ?? Infinity);
  const start = isAsync(node) ? node.start + between(site, node.start, first).lastIndexOf(ASYNC) : first;
  let end = node.kind === "lambda" && node.resultType ? node.resultType.end : node.parametersSpan.end;
  for (end = nextToken(site, end); charAt(site, end) === ")";) end = nextToken(site, end + 1);
  return { start, end: end + "=>".length };
}

export function regroupingSpan(site: Site, { nodes }: Regrouping): Span {
  const spans = nodes.map((node) => headSpan(site, node));
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

/** What stands between a list's brackets. */
function listText(site: Site, node: HeadNode, splitsAfter: ReadonlySet<Span>, inner: readonly TextEdit[]): string | undefined {
  const { parametersSpan: list, parameters } = node;
  const [first] = parameters;
  if (!first || (first.start === list.start && first.end === list.end && /^\(\s*\.?\s*\)$/.test(site.item.textOf(list)))) {
    return (node.dot ? ". " : "") + (node.kind === "lambda" ? "()" : "unit");
  }
  if (first.start <= list.start) return rendered(site, first, inner);
  const edits = [...inner];
  for (const parameter of parameters.slice(0, -1)) {
    if (!splitsAfter.has(parameter)) continue;
    const comma = nextToken(site, parameter.end);
    if (charAt(site, comma) !== ",") return undefined;
    edits.push(replace({ start: comma, end: charAt(site, comma + 1) === " " ? comma + 2 : comma + 1 }, SPLIT));
  }
  return rendered(site, { start: list.start + 1, end: list.end - 1 }, edits);
}

/** Stands for `) => (` until the lists are known. */
const SPLIT = "\0";

/** Puts a comma between two lists' texts. The first may end in one already, or in a comment. */
function joinTexts(site: Site, before: string, node: HeadNode, after: string): string {
  const last = node.parameters.at(-1);
  const hasComma = last !== undefined && last.end < node.parametersSpan.end && charAt(site, nextToken(site, last.end)) === ",";
  const endsInComment = /\/\/.*\s*$/.test(before);
  const text = endsInComment ? before : before.trimEnd();
  return `${text}${hasComma ? "" : ","}${/^\s/.test(after) ? "" : " "}${after}`;
}

function bracketed(text: string, mayBeBare: boolean): string {
  if (text.trim() === "()") return "()";
  return mayBeBare && /^\s*'?\w+,?\s*$/.test(text) ? text.replace(/[\s,]/g, "") : `(${text})`;
}

export function regroupingEdits(
  site: Site,
  { nodes, splitsAfter, added }: Regrouping,
  inner: readonly TextEdit[],
): TextEdit[] | undefined {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last || nodes.some((node) => node.kind === "lambda" && node.form !== "written")) return undefined;
  let text = "";
  for (const [index, node] of nodes.entries()) {
    const own = listText(site, node, splitsAfter, inner);
    const before = nodes[index - 1];
    if (own === undefined) return undefined;
    text = before ? joinTexts(site, text, before, own) : own;
  }
  if (added.length > 0) text = joinTexts(site, text, last, added.join(", "));

  const lastHead = headSpan(site, last);
  const comments = nodes
    .slice(0, -1)
    .map((node) => commentsIn(between(site, node.parametersSpan.end, headSpan(site, node).end)))
    .join("");
  const ending = rendered(site, { start: last.parametersSpan.end, end: lastHead.end }, inner).replace(
    /=>$/,
    (arrow) => comments + arrow,
  );
  const lists = text.split(SPLIT).map((list, index, all) => {
    const isLast = index === all.length - 1;
    return (isLast && isAsync(last) ? `${ASYNC} ` : "") + bracketed(list, !isLast || ending.trim() === "=>");
  });
  const heads = nodes.map((node) => headSpan(site, node));
  const [outer, ...joined] = heads;
  if (!outer) return undefined;
  const kept = inner.filter((edit) => !heads.some((head) => contains(head, edit.span)));
  // A brace or a comment may stand between two heads, and stays where it is.
  const removals = joined.map((head, index) => {
    const from = heads[index]?.end ?? head.start;
    return skipSpaces(site, from) === head.start
      ? remove({ start: from, end: head.end })
      : remove({ start: head.start, end: skipSpaces(site, head.end) });
  });
  const tidy = removals.map((edit, index) =>
    remove({ start: Math.max(edit.span.start, removals[index - 1]?.span.end ?? 0), end: edit.span.end }),
  );
  return [replace(outer, lists.join(" => ") + ending), ...tidy, ...kept];
}

/** `(a, . b) => e` is two functions before it is uncurried, and `f(a, . b)` two calls before 12. */
export function splitAtDot(site: Site, before: Span, dot: Span, separator: string): TextEdit[] | undefined {
  const comma = nextToken(site, before.end);
  if (charAt(site, comma) !== ",") return undefined;
  const gap = between(site, comma + 1, dot.start);
  return gap.trim() === ""
    ? [replace({ start: comma, end: dot.start }, separator)]
    : [remove({ start: comma, end: comma + 1 }), insert(dot.start, separator)];
}
