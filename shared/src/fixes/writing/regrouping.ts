// Splits and joins parameter lists, for fixes and for migration. Only brackets, commas and arrows change, so comments stay.

import type { FunctionType, Lambda } from "../../core/syntax/tree";
import { insert, remove, replace, type TextEdit } from "../../text/edits";
import { contains, cover, type Span } from "../../text/span";
import { dropDot } from "./arguments";
import type { ListForm } from "./lambdas";
import { between, charAt, commentsIn, gapsIn, nextToken, rendered, skipSpaces, type Site } from "./site";

export type HeadNode = Lambda | FunctionType;

/** Functions, each directly inside the one before, whose lists become one and are then split. */
export interface Regrouping {
  readonly nodes: readonly HeadNode[];
  /** The parameters, or empty lists, after which a list ends. */
  readonly splitsAfter: ReadonlySet<Span>;
  /** More parameters for the end of the last list. */
  readonly added: readonly string[];
  /** Of each list that results. With them dots are set anew, and a list of nothing but parameters is put on one line. */
  readonly forms?: readonly ListForm[];
}

const ASYNC = "async ";

/** Stands for `) => (` until the lists are known. */
const SPLIT = "\0";

const ONLY_PUNCTUATION = /^[\s(){},.\\]*$/;

const isDefinition = (node: HeadNode): boolean => node.kind === "lambda" && node.form === "definition";

/** From a head's keyword, first parameter or bracket to the end of its arrow. A definition has only its list. */
function headSpan(site: Site, node: HeadNode): Span {
  if (isDefinition(node)) return node.parametersSpan;
  const first = Math.min(node.parametersSpan.start, node.parameters[0]?.start ?? Infinity);
  const keyword = keywordOf(site, node).trim();
  const start = keyword === "" ? first : node.start + between(site, node.start, first).lastIndexOf(keyword);
  let end = nextToken(site, node.kind === "lambda" && node.resultType ? node.resultType.end : node.parametersSpan.end);
  while (charAt(site, end) === ")") end = nextToken(site, end + 1);
  return { start, end: end + site.notation.lambda.arrow.length };
}

function keywordOf(site: Site, node: HeadNode): string {
  if (node.kind !== "lambda" || isDefinition(node)) return "";
  const isAsync = node.resultWrapper !== undefined && between(site, node.start, node.parametersSpan.start).includes(ASYNC.trim());
  return isAsync ? ASYNC : site.notation.lambda.keyword;
}

