import type { LayoutRules } from "../../../../core/syntax/layout";
import type { Dialect } from "../../lowering/dialect";
import { CAML_BRACKETS, CamlReader } from "../common/caml-reader";
import { mlGrammar, type MlGrammar } from "../common/grammar";
import { ML_LAYOUT } from "../common/ml-cursor";
import { item } from "./items";
import { scanOcaml } from "./scanner";
import { ITEM_WORDS, OPENS_BLOCK, startsExpression } from "./tokens";

const LAYOUT: LayoutRules = {
  ...ML_LAYOUT,
  brackets: new Map([...CAML_BRACKETS, ...[...OPENS_BLOCK].map((opener) => [opener, "end"] as const)]),
  blockEnd: "end",
  itemWords: ITEM_WORDS,
  statementEnd: ";;",
  statementOwnsEnd: false,
  continuesLine: ({ token }) => token.kind === "symbol" && !ITEM_WORDS.has(token.text) && !startsExpression(token),
};

export const ocamlGrammar = (initial: Dialect, isInterface: boolean): MlGrammar =>
  mlGrammar(
    initial,
    (text, offset, dialect) => new CamlReader(text, offset, scanOcaml, LAYOUT, dialect),
    (reader) => item(reader, isInterface),
  );
