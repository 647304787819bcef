import type { Name, ParameterNode, Pattern, PatternArgument } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { pathOf, type LayoutCursor } from "./layout-cursor";
import { parseType } from "./types";

export const bindingOf = ({ text, start, end }: Name): Pattern => ({ kind: "binding", name: text, start, end });

export const parameterOf = (pattern: Pattern): ParameterNode => ({
  label: undefined,
  optional: false,
  pattern,
  default: undefined,
  start: pattern.start,
  end: pattern.end,
});

const unitPattern = ({ start, end }: Span): Pattern => ({ kind: "literal", type: "unit", start, end });

/** In a `case` and after `matches`, a colon starts no annotation. */
export function parseCasePattern(cursor: LayoutCursor): Pattern {
  cursor.enter();
  let pattern = parseAtom(cursor);
  if (cursor.at("|") || atAlias(cursor)) {
    const patterns = [pattern];
    while (cursor.at("|") || atAlias(cursor)) {
      patterns.push(cursor.next().text === "|" ? parseAtom(cursor) : bindingOf(cursor.valueName()));
    }
    pattern = { kind: "all", patterns, start: pattern.start, end: cursor.previousEnd };
  }
  cursor.leave();
  return pattern;
}

export function parsePattern(cursor: LayoutCursor): Pattern {
  const pattern = parseCasePattern(cursor);
  if (!cursor.atInline(":")) return pattern;
  cursor.next();
  return { kind: "annotate", pattern, type: parseType(cursor), start: pattern.start, end: cursor.previousEnd };
}

/** One group in brackets. No function has zero parameters: `()` takes Unit. */
export function parseParameters(cursor: LayoutCursor): ParameterNode[] {
  const { start } = cursor.expect("(");
  const patterns = cursor.separated(")", () => parsePattern(cursor));
  return (patterns.length > 0 ? patterns : [unitPattern({ start, end: cursor.previousEnd })]).map(parameterOf);
}

const atAlias = (cursor: LayoutCursor): boolean => cursor.atKeyword("as") && !cursor.token.startsLine;

function parseAtom(cursor: LayoutCursor): Pattern {
  const { kind, start, end } = cursor.token;
  if (kind === "lower" || cursor.at("_")) return parseNameOrWildcard(cursor);
  if (kind === "upper") return parseConstructor(cursor);
  if (kind === "string") {
    const parts = cursor.stringHoles(() => parseNameOrWildcard(cursor));
    return parts.length > 0 ? { kind: "opaque", parts, start, end } : { kind: "literal", type: "String", start, end };
  }
  if (cursor.at("(")) return parseBracketed(cursor);
  if (cursor.at("[")) return parseList(cursor);
  return { kind: "literal", type: cursor.acceptConstant() ?? cursor.expected("a pattern"), start, end: cursor.previousEnd };
}

function parseNameOrWildcard(cursor: LayoutCursor): Pattern {
  const { start, end } = cursor.token;
  return cursor.accept("_") ? { kind: "wildcard", start, end } : bindingOf(cursor.valueName());
}

function parseBracketed(cursor: LayoutCursor): Pattern {
  const { start } = cursor.next();
  const elements = cursor.separated(")", () => parsePattern(cursor));
  const end = cursor.previousEnd;
  const [first] = elements;
  if (!first) return unitPattern({ start, end });
  const isTuple = elements.length > 1 || cursor.hasCommaBetween(first.end, end);
  return isTuple ? { kind: "tuple", elements, start, end } : { ...first, start, end };
}

function parseList(cursor: LayoutCursor): Pattern {
  const { start } = cursor.next();
  const elements: Pattern[] = [];
  const spreads: Pattern[] = [];
  cursor.separated("]", () =>
    cursor.accept("*") ? spreads.push(parseNameOrWildcard(cursor)) : elements.push(parsePattern(cursor)),
  );
  return { kind: "collection", type: "List", elements, spreads, start, end: cursor.previousEnd };
}

function parseConstructor(cursor: LayoutCursor): Pattern {
  const path = pathOf(cursor.next());
  const { start } = path;
  const named = cursor.atInline("{");
  if (!named && !cursor.atTouching("(")) {
    return {
      kind: "constructor",
      path,
      arguments: undefined,
      argumentsSpan: undefined,
      named,
      open: false,
      start,
      end: path.end,
    };
  }
  const opener = cursor.next();
  const closer = named ? "}" : ")";
  const fields: PatternArgument[] = [];
  while (!cursor.at("...") && !(cursor.at(closer) && fields.length > 0)) {
    fields.push(named ? parseNamedField(cursor) : positional(parsePattern(cursor)));
    if (!cursor.accept(",")) break;
  }
  const open = cursor.accept("...");
  const { end } = cursor.expect(closer);
  return { kind: "constructor", path, arguments: fields, argumentsSpan: { start: opener.start, end }, named, open, start, end };
}

const positional = (pattern: Pattern): PatternArgument => ({ label: undefined, pattern, start: pattern.start, end: pattern.end });

function parseNamedField(cursor: LayoutCursor): PatternArgument {
  const label = cursor.valueName("a field");
  const pattern = cursor.accept(":") ? parsePattern(cursor) : bindingOf(label);
  return { label, pattern, start: label.start, end: pattern.end };
}
