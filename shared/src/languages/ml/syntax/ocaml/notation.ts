import { PLAIN_NOTATION, type Notation, type Spelled } from "../../../../core/contract/notation";
import { CAML_WORDS } from "../common/lexemes";
import { needsExpectedType, perDialect } from "../common/notation";
import { scanOcaml } from "./scanner";
import { ITEM_WORDS } from "./tokens";

/** In `~name:` and `x.name` the name is no variable. */
const LABELS_AND_FIELDS = /[~?]\w+:|(?<=[A-Za-z)])\.[a-z_]\w*/g;

/** A lambda would take in whatever else follows it: a `;`, a `,`, a case or an operator. */
const ENDS_LAMBDA: ReadonlySet<string> = new Set([...ITEM_WORDS, "", ")", "]", "|]", "}", "in", "and", "end"]);

/** Brackets a printed type in which `operator` stands outside all brackets. */
function bracketedAround(operator: RegExp, type: string): string {
  let outside = type.replaceAll("->", "→");
  for (let before = ""; before !== outside; outside = outside.replace(/\([^()]*\)|<[^<>]*>/g, "")) before = outside;
  return operator.test(outside) ? `(${type})` : type;
}

const operand = (type: string): string => bracketedAround(/[→*]/, type);

function parameterType({ label, optional, text }: Spelled): string {
  return (label === undefined ? "" : `${optional ? "?" : ""}${label}:`) + bracketedAround(/→/, text);
}

const labelled = ({ label, optional, text }: Spelled & { readonly label: string }): string =>
  `${optional ? "?" : "~"}${label}${text === label ? "" : `:${text}`}`;

export const ocamlNotation = perDialect((dialect): Notation => {
  const uncurriedAttribute = dialect.compiler === "rescript" ? "[@bs]" : "[@u]";
  return {
    ...PLAIN_NOTATION,
    language: "ocaml",
    scan: scanOcaml,
    reserved: new Set([...CAML_WORDS, "effect", "match", "method", "private"]),
    placeholder: "(assert false)",
    convention: "curried",
    uncurriedAttribute,
    juxtaposes: true,
    emptyCallPassesUnit: true,
    runsInParameterOrder: true,
    lambda: { keyword: "fun ", arrow: "->", patterns: "any" },
    block: {
      write: (bindings, result) => bindings.map(({ name, text }) => `let ${name} = ${text} in `).join("") + result,
      isAtom: false,
      needsExpectedType,
    },
    textInScope: (enclosed) => enclosed.replace(LABELS_AND_FIELDS, " "),
    lambdaStandsBare: (before, next) => /(?:\(|\s=|\s->|(?:^|\s)(?:in|begin))$/.test(before) && ENDS_LAMBDA.has(next),
    bareSeparator: () => " -> ",
    label: (name) => `~${name}`,
    labelledParameter: labelled,
    labelledArgument: labelled,
    field: (name, text) => `${name} = ${text}`,
    typedParameter: (name, type, isLabelled) => `${isLabelled ? "~" : ""}(${name} : ${type})`,
    parameterType,
    typeVariable: (name) => (name.startsWith("'") ? name : `'${name}`),
    namedType(name, typeArguments) {
      if (typeArguments.length > 1) return `(${typeArguments.join(", ")}) ${name}`;
      return [...typeArguments.map(operand), name].join(" ");
    },
    structuralTypes: {
      tuple: (elements) => elements.map(operand).join(" * "),
      tags: (names) => `[ ${names.map((name) => `\`${name}`).join(" | ")} ]`,
      object: (fields) => `< ${fields.map(({ label, text }) => `${label ?? ""} : ${text}; `).join("")}.. >`,
    },
    functionType(parameters, result, { dotted }) {
      const chain = [...(parameters.length > 0 ? parameters.map(parameterType) : ["unit"]), result].join(" -> ");
      return dotted ? `(${chain} ${uncurriedAttribute})` : chain;
    },
    annotated: (name, type) => `${name} : ${type}`,
    declaration: (name, type) => `val ${/^[\w']+$/.test(name) ? name : `( ${name} )`} : ${type}`,
  };
});
