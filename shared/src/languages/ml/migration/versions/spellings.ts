// Words of older syntax that 11 or 12 refuses, or silently ignores.

import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { Span } from "../../../../text/span";
import { isWord } from "../../syntax/rescript/parser";
import { endOfTemplateText, scan, TEMPLATE } from "../../syntax/rescript/scanner";
import { leave, substitute, type SiteChange } from "../change";
import type { SurveyedItem, TargetVersion } from "../survey";

const RENAMED: ReadonlyMap<string, string> = new Map([["splice", "variadic"]]);

/** These exist only with their prefix. */
const WITHOUT_PLAIN_NAME = new Set(["open"]);

const MAY_HAVE_OLD_SPELLING = /bs\b|js?`|export|\dL|>\s*\.\.\./;

export function spellingChanges(entry: SurveyedItem, target: TargetVersion): SiteChange[] {
  const { item } = entry;
  const { text } = item.file;
  const from = item.file.items()[item.index - 1]?.end ?? 0;
  if (!MAY_HAVE_OLD_SPELLING.test(text.slice(from, item.end))) return [];
  const tokens = tokensOf(text, from, item.end);
  const inTree = ({ start, end }: Span): Span => ({ start: start - item.shift, end: end - item.shift });
  return tokens.flatMap((token, index): SiteChange[] => {
    const [before, next, afterNext] = [tokens[index - 1], tokens[index + 1], tokens[index + 2]];
    const isName = token.kind === "lower" && token.end - token.start === token.text.length;
    const isTag = isName && next?.text === TEMPLATE && next.kind === "other" && next.start === token.end;
    if (isTag && (token.text === "j" || (token.text === "js" && target === 12)))
      return [substitute(inTree(token), `ReScript ${target} has no ${token.text}\`..\` strings.`, "")];
    if (isName && token.text === "bs" && before && isSymbol(before, "@") && next && !text.startsWith(".", token.end)) {
      const reason = "Uncurried code needs no `@bs`, and ReScript 11 misreads it.";
      return [substitute(inTree({ start: before.start, end: next.start }), reason, "")];
    }
    if (
      isName &&
      token.text === "export" &&
      token.startsLine &&
      entry.dialect.version === 9 &&
      next &&
      !next.startsLine &&
      isWord(next)
    ) {
      return [
        substitute(
          inTree(token),
          "Only ReScript 9 has `export`.",
          isSymbol(next, "type") || isSymbol(next, "let") ? "@genType" : "@genType let",
        ),
      ];
    }
    if (target === 11) return [];
    if (
      isName &&
      token.text === "bs" &&
      before?.kind === "symbol" &&
      /^[@%]+$/.test(before.text) &&
      next &&
      isSymbol(next, ".") &&
      afterNext &&
      isWord(afterNext)
    ) {
      const name = afterNext.text;
      const span = inTree({ start: token.start, end: afterNext.end });
      if (text.startsWith("send.pipe", afterNext.start)) return [];
      const reason = `ReScript 12 ignores \`${before.text}bs.${name}\`.`;
      return [
        WITHOUT_PLAIN_NAME.has(name) ? leave(span, reason, false) : substitute(span, reason, RENAMED.get(name) ?? name, false),
      ];
    }
    if (token.kind === "integer" && token.text === "int64")
      return [leave(inTree(token), "ReScript 12 has no 64-bit integers. Use `bigint`.", false)];
    const spreadsChildren = isSymbol(token, "...") && before !== undefined && isSymbol(before, ">");
    return spreadsChildren
      ? [leave(inTree(token), "ReScript 12 has no spread of JSX children. Pass the `children` prop.", false)]
      : [];
  });
}

/** With those inside the `${..}` of templates. */
function tokensOf(text: string, from: number, to: number): Token[] {
  const tokens: Token[] = [];
  /** For each template that is open, how many braces are open inside it. */
  const templates: number[] = [];
  const afterText = (offset: number): number => {
    const at = endOfTemplateText(text, offset);
    if (text.startsWith("${", at)) templates.push(0);
    return at + (text.startsWith("${", at) ? 2 : 1);
  };
  for (let token = scan(text, from); token.start < to && token.kind !== "end";) {
    tokens.push(token);
    let offset = token.end;
    const depth = templates.at(-1);
    if (token.kind === "other" && token.text === TEMPLATE) offset = afterText(token.start + 1);
    else if (depth !== undefined && (isSymbol(token, "{") || isSymbol(token, "}"))) {
      templates.pop();
      if (token.text === "{" || depth > 0) templates.push(depth + (token.text === "{" ? 1 : -1));
      else offset = afterText(token.end);
    }
    token = scan(text, offset);
  }
  return tokens;
}
