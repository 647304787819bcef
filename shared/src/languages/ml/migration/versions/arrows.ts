// 12 compiles most lambdas to arrow functions, which have no `this` or `arguments` of their own for raw code to read.

import { between, itemStart } from "../../../../fixes/writing/site";
import { contains, type Span } from "../../../../text/span";
import { doubt, type SiteChange } from "../change";
import { rawCodeIn } from "../solving/raw-heads";
import type { SurveyedItem } from "../survey";

const STRINGS_AND_COMMENTS = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\/.*|\/\*[^]*?\*\//g;

/** After `function` or `class`, the other two are taken to be that one's. */
const KEYWORD = /(?<![.\w$])(?:this|arguments|function|class)(?![\w$])/;

/** Only a named function of a module is still a `function`. Its body may be moved into an arrow by `@inline`. */
function isInArrow(entry: SurveyedItem, raw: Span): boolean {
  const [outermost, ...inner] = entry.nodes.filter(
    (node) => (node.kind === "lambda" || node.kind === "functor") && contains(node, raw),
  );
  if (!outermost) return false;
  const binding = entry.nodes
    .flatMap((node) => (node.kind === "let" ? node.bindings : []))
    .find(({ value }) => (value.kind === "annotate" ? value.value : value) === outermost);
  if (!binding || inner.length > 0) return true;
  return /@inline\s+(?:let\s+)?(?:rec\s+|and\s+)?$/.test(between(entry, itemStart(entry), binding.pattern.start));
}

export function arrowDoubts(entry: SurveyedItem): SiteChange[] {
  const { item, nodes } = entry;
  return nodes.flatMap((node): SiteChange[] => {
    const code = node.kind === "opaque" ? rawCodeIn(item.textOf(node)) : undefined;
    const [word] = code?.replace(STRINGS_AND_COMMENTS, " ").match(KEYWORD) ?? [];
    if ((word !== "this" && word !== "arguments") || !isInArrow(entry, node)) return [];
    return [doubt(node, `ReScript 12 makes arrow functions, so \`${word}\` here is no longer that of the function around it.`)];
  });
}
