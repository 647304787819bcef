// The small languages inside a stanza: ordered sets, globs and conditions.

import { hasVariable, isAtom, isList, type Sexp } from "./s-expressions";

/**
 * The members of a set such as `:standard \ a b`. A missing field is `:standard`.
 * `expand` gives what one atom stands for. What comes from a file that the build makes is left out.
 */
export function orderedSet(
  items: readonly Sexp[] | undefined,
  standard: readonly string[],
  expand: (atom: string) => readonly string[] = (atom) => [atom],
): string[] {
  if (!items) return [...standard];
  if (items[0] === ":include") return [];
  const members = (part: readonly Sexp[]): string[] =>
    part.flatMap((item) => (isList(item) ? orderedSet(item, standard, expand) : item === ":standard" ? standard : expand(item)));
  const minus = items.indexOf("\\");
  if (minus < 0) return members(items);
  const removed = new Set(members(items.slice(minus + 1).filter((item) => item !== "\\")));
  return members(items.slice(0, minus)).filter((member) => !removed.has(member));
}

const GLOB_SIGNS: Readonly<Record<string, string>> = { "?": ".", "{": "(?:", "}": ")", ",": "|", "[!": "[^", "[": "[", "]": "]" };

/** The names that a pattern such as `*.{ml,mli}` matches. */
export function matching(glob: string, names: readonly string[]): string[] {
  const source = glob.replace(/\*+|\[!|[^\w-]/g, (sign) => (sign.startsWith("*") ? ".*" : (GLOB_SIGNS[sign] ?? `\\${sign}`)));
  try {
    const pattern = new RegExp(`^(?:${source})$`);
    return names.filter((name) => pattern.test(name));
  } catch {
    // Dune refuses a pattern whose brackets do not pair.
    return [];
  }
}

/** The value of an `enabled_if`, or undefined where it depends on the machine or the build. */
export function truthOf(condition: Sexp | undefined): boolean | undefined {
  if (!isList(condition)) return condition === "true" || condition === "false" ? condition === "true" : undefined;
  const [operator, ...operands] = condition;
  if (operator === "and" || operator === "or") {
    const values = operands.map(truthOf);
    const decisive = operator === "or";
    if (values.includes(decisive)) return decisive;
    return values.includes(undefined) ? undefined : !decisive;
  }
  const [left, right] = operands;
  if (operator === "not") {
    const value = truthOf(left);
    return value === undefined ? undefined : !value;
  }
  if (!isAtom(left) || !isAtom(right) || hasVariable(left + right)) return undefined;
  return operator === "=" || operator === "<>" ? (left === right) === (operator === "=") : undefined;
}
