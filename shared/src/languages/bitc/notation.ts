import { PLAIN_NOTATION, type Notation } from "../../core/contract/notation";
import { KEYWORDS, scanBitc } from "./scanner";

export const bitcNotation: Notation = {
  ...PLAIN_NOTATION,
  language: "bitc",
  scan: scanBitc,
  convention: "flagged",
  juxtaposes: true,
  placeholder: "todo",
  reserved: KEYWORDS,
  lambda: { keyword: "fn ", arrow: "->", patterns: "none" },
  textInScope: (enclosed) => enclosed,
  bareSeparator(type, text) {
    if (type.abstractArity) return " -> ";
    return scanBitc(text, 0).text === "cfn" ? " " : undefined;
  },
  typeVariable: (name) => `'${name}`,
  namedType: (name, typeArguments) =>
    name === "unit" ? "()" : [name, ...typeArguments.map((each) => (each.includes(" ") ? `(${each})` : each))].join(" "),
  annotated: (name, type) => `${name} :: ${type}`,
};
