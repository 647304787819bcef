// Wraps a function so that it takes its arguments in other groups: `f` becomes `(a, b) => f(a)(b)`.

import type { Parameter } from "../../core/shapes/shape";
import type { Convention, Expression } from "../../core/syntax/tree";
import type { Group } from "../../core/wording/arity";
import { isUnitParameter } from "../../core/wording/parameters";
import { insert, replace, type TextEdit } from "../../text/edits";
import { contains } from "../../text/span";
import { isInert, withBindings } from "./bindings";
import { anyLabelled, argumentsText, argumentText, lambdaHead, nameParameters, type Named } from "./lambdas";
import { FreshNames } from "./names";
import { lambdaBrackets } from "./precedence";
import { needsDot, rendered, type Site } from "./site";
import { stagedText, type StagedCall } from "./stages";

export interface Adaptation {
  readonly expression: Expression;
  /** How the function takes its arguments, as far as the adapter calls it. */
  readonly actual: readonly Group[];
  /** The lambdas to write. */
  readonly expected: readonly Group[];
  /** What an unmarked lambda or call is. */
  readonly plain: Convention;
  readonly arrow?: string | undefined;
  /** Expected parameters that the function lacks are ignored, where otherwise there would be no adapter. */
  readonly ignoresSurplus?: boolean;
}

/** One call that the adapter makes, with the names that it passes. */
type Step = StagedCall & { readonly given: readonly Named[] };

/**
 * Insertions before and after the expression, or one replacement where it has to be bound first. The result includes
 * `inner`, the edits already planned inside it. Undefined if the two have different parameters.
 */
export function adapterEdits(site: Site, adaptation: Adaptation, inner: readonly TextEdit[] = []): TextEdit[] | undefined {
  const { expression, expected, plain } = adaptation;
  const names = new FreshNames(site, expression);
  const lambdas = nameLambdas(site, adaptation, names);
  const steps = stepsOf(site, adaptation, lambdas);
  if (!steps) return undefined;
  const used = new Set(steps.flatMap(({ given }) => given.map(({ name }) => name)));
  const isUsed = ({ name }: Named): boolean =>
    used.has(name) || name === site.notation.unit || site.notation.lambda.patterns === "none";
  if (!adaptation.ignoresSurplus && !lambdas.flat().every((each) => used.has(each.name) || isUnitParameter(each.parameter)))
    return undefined;

  const heads = lambdas.map((named, index) => {
    const shown = named.map((each) => (isUsed(each) ? each : { ...each, name: "_" }));
    return lambdaHead(site, shown, needsDot(site, expected[index]?.convention ?? plain, plain), adaptation.arrow);
  });
  const around = (callee: string): string => stagedText(site, names, callee, { heads, calls: steps });

  const [open, close] = lambdaBrackets(site, expression);
  if (isInert(site, expression) || isBoundMethod(site, expression)) {
    const marker = "\0";
    const isAtom =
      expression.kind !== "lambda" || (/^[({]/.test(site.item.textOf(expression)) && expression.body.end < expression.end);
    const [before = "", after = ""] = around(isAtom ? marker : `(${marker})`).split(marker);
    return [insert(expression.start, open + before), ...inner, insert(expression.end, after + close)];
  }
  const name = names.take("f");
  const text = withBindings(site, [{ name, value: expression, text: rendered(site, expression, inner) }], around(name));
  return [
    ...inner.filter((edit) => !contains(expression, edit.span)),
    replace(expression, site.notation.juxtaposes ? open + text + close : text),
  ];
}

const isBoundMethod = (site: Site, expression: Expression): boolean =>
  expression.kind === "access" && expression.through === "static" && isInert(site, expression.target);

/** A parameter that the expected type leaves nameless borrows the name that the function gives it. */
function nameLambdas(site: Site, { actual, expected, plain }: Adaptation, names: FreshNames): Named[][] {
  const own = actual.flatMap(({ parameters }) => parameters).filter(({ label }) => label === undefined);
  const feedsDot = actual.some(({ parameters, convention }) => parameters.length === 1 && needsDot(site, convention, plain));
  let position = 0;
  const borrow = (parameter: Parameter): Parameter =>
    parameter.label === undefined ? { ...parameter, name: own[position++]?.name ?? parameter.name } : parameter;
  return expected.map(({ parameters, convention }) =>
    nameParameters(site, parameters.map(borrow), names, feedsDot || needsDot(site, convention, plain)),
  );
}

function stepsOf(site: Site, { actual, plain }: Adaptation, lambdas: readonly (readonly Named[])[]): Step[] | undefined {
  const left = lambdas.flatMap((named, index) => named.map((each) => ({ ...each, depth: index + 1 })));
  const steps: Step[] = [];
  for (const group of actual) {
    const given: Named[] = [];
    let depth = steps.at(-1)?.depth ?? 1;
    for (const parameter of group.parameters) {
      const index = left.findIndex((each) => each.parameter.label === parameter.label);
      const [found] = index < 0 ? [] : left.splice(index, 1);
      if (found && found.parameter.optional && !parameter.optional) return undefined;
      if (found) given.push(found);
      else if (isUnitParameter(parameter) && lambdas.some((named) => named.length === 0))
        given.push({ parameter, name: site.notation.unit });
      else if (!parameter.optional) return undefined;
      depth = Math.max(depth, found?.depth ?? 0);
    }
    const texts = given.map((each) => argumentText(site, each));
    const form = { dotted: needsDot(site, group.convention, plain), labelled: anyLabelled(given) };
    steps.push({ given, depth, text: argumentsText(site, texts, form) });
  }
  return steps;
}
