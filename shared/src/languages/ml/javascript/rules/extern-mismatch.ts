// The wording of `extern-mismatch` against JavaScript. It is a warning there, since declarations can be wrong too.

import type { Related, Rule } from "../../../../core/contract/rule";
import { listed, plural, quoted } from "../../../../core/wording/phrases";
import { externMismatch } from "../../../../slots/extern-mismatch";
import type { JavaScriptCall } from "../call";
import { meaningfulCount } from "../comparison";
import type { ComparedBinding, IndirectProblem, JavaScriptMismatch } from "../facts";
import { rangesText, targetName } from "../wording";

export const declaredAt = ({ call, signature }: ComparedBinding): Related[] => [
  {
    path: signature.path,
    span: signature.span,
    message: `${targetName(call)} is declared here as ${quoted(signature.text)}.`,
  },
];

export const javascriptMismatch: Rule<JavaScriptMismatch> = {
  ...externMismatch,
  describe: (fact, { item }) => ({
    span: item.locate(fact.span),
    message: messageOf(fact),
    related: declaredAt(fact),
    severity: "warning",
  }),
};

export const rawMismatch: Rule<IndirectProblem> = {
  ...externMismatch,
  describe: ({ span, signature, values }, { item }) => ({
    span: item.locate(span),
    message: `This \`%raw\` function takes ${rangesText([signature])}, but it is given ${values}.`,
    related: [],
    severity: "warning",
  }),
};

function messageOf({ name, call, overloads, signature, problem }: JavaScriptMismatch): string {
  const target = targetName(call);
  const binding = `the binding ${quoted(name)}`;
  const parameters = signature.parameters.map(({ name: each = "_", optional, rest }) =>
    rest ? `...${each}` : optional ? `${each}?` : each,
  );
  const names = parameters.join(", ");
  const takes = `${target} takes ${rangesText(overloads)}${overloads.length === 1 && parameters.length > 0 ? ` (${names})` : ""}`;
  const passed = call.spread ? `${call.arguments.length} and then spreads an array` : meaningfulCount(call);
  switch (problem.kind) {
    case "too-few": {
      const missing = signature.parameters
        .slice(call.arguments.length, signature.minimum)
        .flatMap(({ name: each }) => (each ? [quoted(each)] : []));
      const staged = call.groups.at(-1)?.result.kind === "function" ? " The binding's next arrow is a separate call." : "";
      const lacks = missing.length > 0 ? ` Nothing is passed for ${listed(missing)}.` : "";
      return `${takes}, but ${binding} passes ${call.arguments.length}${overlooked(call)}.${lacks}${staged}`;
    }
    case "too-many":
      return `${takes}, but ${binding} passes ${passed}${overlooked(call)}.`;
    case "returns-function":
      return `${takes} and returns a function, but ${binding} passes ${passed} at once. The function that it returns is never called.`;
    case "returns-thunk":
      return `${target} returns a function, but the curried arrows of ${binding} make one call. The function that it returns is never called.`;
    case "staged":
      return `${target} returns no function, but ${binding} passes ${passed} and then calls the result. Its next arrow is a separate call.`;
    case "tuple":
      return `${target} takes separate arguments (${names}), but ${binding} passes a tuple, which is one array.`;
    case "unspread-array":
      return `${target} takes separate arguments (${names}), but ${binding} passes one array. Mark it \`variadic\`.`;
    case "spread-array":
      return `${target} takes one array (${names}), but ${binding} is variadic and spreads it into separate arguments.`;
  }
}

/** Why the count differs from what the binding seems to say. */
function overlooked({ parameters }: JavaScriptCall): string {
  const count = (role: string): number => parameters.filter((parameter) => parameter.role === role).length;
  const dropped = parameters.filter(({ role }) => role === "dropped");
  const isUnit = dropped.every(({ node }) => !node?.attributes?.some(({ name }) => name === "ignore"));
  const unpassed = [
    ...(count("receiver") > 0 ? ["its receiver"] : []),
    ...(dropped.length > 0 ? [isUnit ? "`unit`" : "what it ignores"] : []),
  ];
  const constants = count("constant") > 0 ? `, counting ${plural(count("constant"), "constant")}` : "";
  return constants + (unpassed.length > 0 ? `, not counting ${listed(unpassed, "or")}` : "");
}
