// Before 12 the compiler renamed a value that had the name of a global which its file binds. 12 may let the value hide the global.

import { findAttribute } from "../../lowering/nodes";
import { doubt, type SiteChange } from "../change";
import { rawWordsOf } from "../solving/passages";
import type { SurveyedItem } from "../survey";

/** With one of these, an external's string is no global. */
const NOT_GLOBAL = ["module", "send", "send.pipe", "get", "set", "get_index", "set_index", "obj"];

export function hiddenGlobalDoubts({ item, nodes }: SurveyedItem): SiteChange[] {
  return nodes.flatMap((node): SiteChange[] => {
    if (node.kind !== "value" || !node.external) return [];
    const { attributes, symbol } = node.external;
    if (NOT_GLOBAL.some((name) => findAttribute(attributes, name))) return [];
    const [global = ""] = (findAttribute(attributes, "scope")?.strings[0] ?? symbol).split(".");
    if (!/^[a-z_]\w*$/.test(global) || !new RegExp(`\\b(?:let|rec|and)\\s+${global}(?![\\w'])`).test(item.file.text)) return [];
    const reason = `In ReScript 12 this file's own \`${global}\` may hide the global that is bound here. Bind \`globalThis.${global}\` instead.`;
    return [doubt(node.name, rawWordsOf(item).has(global) ? `${reason} Write that in the file's \`%raw\` code too.` : reason)];
  });
}
