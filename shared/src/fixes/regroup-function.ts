import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { expand } from "../core/shapes/instantiate";
import { UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../core/shapes/shape";
import type { Convention, Expression, Lambda } from "../core/syntax/tree";
import { groupingOf, type Group } from "../core/wording/arity";
import { required } from "../core/wording/parameters";
import { insert, replace, type TextEdit } from "../text/edits";
import {
  agreeInOrder,
  areOnlyElements,
  computesWithAll,
  isComputedWith,
  knownOfPattern,
  mayBe,
  recordOf,
} from "./reading/agreement";
import { differingGroups, differsInNone, endsOpen, misfitOf, sizeOf, type Misfit } from "./reading/mismatch";
import { gatherEdits, spreadEdits, spreadingOf, type Entry } from "./regroup-tuple";
import { adapterEdits } from "./writing/adapter";
import { addDot, dropDot } from "./writing/arguments";
import { arrowFor } from "./writing/arrows";
import { headEdits, nestedLambdas, parametersOf } from "./writing/heads";
import { unpunned } from "./writing/puns";
import { plainConvention, type Site } from "./writing/site";
import { tupleAdapterEdits } from "./writing/tuple-adapter";

/** Makes a function take its arguments as its place gives them: by its own head if it is a lambda, or else by a wrapper. */
export function regroupFunction(fact: Fact, context: FixContext): readonly Fix[] {
  const misfit = misfitOf(fact, context);
  if (!misfit || differsInNone(misfit.fact)) return [];
  const { expression } = misfit;
  const plain = expression.kind === "lambda" ? plainConvention(context, expression) : context.notation.convention;
  // Uncurried code has no way to write a curried function.
  if (fact.kind === "other-convention" && plain === "exact" && fact.expected.convention === "curried") return [];
  const regrouped = expression.kind === "lambda" ? regroupLambda(misfit, expression, plain, context) : [];
  if (regrouped.length > 0 || (expression.kind === "lambda" && !["written", "placeholder", "cases"].includes(expression.form)))
    return regrouped;
  return wrap(misfit, plain, context);
}

const sizesOf = (groups: readonly Group[]): string => groups.map(({ parameters }) => parameters.length).join(", then ");

const headsOf = (groups: readonly Group[]): string =>
  JSON.stringify(
    groups.map(({ parameters, convention }) => [convention, parameters.map(({ label, optional }) => [label, optional])]),
  );

function regroupLambda({ fact }: Misfit, lambda: Lambda, plain: Convention, context: FixContext): Fix[] {
  const { item } = context;
  const wanted = groupingOf(fact.expected);
  const tupled = tupleEdits(context, lambda, wanted[0]);
  if (tupled) {
    const { parameters } = fact.expected;
    const gathers = lambda.parameters.length > parameters.length;
    const title = gathers ? "Regroup: take the parameters as one tuple" : "Regroup: take the tuple as separate parameters";
    return offer(item, title, isTupleMeant(context, lambda, parameters), tupled);
  }

  // The lambda's own shape is known only as far as its first head, so the others are counted in the text.
  const heads = nestedLambdas(context, lambda).map(({ parameters }) => Math.max(parameters.length, 1));
  const totals = heads.map((_, index) => heads.slice(0, index + 1).reduce((sum, size) => sum + size));
  const groups = wanted.map((_, index) => wanted.slice(0, index + 1)).findLast((leading) => totals.includes(sizeOf(leading)));
  const [first] = groups ?? [];
  if (!groups || !first || (sizeOf(groups) < (totals.at(-1) ?? 0) && !endsOpen(fact.expected))) return [];
  if (fact.kind === "other-convention" && sizeOf([first]) === heads[0]) {
    const title = lambda.dot ? "Drop the dot" : "Add the dot";
    const list = parametersOf(context, lambda);
    const isSimple = list && list.entries.length > 0 && lambda.body.kind !== "lambda" && lambda.form === "written";
    if (isSimple && (lambda.dot || plain === "curried"))
      return offer(item, title, true, [lambda.dot ? dropDot(context, lambda.dot) : addDot(context, list.span)]);
    return offer(item, title, true, headEdits(context, lambda, groups, plain));
  }
  const isReordering = groups.length === 1 && first.parameters.length === lambda.parameters.length;
  const takes = groups.length === 1 ? "the parameters at once" : sizesOf(groups);
  const title = isReordering ? "Regroup: put the labels in the expected order" : `Regroup: take ${takes}`;
  // With other totals, a parameter was added or forgotten, and a closure would take the place of a result.
  const isWhole = isReordering || sizeOf(wanted) === totals.at(-1);
  return offer(item, title, isWhole, headEdits(context, lambda, groups, plain));
}

const entriesOf = ({ parameters }: Lambda): Entry[] =>
  parameters.map(({ start, end, pattern }) => ({ start, end, content: pattern }));

/** In `pairs->Array.map((pair, index) => ..)` the counts agree by chance, so the first name must be used as an element. */
function isTupleMeant({ item, evidence }: FixContext, lambda: Lambda, parameters: readonly Parameter[]): boolean {
  if (lambda.parameters.length < parameters.length) {
    const spreading = spreadingOf(entriesOf(lambda), parameters);
    return (
      spreading !== undefined &&
      areOnlyElements(
        spreading.shapes,
        spreading.shapes.map(() => UNKNOWN),
      )
    );
  }
  const tuple = expand(parameters[0]?.shape ?? UNKNOWN);
  const known = lambda.parameters.map(({ pattern }) => knownOfPattern(evidence, item, pattern));
  const [first] = lambda.parameters;
  if (!first || parameters.length > 1 || tuple.kind !== "tuple" || !agreeInOrder(known, tuple.elements)) return false;
  return !mayBe(known[0] ?? UNKNOWN, tuple) || isComputedWith(evidence, item, first.pattern);
}

const shapesOf = (groups: readonly Group[]): Shape[] =>
  groups.flatMap(({ parameters }) =>
    required(parameters)
      .filter(({ label }) => label === undefined)
      .map(({ shape }) => shape),
  );

/** One of the two groups is a tuple, and the other can only be its elements. */
function isTupleOf(own: Group, wanted: Group, takesNumbers: boolean): boolean {
  const [whole, parts] = own.parameters.length === 1 ? [own, wanted] : [wanted, own];
  const tuple = expand(whole.parameters[0]?.shape ?? UNKNOWN);
  return tuple.kind === "tuple" && areOnlyElements(shapesOf([parts]), tuple.elements, takesNumbers);
}

function tupleEdits(site: Site, lambda: Lambda, wanted: Group | undefined): TextEdit[] | undefined {
  const nodes = lambda.parameters;
  if (!wanted || site.notation.lambda.patterns !== "any" || lambda.form === "continuation") return undefined;
  if ([...nodes, ...wanted.parameters].some(({ label }) => label !== undefined) || wanted.convention !== lambda.convention)
    return undefined;
  const entries = entriesOf(lambda);
  const hasList = site.notation.juxtaposes || parametersOf(site, lambda) !== undefined;
  if (nodes.length < wanted.parameters.length) return hasList ? spreadEdits(site, entries, wanted.parameters) : undefined;
  const edits = nodes.length > wanted.parameters.length ? gatherEdits(site, entries, wanted.parameters) : undefined;
  // Parameters may follow a backslash with no brackets: `\a, b -> e`.
  const { start, end } = lambda.parametersSpan;
  return edits && !hasList ? [replace({ start, end: nodes[0]?.start ?? start }, "("), ...edits, insert(end, ")")] : edits;
}

/** Defaults may be forgotten where a function is passed on, but the call inside a wrapper may use them. */
function withDefaults(actual: FunctionShape, expression: Expression, { item, evidence }: FixContext): FunctionShape {
  const declared = recordOf(evidence, item, expression)?.value?.shape;
  if (declared?.kind !== "function" || declared.parameters.length !== actual.parameters.length) return actual;
  return {
    ...actual,
    parameters: actual.parameters.map((parameter, index) => ({
      ...parameter,
      optional: declared.parameters[index]?.optional ?? false,
    })),
  };
}

function wrap({ fact, expression }: Misfit, plain: Convention, context: FixContext): Fix[] {
  const { item } = context;
  const parent = context.evidence.tree(item)?.parents.get(expression);
  const wrapper = (title: string, safe: boolean, edits: readonly TextEdit[] | undefined): Fix[] =>
    offer(item, title, safe, edits && unpunned(context, expression, parent, edits));
  const base = { expression, plain, arrow: arrowFor(context, expression) };
  const [own, wanted] = [groupingOf(fact.actual), groupingOf(fact.expected)];
  const [[first], [firstWanted]] = [own, wanted];
  const tupled = first && firstWanted && tupleAdapterEdits(context, base, first, firstWanted);
  if (tupled) {
    const takesNumbers = computesWithAll(context.evidence, recordOf(context.evidence, item, expression)?.origin);
    return wrapper("Regroup: wrap it in a lambda that converts the tuple", isTupleOf(first, firstWanted, takesNumbers), tupled);
  }

  const differing = differingGroups(withDefaults(fact.actual, expression, context), fact.expected);
  if (differing) {
    // The difference lies in the results, and a wrapper would only repeat the function.
    if (fact.kind === "other-arity" && headsOf(own.slice(0, differing.actual.length)) === headsOf(differing.expected)) return [];
    const marked = fact.expected.convention === "exact" ? "an uncurried" : "a curried";
    const title = `Regroup: wrap it in ${fact.kind === "other-arity" ? "a" : marked} lambda`;
    const keepsGroups = sizesOf(differing.actual) === sizesOf(differing.expected);
    const isWhole = sizeOf(own.slice(differing.actual.length)) === sizeOf(wanted.slice(differing.expected.length));
    const safe = (keepsGroups || isWhole) && agreeInOrder(shapesOf(differing.expected), shapesOf(differing.actual));
    return wrapper(`${title} that takes ${sizesOf(differing.expected)}`, safe, adapterEdits(context, { ...base, ...differing }));
  }
  // A lambda is better mended by its own parameters.
  if (expression.kind === "lambda") return [];
  const surplus = required(first?.parameters ?? []).slice(sizeOf(wanted));
  if (first && surplus.length > 0 && endsOpen(fact.expected) && expand(fact.expected.result).kind !== "function") {
    const expected = [...wanted, { parameters: surplus, convention: plain }];
    const edits = adapterEdits(context, { ...base, actual: [first], expected });
    return wrapper(`Curry: wrap it in a lambda that takes ${sizesOf(expected)}`, false, edits);
  }
  const adaptation = { ...base, actual: own.slice(0, 1), expected: wanted.slice(0, 1), ignoresSurplus: true };
  const resultFits = own.length === wanted.length || endsOpen(own.length < wanted.length ? fact.actual : fact.expected);
  return resultFits
    ? wrapper("Wrap it in a lambda that ignores the other arguments", false, adapterEdits(context, adaptation))
    : [];
}
