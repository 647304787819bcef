import type { Grammar, ParsedItem } from "../../../../core/syntax/grammar";
import type { Declaration } from "../../../../core/syntax/tree";
import { dialectInState, stateOf, type Dialect } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import { Parser } from "./parser";
import { parseStatement } from "./statements";

type Item = ParsedItem<readonly Declaration[]>;

export function rescriptGrammar(dialect: Dialect, isInterface: boolean): Grammar<readonly Declaration[]> {
  const parse = (parser: Parser): Item => {
    const content: Declaration[] = [];
    parseStatement(parser, isInterface ? "signature" : "structure", content);
    return {
      content,
      problems: parser.problems,
      key: itemKey(content),
      end: parser.previousEnd,
      reach: parser.reach,
      state: stateOf(parser.dialect),
    };
  };
  return {
    initialState: stateOf(dialect),
    parseItem(text, offset, state) {
      const parser = new Parser(text, offset, dialectInState(state), false);
      if (parser.atKind("end")) return undefined;
      const item = parse(parser);
      if (!parser.lostBrace) return item;
      const byLayout = parse(new Parser(text, offset, dialectInState(state), true));
      return { ...byLayout, reach: Math.max(item.reach, byLayout.reach) };
    },
  };
}
