// The members of a module or class, as a parser meets them. Those of a large one become items of their own.

import { UNBOUNDED } from "../limits";
import type { Cursor } from "./cursor";
import {
  isKept,
  type KeptMembers,
  type ParsedItem,
  type Part,
  type Splitting,
  type SyntaxProblem,
  type TopLevelItem,
} from "./grammar";

interface Beginning {
  readonly start: number;
  readonly state: string;
  readonly context: string | undefined;
  readonly problemCount: number;
}

interface Member<Content> extends Beginning {
  readonly content: Content;
  readonly end: number;
  readonly reach: number;
  readonly standsAlone: boolean;
}

/** A parser makes one after the opening brace, and calls `begin` and `add` around each member. */
export class MemberList<Content> {
  readonly start: number;
  readonly entries: (Member<Content> | KeptMembers)[] = [];
  /** How many problems there were when the head ended, and where the last of them is. */
  readonly problemsBefore: { readonly count: number; readonly lastStart: number };
  end: number;
  private beginning: Beginning | undefined = undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly splitter: Splitter<Content>,
  ) {
    this.start = this.end = cursor.previousEnd;
    this.problemsBefore = { count: cursor.problems.length, lastStart: lastProblemStart(cursor) };
  }

  /** Passes over the members that an edit has left alone, except the last, which leaves the cursor as all of them would. */
  begin(state: string, context: string | undefined): void {
    const { cursor, splitter } = this;
    const kept = context === undefined ? undefined : splitter.splitting?.keptFrom?.(cursor.previousEnd, state, context);
    if (kept) {
      this.entries.push(kept);
      splitter.keptRuns++;
      cursor.resumeAt(kept.end);
    }
    this.beginning = { start: cursor.previousEnd, state, context, problemCount: cursor.problems.length };
  }

  /** `needsHead` if its tree points into the head, or it has a fault that was not reported. */
  add(content: Content, needsHead = false): void {
    const { cursor, beginning } = this;
    if (!beginning) throw new Error("A member ended that did not begin.");
    const { start, state, context, problemCount } = beginning;
    const standsAlone = !needsHead && isFaultless(beginning, cursor.problems.length, lastProblemStart(cursor));
    this.end = cursor.previousEnd;
    this.entries.push({ start, state, context, problemCount, content, end: this.end, reach: cursor.reach, standsAlone });
  }

  /** Of the members that were read. */
  contents(): Content[] {
    const contents: Content[] = [];
    for (const entry of this.entries) if (!isKept(entry)) contents.push(entry.content);
    return contents;
  }
}

const lastProblemStart = ({ problems }: Cursor): number => problems.at(-1)?.start ?? -UNBOUNDED;

/** A problem that is reported where the last one was, even on the character before the member, adds nothing to the count. */
const isFaultless = ({ start, problemCount }: Beginning, count: number, lastStart: number): boolean =>
  count === problemCount && lastStart < start - 1;

/** A module or class whose body is large, taken apart. */
export interface Split<Content> {
  readonly head: Content;
  readonly members: MemberList<Content>;
  readonly end: Content;
}

/** What a language knows of its own trees. */
export interface Anatomy<Content> {
  keyOf(content: Content): string;
  /** Undefined unless the content is one module or class for whose node `bodyOf` has members. */
  split(content: Content, bodyOf: (node: object) => MemberList<Content> | undefined): Split<Content> | undefined;
}

type Piece<Content> = Omit<ParsedItem<Content>, "problems"> & { readonly part: Part };

/** Collects the large bodies of one top-level item while it is read, and then splits it. */
export class Splitter<Content> {
  keptRuns = 0;
  private bodies: Map<object, MemberList<Content>> | undefined = undefined;

  constructor(readonly splitting: Splitting | undefined) {}

  /** Notes that `node` was made of these members. */
  close(node: object, members: MemberList<Content>): void {
    if (this.splitting && members.end - members.start >= this.splitting.minimumLength)
      (this.bodies ??= new Map()).set(node, members);
  }

  /** `start` and `state` are what the parser of `whole` was given. */
  finish(whole: ParsedItem<Content>, start: number, state: string, anatomy: Anatomy<Content>): TopLevelItem<Content> {
    const { bodies, keptRuns } = this;
    if (!bodies) return keptRuns > 0 ? { ...whole, hasGaps: true } : whole;
    const pieces: (Piece<Content> | KeptMembers)[] = [];

    const addSplit = (member: Member<Content>, stateAfter: string): boolean => {
      const split = anatomy.split(member.content, (node) => bodies.get(node));
      if (!split) return false;
      const { start: end, entries, problemsBefore } = split.members;
      const standsAlone = isFaultless(member, problemsBefore.count, problemsBefore.lastStart);
      const head = { role: "head", standsAlone, context: undefined } as const;
      pieces.push({ content: split.head, key: anatomy.keyOf(split.head), end, reach: end, state: member.state, part: head });
      for (const entry of entries) {
        if (isKept(entry)) pieces.push(entry);
        else if (!addSplit(entry, entry.state)) pieces.push(pieceOf(entry, anatomy.keyOf(entry.content)));
      }
      pieces.push({ content: split.end, key: "end", end: member.end, reach: member.reach, state: stateAfter, part: END });
      return true;
    };

    const { content, end, reach } = whole;
    addSplit({ start, state, context: undefined, problemCount: 0, content, end, reach, standsAlone: false }, whole.state);
    const parts = pieces.length > 0 ? withProblems(pieces, whole.problems) : undefined;
    return { ...whole, parts, hasGaps: (parts?.filter(isKept).length ?? 0) < keptRuns };
  }
}

const END: Part = { role: "end", standsAlone: true, context: undefined };

function pieceOf<Content>({ content, end, reach, state, standsAlone, context }: Member<Content>, key: string): Piece<Content> {
  return { content, key, end, reach, state, part: { role: "member", standsAlone, context } };
}

/** Gives each problem to the piece that it lies in. Undefined if that is one which was not read. */
function withProblems<Content>(
  pieces: readonly (Piece<Content> | KeptMembers)[],
  problems: readonly SyntaxProblem[],
): (ParsedItem<Content> | KeptMembers)[] | undefined {
  const parts: (ParsedItem<Content> | KeptMembers)[] = [];
  const waiting = problems.toSorted((a, b) => b.start - a.start);
  for (const piece of pieces) {
    const limit = piece === pieces.at(-1) ? UNBOUNDED : piece.end;
    const own = waiting.splice(waiting.findLastIndex(({ start }) => start >= limit) + 1).reverse();
    if (!isKept(piece)) parts.push({ ...piece, problems: own });
    else if (own.length === 0) parts.push(piece);
    else return undefined;
  }
  return parts;
}
