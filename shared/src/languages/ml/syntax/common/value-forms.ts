// The expressions and patterns that ReScript and Reason build alike.

import type { Expression, Path, Pattern } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { enclose, literal, literalPattern } from "../../lowering/nodes";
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
export const tagSpelling = (tag: Path | undefined): string => (tag ? [...tag.modules, tag.name].join(".") : "");
