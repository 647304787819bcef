import { recovering } from "../../../../core/syntax/recovery";
import type { Dialect } from "../../lowering/dialect";
import { mlGrammar, type MlGrammar } from "../common/grammar";
import { ReasonParser } from "./parser";
import { STATEMENT } from "./statements";

export const reasonGrammar = (initial: Dialect, isInterface: boolean): MlGrammar =>
  mlGrammar(
    initial,
    (text, offset, dialect) => new ReasonParser(text, offset, dialect),
    (parser) => {
      const declarations = recovering(parser, STATEMENT, isInterface ? "interface" : "file");
      // How a faulty item is read depends on whether its strings are closed anywhere.
      if (parser.problems.length > 0) parser.reach = parser.text.length;
      return declarations;
    },
  );
