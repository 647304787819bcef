import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact, UncalledFunction } from "../core/facts";
import { stagesOf } from "../core/shapes/chain";
import { expand } from "../core/shapes/instantiate";
import type { Shape } from "../core/shapes/shape";
import type { Expression } from "../core/syntax/tree";
import type { TreeIndex } from "../core/syntax/tree-index";
import { cannotFit } from "../core/wording/alignment";
import { isElement, ownSpan, reachableParameters } from "../core/wording/calls";
import { required } from "../core/wording/parameters";
import { quoted } from "../core/wording/phrases";
import { insert } from "../text/edits";
import { placeholderFor } from "./add-arguments";
import { pipedArgument } from "./writing/arguments";
import { argumentsText } from "./writing/lambdas";
import { needsBraces } from "./writing/precedence";
import { unpunned } from "./writing/puns";
import { needsDot } from "./writing/site";

/** Calls a function that is taken for its own result, if one call can give what is wanted. */
export function callFunction(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind !== "uncalled") return [];
  const { item, notation, evidence } = context;
  const { shape, name, wanted } = fact;
  const tree = evidence.tree(item);
  const expression = tree && uncalledExpression(tree, fact);
  const parameters = reachableParameters(shape);
  const result = shape.convention === "exact" ? shape.result : (stagesOf(shape).at(-1)?.result ?? shape.result);
  const staysOpen = shape.convention === "curried" && parameters.at(-1)?.optional;
  if (!expression || staysOpen || expand(result).kind === "function" || isOtherType(result, wanted)) return [];

  const needed = required(parameters);
  const dotted = needsDot(context, shape.convention, notation.convention);
  const texts = needed.map((parameter) => placeholderFor(parameter, notation));
  const isLoneUnit = dotted && texts.length === 1 && texts[0] === notation.unit;
  const labelled = needed.some(({ label }) => label !== undefined);
  const list = argumentsText(context, isLoneUnit ? [notation.loneUnit ?? notation.unit] : texts, { dotted, labelled });
  const [open, close] = needsBraces(context, tree, expression) ? ["{", "}"] : notation.juxtaposes ? ["(", ")"] : ["", ""];
  const edits = [insert(expression.start, open), insert(expression.end, list + close)];
  const title = `Call ${name === undefined ? "the function" : quoted(name)}`;
  return offer(item, title, false, unpunned(context, expression, tree.parents.get(expression), edits));
}

/** A built-in type may stand for a library's type of the same name, as for the children of an element. */
function isOtherType(result: Shape, wanted: Shape): boolean {
  const [own, needed] = [expand(result), expand(wanted)];
  const haveOneName = own.kind === "named" && needed.kind === "named" && own.definition.name === needed.definition.name;
  return !haveOneName && cannotFit(own, needed);
}

/** A name, a field or a call. Brackets after a piped call would join that call. */
function uncalledExpression(tree: TreeIndex, { span }: UncalledFunction): Expression | undefined {
  const isThere = (expression: Expression): boolean => {
    const { start, end } = expression.kind === "call" ? ownSpan(expression) : expression;
    return start === span.start && end === span.end && start < end;
  };
  const takesBrackets = (expression: Expression): boolean =>
    expression.kind === "call"
      ? expression.style !== "operator" && !isElement(expression) && !pipedArgument(expression)
      : expression.kind === "reference" || expression.kind === "access";
  return [...tree.parents.keys()].find((expression) => isThere(expression) && takesBrackets(expression));
}
