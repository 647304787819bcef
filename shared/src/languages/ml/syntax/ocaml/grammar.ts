import type { Grammar, ParsedItem } from "../../../../core/syntax/grammar";
import type { Declaration } from "../../../../core/syntax/tree";
import type { Dialect } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import { item } from "./items";
import { Reader } from "./reader";
import { scanOcaml } from "./scanner";

/** Reads what an `.mli` or `.ml` file declares. Expressions are passed over, so such files are never reported on. */
export function ocamlGrammar(dialect: Dialect, isInterface: boolean): Grammar<readonly Declaration[]> {
  return {
    initialState: "",
    parseItem(text, offset, state): ParsedItem<readonly Declaration[]> | undefined {
      const reader = new Reader(text, offset, scanOcaml, dialect);
      if (reader.atKind("end")) return undefined;
      const content = item(reader, isInterface);
      return { content, problems: reader.problems, key: itemKey(content), end: reader.previousEnd, reach: reader.reach, state };
    },
  };
}
