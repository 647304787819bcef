import { inspect } from "../shapes/instantiate";
import type { Shape } from "../shapes/shape";
import { forgetAbove, pin } from "../shapes/variables";
import type { Expression } from "../syntax/tree";

/** Whether evaluating it runs no code, which ML demands of a polymorphic binding. */
export function isPlainValue(expression: Expression): boolean {
  switch (expression.kind) {
    case "literal":
    case "reference":
    case "lambda":
      return true;
    case "annotate":
      return isPlainValue(expression.value);
    case "access":
      return (
        expression.target.kind === "reference" ||
        (expression.target.kind === "access" && expression.target.target.kind === "reference")
      );
    case "tuple":
      return expression.elements.every(isPlainValue);
    case "construct":
      return expression.arguments?.every((argument) => argument.role === "written" && isPlainValue(argument.value)) ?? true;
    case "collection":
      return expression.type === "list" ? expression.elements.every(isPlainValue) : expression.elements.length === 0;
    case "record":
      return expression.fields.every((field) => isPlainValue(field.value));
    case "branch":
      return (
        expression.arms.every((arm) => isPlainValue(arm.body)) && (!expression.otherwise || isPlainValue(expression.otherwise))
      );
    case "match":
      return isPlainValue(expression.subject) && expression.cases.every((each) => isPlainValue(each.body));
    case "block":
      return (
        (!expression.result || isPlainValue(expression.result)) &&
        expression.declarations.every(
          (each) => each.kind !== "let" || each.bindings.every((binding) => isPlainValue(binding.value)),
        )
      );
    case "call":
    case "assign":
    case "unwrap":
    case "pack":
    case "opaque":
      return false;
  }
}

/** Whether a plain value holds a literal that the compiler may take for mutable: an empty array, or a record of data. */
export function mayBeMutable(expression: Expression): boolean {
  if (expression.kind === "collection") return expression.type !== "list" || expression.elements.some(mayBeMutable);
  if (expression.kind === "tuple") return expression.elements.some(mayBeMutable);
  if (expression.kind === "annotate") return mayBeMutable(expression.value);
  if (expression.kind === "construct") return expression.arguments?.some(({ value }) => mayBeMutable(value)) ?? false;
  return expression.kind === "record" && expression.fields.some(({ value }) => value.kind === "construct" || mayBeMutable(value));
}

const COVARIANT_TYPES = new Set(["option", "list", "result", "promise"]);
const MUTABLE_TYPES = new Set(["array", "ref"]);
const MAX_DEPTH = 8;

/**
 * The relaxed value restriction: after a call, only a variable that values merely come out of stays polymorphic.
 * Under a type whose variance we do not know either guess could give a false error, so there it becomes unknown.
 * With `settles` nothing is reported, and such a variable stays for later uses to decide.
 */
export function restrict(shapes: readonly Shape[], level: number, settles: boolean): void {
  const doubtful: Shape[] = [];
  const walk = (whole: Shape, depth: number): void => {
    const shape = inspect(whole);
    if (shape.kind === "variable" || shape.kind === "unknown") return;
    if (depth > MAX_DEPTH) doubtful.push(shape);
    else if (shape.kind === "function") {
      for (const parameter of shape.parameters) pin(parameter.shape, level);
      walk(shape.result, depth + 1);
    } else if (shape.kind === "tuple") for (const element of shape.elements) walk(element, depth + 1);
    else if (shape.kind === "named" && COVARIANT_TYPES.has(shape.definition.name))
      for (const each of shape.arguments) walk(each, depth + 1);
    else if (shape.kind === "named" && MUTABLE_TYPES.has(shape.definition.name)) pin(shape, level);
    else doubtful.push(shape);
  };
  for (const shape of shapes) walk(shape, 0);
  for (const shape of doubtful) (settles ? pin : forgetAbove)(shape, level);
}
