import type { Finding } from "../core/contract/answers";
import type { Notation } from "../core/contract/notation";
import type { Description } from "../core/contract/rule";
import { describeIdle, describeUnknown, unusedIgnore } from "../rules/unused-ignore";
import type { Span } from "../text/span";
import { ruleById } from "./catalogue";
import { ignoreComments, MARKER, type IgnoreComment } from "./ignore-comments";
import type { Workspace } from "./workspace";

/** A comment that names no rule silences every one. */
const appliesTo = ({ words }: IgnoreComment, rule: string): boolean => words.length === 0 || words.includes(rule);

/** Every rule has a hyphen, so from the first later word without one the comment is prose. */
function unknownRules({ words }: IgnoreComment): string[] {
  const prose = words.findIndex((word, index) => index > 0 && !word.includes("-"));
  return (prose < 0 ? words : words.slice(0, prose)).filter((word) => !ruleById(word));
}

/** The `arity-ignore` comments of one file, and which of them have silenced something. */
export class Suppressions {
  private readonly comments: readonly IgnoreComment[];
  private readonly used = new Set<IgnoreComment>();

  constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
    { scan }: Notation,
  ) {
    this.comments = workspace.text(path)?.includes(MARKER) ? ignoreComments(workspace.lines(path), scan) : [];
  }

  /** Tells whether a comment silences this finding, and counts each that does as used. */
  claim(span: Span, rule: string): boolean {
    const silencing = this.comments.filter((comment) => appliesTo(comment, rule) && this.covers(comment, span));
    for (const comment of silencing) this.used.add(comment);
    return silencing.length > 0;
  }

  /** Asked after every finding has been offered to `claim`. */
  unused(): Finding[] {
    const { path } = this;
    const rule = unusedIgnore.id;
    return this.comments.flatMap((comment) => {
      const setting = this.workspace.settings(path).rules?.[rule];
      if (setting === "off") return [];
      const fault = this.faultOf(comment);
      if (!fault) return [];
      return [{ ...fault, path, rule, severity: setting ?? fault.severity ?? unusedIgnore.severity, fixes: () => [] }];
    });
  }

  private covers({ firstLine, lastLine }: IgnoreComment, { start }: Span): boolean {
    const { line } = this.workspace.lines(this.path).positionAt(start);
    return firstLine <= line && line <= lastLine;
  }

  private faultOf(comment: IgnoreComment): Description | undefined {
    if (comment.words.includes(unusedIgnore.id)) return undefined;
    const unknown = unknownRules(comment);
    if (unknown.length > 0) return describeUnknown(comment.span, unknown);
    if (this.used.has(comment) || this.mayBeNeeded(comment)) return undefined;
    return describeIdle(comment.span, comment.words.filter(ruleById));
  }

  /** Whether it is about something that was not checked: a rule that is off, or a binding whose other side is not known yet. */
  private mayBeNeeded(comment: IgnoreComment): boolean {
    const { workspace, path } = this;
    const isOff = (rule: string): boolean => workspace.settings(path).rules?.[rule] === "off";
    if (comment.words.some(isOff)) return true;
    const boundary = workspace.boundary(path);
    const costly = boundary?.rules?.filter((rule) => appliesTo(comment, rule)) ?? [];
    if (!boundary || costly.length === 0) return false;
    if (costly.every(isOff)) return true;
    if (boundary.uncompared) return boundary.uncompared(path).some((span) => this.covers(comment, span));
    return boundary.externs(path, undefined).some(({ span, foreign }) => !foreign && this.covers(comment, span));
  }
}
