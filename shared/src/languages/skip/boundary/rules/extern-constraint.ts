import type { Notation } from "../../../../core/contract/notation";
import type { Rule } from "../../../../core/contract/rule";
import { nearestName } from "../../../../core/wording/nearest-name";
import { listed, plural, quoted } from "../../../../core/wording/phrases";
import { shapeText } from "../../../../core/wording/shape-text";
import { holesOf, isSettled, isVague } from "../../../../slots/slots";
import { slotsText } from "../../../../slots/wording";
import type { BrokenConstraint, FaultyConstraint, UncoveredInstantiation } from "../facts";
import { CONSTRAINT_NAMES, constraintOf, type LayoutConstraint } from "../generics/constraints";
import { chainRelated, throughText, typeArgumentsText } from "./wording";

export const externConstraint: Rule<BrokenConstraint | UncoveredInstantiation | FaultyConstraint> = {
  id: "extern-constraint",
  severity: "error",
  explanation: {
    what: "A type argument breaks a layout constraint.",
    why: `
A comment such as \`// arity: T: pointer\` promises what a type parameter flattens to: \`empty\` (no slot), \`single\` (one),
\`immediate\` (one that is no reference), \`pointer\` (one reference) or \`objectN\` (N slots). A type parameter meets a constraint only
through its own constraint, a base class bound or the enclosing case. The rule also reports a sequential case that can never be
taken, an instantiation that no case covers, and a constraint that is misspelt.`,
    language: "skip",
    wrong:
      '// arity: T: pointer\n@cpp_extern("same")\nnative fun same<T>(a: T, b: T): Bool;\n\nfun test(): Bool {\n  same(1, 2)\n}',
    right:
      '// arity: T: pointer\n@cpp_extern("same")\nnative fun same<T>(a: T, b: T): Bool;\n\nfun test(): Bool {\n  same("a", "b")\n}',
    fixes: "Box the arguments, or give the calling function the same constraint.",
  },

  describe(fact, { item, notation }) {
    const span = item.locate(fact.span);
    if (fact.kind === "broken-constraint")
      return { span, message: brokenText(fact, notation), related: chainRelated(fact.chain, fact.routine) };
    if (fact.kind === "uncovered-instantiation")
      return { span, message: uncoveredText(fact, notation), related: chainRelated(fact.chain, fact.routine) };
    return { span, message: faultText(fact, notation), related: [] };
  },
};

function meaning({ count, kind }: LayoutConstraint): string {
  if (kind === "single") return plural(count, "slot");
  return kind === "reference" ? "1 slot, a reference" : "1 slot, not a reference";
}

function brokenText({ use, chain, routine, variable, constraint, parts, target }: BrokenConstraint, notation: Notation): string {
  const shape = use.instantiation.bindings.get(variable);
  const type = quoted(shape ? shapeText(shape, notation) : "_");
  const needs = `${quoted(routine.name)} needs ${quoted(`${variable.name ?? "_"}: ${constraint.name}`)} (${meaning(constraint)})`;
  if (routine !== use.callee) {
    const types = typeArgumentsText(use, use.callee.contract().variables, notation);
    return `${needs}, but with ${types} it gets ${slotsText(parts, target)}${throughText(chain)}.`;
  }
  const open = holesOf(parts).map(({ name }) => quoted(name ?? "_"));
  if (open.length > 0) return `${needs}, but gets ${type}, and no constraint on ${listed(open)} makes sure of that.`;
  return `${needs}, but ${type} ${isSettled(parts) && parts.some(isVague) ? `is only known to be ${quoted(constraintOf(parts))}` : `flattens to ${slotsText(parts, target)}`}.`;
}

function uncoveredText({ use, chain, routine, bindings, target }: UncoveredInstantiation, notation: Notation): string {
  const { cases } = routine.contract();
  const tested = new Set(cases.flatMap(({ requirements }) => requirements.map(({ variable }) => variable)));
  const slots = [...tested].map(
    (variable) => `${quoted(variable.name ?? "_")} is ${slotsText(bindings.get(variable) ?? [], target)}`,
  );
  const types = typeArgumentsText(use, use.callee.contract().variables, notation);
  const heads = listed(cases.map(({ text }) => quoted(text)));
  return `No case of ${quoted(routine.name)} covers ${types}${throughText(chain)}: ${listed(slots)}, and it has only ${heads}.`;
}

function faultText(fact: FaultyConstraint, notation: Notation): string {
  switch (fact.kind) {
    case "dead-case": {
      const reason = fact.isImpossible ? "no type can meet it here" : "earlier cases cover every type that meets it";
      return `The case ${quoted(fact.text)} is never taken: ${reason}.`;
    }
    case "unknown-constraint": {
      const meant = nearestName(fact.name, CONSTRAINT_NAMES);
      const advice = meant ? `Did you mean ${quoted(meant)}?` : `Write ${listed(CONSTRAINT_NAMES.map(quoted), "or")}.`;
      return `${quoted(fact.name)} is not a layout constraint. ${advice}`;
    }
    case "unknown-parameter":
      return `${quoted(fact.routine)} has no type parameter ${quoted(fact.name)} to constrain.`;
    case "no-such-slot": {
      const owner = quoted(shapeText(fact.owner, notation));
      return `There is no slot ${quoted(`i${fact.index}`)}: ${owner} has ${plural(fact.count, "slot")} here.`;
    }
  }
}
