// Checks sources in a mode that they are not built in.

import type { PlacedFact } from "../../../core/facts";
import type { Host } from "../../../core/contract/language";
import type { RescriptMode } from "../../../core/contract/settings";
import { TooDeep } from "../../../core/syntax/cursor";
import { isUncurried } from "../lowering/dialect";
import { RescriptFrontend } from "../projects/rescript/frontend";
import { rescriptGrammar } from "../syntax/rescript/grammar";
import { StandardLibrary } from "../projects/rescript/standard-library";

/** A frontend that sees every project in `mode`, with `texts` in place of those files. */
export function frontendIn(host: Host, mode: RescriptMode, texts?: ReadonlyMap<string, string>): RescriptFrontend {
  const settings = { rescript: { mode } };
  return new RescriptFrontend({ ...host, text: (path) => texts?.get(path) ?? host.text(path), settings: () => settings });
}

export const isParsed = (frontend: RescriptFrontend, path: string): boolean => !frontend.file(path).module.source.isUnparsed();

/** What the compiler would refuse in a file. */
export function errorsIn(frontend: RescriptFrontend, path: string): PlacedFact[] {
  if (!isParsed(frontend, path)) return [];
  const facts = frontend
    .units(path)
    .flatMap(({ item }, index, units): readonly PlacedFact[] => [
      ...item.problems.map((span) => ({ item, fact: { rule: "syntax-error", span, message: span.message } as const })),
      ...(units[index]?.analysis().facts ?? []),
    ]);
  return [...facts, ...frontend.fileFacts(path)].filter(
    ({ item, fact: { rule } }) => item.file.path === path && rule !== "implicit-partial" && rule !== "discarded-partial",
  );
}

/** Whether `text` has more syntax errors than the file that it is a rewrite of. */
export function parsesWorse(frontend: RescriptFrontend, path: string, text: string): boolean {
  const file = frontend.file(path);
  const grammar = rescriptGrammar(file.dialect(), file.isInterface);
  let surplus = -frontend.units(path).reduce((sum, { item }) => sum + item.problems.length, 0);
  try {
    for (let item = grammar.parseItem(text, 0, grammar.initialState); item; item = grammar.parseItem(text, item.end, item.state))
      surplus += item.problems.length;
  } catch (error) {
    if (error instanceof TooDeep || error instanceof RangeError) return true;
    throw error;
  }
  return surplus > 0;
}

/** People often switch the mode first. Sources that fit curried mode better than the one they are in are read as curried. */
export function readingOf(frontend: RescriptFrontend, paths: readonly string[]): RescriptFrontend {
  const { host } = frontend.projects;
  if (!paths.every((path) => isUncurried(frontend.dialect(path).mode) && !host.settings(path).rescript?.mode)) return frontend;
  // The library of 12 cannot be read as curried, so errors in calls of it would vanish whatever the sources are.
  const comparable = (placed: PlacedFact): boolean =>
    frontend.dialect(placed.item.file.path).version === 11 || !concernsLibrary(frontend, placed);
  const errors = paths.flatMap((path) => errorsIn(frontend, path)).filter(comparable).length;
  if (errors === 0) return frontend;
  const curried = frontendIn(host, "11-curried");
  return paths.flatMap((path) => errorsIn(curried, path)).length < errors ? curried : frontend;
}

function concernsLibrary(frontend: RescriptFrontend, { fact }: PlacedFact): boolean {
  const origin = "callee" in fact ? fact.callee.origin : "expectedBy" in fact ? fact.expectedBy?.origin : undefined;
  return origin !== undefined && frontend.projects.ownerOf(origin.item.file.path) instanceof StandardLibrary;
}
