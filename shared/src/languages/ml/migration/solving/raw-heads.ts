// How many parameters the JavaScript function in a `%raw` takes.

const RAW = /^[\s(]*%(?:bs\.)?raw\(\s*(?:[a-z]*`|")([^]*)$/;
const NAMES = String.raw`\(([\w$\s,]*)\)`;
const ARROW = new RegExp(String.raw`^\s*(?:${NAMES}|([\w$]+))\s*=>`);
const FUNCTION = new RegExp(String.raw`^\s*(?:async\s+)?function\b[\w$\s]*${NAMES}\s*\{(?:\s*return\b)?`);

/** What follows the opening quote of a `%raw`, or undefined if the text is none. */
export const rawCodeIn = (text: string): string | undefined => RAW.exec(text)?.[1];

/** The size of each parameter list, as far as the code plainly starts with functions. The curry runtime takes none for one. */
export function rawGroups(code: string): number[] {
  const groups: number[] = [];
  for (let rest = code, head; (head = FUNCTION.exec(rest) ?? ARROW.exec(rest)); rest = rest.slice(head[0].length))
    groups.push(Math.max(1, (head[1] ?? head[2] ?? "").match(/[\w$]+/g)?.length ?? 0));
  return groups;
}
