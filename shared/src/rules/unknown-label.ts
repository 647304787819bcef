import type { UnknownLabel } from "../core/facts";
import type { Notation } from "../core/contract/notation";
import { isElement } from "../core/wording/calls";
import { intendedLabel } from "../core/wording/nearest-name";
import { abridged, counted } from "../core/wording/parameters";
import { listed, quoted } from "../core/wording/phrases";
import { definedAt, type Rule } from "../core/contract/rule";

export const unknownLabel: Rule<UnknownLabel> = {
  id: "unknown-label",
  severity: "error",
  explanation: {
    what: "A label, named argument, field or JSX prop is unknown to the callee, or is given twice where the language refuses that.",
    why: `
The argument has no parameter to go to, so the compiler refuses the call. The message suggests the nearest label that has no
argument yet.`,
    language: "rescript",
    wrong: "let area = (~width, ~height) => width * height\nlet room = area(~width=3, ~heigth=4)",
    right: "let area = (~width, ~height) => width * height\nlet room = area(~width=3, ~height=4)",
    fixes: "Rename the label, drop it where a positional parameter is free, or remove the argument.",
  },

  describe: (fact, { item, notation }) => ({
    span: item.locate(fact.label),
    message: messageOf(fact, notation),
    related: definedAt(fact.origin, fact.name),
  }),
};

function messageOf({ site, name, label, repeated, parameters, unfilled }: UnknownLabel, notation: Notation): string {
  const element = site.kind === "call" && isElement(site);
  const noun = element ? "prop" : site.kind !== "call" ? "field" : notation.labelsInBraces ? "named parameter" : "label";
  const spell = (text: string): string => quoted(element ? text : notation.label(text));
  const owner = name === undefined ? "this function" : quoted(element ? `<${name.replace(/\.make$/, "")}>` : name);
  const intended = intendedLabel(label.text, unfilled);
  const suggestion = intended === undefined ? "" : ` Did you mean ${spell(intended)}?`;
  if (repeated) return `The ${noun} ${spell(label.text)} is given more often than ${owner} takes it.${suggestion}`;

  const lacks = `${name === undefined ? "This function" : owner} has no ${noun} ${spell(label.text)}.`;
  if (suggestion) return lacks + suggestion;
  const labels = parameters.flatMap((parameter) => (parameter.label === undefined ? [] : [spell(parameter.label)]));
  if (labels.length > 0) return `${lacks} It has ${listed(abridged(labels))}.`;
  if (parameters.length === 0 || element) return `${lacks} It has none at all.`;
  return `${lacks} It takes ${counted(parameters, site.kind === "call" ? "argument" : "field", notation)}, by position.`;
}
