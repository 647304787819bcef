import { PLAIN_NOTATION, type Notation } from "../../core/contract/notation";
import { RESERVED_WORDS, scanSkip } from "./parser/scanner";
import { AWAITABLE } from "./vocabulary";

const PREFIXED_TYPES: ReadonlyMap<string, string> = new Map([
  ["Option", "?"],
  [AWAITABLE, "^"],
]);

export const skipNotation: Notation = {
  ...PLAIN_NOTATION,
  language: "skip",
  scan: scanSkip,
  unit: "void",
  placeholder: 'invariant_violation("TODO")',
  reserved: new Set([...RESERVED_WORDS, "match", "is", "with"]),
  // Also `!name.field = e`, which makes a copy and assigns that. A negation looks the same, and costs only a needless binding.
  isReassigned: (name, itemText) => new RegExp(`!\\s*${name.replace(/\W/g, "")}\\b`).test(itemText),
  lambda: { keyword: "", arrow: "->", pureArrow: "~>", patterns: "wildcard" },
  block: {
    write: (bindings, result) => `{ ${bindings.map(({ name, text }) => `${name} = ${text}; `).join("")}${result} }`,
    isAtom: false,
  },
  labelsInBraces: true,
  barStartsCase: true,
  definition: { needsTypes: true },
  labelledParameter: ({ label }) => label,
  labelledArgument: ({ label, text }) => (label === text ? label : `${label} => ${text}`),
  typeVariable: (name) => (name === "this" ? name : name.charAt(0).toUpperCase() + name.slice(1)),

  namedType(name, typeArguments) {
    const prefix = PREFIXED_TYPES.get(name);
    if (prefix !== undefined && typeArguments.length === 1) return prefix + typeArguments.join();
    if (name === "unit") return "void";
    return typeArguments.length === 0 ? name : `${name}<${typeArguments.join(", ")}>`;
  },

  functionType(parameters, result, { needsBrackets }) {
    const list = parameters
      .map(({ label, optional, text }) => `${label === undefined ? "" : `${label}: `}${text}${optional ? " = …" : ""}`)
      .join(", ");
    if (parameters.some(({ label }) => label !== undefined)) return `{${list}} -> ${result}`;
    // `?A -> B` would be an optional function.
    const isBare = parameters.length === 1 && !needsBrackets && !/^[?^]/.test(list) && !parameters[0]?.optional;
    return `${isBare ? list : `(${list})`} -> ${result}`;
  },
};
