import type { Item, Origin } from "../../../core/items/item";
import type { TextEdit } from "../../../text/edits";
import { sourceKindOf } from "../projects/common/sources";
import { keepingMistakes, unknownTypeDoubts } from "./blind-spots";
import { doubt, type SiteChange } from "./change";
import { FunctionChanges } from "./function-changes";
import { headChanges } from "./head-changes";
import { signatureChanges } from "./signature-changes";
import { CurriedValues } from "./solving/curried-values";
import { headWorkDoubts } from "./solving/parameter-work";
import { solve } from "./solving/solve";
import type { SurveyedItem, TargetVersion } from "./survey";
import type { Surveyor } from "./surveyor";
import { arrowDoubts } from "./versions/arrows";
import { openCastDoubts } from "./versions/casts";
import { functorChanges } from "./versions/curried-library";
import { droppedFormChanges } from "./versions/dropped-forms";
import { hiddenFromRawDoubts, hiddenGlobalDoubts } from "./versions/globals";
import { Indexes } from "./versions/indexes";
import { libraryChanges } from "./versions/library";
import { operatorChanges } from "./versions/operators";
import { pipeChanges } from "./versions/pipes";
import { sendPipeChanges } from "./versions/send-pipe";
import { spellingChanges } from "./versions/spellings";
import { methodTypeChanges, thisStatementChanges } from "./versions/this-functions";
import { Variants } from "./versions/variants";
import { ParameterNames } from "./writing/parameter-names";

export interface FilePlan {
  readonly path: string;
  readonly changes: ReadonlyMap<SurveyedItem, readonly SiteChange[]>;
  /** What the changes need declared at the top of the file. */
  readonly declarations: readonly TextEdit[];
}

/** The files of the standard library that 11 has an uncurried copy of. */
const HAS_UNCURRIED_COPY = /^(?:Pervasives|Jsx)/;

/** All that has to change in `paths`, a file at a time. Other files, and those past Arity's limits, stay as they are written. */
export function* plan(surveyor: Surveyor, paths: readonly string[], target: TargetVersion): Generator<FilePlan> {
  const { frontend, moduleOf } = surveyor;
  const staysCurried = (origin: Origin): boolean => {
    const module = moduleOf(origin);
    if (module !== undefined) return !HAS_UNCURRIED_COPY.test(module);
    // A derived function has no name in the text.
    return origin.span.start === origin.span.end || sourceKindOf(origin.item.file.path)?.syntax === "ocaml";
  };
  const survey = surveyor.survey(paths);
  const { cuts, conditions } = solve(survey);
  const values = new Set(survey.flows.flatMap(({ value }) => value ?? []));
  for (const digest of survey.digests.values()) for (const value of digest.values) values.add(value);
  const curried = new CurriedValues(survey, values, target === 11 ? staysCurried : undefined);
  const solution = { cuts, curried, names: new ParameterNames(frontend, values) };
  const variants = new Variants(
    [...survey.digests.values()].some(({ declaresVariant }) => declaresVariant),
    moduleOf,
  );

  const changesOf = (entry: SurveyedItem, indexes: Indexes): SiteChange[] => {
    const { item, dialect } = entry;
    const { path } = item.file;
    const scope = frontend.file(path).module.scopeAt(item);
    const functions = new FunctionChanges(entry, solution);
    // Of two changes with one span the earlier is the inner, so those that only respell come first.
    const own = dialect.version < target ? libraryChanges(entry, scope, moduleOf, target) : [];
    if (target === 12 && dialect.version < 12)
      own.push(
        ...indexes.changes(entry),
        ...operatorChanges(entry, moduleOf),
        ...hiddenGlobalDoubts(entry),
        ...hiddenFromRawDoubts(entry),
        ...openCastDoubts(entry),
        ...arrowDoubts(entry),
      );
    if (dialect.syntax === "rescript") own.push(...droppedFormChanges(entry, scope, functions.rewritten, target));
    own.push(...pipeChanges(entry, functions.rewritten, target), ...headChanges(entry, cuts, functions.added));
    own.push(...keepingMistakes(entry, functions.changes));
    if (dialect.syntax === "rescript")
      own.push(...sendPipeChanges(entry), ...methodTypeChanges(entry), ...spellingChanges(entry, target));
    if (target === 11 && !dialect.uncurried) own.push(...functorChanges(entry), ...thisStatementChanges(entry));
    if (dialect.version < 11) own.push(...variants.doubts(entry));
    if (dialect.version < 12) own.push(...headWorkDoubts(entry, cuts, functions.changes, target));
    for (const { span, reason, holds } of conditions.get(item) ?? []) if (!holds()) own.push(doubt(span, reason));
    // With an obstacle many calls are unknown, and the project as a whole is listed.
    if (frontend.project(path).obstacle === undefined) own.push(...unknownTypeDoubts(entry));
    return own;
  };
  for (const path of survey.paths) {
    yield surveyor.inFull(path, (entries, signatureFlows): FilePlan => {
      const indexes = new Indexes(frontend.projects.host.text(path) ?? "", moduleOf);
      const changes = new Map(entries.map((entry) => [entry, changesOf(entry, indexes)]));
      const byItem = new Map<Item, SurveyedItem>(entries.map((entry) => [entry.item, entry]));
      for (const [entry, change] of signatureChanges(signatureFlows, solution, byItem)) changes.get(entry)?.push(change);
      return { path, changes, declarations: indexes.declarations() };
    });
  }
}
