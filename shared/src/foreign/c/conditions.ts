import type { CToken } from "./tokens";

/** Which macros a build defines and which it does not. Of any other, nothing is known. */
export type Defines = Readonly<Record<string, boolean>>;

const MAX_CONDITION_TOKENS = 200;

/** Evaluates the condition of an `#if`. Undefined means that some builds may take it and some not. */
export function evaluate(tokens: readonly CToken[], defines: Defines): boolean | undefined {
  if (tokens.length > MAX_CONDITION_TOKENS) return undefined;
  let at = 0;

  function take(text: string): boolean {
    const found = tokens[at]?.text === text;
    if (found) at++;
    return found;
  }

  function name(): boolean | undefined {
    const text = tokens[at++]?.text ?? "";
    if (/^\d+$/.test(text)) return Number(text) !== 0;
    return Object.hasOwn(defines, text) ? defines[text] : undefined;
  }

  function operand(): boolean | undefined {
    if (take("!")) {
      const value = operand();
      return value === undefined ? undefined : !value;
    }
    take("defined");
    if (!take("(")) return name();
    const value = either();
    if (!take(")")) at = Infinity;
    return value;
  }

  /** `decisive` is the value with which one operand settles the whole. */
  function chain(operator: string, decisive: boolean, next: () => boolean | undefined): boolean | undefined {
    const values = [next()];
    while (take(operator)) values.push(next());
    if (values.includes(decisive)) return decisive;
    return values.includes(undefined) ? undefined : !decisive;
  }

  const either = (): boolean | undefined => chain("||", true, () => chain("&&", false, operand));

  const value = either();
  return at === tokens.length ? value : undefined;
}
