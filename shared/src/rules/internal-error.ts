import type { Rule } from "../core/contract/rule";
import type { Fault } from "../core/facts";

export const internalError: Rule<Fault> = {
  id: "internal-error",
  severity: "error",
  explanation: {
    what: "Arity failed on a declaration or a file.",
    why: `
The fault is in Arity, not in your code. That declaration or file is not checked, and everything else is. Please report it,
with the message, the declaration, the stack from standard error and the version of Arity. Until it is mended, a comment silences it.`,
    language: "rescript",
    wrong: "let declarationThatArityFailsOn = 1",
    right: "// arity-ignore internal-error\nlet declarationThatArityFailsOn = 1",
  },

  describe: ({ span, message }, { item }) => ({
    span: item.locate(span),
    message: `Arity failed here, and did not check this code: ${message}`,
    related: [],
  }),
};
