import type { Token } from "../../../../core/syntax/cursor";
import type { Grammar, Splitting, TopLevelItem } from "../../../../core/syntax/grammar";
import { Splitter } from "../../../../core/syntax/members";
import type { Declaration } from "../../../../core/syntax/tree";
import { pairByLayout, problemsOf } from "../../../../core/syntax/unclosed-brackets";
import { cutShort, runawayString } from "../../../../core/syntax/unclosed-text";
import { dialectInState, stateOf, type Dialect } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import type { MlCursor } from "./ml-cursor";
import { ML_ANATOMY } from "./structures";

export type MlGrammar = Grammar<readonly Declaration[]>;

/** What an earlier reading of a broken item has shown. */
interface Hindsight {
  readonly runaway?: Token;
  readonly followsLayout?: boolean;
  readonly reach?: number;
}

/** Reads an item as the compiler does, and again if one of its strings or blocks is never closed. */
export function mlGrammar<C extends MlCursor>(
  initial: Dialect,
  cursorAt: (text: string, offset: number, dialect: Dialect) => C,
  readItem: (cursor: C) => readonly Declaration[],
): MlGrammar {
  function read(
    text: string,
    offset: number,
    state: string,
    splitting?: Splitting,
    known?: Hindsight,
  ): TopLevelItem<readonly Declaration[]> | undefined {
    const cursor = cursorAt(text, offset, dialectInState(state));
    if (cursor.atKind("end")) return undefined;
    if (known?.runaway) cutShort(cursor, known.runaway);
    // A string that is cut short changes the tokens after it, so no member is passed over.
    cursor.splitter = new Splitter(known?.runaway && splitting ? { minimumLength: splitting.minimumLength } : splitting);
    cursor.followsLayout = known?.followsLayout ?? false;
    const first = cursor.token;
    const content = readItem(cursor);
    const learned = hindsight(cursor, first, known);
    const reach = Math.max(cursor.reach, known?.reach ?? 0);
    const again = learned && read(text, offset, state, splitting, { ...learned, reach });
    if (again) return again;
    const problems = problemsOf(cursor, first, cursor.rules.brackets);
    const whole = {
      content,
      problems,
      key: itemKey(content),
      end: cursor.previousEnd,
      reach: Math.max(reach, cursor.reach),
      state: stateOf(cursor.dialect),
    };
    return cursor.splitter.finish(whole, offset, state, ML_ANATOMY);
  }
  return { initialState: stateOf(initial), parseItem: read };
}

/** Undefined if another reading would be no better. */
function hindsight(cursor: MlCursor, first: Token, known: Hindsight | undefined): Hindsight | undefined {
  const runaway = known ? undefined : runawayString(cursor, first);
  if (runaway) return { runaway };
  return !cursor.followsLayout && lacksBlockEnd(cursor, first) ? { ...known, followsLayout: true } : undefined;
}

/** A block that has taken the closer of another shows only in the layout. */
function lacksBlockEnd(cursor: MlCursor, first: Token): boolean {
  if (cursor.lostBlockEnd) return true;
  const { brackets, blockEnd } = cursor.rules;
  const unclosed = cursor.problems.length > 0 ? pairByLayout(cursor, first, brackets).unclosed : [];
  return unclosed.some(({ opener }) => brackets.get(opener.text) === blockEnd);
}
