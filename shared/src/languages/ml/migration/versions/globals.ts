// Before 12 the compiler renamed a value that had the name of a global which its file binds. 12 may let the value hide the global.

import { findAttribute } from "../../lowering/nodes";
import { doubt, type SiteChange } from "../change";
import { rawWordsOf } from "../solving/passages";
import { rawCodeIn } from "../solving/raw-heads";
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

/** A value of such a name was `$$window` in JavaScript, out of the way of raw code, and in 12 is `window`. */
const ESCAPED_BEFORE_12 = new Set(
  (
    "clearImmediate clearInterval clearTimeout console document escape event fetch global location navigator process " +
    "setImmediate setInterval setTimeout unescape window"
  ).split(" "),
);

const NAMED_GLOBAL = /^[\s(]*%(?:bs\.)?external\(\s*(\w+)/;

export function hiddenFromRawDoubts({ item, trace, nodes }: SurveyedItem): SiteChange[] {
  const listed = new Map<string, SiteChange>();
  for (const { span, name, value, declares } of trace.names) {
    if (!declares || !value || value.definedAs === "external" || !ESCAPED_BEFORE_12.has(name) || listed.has(name)) continue;
    const word = new RegExp(`(?<![.\\w$])${name}(?![\\w$])`);
    const isReadHere = nodes.some((node) => {
      const text = node.kind === "opaque" ? item.textOf(node) : "";
      return word.test(rawCodeIn(text) ?? NAMED_GLOBAL.exec(text)?.[1] ?? "");
    });
    // A parameter reaches no further than its item.
    if (!isReadHere && (value.definedAs === "parameter" || !rawWordsOf(item).has(name))) continue;
    const reason = `In ReScript 12 this \`${name}\` may hide the global that \`%raw\` or \`%external\` reads in this file. Rename it.`;
    listed.set(name, doubt(span, reason));
  }
  return [...listed.values()];
}
