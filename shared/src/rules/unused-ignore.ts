import type { Description, RulePage } from "../core/contract/rule";
import { listed } from "../core/wording/phrases";
import type { Span } from "../text/span";

export const unusedIgnore: RulePage = {
  id: "unused-ignore",
  severity: "hint",
  explanation: {
    what: "An `arity-ignore` comment silences nothing.",
    why: `
The mistake was mended or has moved, and the comment would hide the next one. Remove it, or move it to the finding.
A comment that names an unknown rule is a warning.

A comment is not judged while its rule is off, its file does not parse, or its JavaScript binding has not been compared.`,
    language: "rescript",
    wrong: "let add = (a, b) => a + b\n// arity-ignore too-few-arguments\nlet sum = add(1, 2)",
    right: "let add = (a, b) => a + b\nlet sum = add(1, 2)",
  },
};

const quoted = (names: readonly string[]): string =>
  listed(
    names.map((name) => `\`${name}\``),
    "or",
  );

export function describeIdle(span: Span, rules: readonly string[]): Description {
  const absent = rules.length === 0 ? "finding" : `${quoted(rules)} finding`;
  return { span, message: `This comment silences nothing: there is no ${absent} here.`, related: [] };
}

export function describeUnknown(span: Span, names: readonly string[]): Description {
  const message = `There is no rule ${quoted(names)}. \`arity explain\` lists the rules, and a reason goes after a colon.`;
  return { span, message, related: [], severity: "warning" };
}
