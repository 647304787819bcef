// A command describes its flags once. Parsing, error messages and help all come from that.

import { parseArgs } from "node:util";
import { Failure } from "../failure";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface CommandFlag {
  /** A placeholder such as "FILE", or the allowed values. A switch has none. */
  readonly value?: string | readonly string[];
  readonly help: string;
}

export type Flags = Readonly<Record<string, CommandFlag>>;

type ValueOf<F> = F extends { value: readonly (infer Choice)[] } ? Choice : F extends { value: string } ? string : true;
export type FlagValues<Declared extends Flags> = { readonly [Name in keyof Declared]?: ValueOf<Declared[Name]> };

export interface Command<Declared extends Flags = Flags> {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  readonly flags: Declared;
  /** Throws a `Failure` if it cannot run. */
  run(args: readonly string[]): Promise<ExitStatus>;
}

export const alternatives = (choices: readonly string[]): string =>
  new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);

function valueOf(written: string, flag: CommandFlag, given: string | undefined, isInline: boolean): string | true {
  if (flag.value === undefined) {
    if (given !== undefined) throw new Failure(`${written} takes no value.`);
    return true;
  }
  if (!given || (!isInline && given.startsWith("--"))) {
    throw new Failure(`${written} needs a value: ${typeof flag.value === "string" ? flag.value : alternatives(flag.value)}.`);
  }
  if (typeof flag.value !== "string" && !flag.value.includes(given)) {
    throw new Failure(`${written} takes ${alternatives(flag.value)}, not "${given}".`);
  }
  return given;
}

export function parse<Declared extends Flags>(
  { name, flags }: Command<Declared>,
  args: readonly string[],
): { flags: FlagValues<Declared>; operands: string[] } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([key, { value }]) => [key, { type: value ? "string" : "boolean" } as const]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const values: Record<string, string | true> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    if (!flag) throw new Failure(`\`arity ${name}\` has no flag ${token.rawName}. See \`arity ${name} --help\`.`);
    values[token.name] = valueOf(token.rawName, flag, token.value, token.inlineValue === true);
  }
  return { flags: values as FlagValues<Declared>, operands: positionals };
}
