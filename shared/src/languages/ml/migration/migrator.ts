import type { PlacedFact } from "../../../core/facts";
import { MemoTable } from "../../../engine/memo";
import { plural } from "../../../core/wording/phrases";
import { isUncurried } from "../lowering/dialect";
import { RescriptFrontend } from "../projects/rescript/frontend";
import { Package } from "../projects/rescript/package";
import { sourceKindOf } from "../projects/rescript/sources";
import { writeChanges } from "./change";
import { plan } from "./plan";
import type { Target } from "./survey";
import { errorsIn, frontendIn, isParsed, parsesWorse, readingOf } from "./trial";
import { stepsOf } from "./versions/steps";
import { describeFact } from "../../../rules/index";
import { applyEdits, type FileEdit, type TextEdit } from "../../../text/edits";
import { isInside } from "../../../text/paths";
import type { Migration } from "../../../core/contract/answers";
import type { Workspace } from "../../../workspace/workspace";

type Left = Migration["left"][number];

const START = { start: 0, end: 0 };

/** What migration keeps between questions, so that an edit infers again only what it touches. */
interface Tracing {
  readonly frontend: RescriptFrontend;
  readonly breaks: MemoTable<Package, ReadonlyMap<string, readonly PlacedFact[]>>;
}

const tracings = new WeakMap<Workspace, Tracing>();

function tracingOf(workspace: Workspace): Tracing {
  let tracing = tracings.get(workspace);
  if (!tracing) {
    const frontend = new RescriptFrontend(workspace.tracingHost);
    tracings.set(
      workspace,
      (tracing = { frontend, breaks: new MemoTable(workspace.engine, (owner) => breaksOf(frontend, owner)) }),
    );
  }
  return tracing;
}

const syntaxOf = (path: string): string | undefined => sourceKindOf(path)?.syntax;

/** The versions that a file can be migrated to. */
export function migrationTargets(workspace: Workspace, path: string): readonly Target[] {
  const frontend = workspace.frontend(path);
  if (!(frontend instanceof RescriptFrontend) || syntaxOf(path) !== "rescript") return [];
  const { mode } = frontend.dialect(path);
  return mode === "12" ? [] : isUncurried(mode) ? [12] : [11, 12];
}

/** Each site of a curried file that would stop building uncurried. */
export function uncurriedBreaks(workspace: Workspace, path: string): readonly PlacedFact[] {
  const checking = workspace.frontend(path);
  if (!(checking instanceof RescriptFrontend) || isUncurried(checking.dialect(path).mode)) return [];
  const { frontend, breaks } = tracingOf(workspace);
  const owner = frontend.projects.ownerOf(path);
  return owner instanceof Package ? (breaks.get(owner).get(path) ?? []) : [];
}

function breaksOf(frontend: RescriptFrontend, owner: Package): Map<string, PlacedFact[]> {
  const paths = [...owner.sources().paths].filter((path) => syntaxOf(path) !== "ocaml" && isParsed(frontend, path));
  const breaks = new Map<string, PlacedFact[]>(paths.map((path) => [path, []]));
  for (const [{ item, dialect }, changes] of plan(frontend, paths, 11).changes) {
    for (const change of changes) {
      if (!change.stopsBuild) continue;
      const edits = dialect.syntax === "rescript" && !change.isPart && item.problems.length === 0 ? change.write([]) : undefined;
      breaks
        .get(item.file.path)
        ?.push({ item, fact: { rule: "implicit-partial", span: change.shownAt ?? change.span, reason: change.reason, edits } });
    }
  }
  return breaks;
}

