import type { Rule } from "../../../../core/contract/rule";
import { plural, quoted } from "../../../../core/wording/phrases";
import type { CallbackProblem, CurryProblem, ExternCallback, IndirectProblem } from "../facts";
import { targetName } from "../wording";
import { declaredAt } from "./extern-mismatch";

const ERROR_COMES_FIRST = "The first argument is the error, or `null`.";

export const externCallback: Rule<ExternCallback> = {
  id: "extern-callback",
  severity: "warning",
  explanation: {
    what: "JavaScript calls a callback with other arguments than it takes, or the curry runtime misreads a JavaScript function.",
    why: `
The compiler trusts every \`external\`, so these compile and fail at run time:

- The callback needs more arguments than it gets, and the rest are \`undefined\`.
- JavaScript passes an error first, and the callback takes that for the result.
- The callback takes a tuple, or one argument after another, where JavaScript passes several at once.
- A curried callback of several parameters is handed over as it is. One that works between its arrows never finishes. This is
  a hint until the project passes such a function.
- The curry runtime makes the call, because a type alias hides the binding's arrows, or the function is in a tuple, a record or an
  object. It goes by the function's \`length\`, and returns a closure instead of calling when that is larger than the number of arguments.

A callback that ignores the last of its arguments is fine.`,
    language: "rescript",
    wrong: '@module("node:fs") external readFile: (string, string, string => unit) => unit = "readFile"',
    right: '@module("node:fs") external readFile: (string, string, (Js.nullable<exn>, string) => unit) => unit = "readFile"',
    fixes:
      "Add the error parameter, drop the parameters that get nothing, take the arguments at once, add `@uncurry`, or write the alias out.",
  },

  describe(fact, { item }) {
    const { problem } = fact;
    const target = targetName(fact.call);
    const binding = `the binding ${quoted(fact.name)}`;
    const message =
      problem.kind === "curry-runtime" ? curryMessage(problem, target, binding) : callbackMessage(problem, target, binding);
    return { span: item.locate(fact.span), message, related: declaredAt(fact), severity: fact.worksAsUsed ? "hint" : undefined };
  },
};

export const indirectCurry: Rule<IndirectProblem> = {
  ...externCallback,
  describe: ({ span, subject, given, signature, isRaw }, { item }) => ({
    span: item.locate(span),
    message: `The curry runtime calls ${subject} with ${plural(given, "argument")}. ${curryOutcome(given, signature.length)} A dot makes the call direct.`,
    related: isRaw
      ? []
      : [{ path: signature.path, span: signature.span, message: `It is defined here as ${quoted(signature.text)}.` }],
  }),
};

function callbackMessage({ kind, argument, callback, called }: CallbackProblem, target: string, binding: string): string {
  const { passes, names } = called;
  const given =
    passes === Infinity ? "all its arguments" : plural(passes, "argument") + (passes > 0 ? ` (${names.join(", ")})` : "");
  const label = argument.node?.label;
  const calls = `${target} calls ${label === undefined ? "its callback" : quoted(`~${label}`)} with ${given}`;
  switch (kind) {
    case "needs-more":
      return `${calls}, but in ${binding} it needs ${callback.needs}. The rest are \`undefined\`.`;
    case "skips-error":
      return callback.count < passes
        ? `${calls}, but in ${binding} it takes ${callback.count}, with no parameter for the error. ${ERROR_COMES_FIRST}`
        : `${calls}, but in ${binding} its first parameter cannot hold an error. ${ERROR_COMES_FIRST}`;
    case "staged":
      return `${calls} at once, but in ${binding} it takes ${callback.count} and returns a function, which is never called.`;
    case "tuple":
      return `${calls}, but in ${binding} it takes one tuple of ${callback.tuple ?? 0}.`;
    case "curried":
      return (
        `${calls} at once, but ${binding} hands over a curried function of ${callback.count}, ` +
        "which may take them one at a time. Mark it `uncurry`, or give it a dot."
      );
  }
}

function curryMessage({ callee, given, length }: CurryProblem, target: string, binding: string): string {
  const called = callee === "target" ? target : `the function that ${target} returns`;
  return `A type alias in ${binding} makes the curry runtime call ${called}, with ${plural(given, "argument")}. ${curryOutcome(given, length)}`;
}

function curryOutcome(given: number, length: number | undefined): string {
  const outcome =
    length !== undefined && length > given
      ? "it builds a closure and never calls"
      : "it calls with too few, and then calls the result";
  return `The function's \`length\` is ${length ?? "less"}, so ${outcome}.`;
}
