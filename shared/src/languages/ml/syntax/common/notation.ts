// What ReScript and Reason write alike.

import { PLAIN_NOTATION, type Notation, type Spelled } from "../../../../core/contract/notation";
import type { Expression } from "../../../../core/syntax/tree";
import type { Dialect } from "../../lowering/dialect";

const HEAD_ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/^\s*\|(?!.*=>)/, " => ()"],
  [/\blet [^=]*$/, " = ()"],
  [/\bswitch\b[^{]*$/, " { | _ => () }"],
  [/\b(?:if|while)\b[^{]*$/, " { () }"],
];

export const KEYWORDS: ReadonlySet<string> = new Set(
  `and as assert await constraint else exception external false for if in include lazy let module mutable of open private rec
  switch true try type when while with`.split(/\s+/),
);

/** These may be names, but mean something else in some place. */
const SOFT_KEYWORDS = "asr async catch dict downto land list lor lsl lsr lxor mod to unpack".split(" ");

/** In `~name=` and `x.name` the name is no variable. */
const LABELS_AND_FIELDS = /~\w+=(?![=>])|(?<=[A-Za-z)])\.[a-z_]\w*/g;

/** A record or a bare constructor is found by the type that its place expects, which a `let` would lose. */
export function needsExpectedType(expression: Expression): boolean {
  switch (expression.kind) {
    case "record":
      return (
        expression.flavour === "record" && !expression.spread && expression.fields.every(({ path }) => path.modules.length === 0)
      );
    case "construct":
      if (["Some", "None", "Ok", "Error"].includes(expression.path.name))
        return (expression.arguments ?? []).some(({ value }) => needsExpectedType(value));
      return expression.path.modules.length === 0;
    case "pack":
      return true;
    case "tuple":
    case "collection":
      return expression.elements.some(needsExpectedType);
    case "branch":
      return expression.arms.some(({ body }) => needsExpectedType(body));
    case "match":
      return expression.cases.some(({ body }) => needsExpectedType(body));
    case "block":
      return expression.result !== undefined && needsExpectedType(expression.result);
    default:
      return false;
  }
}

/** `spell` writes a label as the syntax needs it. */
export function sharedNotation(
  { uncurried, version }: Dialect,
  spell: (name: string) => string,
): Omit<Notation, "language" | "scan" | "namedType"> {
  const parameterType = ({ label, optional, text }: Spelled): string =>
    label === undefined ? text : `~${spell(label)}: ${text}${optional ? "=?" : ""}`;
  return {
    ...PLAIN_NOTATION,
    reserved: new Set([...KEYWORDS, ...SOFT_KEYWORDS]),
    placeholder: "assert(false)",
    convention: uncurried ? "exact" : "curried",
    hasDots: true,
    uncurriedTwin: (name) => `${name}U`,
    pipesIntoDots: version >= 11,
    ...(version <= 10 && { loneUnit: "ignore()" }),
    emptyCallPassesUnit: true,
    pipeJoinsArguments: true,
    hasHoles: true,
    runsInParameterOrder: true,
    barStartsCase: true,
    lambda: { keyword: "", arrow: "=>", patterns: "any" },
    block: {
      write: (bindings, result) => `{${bindings.map(({ name, text }) => `let ${name} = ${text}; `).join("")}${result}}`,
      isAtom: true,
      needsExpectedType,
    },
    textInScope: (enclosed) => enclosed.replace(LABELS_AND_FIELDS, " "),
    endsInProp: (line) => /(?:^|\s)(?<!let )[a-z_][\w']*=\??$/.test(line),
    // After the name of a field, and not in a conditional or an annotation.
    lambdaFollowsColon: (line) => /(?:^|[{,])\s*"?[\w.]+"?:$/.test(line),
    colonMakesLambdaHead: true,
    endsInFedCallee: (line) => /(?:->|\|\.)\s*[\w.']+$/.test(line),
    headEndings: (line) => HEAD_ENDINGS.filter(([head]) => head.test(line)).map(([, ending]) => ending),
    label: (name) => `~${name}`,
    labelledParameter: ({ label, optional, text }) =>
      `~${spell(label)}${text === label ? "" : ` as ${text}`}${optional ? "=?" : ""}`,
    labelledArgument: ({ label, optional, text }) =>
      `~${spell(label)}${text === label ? "" : "="}${optional ? "?" : ""}${text === label ? "" : text}`,
    typeVariable: (name) => (name.startsWith("'") ? name : `'${name}`),
    functionType(parameters, result, { dotted, needsBrackets }) {
      const list = parameters.map(parameterType).join(", ");
      // Uncurried code cannot write a curried type, so there the hover says it in words.
      if (dotted && !uncurried) return `(.${list && " "}${list}) => ${result}`;
      return parameters.length === 1 && parameters[0]?.label === undefined && !needsBrackets
        ? `${list} => ${result}`
        : `(${list}) => ${result}`;
    },
  };
}

/** Builds the notation of each dialect once. */
export function perDialect(build: (dialect: Dialect) => Notation): (dialect: Dialect) => Notation {
  const notations = new Map<Dialect, Notation>();
  return (dialect) => {
    const notation = notations.get(dialect) ?? build(dialect);
    notations.set(dialect, notation);
    return notation;
  };
}
