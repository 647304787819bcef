import type { Migration, Rewrite } from "../../../core/contract/answers";
import type { Host } from "../../../core/contract/language";
import { ruleOf } from "../../../rules/index";
import { applyEdits, type FileEdit, type TextEdit } from "../../../text/edits";
import { FILE_START } from "../../../text/span";
import type { RescriptMode } from "../lowering/dialect";
import { sourceKindOf } from "../projects/common/sources";
import { RescriptFrontend } from "../projects/rescript/frontend";
import { Package } from "../projects/rescript/package";
import { Projects } from "../projects/rescript/projects";
import { writeChanges } from "./change";
import { plan, type FilePlan } from "./plan";
import { dependencyFaults } from "./project/dependencies";
import { independentGroups } from "./project/groups";
import { obstaclesOf, type Left } from "./project/obstacles";
import { stepsOf } from "./project/steps";
import type { TargetVersion } from "./survey";
import { errorsIn, hostIn, parsesWorse, readingOf } from "./trial";

interface FileRewrite {
  readonly edits: TextEdit[];
  readonly left: Left[];
  sites: number;
}

/** A frontend keeps all that it has inferred, so a large project is checked by one after another. */
const FILES_PER_TRIAL = 1000;

const isRescript = (path: string): boolean => sourceKindOf(path)?.syntax === "rescript";

const atStart = (path: string, reason: string): Left => ({ path, span: FILE_START, reason });

/** Rewrites `sources`, which lie under `folder`, so that they build uncurried. It reads only through `host`, and keeps nothing. */
export function migrate(host: Host, folder: string, sources: readonly string[], to: TargetVersion): Migration {
  const parts: Rewrite[] = [];
  for (const group of independentGroups(host, sources)) {
    const drafted = draft(host, group, to);
    if ("reason" in drafted) return { edits: [], sites: 0, left: [drafted], ...stepsOf(new Projects(host), [], folder, to) };
    parts.push(tried(host, folder, new Set(group), drafted, to));
  }
  const projects = new Projects(host);
  return {
    edits: parts.flatMap(({ edits }) => edits),
    sites: parts.reduce((sum, { sites }) => sum + sites, 0),
    left: inOrder(parts.flatMap(({ left }) => left)),
    ...stepsOf(projects, ownersOf(projects, sources), folder, to),
  };
}

const ownersOf = (projects: Projects, sources: readonly string[]): Set<Package> =>
  new Set(sources.map((path) => projects.ownerOf(path)).filter((owner) => owner instanceof Package));

const modeOf = (to: TargetVersion): RescriptMode => (to === 11 ? "11-uncurried" : "12");

/** Checks a draft in the new mode. */
function tried(
  host: Host,
  folder: string,
  editable: ReadonlySet<string>,
  { rewrites, texts, left }: Draft,
  to: TargetVersion,
): Rewrite {
  const rewritten = hostIn(host, modeOf(to), texts);
  let after = new RescriptFrontend(rewritten);
  const tracked = new Set(host.filesUnder(folder));
  const edits: FileEdit[] = [];
  let sites = 0;
  for (const [index, [path, rewrite]] of [...rewrites].entries()) {
    if ((index + 1) % FILES_PER_TRIAL === 0) after = new RescriptFrontend(rewritten);
    left.push(...rewrite.left, ...remaining(after, path, rewrite));
    if (rewrite.edits.length === 0) continue;
    if (!editable.has(path)) {
      left.push(atStart(path, "This file has to change too, but is excluded or lies outside the folder."));
      continue;
    }
    if (!tracked.has(path))
      left.push(
        atStart(path, "This file is hidden or named by .gitignore. If it is generated, its generator has to change too."),
      );
    for (const edit of rewrite.edits) edits.push({ path, ...edit });
    sites += rewrite.sites;
  }
  return { edits, sites, left };
}

/** Plain data, so that what was inferred for it is gone before the result is checked. */
interface Draft {
  readonly rewrites: ReadonlyMap<string, FileRewrite>;
  readonly texts: ReadonlyMap<string, string>;
  /** What concerns a file or a package as a whole. */
  readonly left: Left[];
}

/** Gives only the file, if a rewrite of one would not parse. */
function draft(host: Host, sources: readonly string[], to: TargetVersion): Draft | Left {
  const surveyor = readingOf(host, sources.filter(isRescript));
  const { frontend } = surveyor;
  const owners = ownersOf(frontend.projects, sources);
  // The compiler also builds the files that are excluded or outside the folder.
  const built = [...new Set([...sources, ...[...owners].flatMap((owner) => [...owner.sources().paths])])].filter(isRescript);
  const rewrites = new Map<string, FileRewrite>();
  const texts = new Map<string, string>();
  for (const file of plan(surveyor, built, to)) {
    const { path } = file;
    const rewrite = rewriteOf(file);
    rewrites.set(path, rewrite);
    if (rewrite.edits.length === 0) continue;
    const text = applyEdits(host.text(path) ?? "", rewrite.edits);
    texts.set(path, text);
    if (!parsesWorse(frontend, path, text)) continue;
    const reason =
      "Arity's rewrite of this file would not parse, so no file was changed. Please report it, with this file and the version of Arity.";
    return atStart(path, reason);
  }
  const left = [
    ...built.filter((path) => !rewrites.has(path)).map((path) => atStart(path, "This file is past Arity's limits.")),
    ...[...owners].flatMap((owner) => obstaclesOf(owner, to)),
    ...dependencyFaults(owners, surveyor, new RescriptFrontend(hostIn(host, modeOf(to))), to),
  ];
  return { rewrites, texts, left };
}

function rewriteOf({ path, changes, declarations }: FilePlan): FileRewrite {
  const rewrite: FileRewrite = { edits: [...declarations], left: [], sites: 0 };
  for (const [{ item }, own] of changes) {
    // An item that does not parse is listed by the trial. On 12, `|>` is the one fault that leaves it whole.
    if (own.length === 0 || item.problems.some((problem) => item.textOf(problem) !== "|>")) continue;
    const { edits, made, left } = writeChanges(own);
    rewrite.sites += made;
    for (const { span, text } of edits) rewrite.edits.push({ span: item.locate(span), text });
    for (const { shownAt, span, reason } of left) rewrite.left.push({ path, span: item.locate(shownAt ?? span), reason });
  }
  return rewrite;
}

/** Each once. */
function inOrder(left: readonly Left[]): Left[] {
  const distinct = new Map(left.map((site) => [`${site.path}\n${site.span.start}\n${site.reason}`, site]));
  return [...distinct.values()].sort((a, b) => (a.path === b.path ? a.span.start - b.span.start : a.path < b.path ? -1 : 1));
}

/** The errors that a rewritten file still has, at their places in today's text. */
function remaining(after: RescriptFrontend, path: string, { edits, left }: FileRewrite): Left[] {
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
    const isListed = left.some((site) => site.span.start <= span.end && start <= site.span.end && site.span.end > 0);
    return isListed ? [] : [{ path, span, reason: message }];
  });
}
