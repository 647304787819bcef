// 12 compiles a lambda to an arrow function, which has no `this` or `arguments` of its own for raw code to read.

import { doubt, type SiteChange } from "../change";
import { rawCodeIn } from "../solving/raw-heads";
import type { SurveyedItem } from "../survey";

const STRINGS_AND_COMMENTS = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\/.*|\/\*[^]*?\*\//g;

/** After `function` or `class`, the other two are taken to be that one's. */
const KEYWORD = /(?<![.\w$])(?:this|arguments|function|class)(?![\w$])/;

export function arrowDoubts({ item, nodes }: SurveyedItem): SiteChange[] {
  return nodes.flatMap((node): SiteChange[] => {
    const code = node.kind === "opaque" ? rawCodeIn(item.textOf(node)) : undefined;
    const [word] = code?.replace(STRINGS_AND_COMMENTS, " ").match(KEYWORD) ?? [];
    if (word !== "this" && word !== "arguments") return [];
    return [doubt(node, `ReScript 12 makes arrow functions, so \`${word}\` here is no longer that of the function around it.`)];
  });
}
