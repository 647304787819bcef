import type { Rule } from "../core/contract/rule";
import type { UncheckedCode } from "../core/facts";
import { quoted } from "../core/wording/phrases";

export const uncheckedCode: Rule<UncheckedCode> = {
  id: "unchecked-code",
  severity: "hint",
  explanation: {
    what: "An `open`, `include` or import cannot be followed, so some calls are not checked.",
    why: `
A module that Arity cannot read may declare any name, and so hide any earlier one. Calls of those names are not checked after
it. The usual causes are a dependency that is not installed and a module that a ppx makes. Where nothing could supply the
module, as with a misspelt name in a project that is fully installed, it hides nothing and the rest is still checked.`,
    language: "rescript",
    wrong: "module Shapes = {\n  let area = (w, h) => w * h\n}\nopen Shaeps",
    right: "module Shapes = {\n  let area = (w, h) => w * h\n}\nopen Shapes",
  },

  describe: (fact, { item }) => ({ span: item.locate(fact.span), message: messageOf(fact), related: [] }),
};

function messageOf({ place, name, cause }: UncheckedCode): string {
  const subject = name === undefined ? "this module" : quoted(name);
  if (place === "typed-import") return `No other file exports ${subject}, so the type on this line is taken on trust.`;
  if (place === "import") {
    const why = cause === "unreadable" ? `Several files declare ${subject}` : `No source of ${subject} is in this project`;
    return `${why}, so calls of the names that this line imports are not checked.`;
  }
  const effect = `It may hide any name, so after this \`${place}\` only names that are defined later are checked.`;
  switch (cause) {
    case "absent":
      return `There is no module ${subject} in this project or its dependencies, so calls of the names that it should supply are not checked.`;
    case "not-found":
      return `Arity cannot find ${subject}, which may come from a package that is not installed or from a preprocessor. ${effect}`;
    case "unreadable":
      return `Arity cannot tell what ${subject} holds, since that depends on code that it cannot read. ${effect}`;
  }
}
