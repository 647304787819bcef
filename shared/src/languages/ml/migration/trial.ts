// Checks sources in a mode that they are not built in.

import type { Host } from "../../../core/contract/language";
import { syntaxFacts, type Fact, type PlacedFact } from "../../../core/facts";
import type { Origin } from "../../../core/items/item";
import { TooDeep } from "../../../core/syntax/cursor";
import { ruleOf } from "../../../rules/index";
import { isUncurried, type RescriptMode } from "../lowering/dialect";
import type { RescriptFrontend } from "../projects/rescript/frontend";
import { rescriptSettings } from "../projects/rescript/settings";
import { StandardLibrary } from "../projects/rescript/standard-library";
import { rescriptGrammar } from "../syntax/rescript/grammar";
import { isParsed, Surveyor } from "./surveyor";

/** A host on which every project is in `mode`, with `texts` in place of those files. */
export function hostIn(host: Host, mode: RescriptMode, texts?: ReadonlyMap<string, string>): Host {
  const settings = { rescript: { mode } };
  return { ...host, text: (path) => texts?.get(path) ?? host.text(path), settings: () => settings };
}

/** What the compiler would refuse in a file. */
export function errorsIn(frontend: RescriptFrontend, path: string): PlacedFact[] {
  if (!isParsed(frontend, path)) return [];
  const facts = frontend.units(path).flatMap((unit) => [...syntaxFacts(unit.item), ...unit.analysis().facts]);
  return [...facts, ...frontend.fileFacts(path)].filter(({ item, fact }) => item.file.path === path && stopsBuild(fact));
}

export const stopsBuild = (fact: Fact): boolean => ruleOf(fact).severity === "error";

/** Whether `text` has more syntax errors than the file that it is a rewrite of. */
export function parsesWorse(frontend: RescriptFrontend, path: string, text: string): boolean {
  const file = frontend.file(path);
  const grammar = rescriptGrammar(file.dialect(), file.isInterface);
  let surplus = -frontend.units(path).reduce((sum, { item }) => sum + item.problems.length, 0);
  try {
    for (let item = grammar.parseItem(text, 0, grammar.initialState); item; item = grammar.parseItem(text, item.end, item.state))
      surplus += item.problems.length;
  } catch (error) {
    if (error instanceof TooDeep) return true;
    throw error;
  }
  return surplus > 0;
}

/** People often switch the mode first. Sources that fit curried mode better than the one they are in are read as curried. */
export function readingOf(host: Host, paths: readonly string[]): Surveyor {
  const asSet = new Surveyor(host);
  const { frontend } = asSet;
  if (!paths.every((path) => isUncurried(frontend.dialect(path).mode) && !rescriptSettings(host, path).mode)) return asSet;
  // The library of 12 cannot be read as curried, so errors in calls of it would vanish whatever the sources are.
  const comparable = (placed: PlacedFact): boolean =>
    frontend.dialect(placed.item.file.path).version === 11 || !concernsLibrary(frontend, placed);
  const errors = paths.flatMap((path) => errorsIn(frontend, path)).filter(comparable).length;
  if (errors === 0) return asSet;
  const curried = new Surveyor(hostIn(host, "11-curried"));
  return paths.flatMap((path) => errorsIn(curried.frontend, path)).length < errors ? curried : asSet;
}

function concernsLibrary(frontend: RescriptFrontend, { fact }: PlacedFact): boolean {
  const origin = otherSideOf(fact);
  return origin !== undefined && frontend.projects.ownerOf(origin.item.file.path) instanceof StandardLibrary;
}

function otherSideOf(fact: Fact): Origin | undefined {
  switch (fact.kind) {
    case "short-call":
    case "long-call":
    case "imported-partial":
    case "call-convention":
      return fact.callee.origin;
    case "other-arity":
    case "other-convention":
      return fact.expectedBy?.origin;
    default:
      return undefined;
  }
}
