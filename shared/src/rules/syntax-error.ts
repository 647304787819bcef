import type { Rule } from "../core/contract/rule";
import type { Fault } from "../core/facts";

export const syntaxError: Rule<Fault> = {
  id: "syntax-error",
  severity: "error",
  explanation: {
    what: "The text does not parse, or a file is over a limit of size or nesting.",
    why: `
Only what the language's own parser refuses is reported. Arity goes on at the next statement or declaration, so the rest of
the file is still checked. A file over 16 MB, or nested over 500 deep, gets this one finding, which names the limit.`,
    language: "rescript",
    wrong: "let sum = (1 + 2",
    right: "let sum = (1 + 2)",
  },

  describe: ({ span, message }, { item }) => ({ span: item.locate(span), message, related: [] }),
};