/** Rewrites the ReScript sources under a folder so that they build uncurried. */
export function migrate(workspace: Workspace, folder: string, to: Target): Migration {
  const sources = workspace.sourcesUnder(folder).filter((path) => syntaxOf(path) !== undefined);
  const all = sources.filter((path) => syntaxOf(path) === "rescript");
  const frontend = readingOf(tracingOf(workspace).frontend, all);
  const owners = new Set(sources.map((path) => frontend.projects.ownerOf(path)).filter((owner) => owner instanceof Package));
  const paths = all.filter((path) => isParsed(frontend, path));
  const left: Left[] = [
    ...all
      .filter((path) => !isParsed(frontend, path))
      .map((path) => ({ path, span: START, reason: "This file is past Arity's limits." })),
    ...unconverted(workspace, folder, owners, to),
  ];

  const { changes, unknownCalls } = plan(frontend, paths, to);
  const editsByPath = new Map<string, TextEdit[]>(paths.map((path) => [path, []]));
  let sites = 0;
  for (const [{ item }, own] of changes) {
    const { path } = item.file;
    // An item that does not parse is listed by the check below. On 12, `|>` is the one fault that leaves it whole.
    if (own.length === 0 || item.problems.some((problem) => item.textOf(problem) !== "|>")) continue;
    const written = writeChanges(own);
    sites += written.made;
    for (const { span, text } of written.edits) editsByPath.get(path)?.push({ span: item.locate(span), text });
    for (const change of written.left)
      left.push({ path, span: item.locate(change.shownAt ?? change.span), reason: change.reason });
  }

  const texts = new Map(paths.map((path) => [path, applyEdits(workspace.text(path) ?? "", editsByPath.get(path) ?? [])]));
  const spoilt = paths.find((path) => editsByPath.get(path)?.length && parsesWorse(frontend, path, texts.get(path) ?? ""));
  if (spoilt !== undefined) {
    return {
      edits: [],
      sites: 0,
      left: [
        {
          path: spoilt,
          span: START,
          reason: "Arity's rewrite of this file would not parse, so no file was changed. Please report this.",
        },
      ],
      steps: [],
    };
  }
  const after = frontendIn(workspace.host, to === 11 ? "11-uncurried" : "12", texts);
  for (const path of paths) left.push(...remaining(after, path, editsByPath.get(path) ?? [], left));
  const steps = [...new Set([...owners].flatMap((owner) => stepsOf(owner, frontend, after, folder, to)))];
  if (unknownCalls > 0 && (sites > 0 || steps.length > 0)) {
    steps.push(`Build. ${plural(unknownCalls, "call")} of functions whose types Arity does not know could not be examined.`);
  }
  const edits = [...editsByPath].flatMap(([path, own]) => own.map((edit): FileEdit => ({ path, ...edit })));
  return {
    edits,
    sites,
    left: left.sort((a, b) => (a.path === b.path ? a.span.start - b.span.start : a.path < b.path ? -1 : 1)),
    steps,
  };
}

function unconverted(workspace: Workspace, folder: string, owners: ReadonlySet<Package>, to: Target): Left[] {
  const reason = workspace.sourcesUnder(folder).filter((path) => syntaxOf(path) === "reason");
  const ocaml =
    to === 12
      ? [...owners]
          .flatMap((owner) => [...owner.sources().paths])
          .filter((path) => syntaxOf(path) === "ocaml" && isInside(path, folder))
      : [];
  const convert = "Convert it first with `npx rescript@10 convert -all`, then migrate again.";
  return [...reason, ...ocaml].map((path) => ({
    path,
    span: START,
    reason: `ReScript ${to} does not build ${syntaxOf(path) === "reason" ? "Reason" : "OCaml"}. ${convert}`,
  }));
}

/** The errors that a rewritten file still has, at their places in today's text. */
function remaining(after: RescriptFrontend, path: string, edits: readonly TextEdit[], listed: readonly Left[]): Left[] {
  const sorted = edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  const before = (offset: number): number => {
    let growth = 0;
    for (const { span, text } of sorted) {
      if (offset < span.start + growth) break;
      if (offset < span.start + growth + text.length) return span.start;
      growth += text.length - (span.end - span.start);
    }
    return offset - growth;
  };
  return errorsIn(after, path).flatMap((placed) => {
    const { span: today, message } = describeFact(placed, after.notation(path));
    const span = { start: before(today.start), end: before(today.end) };
    // Syntax that the new version drops is refused a little after the word that is listed for it.
    const start =
      placed.fact.rule === "syntax-error" ? before(placed.item.file.text.lastIndexOf("\n", today.start) + 1) : span.start;
    const isListed = listed.some(
      (site) => site.path === path && site.span.start <= span.end && start <= site.span.end && site.span.end > 0,
    );
    return isListed ? [] : [{ path, span, reason: message }];
  });
}
