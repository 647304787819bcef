import type { Rule } from "../../../../core/contract/rule";
import { quoted } from "../../../../core/wording/phrases";
import type { MissingTarget } from "../../../../foreign/typescript/service";
import type { JavaScriptCall } from "../call";
import type { ExternTarget } from "../facts";
import { nameSpan } from "../requests";
import { targetName } from "../wording";

export const externTarget: Rule<ExternTarget> = {
  id: "extern-target",
  severity: "warning",
  explanation: {
    what: "A binding names something that JavaScript certainly lacks, or reaches it in the wrong way.",
    why: `
The compiler trusts every \`external\`, so these compile and fail at run time:

- The module or class has no such name, or has it as its default export.
- A class is called without \`@new\`, or \`@new\` is used on what is no constructor.
- A method is bound without \`@send\`, or without its receiver.
- A property is called, or a function is read as if it were its result.

The other side has to be known in full. An undeclared global, an index signature, \`any\` and an object that code extends are silent.`,
    language: "rescript",
    wrong: '@send external size: string => int = "length"',
    right: '@get external size: string => int = "length"',
    fixes: "Use the nearest name or the default export, add, remove or change the attribute, or bind the value or the call.",
  },

  describe(fact, { item }) {
    const { kind, target } = fact.problem;
    const message = kind === "missing" ? "What it does have is declared here." : "It is declared here.";
    return {
      span: item.locate(nameSpan(fact.binding)),
      message: messageOf(fact),
      related: target.place ? [{ ...target.place, message }] : [],
    };
  },
};

function messageOf({ binding: { call, declared }, problem }: ExternTarget): string {
  const target = targetName(call);
  const binding = `the binding ${quoted(declared.value.name)}`;
  switch (problem.kind) {
    case "missing":
      return missingMessage(call, problem.target, binding);
    case "needs-new":
      return `${target} is a class, but ${binding} calls it without \`new\`.`;
    case "surplus-new":
      return `${target} is no constructor, but ${binding} calls it with \`new\`.`;
    case "needs-send":
      return `${target} is a method of the first parameter, but ${binding} calls a global function. Mark it \`send\`.`;
    case "no-receiver":
      return `${target} is a method that takes a function, but ${binding} calls it on that function. The receiver comes first.`;
    case "not-function":
      return `${target} is a ${call.receiver ? "property" : "value"} of type ${quoted(problem.target.type)}, but ${binding} calls it.`;
    case "not-called":
      return `${target} is a ${problem.target.nature === "class" ? "class" : call.receiver ? "method" : "function"}, but ${binding} reads it and never calls it.`;
  }
}

function missingMessage(call: JavaScriptCall, { step, owner, nearest, inDefault }: MissingTarget, binding: string): string {
  const name = quoted(call.path[step] ?? "");
  const holder = step > 0 ? targetName({ ...call, path: call.path.slice(0, step) }) : owner ? quoted(owner) : "The receiver";
  const lack =
    step === 0 && call.module !== undefined ? `${quoted(call.module)} has no export ${name}` : `${holder} has no member ${name}`;
  const advice = inDefault
    ? ` It is ${inDefault === "member" ? "a member of " : ""}the default export.`
    : nearest === undefined
      ? ""
      : ` Did you mean ${quoted(nearest)}?`;
  return `${lack}, which ${binding} names.${advice}`;
}
