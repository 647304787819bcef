import type { Notation } from "../../core/contract/notation";
import { KEYWORDS } from "./scanner";

export const bitcNotation: Notation = {
  language: "bitc",
  convention: "flagged",
  hasDots: false,
  juxtaposes: true,
  emptyCallPassesUnit: false,
  unit: "()",
  placeholder: "todo",
  lineComment: "//",
  reserved: KEYWORDS,
  lambda: { keyword: "fn ", arrow: "->" },
  block: undefined,
  labelsInBraces: false,
  // The notation has no labels.
  label: (name) => name,
  labelledParameter: ({ text }) => text,
  labelledArgument: ({ text }) => text,
  typeVariable: (name) => `'${name}`,
  namedType: (name, typeArguments) =>
    name === "unit" ? "()" : [name, ...typeArguments.map((each) => (each.includes(" ") ? `(${each})` : each))].join(" "),
  functionType(parameters, result, { needsBrackets }) {
    const list = parameters.map(({ text }) => text).join(", ");
    return parameters.length === 1 && !needsBrackets ? `${list} -> ${result}` : `(${list}) -> ${result}`;
  },
  declaration: (name, type) => `${name} :: ${type}`,
};
