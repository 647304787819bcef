// A lambda reaches as far to the right as it can and binds more loosely than any operator. These look at the text
// around a span to tell whether one can stand there bare; when in doubt they say no.

import type { Expression } from "../../core/syntax/tree";
import type { TreeIndex } from "../../core/syntax/tree-index";
import type { Span } from "../../text/span";
import {
  breaksLine,
  charAt,
  endsInLineComment,
  isLineEnd,
  lineBefore,
  nextToken,
  skipSpacesBack,
  startsAt,
  type Site,
} from "./site";

const OPERATOR_CHARACTERS = "+-*/%<>=!&|^~?:.@#$\\";

/** Enough to hold a label or a field's name. */
const LOOKBEHIND = 80;

/** What to write around a lambda that takes the place of `span`. */
export function lambdaBrackets(site: Site, span: Span): readonly [string, string] {
  if (isProp(site, span.start) || (site.notation.colonMakesLambdaHead && isAnnotated(site, span))) return ["{", "}"];
  return standsBare(site, span) ? ["", ""] : ["(", ")"];
}

const isAnnotated = (site: Site, { start, end }: Span): boolean =>
  charAt(site, nextToken(site, end)) === ":" && /[(,]/.test(charAt(site, previousEnd(site, start) - 1));

function standsBare(site: Site, { start, end }: Span): boolean {
  const { item, notation } = site;
  if (!notation.lambdaStandsBare) return opensFreely(site, start) && closesFreely(site, end);
  const before = lineBefore(site, skipSpacesBack(site, start)).slice(-LOOKBEHIND);
  const next = notation.scan(item.file.text, end + item.shift);
  return notation.lambdaStandsBare(before, item.file.text.slice(next.start, next.end));
}

/** Whether the expression stands bare in an element, as a prop or a child, where anything but an atom needs braces. */
export function needsBraces(site: Site, tree: TreeIndex, expression: Expression): boolean {
  if (isProp(site, expression.start)) return true;
  const parent = tree.parents.get(expression);
  // Several children are the parts of one form. Braces do no harm in the other forms of that kind.
  const isChild =
    parent?.kind === "opaque"
      ? parent.partType !== undefined && site.notation.endsInProp !== undefined
      : parent?.kind === "call" && parent.arguments.some(({ role, value }) => role === "children" && value === expression);
  return isChild && ![expression.start, skipSpacesBack(site, expression.start) - 1].some((at) => charAt(site, at) === "{");
}

const isProp = (site: Site, start: number): boolean =>
  site.notation.endsInProp?.(lineBefore(site, start).slice(-LOOKBEHIND)) ?? false;

/** Where the text before `start` ends, past blanks and lines that hold only a comment. */
function previousEnd(site: Site, start: number): number {
  const end = skipSpacesBack(site, start);
  const lineStart = end - lineBefore(site, end).length;
  const isCommentLine = lineStart < end && breaksLine(site, end, start) && nextToken(site, lineStart) >= end;
  return isCommentLine ? previousEnd(site, lineStart) : end;
}

function opensFreely(site: Site, start: number): boolean {
  const { notation } = site;
  const end = previousEnd(site, start);
  const before = lineBefore(site, end);
  if (before !== "" && endsInLineComment(site, end, start)) return false;

  const tail = before.slice(-LOOKBEHIND);
  if (/(?:[([{,;]|\[\||\(\.|[\w\s)\]'>]=)$/.test(tail) && !/\s>=$/.test(tail)) return true;
  if (tail.endsWith(notation.lambda.arrow) || tail.endsWith("=>")) return !OPERATOR_CHARACTERS.includes(tail.at(-3) ?? " ");
  if (tail.endsWith(":")) return notation.lambdaFollowsColon?.(tail) ?? false;
  return breaksLine(site, end, start) && !notation.juxtaposes && (tail === "" || !OPERATOR_CHARACTERS.includes(tail.slice(-1)));
}

function closesFreely(site: Site, end: number): boolean {
  const at = nextToken(site, end);
  const next = charAt(site, at);
  if (next === "" || ")]},;".includes(next) || startsAt(site, at, "|]")) return true;
  if (site.notation.barStartsCase && startsAt(site, at, "| ")) return true;
  // An indented line would be one more argument.
  if (site.notation.juxtaposes) return isLineEnd(charAt(site, at - 1));
  return breaksLine(site, end, at) && (next === "@" ? !startsAt(site, at, "@@ ") : !OPERATOR_CHARACTERS.includes(next));
}
