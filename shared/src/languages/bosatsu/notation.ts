import type { Notation } from "../../core/contract/notation";
import { IMPLIED } from "./parser/declarations";
import { KEYWORDS } from "./parser/layout-cursor";
import { isOperatorCharacter } from "./parser/scanner";

const BUILTIN_NAMES = new Map([
  ["unit", "()"],
  ["bool", "Bool"],
  ["option", "Option"],
]);

/** Any other text is a name only in backticks. */
const spell = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``);

export const bosatsuNotation: Notation = {
  language: "bosatsu",
  convention: "exact",
  hasDots: false,
  juxtaposes: false,
  emptyCallPassesUnit: true,
  unit: "()",
  placeholder: "todo(())",
  lineComment: "#",
  reserved: new Set([...KEYWORDS, "operator", "loop", "case", "as", "for", "in"]),
  lambda: { keyword: "", arrow: "->" },
  block: undefined,
  labelsInBraces: true,
  label: (name) => name,
  labelledParameter: ({ label, text }) => (label === text ? spell(label) : `${spell(label)}: ${text}`),
  labelledArgument: ({ label, text }) => `${spell(label)}: ${text}`,
  typeVariable: (name) => name.slice(name.lastIndexOf(IMPLIED) + 1),
  namedType(name, typeArguments) {
    const head = BUILTIN_NAMES.get(name) ?? name;
    return typeArguments.length > 0 ? `${head}[${typeArguments.join(", ")}]` : head;
  },
  functionType(parameters, result, { needsBrackets }) {
    const list = parameters.map(({ text }) => text).join(", ");
    return parameters.length === 1 && !needsBrackets ? `${list} -> ${result}` : `(${list}) -> ${result}`;
  },
  declaration: (name, type) => `${isOperatorCharacter(name.charCodeAt(0)) ? `operator ${name}` : spell(name)}: ${type}`,
};
