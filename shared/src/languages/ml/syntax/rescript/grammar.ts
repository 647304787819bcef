import type { Dialect } from "../../lowering/dialect";
import { mlGrammar, type MlGrammar } from "../common/grammar";
import { RescriptParser } from "./parser";
import { parseStatement } from "./statements";

export const rescriptGrammar = (initial: Dialect, isInterface: boolean): MlGrammar =>
  mlGrammar(
    initial,
    (text, offset, dialect) => new RescriptParser(text, offset, dialect),
    (parser) => parseStatement(parser, isInterface ? "signature" : "structure", []),
  );
