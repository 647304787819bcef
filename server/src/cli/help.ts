import { listed } from "@arity/shared/core/wording/phrases";
import { LANGUAGE_NAMES } from "@arity/shared/workspace/catalogue";
import type { Command, CommandFlag } from "./command";

const EXIT_STATUS = "Exit status: 0 no error, 1 errors found, 2 could not run.\n";

export function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

const spelled = (name: string, { value }: CommandFlag): string =>
  value === undefined ? `--${name}` : `--${name} ${typeof value === "string" ? value : value.join("|")}`;

export function commandHelp({ name, operands, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([key, flag]) => [spelled(key, flag), flag.help] as const);
  return `${summary}.\n\nUsage: arity ${name} ${operands}\n\n${table([...rows, ["--help", "Show this help"]])}\n${EXIT_STATUS}`;
}

export function overview(commands: readonly Command[]): string {
  const rows = table([
    ...commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary] as const),
    ["lsp, --stdio", "Run the language server on standard input and output"],
    ["--version", "Show the version"],
    ["--help", "Show this help, or after a command its flags"],
  ]);
  const purpose = `Finds calls with the wrong number of arguments in ${listed(LANGUAGE_NAMES)}.`;
  return `${purpose}\n\nUsage: arity COMMAND\n\n${rows}\n${EXIT_STATUS}`;
}
