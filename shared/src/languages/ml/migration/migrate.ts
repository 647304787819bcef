import type { Migration } from "../../../core/contract/answers";
import { plural } from "../../../core/wording/phrases";
import { ruleOf } from "../../../rules/index";
import { applyEdits, type FileEdit, type TextEdit } from "../../../text/edits";
import { isInside } from "../../../text/paths";
import { FILE_START } from "../../../text/span";
import { sourceKindOf } from "../projects/common/sources";
import { RescriptFrontend } from "../projects/rescript/frontend";
import { Package } from "../projects/rescript/package";
import { writeChanges } from "./change";
import { plan } from "./plan";
import type { TargetVersion } from "./survey";
import { errorsIn, frontendIn, isParsed, parsesWorse, readingOf } from "./trial";
import { stepsOf } from "./versions/steps";

type Left = Migration["left"][number];

const syntaxOf = (path: string): string | undefined => sourceKindOf(path)?.syntax;

/** Rewrites the ReScript sources under a folder so that they build uncurried. */
export function migrate(tracing: RescriptFrontend, folder: string, sources: readonly string[], to: TargetVersion): Migration {
  const { host } = tracing.projects;
  const all = sources.filter((path) => syntaxOf(path) === "rescript");
  const frontend = readingOf(tracing, all);
  const owners = new Set(sources.map((path) => frontend.projects.ownerOf(path)).filter((owner) => owner instanceof Package));
  const paths = all.filter((path) => isParsed(frontend, path));
  const left: Left[] = [
    ...all
      .filter((path) => !isParsed(frontend, path))
      .map((path) => ({ path, span: FILE_START, reason: "This file is past Arity's limits." })),
    ...unconverted(sources, folder, owners, to),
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

  const texts = new Map(paths.map((path) => [path, applyEdits(host.text(path) ?? "", editsByPath.get(path) ?? [])]));
  const spoilt = paths.find((path) => editsByPath.get(path)?.length && parsesWorse(frontend, path, texts.get(path) ?? ""));
  if (spoilt !== undefined) {
    return {
      edits: [],
      sites: 0,
      left: [
        {
          path: spoilt,
          span: FILE_START,
          reason: "Arity's rewrite of this file would not parse, so no file was changed. Please report this.",
        },
      ],
      steps: [],
    };
  }
  const after = frontendIn({ ...host, keepsTraces: false }, to === 11 ? "11-uncurried" : "12", texts);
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

function unconverted(sources: readonly string[], folder: string, owners: ReadonlySet<Package>, to: TargetVersion): Left[] {
  const reason = sources.filter((path) => syntaxOf(path) === "reason");
  const ocaml =
    to === 12
      ? [...owners]
          .flatMap((owner) => [...owner.sources().paths])
          .filter((path) => syntaxOf(path) === "ocaml" && isInside(path, folder))
      : [];
  const convert = "Convert it first with `npx rescript@10 convert -all`, then migrate again.";
  return [...reason, ...ocaml].map((path) => ({
    path,
    span: FILE_START,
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
  return errorsIn(after, path).flatMap(({ item, fact }) => {
    const { span: today, message } = ruleOf(fact).describe(fact, { item, notation: after.notation(path) });
    const span = { start: before(today.start), end: before(today.end) };
    // Syntax that the new version drops is refused a little after the word that is listed for it.
    const start = fact.kind === "syntax-error" ? before(item.file.text.lastIndexOf("\n", today.start) + 1) : span.start;
    const isListed = listed.some(
      (site) => site.path === path && site.span.start <= span.end && start <= site.span.end && site.span.end > 0,
    );
    return isListed ? [] : [{ path, span, reason: message }];
  });
}
