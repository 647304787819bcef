/** The compiler warnings that decide a verdict, each with the letter that also names it. */
export const IGNORED_PARTIAL = { number: 5, letter: "f" };
export const LABELS_OMITTED = { number: 6, letter: "l" };

type Warning = typeof IGNORED_PARTIAL;

/** Two lists such as "-a+5..9". A warning that a list does not name is on. */
export interface Warnings {
  readonly enabled: string;
  readonly fatal: string;
}

/** Whether a list such as "-a+5..9" leaves a warning on. */
function keeps(list: string, { number, letter }: Warning): boolean {
  let isOn = true;
  for (const [, sign, from, to = from, word] of list.matchAll(/([-+@]?)(?:(\d+)(?:\.\.(\d+))?|([a-z]))/gi)) {
    const names = word ? ["a", letter].includes(word.toLowerCase()) : Number(from) <= number && number <= Number(to);
    if (names) isOn = sign ? sign !== "-" : word !== word?.toLowerCase();
  }
  return isOn;
}

/** A file that switches a warning off anywhere is taken to do so everywhere. */
export function isFatal(warning: Warning, warnings: Warnings | undefined, text: string): boolean {
  const inFile = text.includes("warn")
    ? Array.from(text.matchAll(/@(?:ocaml\.)?warn(?:ing|error)[\s(]*"([^"]*)"/g), ([, list]) => list ?? "")
    : [];
  return [warnings?.enabled ?? "", warnings?.fatal ?? "", ...inFile].every((list) => keeps(list, warning));
}
