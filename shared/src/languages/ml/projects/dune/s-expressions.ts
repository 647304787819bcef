// The syntax of Dune's files.

import { MAX_NESTING } from "../../../../core/limits";

/** An atom or a string, which mean the same, or a list. */
export type Sexp = string | readonly Sexp[];

export interface ParsedSexps {
  /** A broken file gives what could be read of it. */
  readonly items: readonly Sexp[];
  readonly fault: string | undefined;
}

/** A comment, a bracket, a string that runs to the end of its line, the quote that opens another, or an atom. */
const TOKEN = /;[^\r\n]*|[()]|"\\[|>][^\r\n]*|"|[^\s();"]+/g;

export function parseSexps(text: string): ParsedSexps {
  const items: Sexp[] = [];
  const open: { readonly list: Sexp[]; readonly offset: number }[] = [];
  const broken = (what: string, offset: number): ParsedSexps => ({
    items,
    fault: `${what} on line ${text.slice(0, offset).split(/\r\n?|\n/).length}`,
  });
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    const current = open.at(-1)?.list ?? items;
    if (token === "(") {
      if (open.length >= MAX_NESTING) return broken(`lists are nested over ${MAX_NESTING} deep`, match.index);
      const list: Sexp[] = [];
      current.push(list);
      open.push({ list, offset: match.index });
    } else if (token === ")") {
      if (open.length === 0) return broken("a `)` closes nothing", match.index);
      open.pop();
    } else if (token === '"') {
      const end = closingQuote(text, match.index);
      if (end >= text.length) return broken("a string is not closed", match.index);
      current.push(text.slice(match.index + 1, end).replace(/\\(["\\])/g, "$1"));
      tokens.lastIndex = end + 1;
    } else if (!token.startsWith(";")) current.push(token);
  }
  const unclosed = open.at(-1);
  return unclosed ? broken("a `(` is not closed", unclosed.offset) : { items, fault: undefined };
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

export const isAtom = (sexp: Sexp | undefined): sexp is string => typeof sexp === "string";

export const isList = (sexp: Sexp | undefined): sexp is readonly Sexp[] => typeof sexp === "object";

export const atomsIn = (items: readonly Sexp[] | undefined): string[] => items?.filter(isAtom) ?? [];

/** What follows the name in each `(name ..)`. */
export const fields = (items: readonly Sexp[] | undefined, ...names: string[]): (readonly Sexp[])[] =>
  (items ?? []).flatMap((item) => (isList(item) && isAtom(item[0]) && names.includes(item[0]) ? [item.slice(1)] : []));

export const field = (items: readonly Sexp[] | undefined, ...names: string[]): readonly Sexp[] | undefined =>
  fields(items, ...names)[0];

export const atomField = (items: readonly Sexp[] | undefined, ...names: string[]): string | undefined =>
  atomsIn(field(items, ...names))[0];

/** The fields of these names at any depth. */
export const nestedFields = (items: readonly Sexp[], ...names: string[]): (readonly Sexp[])[] => [
  ...fields(items, ...names),
  ...items.filter(isList).flatMap((list) => nestedFields(list, ...names)),
];

/** Only a build can tell what `%{..}` stands for. */
export const hasVariable = (atom: string): boolean => atom.includes("%{");
