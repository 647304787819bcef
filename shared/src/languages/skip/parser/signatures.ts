// The parts that the heads of declarations share.

import { isSymbol, type Token } from "../../../core/syntax/cursor";
import type { Attribute, Name, TypeNode } from "../../../core/syntax/tree";
import {
  isLayoutName,
  type WhenClause,
  type ParameterList,
  type ParameterSyntax,
  type TypeParameterSyntax,
  type WrittenConstraint,
} from "../syntax";
import { parseExpression } from "./expressions";
import { isModifier, isOneOf, nameOf, NO_ELEMENTS, symbolSet, trimmed, type SkipCursor } from "./skip-cursor";
import { parseType, startsType, unknownType } from "./types";

export const FIELD_MODIFIERS = symbolSet("private protected deferred mutable");
const VARIANCES = symbolSet("+ - *");

/** What stands before a declaration's keyword. */
export interface Prefix {
  /** Where the comments above it begin. */
  readonly triviaStart: number;
  readonly start: number;
  readonly annotations: readonly Attribute[];
  readonly modifiers: readonly string[];
}

export function parsePrefix(cursor: SkipCursor): Prefix {
  const triviaStart = cursor.previousEnd;
  const { start } = cursor.token;
  const annotations: Attribute[] = [];
  const modifiers: string[] = [];
  for (;;) {
    if (cursor.at("@")) annotations.push(parseAnnotation(cursor));
    else if (isModifier(cursor.token)) modifiers.push(cursor.next().text);
    else return { triviaStart, start, annotations: trimmed(annotations), modifiers: trimmed(modifiers) };
  }
}

function parseAnnotation(cursor: SkipCursor): Attribute {
  const { start } = cursor.next();
  const name = cursor.requireName("lower", "an annotation's name")?.text ?? "";
  const strings = cursor.at("(") ? cursor.list(")", annotationArgument) : [];
  return { start, end: cursor.previousEnd, name, strings };
}

function annotationArgument(cursor: SkipCursor): string {
  if (cursor.atKind("string")) return cursor.text.slice(cursor.token.start + 1, cursor.next().end - 1);
  cursor.lacks("a string");
  return "";
}

/** Reads `// arity: T: pointer, U: single` from the comments between two offsets. */
export function layoutComments(text: string, from: number, to: number): WrittenConstraint[] {
  const between = text.slice(from, to);
  const layouts: WrittenConstraint[] = [];
  if (!between.includes("arity:")) return layouts;
  for (const comment of between.matchAll(/\/\/+[ \t]*arity:(.*)/dg)) {
    const base = from + (comment.indices?.[1]?.[0] ?? 0);
    for (const { index, 0: whole, 1: subject = "", 2: words = "" } of (comment[1] ?? "").matchAll(
      /\b(\w+)[ \t]*:[ \t]*(\w+(?:[ \t]*&[ \t]*\w+)*)/g,
    )) {
      const parameter = { text: subject, start: base + index, end: base + index + subject.length };
      for (const word of words.matchAll(/\w+/g)) {
        const start = base + index + whole.length - words.length + word.index;
        layouts.push({ start, end: start + word[0].length, parameter, name: word[0], writtenAs: "comment" });
      }
    }
  }
  return layouts;
}

export const isLayoutWord = (token: Token): boolean => token.kind === "lower" && isLayoutName(token.text);

export const layoutOf = (
  { start, end, text }: Token,
  parameter: Name,
  writtenAs: WrittenConstraint["writtenAs"],
): WrittenConstraint => ({ start, end, parameter, name: text, writtenAs });

/** `A & B & pointer`. Layout constraints on `subject` go to `layouts`. */
export function parseBounds(cursor: SkipCursor, subject: Name | undefined, layouts: WrittenConstraint[]): TypeNode[] {
  const bounds: TypeNode[] = [];
  do {
    if (subject && isLayoutWord(cursor.token)) {
      cursor.proposed(`The bound \`${cursor.token.text}\` is`, cursor.token);
      layouts.push(layoutOf(cursor.next(), subject, "bound"));
    } else if (!cursor.accept("frozen") && !cursor.acceptWord("nonNullable")) {
      bounds.push(parseType(cursor));
    }
  } while (cursor.accept("&"));
  return bounds;
}

export function parseTypeParameters(cursor: SkipCursor, layouts: WrittenConstraint[]): readonly TypeParameterSyntax[] {
  if (!cursor.at("<")) return NO_ELEMENTS;
  const parsed = cursor.list(">", () => {
    const { start } = cursor.token;
    if (isOneOf(cursor.token, VARIANCES)) cursor.next();
    const name = cursor.requireName("upper", "a type parameter");
    const bounds = cursor.accept(":") ? parseBounds(cursor, name, layouts) : [];
    return name ? [{ start, end: cursor.previousEnd, name, bounds }] : [];
  });
  return parsed.flat();
}

/** `[T: Show, U: frozen]` */
export function parseConditions(cursor: SkipCursor, layouts: WrittenConstraint[]): readonly WhenClause[] {
  if (!cursor.at("[")) return NO_ELEMENTS;
  return cursor.list("]", () => {
    const first = cursor.token;
    const [subject = unknownType(first)] = parseBounds(cursor, undefined, layouts);
    const name = first.kind === "upper" && cursor.previousEnd === first.end ? nameOf(first) : undefined;
    return { subject, bounds: cursor.require(":") ? parseBounds(cursor, name, layouts) : [] };
  });
}

export function parseParameters(cursor: SkipCursor, areFields: boolean): ParameterList {
  const { start } = cursor.token;
  const named = cursor.at("{");
  if (!named && !cursor.at("(")) {
    cursor.lacks("`(` or `{`");
    return { start: cursor.previousEnd, end: cursor.previousEnd, named, parameters: [] };
  }
  const parameters = cursor.list(named ? "}" : ")", () => parseParameter(cursor, named, areFields));
  return { start, end: cursor.previousEnd, named, parameters };
}

function parseParameter(cursor: SkipCursor, named: boolean, isField: boolean): ParameterSyntax {
  const { start } = cursor.token;
  let assignable = false;
  while (isField && (cursor.at("@") || isOneOf(cursor.token, FIELD_MODIFIERS))) {
    if (cursor.at("@")) parseAnnotation(cursor);
    // `mutable T` is a type.
    else if (cursor.at("mutable") && startsType(cursor.peek()) && !isSymbol(cursor.after(cursor.peek()), ":")) break;
    else assignable = cursor.next().text === "mutable" || assignable;
  }
  const hasName = named || (cursor.atKind("lower") && (!startsType(cursor.token) || isSymbol(cursor.peek(), ":")));
  const name = hasName ? cursor.requireName("lower", "a parameter's name") : undefined;
  const type = !hasName || cursor.require(":") ? parseType(cursor) : unknownType(cursor.spanFrom(start));
  const value = cursor.accept("=") ? parseExpression(cursor) : undefined;
  return { start, end: cursor.previousEnd, name, type, default: value, assignable };
}
