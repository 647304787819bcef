import { Refusal } from "../../../../core/syntax/cursor";
import type { Grammar, ParsedItem } from "../../../../core/syntax/grammar";
import type { Declaration } from "../../../../core/syntax/tree";
import { dialectInState, stateOf, type Dialect } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import { Parser } from "./parser";
import { readingAfter, recovering } from "./recovery";
import { salvage } from "./salvage";
import { statement } from "./statements";

export function reasonGrammar(initial: Dialect, isInterface: boolean): Grammar<readonly Declaration[]> {
  const place = isInterface ? "interface" : "file";

  function read(parser: Parser): ParsedItem<readonly Declaration[]> {
    const first = parser.token;
    parser.startStatement(0);
    const content =
      parser.reading === "strictly"
        ? statement(parser, place)
        : (recovering(parser, place, statement) ?? salvage(parser, first, place));
    const { problems, previousEnd: end } = parser;
    // How a faulty item is read depends on whether its strings and braces are closed anywhere.
    const reach = parser.reading === "strictly" ? parser.reach : parser.text.length;
    return { content, problems, key: itemKey(content), end, reach, state: stateOf(parser.dialect) };
  }

  return {
    initialState: stateOf(initial),
    parseItem(text, offset, state): ParsedItem<readonly Declaration[]> | undefined {
      const dialect = dialectInState(state);
      const parser = new Parser(text, offset, dialect, "strictly");
      if (parser.atKind("end")) return undefined;
      const began = parser.mark();
      try {
        return read(parser);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const faultStart = parser.token.start;
        parser.reset(began);
        return read(new Parser(text, offset, dialect, readingAfter(parser, faultStart)));
      }
    },
  };
}
