import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { stagesOf } from "../core/shapes/chain";
import { expand } from "../core/shapes/instantiate";
import type { FunctionShape } from "../core/shapes/shape";
import type { Expression } from "../core/syntax/tree";
import { cannotFit } from "../core/wording/alignment";
import { reachableParameters } from "../core/wording/calls";
import { isUnitParameter } from "../core/wording/parameters";
import { insert, type TextEdit } from "../text/edits";
import { differsInNone } from "./reading/mismatch";
import { arrowFor } from "./writing/arrows";
import { argumentsText, lambdaHead, nameParameters } from "./writing/lambdas";
import { FreshNames } from "./writing/names";
import { lambdaBrackets, needsBraces } from "./writing/precedence";
import { unpunned } from "./writing/puns";
import { needsDot } from "./writing/site";

/** Forms that are whole wherever they stand. A block or a branch may be a part of a larger one. */
const WRAPPABLE: ReadonlySet<Expression["kind"]> = new Set([
  "literal",
  "reference",
  "access",
  "call",
  "construct",
  "tuple",
  "record",
  "collection",
]);

/** Puts a value, or a function that takes none, into a lambda that ignores its arguments. */
export function wrapValue(fact: Fact, context: FixContext): readonly Fix[] {
  if ((fact.kind !== "value-mismatch" && fact.kind !== "other-arity") || fact.nested) return [];
  const { item, notation, evidence } = context;
  const { expression } = fact;
  const expected = expand(fact.expected);
  if (!expression || !WRAPPABLE.has(expression.kind) || expression.start === expression.end || expected.kind !== "function")
    return [];
  // An operand is to blame only for differing from the other, which is the function.
  const parent = evidence.tree(item)?.parents.get(expression);
  if (parent?.kind === "call" && parent.style === "operator") return [];
  const result = expected.convention === "exact" ? expected.result : (stagesOf(expected).at(-1)?.result ?? expected.result);
  if (fact.kind === "value-mismatch")
    return cannotFit(fact.actual, result)
      ? []
      : offer(item, "Wrap it in a lambda", false, lambdaEdits(context, expression, expected, ""));

  const { actual } = fact;
  const isName = expression.kind === "reference" || expression.kind === "access";
  if (!isName || !differsInNone(fact) || !actual.parameters.every(isUnitParameter) || cannotFit(actual.result, result)) return [];
  const dotted = needsDot(context, actual.convention, notation.convention);
  const call = argumentsText(context, [dotted ? (notation.loneUnit ?? notation.unit) : notation.unit], { dotted });
  return offer(item, "Wrap it in a lambda that ignores the argument", false, lambdaEdits(context, expression, expected, call));
}

/** `suffix` follows the expression in the lambda's body. */
function lambdaEdits(context: FixContext, expression: Expression, expected: FunctionShape, suffix: string): readonly TextEdit[] {
  const { item, notation, evidence } = context;
  const tree = evidence.tree(item);
  const dotted = needsDot(context, expected.convention, notation.convention);
  const named = nameParameters(context, reachableParameters(expected), new FreshNames(context, expression), dotted).map(
    ({ parameter, name }) => {
      const keepsName =
        name === notation.unit ||
        notation.lambda.patterns === "none" ||
        (parameter.label !== undefined && notation.labelsInBraces);
      return { parameter, name: keepsName ? name : "_" };
    },
  );
  const [open, close] = tree && needsBraces(context, tree, expression) ? ["{", "}"] : lambdaBrackets(context, expression);
  const head = lambdaHead(context, named, dotted, arrowFor(context, expression));
  const edits = [insert(expression.start, open + head), insert(expression.end, suffix + close)];
  return unpunned(context, expression, tree?.parents.get(expression), edits);
}
