import type { Notation, Spelled } from "../../../../core/contract/notation";
import type { Dialect } from "../../lowering/dialect";

const KEYWORDS = new Set(
  `and as assert await constraint else exception external false for if in include lazy let module mutable of open private rec
  switch true try type when while with`.split(/\s+/),
);

/** These may be names, but mean something else in some place. */
const RESERVED = new Set([...KEYWORDS, ..."asr async catch dict downto land list lor lsl lsr lxor mod to unpack".split(" ")]);

/** Any other text is a name only in quotes. */
const isPlainName = (name: string): boolean => /^[a-z_][\w']*$/.test(name) && !KEYWORDS.has(name);

function notationOf({ uncurried, version, syntax }: Dialect): Notation {
  const spell = (name: string): string => (syntax === "reason" || isPlainName(name) ? name : `\\${JSON.stringify(name)}`);
  const parameterType = ({ label, optional, text }: Spelled): string =>
    label === undefined ? text : `~${spell(label)}: ${text}${optional ? "=?" : ""}`;
  return {
    language: "rescript",
    convention: uncurried ? "exact" : "curried",
    hasDots: true,
    pipesIntoDots: version >= 11,
    juxtaposes: false,
    emptyCallPassesUnit: true,
    unit: "()",
    ...(version <= 10 && { loneUnit: "ignore()" }),
    placeholder: "assert(false)",
    lineComment: "//",
    reserved: RESERVED,
    lambda: { keyword: "", arrow: "=>" },
    block: { open: "{", keyword: "let", separator: "; ", close: "}" },
    labelsInBraces: false,
    label: (name) => `~${name}`,
    labelledParameter: ({ label, optional, text }) =>
      `~${spell(label)}${text === label ? "" : ` as ${text}`}${optional ? "=?" : ""}`,
    labelledArgument: ({ label, optional, text }) =>
      `~${spell(label)}${text === label ? "" : "="}${optional ? "?" : ""}${text === label ? "" : text}`,
    typeVariable: (name) => (name.startsWith("'") ? name : `'${name}`),
    namedType: (name, typeArguments) => (typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name),
    functionType(parameters, result, { dotted, needsBrackets }) {
      const list = parameters.map(parameterType).join(", ");
      // Uncurried code cannot write a curried type, so there the hover says it in words.
      if (dotted && !uncurried) return `(.${list && " "}${list}) => ${result}`;
      return parameters.length === 1 && parameters[0]?.label === undefined && !needsBrackets
        ? `${list} => ${result}`
        : `(${list}) => ${result}`;
    },
    declaration: (name, type) => `let ${spell(name)}: ${type}`,
  };
}

const notations = new Map<Dialect, Notation>();

export function rescriptNotation(dialect: Dialect): Notation {
  let notation = notations.get(dialect);
  if (!notation) notations.set(dialect, (notation = notationOf(dialect)));
  return notation;
}
