// The expressions and patterns that ReScript and Reason build alike.

import type { Declaration, Expression, Path, Pattern } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { componentAttribute, unlabelledProp } from "../../lowering/jsx";
import { enclose, literal, literalPattern } from "../../lowering/nodes";
import { letDeclarations, type WrittenBinding } from "../../lowering/values";
import type { MlCursor } from "./ml-cursor";

/** Round brackets hold unit, one value or a tuple. */
export function inParentheses(elements: readonly Expression[], { start, end }: Span): Expression {
  const [first] = elements;
  if (!first) return literal("unit", { start, end });
  return elements.length === 1 ? enclose(first, start, end) : { kind: "tuple", start, end, elements };
}

export function patternInParentheses(elements: readonly Pattern[], { start, end }: Span): Pattern {
  const [first] = elements;
  if (!first) return literalPattern("unit", { start, end });
  return elements.length === 1 ? enclose(first, start, end) : { kind: "tuple", start, end, elements };
}

export function opaquePattern(cursor: MlCursor, start: number, parts: readonly Pattern[]): Pattern {
  return { kind: "opaque", start, end: cursor.previousEnd, parts };
}

export function constructorPatternOf(
  path: Path,
  given: readonly Pattern[] | undefined,
  argumentsSpan: Span | undefined,
  end: number,
): Pattern {
  const fields = given?.map((pattern) => ({ start: pattern.start, end: pattern.end, label: undefined, pattern }));
  return { kind: "constructor", start: path.start, end, path, arguments: fields, argumentsSpan, named: false, open: false };
}

export function withAbstractTypes(value: Expression, names: readonly string[]): Expression {
  return value.kind === "lambda" ? { ...value, abstractTypes: [...names, ...(value.abstractTypes ?? [])] } : value;
}

/** A fragment has no tag. */
export const tagSpelling = (tag: Path | undefined): string =>
  tag && tag.modules.length > 0 ? `${tag.modules.join(".")}.${tag.name}` : (tag?.name ?? "");

const UNLABELLED_PROP =
  "A component takes its props by label, and this parameter has none. Write `~name`, or `()` if there are no props.";

/** A `let` that was just read from `start`. The compiler's JSX transform refuses some components as it parses them. */
export function declareBindings(
  parser: MlCursor,
  bindings: readonly WrittenBinding[],
  recursive: boolean,
  start: number,
): Declaration[] {
  for (const { value, attributes } of bindings) {
    const unlabelled = componentAttribute(attributes) && unlabelledProp(parser.dialect, value);
    if (unlabelled) parser.report(UNLABELLED_PROP, unlabelled);
  }
  return letDeclarations(parser.dialect, bindings, recursive, parser.spanFrom(start));
}
