import { expand } from "../../core/shapes/instantiate";
import type { Group } from "../../core/wording/arity";
import { insert, type TextEdit } from "../../text/edits";
import type { Adaptation } from "./adapter";
import { isInert } from "./bindings";
import { argumentsText } from "./lambdas";
import { FreshNames } from "./names";
import { lambdaBrackets } from "./precedence";
import { needsDot, type Site } from "./site";

/** The size of the tuple that is the group's only parameter. */
function tupleSize({ parameters: [only, ...others] }: Group): number | undefined {
  const shape = only && only.label === undefined && others.length === 0 ? expand(only.shape) : undefined;
  return shape?.kind === "tuple" ? shape.elements.length : undefined;
}

/** `f` becomes `((a, b)) => f(a, b)`, or `(a, b) => f((a, b))`. */
export function tupleAdapterEdits(
  site: Site,
  { expression, plain, arrow }: Omit<Adaptation, "actual" | "expected">,
  own: Group,
  wanted: Group,
): TextEdit[] | undefined {
  const { notation } = site;
  const spreads = tupleSize(wanted) === own.parameters.length;
  const { parameters } = spreads ? own : wanted;
  if (!spreads && tupleSize(own) !== parameters.length) return undefined;
  if (parameters.length < 2 || parameters.some(({ label }) => label !== undefined)) return undefined;
  if (expression.kind === "lambda" || !isInert(site, expression)) return undefined;

  const fresh = new FreshNames(site, expression);
  const pair = spreads && notation.lambda.patterns !== "any" ? fresh.take("tuple") : undefined;
  const names = parameters.map((parameter, index) => (pair === undefined ? fresh.forParameter(parameter) : `${pair}.i${index}`));
  const tuple = [pair ?? `(${names.join(", ")})`];
  const list = (entries: readonly string[], { convention }: Group): string =>
    argumentsText(site, entries, { dotted: needsDot(site, convention, plain) });
  const [open, close] = lambdaBrackets(site, expression);
  const head = `${open}${notation.lambda.keyword.trim()}${pair ?? list(spreads ? tuple : names, wanted)} ${arrow ?? notation.lambda.arrow} `;
  return [insert(expression.start, head), insert(expression.end, list(spreads ? names : tuple, own) + close)];
}
