import { plural } from "@arity/shared/core/wording/phrases";
import type { ExternListing } from "@arity/shared/core/contract/answers";
import { Reporter } from "../checking/report";
import { Session } from "../checking/session";
import { parse, type Command } from "./command";
import { tellNotices } from "./notices";
import { paint, print, printable } from "./terminal";

const FLAGS = {
  target: { value: ["native", "wasm"], help: "The target to flatten Skip for; the default is the setting skip.target" },
  format: { value: ["text", "json"], help: "How to print the list; the default is text" },
} as const;

const comparedIn = (listings: readonly ExternListing[]): number => listings.filter(({ foreign }) => foreign).length;

function* asText(reporter: Reporter, listings: readonly ExternListing[]): Generator<string> {
  for (const listing of listings) {
    const { name, symbol, direction, target, foreign } = listing;
    const parameters = listing.parameters.map((slot) => (slot.name ? `${slot.name}: ${slot.type}` : slot.type)).join(", ");
    const results = listing.results.length > 0 ? ` -> ${listing.results.map(({ type }) => type).join(", ")}` : "";
    yield `${printable(reporter.address(listing))}: ${paint("bold", printable(name))} (${target} ${direction})\n`;
    yield `  ${printable(`${symbol}(${parameters})${results}`)}\n`;
    if (!foreign) continue;
    yield `  ${paint("dim", printable(`${reporter.file(foreign.path)}:${foreign.line}: ${foreign.signature.replace(/\s+/g, " ")}`))}\n`;
  }
  yield `${plural(listings.length, "extern")}, ${comparedIn(listings)} compared with a foreign declaration.\n`;
}

function asJson(reporter: Reporter, listings: readonly ExternListing[]): string[] {
  const externs = listings.map((listing) => {
    const { name, symbol, direction, target, parameters, results, foreign } = listing;
    const compared = foreign ? { file: reporter.file(foreign.path), line: foreign.line, signature: foreign.signature } : null;
    return { name, symbol, direction, target, ...reporter.place(listing), parameters, results, foreign: compared };
  });
  return [JSON.stringify({ externs, stats: { externs: listings.length, compared: comparedIn(listings) } }), "\n"];
}

export const externs: Command<typeof FLAGS> = {
  name: "externs",
  operands: "[PATHS]",
  summary: "List every foreign boundary, flattened",
  flags: FLAGS,

  async run(args) {
    const { flags, operands } = parse(externs, args);
    const session = new Session(operands);
    const files = session.files();
    const listings = await session.settled(() => files.flatMap((path) => session.workspace.externs(path, flags.target)));
    const status = await tellNotices(session, files);
    await print((flags.format === "json" ? asJson : asText)(new Reporter(session.workspace), listings));
    return status;
  },
};
