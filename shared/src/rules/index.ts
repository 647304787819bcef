import type { PlacedFact } from "../core/facts";
import type { Notation } from "../core/contract/notation";
import { arityMismatch } from "./arity-mismatch";
import { callingConvention } from "./calling-convention";
import { constructorArity } from "./constructor-arity";
import { discardedPartial } from "./discarded-partial";
import { externCallback } from "../languages/ml/javascript/rules/extern-callback";
import { externConstraint } from "../languages/skip/boundary/rules/extern-constraint";
import { externGenericParameter } from "../languages/skip/boundary/rules/extern-generic-parameter";
import { externMismatch } from "../slots/extern-mismatch";
import { externVaryingParameters } from "../languages/skip/boundary/rules/extern-varying-parameters";
import { implicitPartial } from "./implicit-partial";
import { internalError } from "./internal-error";
import type { Description, Rule } from "../core/contract/rule";
import { syntaxError } from "./syntax-error";
import { tooFewArguments } from "./too-few-arguments";
import { tooManyArguments } from "./too-many-arguments";
import { unknownLabel } from "./unknown-label";

/** In the order of the manual. */
export const RULES: readonly Rule[] = [
  tooFewArguments,
  tooManyArguments,
  unknownLabel,
  arityMismatch,
  constructorArity,
  callingConvention,
  discardedPartial,
  implicitPartial,
  externVaryingParameters,
  externGenericParameter,
  externConstraint,
  externMismatch,
  externCallback,
  syntaxError,
  internalError,
];

const BY_ID = new Map<string, Rule>(RULES.map((rule) => [rule.id, rule]));

export const ruleById = (id: string): Rule | undefined => BY_ID.get(id);

export function describeFact({ item, fact }: PlacedFact, notation: Notation): Description {
  const rule = BY_ID.get(fact.rule);
  if (!rule) throw new Error(`There is no rule ${fact.rule}.`);
  return rule.describe(fact, { item, notation });
}