export function regroupingSpan(site: Site, { nodes }: Regrouping): Span {
  const spans = nodes.map((node) => headSpan(site, node));
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

/** What stands between a list's brackets. */
function listText(
  site: Site,
  node: HeadNode,
  { splitsAfter, forms }: Regrouping,
  inner: readonly TextEdit[],
): string | undefined {
  const { parametersSpan: list, parameters, dot } = node;
  const [first, last] = [parameters[0], parameters.at(-1)];
  if (!first && commentsIn(site, list) !== "") return undefined;
  if (!first || !last || (contains(first, list) && /^\(\s*\.?\s*\)$/.test(site.item.textOf(list)))) {
    const respelled = inner.find(({ span }) => contains(span, list))?.text;
    return (dot && !forms ? ". " : "") + (respelled ?? (node.kind === "lambda" ? "()" : site.notation.namedType("unit", [])));
  }
  if (forms && gapsIn(list, parameters).every((gap) => ONLY_PUNCTUATION.test(site.item.textOf(gap)))) {
    const separator = site.notation.juxtaposes ? " " : ", ";
    const after = (parameter: Span): string => (splitsAfter.has(parameter) ? SPLIT : separator);
    return parameters.map((each) => rendered(site, each, inner) + (each === last ? "" : after(each))).join("");
  }
  const edits = dot && forms ? [...inner, dropDot(site, dot)] : [...inner];
  for (const { end } of parameters.slice(0, -1).filter((parameter) => splitsAfter.has(parameter))) {
    const comma = nextToken(site, end);
    if (site.notation.juxtaposes) edits.push(insert(end, SPLIT));
    else if (charAt(site, comma) !== ",") return undefined;
    else edits.push(replace({ start: comma, end: charAt(site, comma + 1) === " " ? comma + 2 : comma + 1 }, SPLIT));
  }
  const hasBrackets = first.start > list.start && "({".includes(charAt(site, list.start));
  return rendered(site, hasBrackets ? { start: list.start + 1, end: list.end - 1 } : cover(first, last), edits);
}

/** Puts a comma between two lists' texts. The first, that of `node`, may end in one already, or in a comment. */
function joinTexts(site: Site, before: string, { parameters, parametersSpan }: HeadNode, after: string): string {
  if (site.notation.juxtaposes) return `${before} ${after}`;
  const tail = { start: parameters.at(-1)?.end ?? parametersSpan.end, end: parametersSpan.end };
  const comments = commentsIn(site, tail);
  const text = /[\r\n]/.test(comments) ? before : before.trimEnd();
  const hasComma = comments === "" ? text.endsWith(",") : charAt(site, nextToken(site, tail.start)) === ",";
  return `${text}${hasComma ? "" : ","}${/^\s/.test(after) ? "" : " "}${after}`;
}

function enclosed({ notation }: Site, text: string, { dotted, labelled }: ListForm, mayBeBare: boolean): string {
  if (notation.juxtaposes) return text.trimStart();
  if (labelled && notation.labelsInBraces) return `{${text}}`;
  if (text.trim() === "()") return dotted ? "(.)" : "()";
  if (dotted) return `(.${/^\s/.test(text) ? "" : " "}${text})`;
  return mayBeBare && /^\s*'?\w+,?\s*$/.test(text) ? text.replace(/[\s,]/g, "") : `(${text})`;
}

/** The result includes `inner`, the edits already planned inside the heads. */
export function regroupingEdits(site: Site, regrouping: Regrouping, inner: readonly TextEdit[]): TextEdit[] | undefined {
  const { nodes, splitsAfter, added, forms } = regrouping;
  const heads = nodes.map((node) => headSpan(site, node));
  const [outer, ...joined] = heads;
  const [last, lastHead] = [nodes.at(-1), heads.at(-1)];
  if (!outer || !last || !lastHead) return undefined;
  let text = "";
  let comments = "";
  for (const [index, node] of nodes.entries()) {
    const own = listText(site, node, regrouping, inner);
    const before = nodes[index - 1];
    if (own === undefined) return undefined;
    if (!before) text = own;
    else if (splitsAfter.has(before.parameters.at(-1) ?? before.parametersSpan)) text += SPLIT + own;
    else text = joinTexts(site, text, before, own);
    if (before) comments += commentsIn(site, { start: before.parametersSpan.end, end: headSpan(site, before).end });
  }
  if (added.length > 0) text = joinTexts(site, text, last, added.join(", "));

  const { keyword, arrow: plainArrow, pureArrow } = site.notation.lambda;
  const written = rendered(site, { start: last.parametersSpan.end, end: lastHead.end }, inner);
  const arrow = pureArrow !== undefined && written.endsWith(pureArrow) ? pureArrow : plainArrow;
  const ending = written.slice(0, -arrow.length) + comments + written.slice(-arrow.length);
  const lists = text.split(SPLIT).map((list, index, all) => {
    const form = forms?.[index] ?? {};
    if (isDefinition(last)) return enclosed(site, list, form, false);
    if (index < all.length - 1) return `${keyword}${enclosed(site, list, form, true)} ${arrow} `;
    return keywordOf(site, last) + enclosed(site, list, form, ending.trim() === arrow);
  });
  const kept = inner.filter((edit) => !heads.some((head) => contains(head, edit.span)));
  return [replace(outer, lists.join("") + ending), ...removals(site, outer, joined), ...kept];
}

/** Takes out the heads that follow `outer`. A brace or a comment may stand between two, and stays where it is. */
function removals(site: Site, outer: Span, joined: readonly Span[]): TextEdit[] {
  const edits: TextEdit[] = [];
  let from = outer.end;
  for (const head of joined) {
    const isAdjacent = skipSpaces(site, from) === head.start;
    const end = isAdjacent ? head.end : skipSpaces(site, head.end);
    edits.push(remove({ start: isAdjacent ? from : head.start, end }));
    from = end;
  }
  return edits;
}

/** `(a, . b) => e` may be two functions, and `f(a, . b)` two calls. This writes them so. */
export function splitAtDot(site: Site, before: Span, dot: Span, separator: string): TextEdit[] | undefined {
  const comma = nextToken(site, before.end);
  if (charAt(site, comma) !== ",") return undefined;
  const gap = between(site, comma + 1, dot.start);
  return gap.trim() === ""
    ? [replace({ start: comma, end: dot.start }, separator)]
    : [remove({ start: comma, end: comma + 1 }), insert(dot.start, separator)];
}
