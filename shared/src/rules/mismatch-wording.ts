// What `arity-mismatch` and `calling-convention` both say of a function that does not fit its place.

import { relatedAt, type Related } from "../core/contract/rule";
import type { MismatchSite } from "../core/facts";
import { CALL, UNKNOWN, type Parameter } from "../core/shapes/shape";
import type { Expression } from "../core/syntax/tree";
import type { Group } from "../core/wording/arity";
import { quoted } from "../core/wording/phrases";

/** Starts a sentence. */
export function subjectOf({ name, place, expression, nested }: MismatchSite & { readonly nested: boolean }): string {
  if (nested) return `A function inside ${name === undefined ? "this value" : `the type of ${quoted(name)}`}`;
  if (place === "import") return name === undefined ? "This import" : `The import of ${quoted(name)}`;
  if (place === "export") return name === undefined ? "This export" : `The export of ${quoted(name)}`;
  if (name !== undefined) return quoted(name);
  return place === "argument" && expression?.kind === "lambda" ? "This callback" : "This function";
}

/** Comes before "one that takes ..". */
export function demandOf({ place, expectedBy }: MismatchSite): string {
  switch (place) {
    case "argument":
      return `${expectedBy?.name === undefined ? "the callee" : quoted(expectedBy.name)} needs`;
    case "implementation":
      return "its signature declares";
    case "override":
      return `it overrides ${quoted(expectedBy?.name ?? "a method")},`;
    case "import":
      return "the export is";
    case "export":
      return "the definition is";
    case "value":
      return expectedBy?.name === undefined ? "its place needs" : `${quoted(expectedBy.name)} needs`;
  }
}

export function relatedOf({ place, expectedBy }: MismatchSite): Related[] {
  const name = expectedBy?.name === undefined ? "The expected function" : quoted(expectedBy.name);
  return relatedAt(expectedBy?.origin, place === "argument" ? `${name} is defined here.` : `${name} is declared here.`);
}

/** A lambda clashes before its body is inferred, so its shape lacks the lambdas that follow its arrow. */
export function writtenGroups(expression: Expression | undefined): Group[] {
  const groups: Group[] = [];
  for (let lambda = expression; lambda?.kind === "lambda"; lambda = lambda.body) {
    const parameters = lambda.parameters.map(({ label, optional, pattern }): Parameter => ({
      label,
      optional,
      name: pattern.kind === "binding" ? pattern.name : undefined,
      shape: UNKNOWN,
      flag: CALL,
    }));
    groups.push({ parameters, convention: lambda.convention });
  }
  return groups;
}
