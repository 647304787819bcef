import { PLAIN_NOTATION, type Notation } from "../../core/contract/notation";
import { IMPLIED } from "./parser/declarations";
import { KEYWORDS } from "./parser/layout-cursor";
import { isOperatorCharacter, scanBosatsu } from "./parser/scanner";

const BUILTIN_NAMES = new Map([
  ["unit", "()"],
  ["bool", "Bool"],
  ["option", "Option"],
]);

/** Any other text is a name only in backticks. */
const spell = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``);

/** The body may or may not be written yet. */
function headEndings(line: string): string[] {
  if (/^\s*(?:case|if|elif) /.test(line)) return [": 0", ":"];
  return /\b(?:match|recur|loop) /.test(line) ? [": case _: 0", ":"] : [];
}

export const bosatsuNotation: Notation = {
  ...PLAIN_NOTATION,
  language: "bosatsu",
  scan: scanBosatsu,
  emptyCallPassesUnit: true,
  placeholder: "todo(())",
  reserved: new Set([...KEYWORDS, "operator", "loop", "case", "as", "for", "in"]),
  definition: { takesGroups: true },
  lambdaFollowsColon: () => true,
  endsInFedCallee: (line) => /\.\w+$/.test(line),
  headEndings,
  labelsInBraces: true,
  labelledParameter: ({ label, text }) => (label === text ? spell(label) : `${spell(label)}: ${text}`),
  labelledArgument: ({ label, text }) => `${spell(label)}: ${text}`,
  typeVariable: (name) => name.slice(name.lastIndexOf(IMPLIED) + 1),
  namedType(name, typeArguments) {
    const head = BUILTIN_NAMES.get(name) ?? name;
    return typeArguments.length > 0 ? `${head}[${typeArguments.join(", ")}]` : head;
  },
  declaration: (name, type) => `${isOperatorCharacter(name.charCodeAt(0)) ? `operator ${name}` : spell(name)}: ${type}`,
};
