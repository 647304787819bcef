import type { Grammar, ParsedItem } from "../../../../core/syntax/grammar";
import type { Declaration } from "../../../../core/syntax/tree";
import { dialectInState, stateOf, type Dialect } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import type { MlCursor } from "./ml-cursor";

export type MlGrammar = Grammar<readonly Declaration[]>;

/** Reads an item by its brackets, and again by its layout if one of its blocks is never closed. */
export function mlGrammar<C extends MlCursor>(
  initial: Dialect,
  cursorAt: (text: string, offset: number, dialect: Dialect) => C,
  readItem: (cursor: C) => readonly Declaration[],
): MlGrammar {
  function read(cursor: C): ParsedItem<readonly Declaration[]> {
    const content = readItem(cursor);
    const { problems, previousEnd: end, reach } = cursor;
    return { content, problems, key: itemKey(content), end, reach, state: stateOf(cursor.dialect) };
  }
  return {
    initialState: stateOf(initial),
    parseItem(text, offset, state) {
      const byBrackets = cursorAt(text, offset, dialectInState(state));
      if (byBrackets.atKind("end")) return undefined;
      const item = read(byBrackets);
      if (!byBrackets.lostBlockEnd) return item;
      const byLayout = cursorAt(text, offset, dialectInState(state));
      byLayout.followsLayout = true;
      return { ...read(byLayout), reach: Math.max(item.reach, byLayout.reach) };
    },
  };
}
