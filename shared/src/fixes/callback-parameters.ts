import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import type { FunctionShape, Parameter } from "../core/shapes/shape";
import type { Lambda, ParameterNode } from "../core/syntax/tree";
import { reachableParameters } from "../core/wording/calls";
import { isUnitParameter } from "../core/wording/parameters";
import { plural } from "../core/wording/phrases";
import { replace, type TextEdit } from "../text/edits";
import { differsInNone, misfitOf } from "./reading/mismatch";
import { addParameters, nestedLambdas, removeParameters } from "./writing/heads";
import { bracketed, parameterList } from "./writing/lambdas";
import { FreshNames, wordsOf } from "./writing/names";

/** Gives a lambda the parameters that it lacks, or takes away surplus ones that it does not use. */
export function callbackParameters(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind !== "other-arity" && fact.kind !== "idle-callback") return [];
  const lambda = fact.kind === "idle-callback" ? fact.expression : misfitOf(fact, context)?.expression;
  if (lambda?.kind !== "lambda" || (lambda.form !== "written" && lambda.form !== "definition")) return [];
  if (differsInNone(fact)) return onlyParameter(context, lambda, fact.expected);
  const { expected } = fact;
  const wanted = expected.convention === "flagged" ? expected.parameters : reachableParameters(expected);
  if (wanted.length > lambda.parameters.length && nestedLambdas(context, lambda).length > 1) return [];

  const spare = [...lambda.parameters];
  const matched = wanted.map(({ label, optional }) => {
    const index = spare.findIndex((node) => node.label === label && (node.optional === optional || label === undefined));
    return index < 0 ? undefined : spare.splice(index, 1)[0];
  });
  const kept = matched.filter((node) => node !== undefined);
  if (kept.some((node, index) => node.start < (kept[index - 1]?.start ?? 0))) return [];
  const lacking = matched.length - kept.length;
  if (lacking > 0 && spare.length === 0)
    return offer(context.item, `Add ${plural(lacking, "ignored parameter")}`, false, additions(context, lambda, wanted, matched));
  const unused = lacking === 0 ? unusedParameters(context, lambda, spare) : undefined;
  return unused
    ? offer(context.item, `Remove ${plural(unused.length, "unused parameter")}`, false, removeParameters(context, lambda, unused))
    : [];
}

/** `() => e` becomes `_ => e`, or the reverse. */
function onlyParameter(context: FixContext, lambda: Lambda, expected: FunctionShape): Fix[] {
  const { item, notation } = context;
  const withOnly = (text: string): TextEdit[] => {
    const write = lambda.form === "definition" && !notation.juxtaposes ? bracketed : parameterList;
    return [replace(lambda.parametersSpan, write(context, [text], { dotted: lambda.dot !== undefined }))];
  };
  if (!expected.parameters.every(isUnitParameter)) return offer(item, "Add 1 ignored parameter", false, withOnly("_"));
  // Alone after a dot, `()` may be no parameter at all.
  const none = lambda.dot && notation.loneUnit !== undefined ? "_" : notation.unit;
  return offer(item, "Remove 1 unused parameter", false, unusedParameters(context, lambda, lambda.parameters) && withOnly(none));
}

function additions(
  context: FixContext,
  lambda: Lambda,
  wanted: readonly Parameter[],
  matched: readonly (ParameterNode | undefined)[],
): TextEdit[] | undefined {
  const { notation } = context;
  const names = new FreshNames(context, lambda);
  const textOf = (parameter: Parameter): string => {
    const { label, optional } = parameter;
    const needsName = notation.lambda.patterns === "none" || (label !== undefined && notation.labelsInBraces);
    const text = needsName ? names.forParameter(parameter) : "_";
    return label === undefined ? text : notation.labelledParameter({ label, optional, text });
  };
  const added = wanted.flatMap((parameter, index) =>
    matched[index] ? [] : [{ text: textOf(parameter), before: matched.slice(index).find(Boolean) }],
  );
  const labelled = wanted.some(({ label }) => label !== undefined);
  return addParameters(context, lambda, added, labelled);
}

/** As many parameters as `spare` has, none of which the body uses: those themselves, or else earlier positional ones. */
function unusedParameters({ item }: FixContext, lambda: Lambda, spare: readonly ParameterNode[]): ParameterNode[] | undefined {
  const words = wordsOf(item.textOf(lambda.body));
  const isUnused = ({ pattern }: ParameterNode): boolean =>
    [...wordsOf(item.textOf(pattern.kind === "annotate" ? pattern.pattern : pattern))].every(
      (word) => word === "_" || !words.has(word),
    );
  if (spare.length === 0) return undefined;
  if (spare.every(isUnused)) return [...spare];
  const others = lambda.parameters.filter((node) => node.label === undefined && isUnused(node));
  return spare.every(({ label }) => label === undefined) && others.length >= spare.length
    ? others.slice(-spare.length)
    : undefined;
}
