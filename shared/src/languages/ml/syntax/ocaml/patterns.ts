import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { FieldNode, Path, Pattern, TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { binding, literalPattern, nameOf, NONE, tagPattern, unknownType, wildcard } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { constructorPatternOf, opaquePattern, patternInParentheses } from "../common/value-forms";
import { atExtensionNode, attributes, keywordSuffix, skipExtensionNode } from "./attributes";
import { moduleType } from "./modules";
import { acceptLabelColon, literalType, valueName } from "./names";
import { atOperatorName, CONS } from "./tokens";
import { quantifiedType, typeExpression } from "./types";

const all = (patterns: readonly Pattern[], span: Span): Pattern =>
  patterns.length === 1 && patterns[0] ? patterns[0] : { kind: "all", start: span.start, end: span.end, patterns };

export const annotatedPattern = (inner: Pattern, written: TypeNode, { start, end }: Span = inner): Pattern => ({
  kind: "annotate",
  start,
  end,
  pattern: inner,
  type: written,
});

/** It settles the matched value's type for the compiler, and not for us. */
const unreadPattern = (reader: CamlReader, start: number, parts: readonly Pattern[] = NONE): Pattern =>
  annotatedPattern(opaquePattern(reader, start, parts), unknownType(reader.spanFrom(start)));

export function pattern(reader: CamlReader): Pattern {
  const { start } = reader.token;
  let parts = [tuplePattern(reader)];
  for (;;) {
    if (reader.accept("|")) {
      parts.push(tuplePattern(reader));
    } else if (reader.accept("as")) {
      const name = valueName(reader);
      parts.push(binding(name.text, name));
      attributes(reader, "[@");
      // An alias ends no more than itself: `None as x, y` is a pair.
      if (reader.at(",") || reader.at("::")) parts = [tuplePattern(reader, all(parts, reader.spanFrom(start)))];
    } else {
      return all(parts, reader.spanFrom(start));
    }
  }
}

function tuplePattern(reader: CamlReader, first?: Pattern): Pattern {
  const { start } = first ?? reader.token;
  const elements: Pattern[] = [];
  let isLabelled = false;
  do {
    if (reader.at("~") || reader.at("..")) isLabelled = true;
    if (first && elements.length === 0) elements.push(listPattern(reader, first));
    else if (reader.at("~")) elements.push(labelledElement(reader));
    else if (!reader.accept("..")) elements.push(listPattern(reader, appliedPattern(reader)));
  } while (reader.accept(","));
  if (isLabelled) return unreadPattern(reader, start, elements);
  return elements.length === 1 && elements[0] ? elements[0] : { kind: "tuple", start, end: reader.previousEnd, elements };
}

/** A part of a labelled tuple: `~x`, `~x:p` or `~(x : t)`. */
function labelledElement(reader: CamlReader): Pattern {
  reader.next();
  const punned = simplePattern(reader);
  return punned.kind === "binding" && acceptLabelColon(reader) ? simplePattern(reader) : punned;
}

function listPattern(reader: CamlReader, first: Pattern): Pattern {
  if (!reader.at("::")) return first;
  const elements = [first];
  while (reader.accept("::")) elements.push(appliedPattern(reader));
  return {
    kind: "collection",
    ...reader.spanFrom(first.start),
    type: "list",
    spreads: elements.splice(-1),
    elements,
    constructorName: CONS,
  };
}

const STARTS_PATTERN = new Set("_ ( [ [| { ` # true false - -. + +. [%".split(" "));

export const startsPattern = ({ kind, text }: Token): boolean =>
  kind === "symbol" ? STARTS_PATTERN.has(text) : kind !== "end" && kind !== "invalid";

/** A constructor or tag with its fields, `lazy p`, `exception p`, or a simple pattern. */
function appliedPattern(reader: CamlReader): Pattern {
  const { start } = reader.token;
  const isTag = reader.at("`");
  const isConstructor = reader.atKind("upper") || (reader.at("(") && isSymbol(reader.peek(), "::"));
  let result: Pattern;
  if (reader.at("lazy") || reader.at("exception")) {
    const isLazy = reader.next().text === "lazy";
    keywordSuffix(reader);
    const inner = [nestedPattern(reader)];
    result = isLazy ? unreadPattern(reader, start, inner) : opaquePattern(reader, start, inner);
  } else {
    result = simplePattern(reader);
    if (isTag && result.kind === "record" && startsField(reader))
      result = tagPattern(nameOf(result.bareTag ?? "", result), [nestedPattern(reader)], reader.spanFrom(start));
    else if (isConstructor && result.kind === "constructor" && startsField(reader)) result = withFields(reader, result.path);
    // `(::) (a, b)`, with or without a module.
    else if (isConstructor && startsField(reader)) result = unreadPattern(reader, start, [simplePattern(reader)]);
  }
  attributes(reader, "[@");
  return result;
}

const startsField = (reader: CamlReader): boolean => startsPattern(reader.token) || reader.at("lazy");

function nestedPattern(reader: CamlReader): Pattern {
  if (!reader.atKind("upper") && !reader.at("`") && !reader.at("lazy") && !reader.at("exception")) return simplePattern(reader);
  reader.enter();
  const inner = appliedPattern(reader);
  reader.leave();
  return inner;
}

function withFields(reader: CamlReader, path: Path): Pattern {
  // `P (type a) (x : a)` names a type that only the pattern's annotations use.
  const namesTypes = reader.at("(") && isSymbol(reader.peek(), "type");
  if (namesTypes) reader.skipBrackets();
  const field = nestedPattern(reader);
  if (namesTypes) return unreadPattern(reader, path.start, [withoutAnnotations(field)]);
  const fields = field.kind === "tuple" ? field.elements : [field];
  return constructorPatternOf(path, fields, { start: field.start, end: field.end }, field.end);
}

function withoutAnnotations(written: Pattern): Pattern {
  if (written.kind === "tuple") return { ...written, elements: written.elements.map(withoutAnnotations) };
  return written.kind === "annotate" ? written.pattern : written;
}

export function simplePattern(reader: CamlReader): Pattern {
  const { token } = reader;
  const { start } = token;
  if (token.kind === "lower" || atOperatorName(reader)) {
    const name = valueName(reader);
    return binding(name.text, name);
  }
  if (token.kind === "upper") return qualifiedPattern(reader);
  if (atExtensionNode(reader)) return unreadPattern(reader, skipExtensionNode(reader).start);
  switch (token.kind === "symbol" ? token.text : "") {
    case "_":
      return wildcard(reader.next());
    case "true":
    case "false":
      return literalPattern("bool", reader.next());
    case "(":
      return parenthesisedPattern(reader);
    case "[":
      return collectionPattern(reader, "list", "]");
    case "[|":
      return collectionPattern(reader, "array", "|]");
    case "{":
      return recordPattern(reader);
    case "`":
      reader.next();
      return tagPattern(reader.anyName("a tag"), NONE, reader.spanFrom(start));
    case "#":
      reader.next();
      reader.typePath("a type", false);
      return unreadPattern(reader, start);
    default:
      return constantPattern(reader);
  }
}

function constantPattern(reader: CamlReader): Pattern {
  const { start } = reader.token;
  if (/^[-+]\.?$/.test(reader.token.text) && reader.atKind("symbol")) reader.next();
  if (!["integer", "float", "string", "character"].includes(reader.token.kind)) reader.expected("a pattern");
  const type = literalType(reader.next());
  if (reader.accept("..")) reader.next();
  return type === undefined ? unreadPattern(reader, start) : literalPattern(type, reader.spanFrom(start));
}

/** A constructor, or `M.(p)`, whose constructors and fields are those of the module. */
function qualifiedPattern(reader: CamlReader): Pattern {
  const path = reader.upperPath("a constructor");
  if (!reader.accept(".")) return constructorPatternOf(path, undefined, undefined, path.end);
  return unreadPattern(reader, path.start, [simplePattern(reader)]);
}

function parenthesisedPattern(reader: CamlReader): Pattern {
  const start = reader.open("(");
  let inner: Pattern | undefined;
  if (reader.accept("::")) inner = unreadPattern(reader, start);
  else if (reader.accept("module")) {
    keywordSuffix(reader);
    const { text: name } = reader.at("_") ? reader.next() : reader.upperName("a module name");
    const signature = reader.accept(":") ? moduleType(reader) : undefined;
    inner = { kind: "unpack", ...reader.spanFrom(start), name, type: signature };
  } else if (!reader.at(")")) inner = patternWithType(reader);
  reader.close(")");
  return patternInParentheses(inner ? [inner] : NONE, reader.spanFrom(start));
}

/** `p` or `p : t`. */
export function patternWithType(reader: CamlReader): Pattern {
  const inner = pattern(reader);
  return reader.accept(":") ? annotatedPattern(inner, quantifiedType(reader), reader.spanFrom(inner.start)) : inner;
}

function collectionPattern(reader: CamlReader, type: string, closer: string): Pattern {
  const start = reader.open(reader.token.text);
  const elements = reader.separated(closer, () => pattern(reader), ";");
  reader.leave();
  return {
    kind: "collection",
    start,
    end: reader.previousEnd,
    type,
    elements,
    spreads: NONE,
    constructorName: type === "list" ? CONS : undefined,
  };
}

function recordPattern(reader: CamlReader): Pattern {
  const start = reader.open("{");
  const fields = reader.separated("}", () => (reader.accept("_") ? [] : [fieldPattern(reader)]), ";").flat();
  reader.leave();
  return { kind: "record", start, end: reader.previousEnd, flavour: "record", fields };
}

function fieldPattern(reader: CamlReader): FieldNode<Pattern> {
  const path = reader.lowerPath("a field");
  const written = reader.accept(":") ? typeExpression(reader) : undefined;
  const value = reader.acceptPrefix("=")
    ? pattern(reader)
    : binding(path.name, { start: path.end - path.name.length, end: path.end });
  return { path, forwarded: false, value: written ? annotatedPattern(value, written) : value };
}
