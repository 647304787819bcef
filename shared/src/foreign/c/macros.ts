import type { Macro, Outline } from "./outline";
import { pastBrackets, withoutAttributes, type CToken } from "./tokens";

/** Macros can double a text with each level. */
const MAX_TOKENS_VISITED = 20_000;
const MAX_DEPTH = 32;

/** A macro with twins that differ, or one that pastes, quotes or takes any number of arguments, is left as it is written. */
function simpleMacro(name: string, outlines: readonly Outline[]): Macro | undefined {
  const twins = outlines.flatMap((outline) => outline.macros.get(name) ?? []);
  const spellings = new Set(
    twins.map(({ body }) =>
      withoutAttributes(body)
        .map(({ text }) => text)
        .join(" "),
    ),
  );
  const macro = spellings.size === 1 ? twins[0] : undefined;
  return macro?.parameters?.includes("...") || macro?.body.some(({ text }) => text.startsWith("#")) ? undefined : macro;
}

function splitArguments(tokens: readonly CToken[]): CToken[][] {
  const groups: CToken[][] = [[]];
  for (let at = 0; at < tokens.length;) {
    const next = tokens[at]?.text === "(" ? pastBrackets(tokens, at) : at + 1;
    if (tokens[at]?.text === ",") groups.push([]);
    else for (const token of tokens.slice(at, next)) groups.at(-1)?.push(token);
    at = next;
  }
  return groups;
}

/** Each token that a macro brings has the span of the macro's name where it is used. Undefined if there are too many. */
export function expandMacros(source: readonly CToken[], outlines: readonly Outline[]): CToken[] | undefined {
  const expanded: CToken[] = [];
  let visited = 0;

  function visit(tokens: readonly CToken[], active: readonly string[]): void {
    for (let at = 0, token; (token = tokens[at]) && ++visited <= MAX_TOKENS_VISITED;) {
      const macro = active.includes(token.text) || active.length > MAX_DEPTH ? undefined : simpleMacro(token.text, outlines);
      at++;
      if (!macro || (macro.parameters && tokens[at]?.text !== "(")) {
        expanded.push(token);
        continue;
      }
      const next = macro.parameters ? pastBrackets(tokens, at) : at;
      const given = splitArguments(tokens.slice(at + 1, next - 1));
      const { start, end } = token;
      const body = macro.body.flatMap(({ text }) => given[macro.parameters?.indexOf(text) ?? -1] ?? [{ text, start, end }]);
      visit(body, [...active, token.text]);
      at = next;
    }
  }

  visit(source, []);
  return visited > MAX_TOKENS_VISITED ? undefined : expanded;
}
