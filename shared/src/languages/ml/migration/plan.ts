import type { Item, Origin } from "../../../core/items/item";
import { moduleNameOf, sourceKindOf } from "../projects/common/sources";
import type { RescriptFrontend } from "../projects/rescript/frontend";
import { StandardLibrary } from "../projects/rescript/standard-library";
import type { SiteChange } from "./change";
import { FunctionChanges } from "./function-changes";
import { headChanges } from "./head-changes";
import { signatureChange } from "./signature-changes";
import { CurriedValues } from "./solving/curried-values";
import { solve } from "./solving/solve";
import { survey, type SurveyedItem, type TargetVersion } from "./survey";
import { functorChanges } from "./versions/curried-library";
import { libraryChanges } from "./versions/library";
import { pipeChanges } from "./versions/pipes";
import { sendPipeChanges } from "./versions/send-pipe";
import { spellingChanges } from "./versions/spellings";
import { methodTypeChanges, thisStatementChanges } from "./versions/this-functions";

export interface Plan {
  readonly changes: ReadonlyMap<SurveyedItem, readonly SiteChange[]>;
  /** How many calls could not be examined, since their callees are unknown. */
  readonly unknownCalls: number;
}

/** The files of the standard library that 11 has an uncurried copy of. */
const HAS_UNCURRIED_COPY = /^(?:Pervasives|Jsx)/;

/** All that has to change in `paths`, which `frontend` must keep the traces of. Other files stay as they are written. */
export function plan(frontend: RescriptFrontend, paths: readonly string[], target: TargetVersion): Plan {
  const surveyed = survey(frontend, paths);
  const inLibrary = new Map<string, boolean>();
  const isInLibrary = ({
    item: {
      file: { path },
    },
  }: Origin): boolean => {
    if (!inLibrary.has(path)) inLibrary.set(path, frontend.projects.ownerOf(path) instanceof StandardLibrary);
    return inLibrary.get(path) === true;
  };
  const staysCurried = (origin: Origin): boolean => {
    const { path } = origin.item.file;
    if (isInLibrary(origin)) return !HAS_UNCURRIED_COPY.test(moduleNameOf(path));
    // A derived function has no name in the text.
    return origin.span.start === origin.span.end || sourceKindOf(path)?.syntax === "ocaml";
  };
  const solution = { cuts: solve(surveyed), curried: new CurriedValues(surveyed, target === 11 ? staysCurried : undefined) };

  const changes = new Map<SurveyedItem, SiteChange[]>();
  let unknownCalls = 0;
  for (const entry of surveyed.items) {
    unknownCalls += entry.trace.unknownCalls.filter(({ style }) => style === "brackets").length;
    const functions = new FunctionChanges(entry, solution);
    const own = [...headChanges(entry, solution.cuts, functions.added), ...functions.changes];
    if (entry.dialect.syntax === "rescript")
      own.push(...sendPipeChanges(entry), ...methodTypeChanges(entry), ...spellingChanges(entry, target));
    if (target === 11 && !entry.dialect.uncurried) own.push(...functorChanges(entry), ...thisStatementChanges(entry));
    if (target === 12 && entry.dialect.version < 12) own.push(...libraryChanges(entry, isInLibrary));
    changes.set(entry, [...pipeChanges(entry, functions.rewritten, target), ...own]);
  }
  const entries = new Map<Item, SurveyedItem>(surveyed.items.map((entry) => [entry.item, entry]));
  for (const flow of surveyed.signatureFlows) {
    const [entry, change] = signatureChange(flow, solution, entries) ?? [];
    if (entry && change) changes.get(entry)?.push(change);
  }
  return { changes, unknownCalls };
}
