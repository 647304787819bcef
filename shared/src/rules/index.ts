import type { Rule, RulePage } from "../core/contract/rule";
import type { Fact } from "../core/facts";
import { arityMismatch } from "./arity-mismatch";
import { callingConvention } from "./calling-convention";
import { constructorArity } from "./constructor-arity";
import { discardedPartial } from "./discarded-partial";
import { implicitPartial } from "./implicit-partial";
import { internalError } from "./internal-error";
import { syntaxError } from "./syntax-error";
import { tooFewArguments } from "./too-few-arguments";
import { tooManyArguments } from "./too-many-arguments";
import { uncheckedCode } from "./unchecked-code";
import { unknownLabel } from "./unknown-label";
import { unusedIgnore } from "./unused-ignore";

/** The rules about counts, in the order of the manual. */
export const COUNT_RULES: readonly RulePage[] = [
  tooFewArguments,
  tooManyArguments,
  unknownLabel,
  arityMismatch,
  constructorArity,
  callingConvention,
  discardedPartial,
  implicitPartial,
];

/** The rules about the check itself, with which the manual ends. */
export const FAULT_RULES: readonly RulePage[] = [uncheckedCode, unusedIgnore, syntaxError, internalError];

const RULE_BY_KIND: Readonly<Record<Fact["kind"], Rule<Fact>>> = {
  "short-call": tooFewArguments,
  "imported-partial": tooFewArguments,
  uncalled: tooFewArguments,
  "short-application": tooFewArguments,
  "long-call": tooManyArguments,
  "called-value": tooManyArguments,
  "long-application": tooManyArguments,
  "unknown-label": unknownLabel,
  "other-arity": arityMismatch,
  "value-mismatch": arityMismatch,
  "tuple-size": constructorArity,
  "constructor-drift": constructorArity,
  "field-count": constructorArity,
  "size-limit": constructorArity,
  "other-convention": callingConvention,
  "call-convention": callingConvention,
  "discarded-closure": discardedPartial,
  "lost-closure": discardedPartial,
  "idle-callback": discardedPartial,
  "hidden-closure": implicitPartial,
  "unchecked-code": uncheckedCode,
  "syntax-error": syntaxError,
  "internal-error": internalError,
};

export const ruleOf = (fact: Fact): Rule<Fact> => RULE_BY_KIND[fact.kind];
