import { isName, pastBrackets, withoutAttributes, type CToken } from "./tokens";

export interface Macro {
  /** Undefined for one that is used without brackets. */
  readonly parameters: readonly string[] | undefined;
  /** Its last parameter takes all the arguments that are left. */
  readonly isVariadic: boolean;
  readonly body: readonly CToken[];
}

/** From the rest of a `#define`, which starts with the name. */
export function macroOf([name, ...rest]: readonly CToken[]): Macro {
  const bodyStart = rest[0]?.text === "(" && rest[0].start === name?.end ? pastBrackets(rest, 0) : 0;
  const list = rest.slice(0, bodyStart).map(({ text }) => text);
  const isVariadic = list.includes("...");
  const parameters = list.filter(isName);
  if (isVariadic && !isName(list.at(-3) ?? "")) parameters.push("__VA_ARGS__");
  return { parameters: bodyStart > 0 ? parameters : undefined, isVariadic, body: rest.slice(bodyStart) };
}

const spellingOf = ({ body }: Macro): string =>
  withoutAttributes(body)
    .map(({ text }) => text)
    .join(" ");

/** One of the definitions that different builds give a name, if they differ only in attributes. */
export const agreedMacro = (twins: readonly Macro[]): Macro | undefined =>
  twins.length <= 1 || new Set(twins.map(spellingOf)).size === 1 ? twins[0] : undefined;
