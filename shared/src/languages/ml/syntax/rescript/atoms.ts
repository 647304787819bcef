import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Expression, FieldNode, ModuleNode, Reference } from "../../../../core/syntax/tree";
import { construct, taggedTemplate } from "../../lowering/calls";
import { extension } from "../../lowering/control";
import { findAttribute, literal, NONE, pathOf, reference, tag } from "../../lowering/nodes";
import { inParentheses } from "../common/value-forms";
import { parseAnnotation, parseAttributes } from "./attributes";
import { parseBlock, parseSequence } from "./control";
import { parseAnnotatedExpression, parseArgumentValue, parseExpression } from "./expressions";
import { parseElement } from "./jsx";
import { elements } from "./lists";
import { parseSealedModule } from "./modules";
import type { RescriptParser } from "./parser";
import { endOfRegex, endOfTemplateText, TEMPLATE } from "./scanner";

export function parseAtom(parser: RescriptParser): Expression {
  const { token } = parser;
  switch (token.kind) {
    case "lower":
      if (parser.atCollection("list")) return parseCollection(parser, "list", parser.next().start);
      if (parser.atCollection("dict") && atDictionary(parser)) return parseCollection(parser, "dict", parser.next().start);
      return reference(pathOf(NONE, token.text, parser.next()));
    case "upper":
      return parseQualified(parser);
    case "integer":
    case "float":
      return literal(token.text, parser.next());
    case "string":
      return literal("string", parser.next());
    case "character":
      return literal("char", parser.next());
    case "other":
      return token.text === TEMPLATE ? parseTemplate(parser, undefined) : opaque(NONE, parser.next(), "regexp");
    case "symbol":
      return parseBracketed(parser);
    default:
      return parser.expected("an expression");
  }
}

/** Before 12, `switch dict{` names a variable. */
function atDictionary(parser: RescriptParser): boolean {
  return parser.dialect.version === 12 || !isSymbol(parser.after(parser.peek()), "|");
}

function parseBracketed(parser: RescriptParser): Expression {
  const { start, text } = parser.token;
  switch (text) {
    case "true":
    case "false":
      return literal("bool", parser.next());
    case "(": {
      parser.open("(");
      const { list, isWhole } = elements(parser, ")", parseAnnotatedExpression);
      return isWhole ? inParentheses(list, parser.spanFrom(start)) : opaque(list, parser.spanFrom(start));
    }
    case "{":
      return atRecord(parser) ? parseRecord(parser) : parseBlock(parser);
    case "[":
      return parseCollection(parser, "array", start);
    case "<":
      return parseElement(parser);
    case "#": {
      const name = parser.tagName();
      const payloads = parser.atOnLine("(") ? parser.bracketed("(", ")", parseAnnotatedExpression) : undefined;
      return tag(
        name,
        payloads?.length === 0 ? [literal("unit", parser.spanFrom(name.end))] : (payloads ?? NONE),
        parser.spanFrom(start),
      );
    }
    case "%": {
      const written = parseAnnotation(parser);
      return extension(written.name, written);
    }
    case "module": {
      parser.next();
      parser.open("(");
      const module: ModuleNode = parseSealedModule(parser);
      parser.close(")");
      return { kind: "pack", start, end: parser.previousEnd, module };
    }
    default: {
      const end = text === "/" || text === "/." ? endOfRegex(parser.text, start) : -1;
      if (end < 0) return parser.expected("an expression");
      parser.resumeAt(end);
      parser.reach = Math.max(parser.reach, end);
      return opaque(NONE, { start, end }, "regexp");
    }
  }
}

function parseQualified(parser: RescriptParser): Expression {
  const { start } = parser.token;
  const modules = parser.qualifiers();
  const last = parser.atKind("lower") ? parser.next() : parser.expectKind("upper", "a name");
  const path = pathOf(modules, last.text, { start, end: last.end });
  if (last.kind === "lower") return reference(path);
  if (!parser.atOnLine("(")) return construct(parser.dialect, path);
  const listStart = parser.open("(");
  const { list, isWhole } = elements(parser, ")", parseArgumentValue);
  return isWhole ? construct(parser.dialect, path, list, parser.spanFrom(listStart)) : opaque(list, parser.spanFrom(start));
}

function parseCollection(parser: RescriptParser, type: "array" | "list" | "dict", start: number): Expression {
  parser.open(type === "array" ? "[" : "{");
  const members: Expression[] = [];
  const spreads: Expression[] = [];
  elements(parser, type === "array" ? "]" : "}", () => {
    if (parser.accept("...")) return spreads.push(parseAnnotatedExpression(parser));
    if (type === "dict") {
      parser.expectKind("string", "a key");
      parser.expect(":");
    }
    return members.push(parseAnnotatedExpression(parser));
  });
  return { kind: "collection", start, end: parser.previousEnd, type, elements: members, spreads };
}

export function atRecord(parser: RescriptParser): boolean {
  let token = parser.peek();
  if (token.kind === "symbol") return token.text === "}" || token.text === "..." || token.text === "?";
  if (token.kind === "string") return isSymbol(parser.after(token), ":");
  while (token.kind === "upper" && isSymbol(parser.after(token), ".")) token = parser.after(parser.after(token));
  return token.kind === "lower" && (isSymbol(parser.after(token), ":") || isSymbol(parser.after(token), ","));
}

function parseRecord(parser: RescriptParser): Expression {
  const start = parser.open("{");
  const fields: FieldNode<Expression>[] = [];
  const spreads: Expression[] = [];
  let flavour: "record" | "object" = "record";
  const { isWhole } = elements(parser, "}", () => {
    if (parser.accept("...")) return spreads.push(parseAnnotatedExpression(parser));
    const isMarked = findAttribute(parseAttributes(parser), "optional") !== undefined;
    const isPunnedOption = parser.accept("?") || isMarked;
    if (parser.atKind("string")) flavour = "object";
    const path = parser.atKind("string")
      ? pathOf(NONE, parser.token.text, parser.next())
      : parser.lowerPath("the name of a field");
    if (!parser.accept(":"))
      return fields.push({ path, forwarded: isPunnedOption, value: reference(pathOf(NONE, path.name, path)) });
    return fields.push({ path, forwarded: parser.accept("?") || isPunnedOption, value: parseExpression(parser) });
  });
  const end = parser.previousEnd;
  if (!isWhole || spreads.length > 1) return opaque([...spreads, ...fields.map(({ value }) => value)], { start, end });
  return { kind: "record", start, end, flavour, fields, spread: spreads[0] };
}

/** These tags belong to the compiler, and name no function. */
const STRING_TAGS = new Set(["j", "js", "json"]);

export function parseTemplate(parser: RescriptParser, prefix: Reference | undefined): Expression {
  const { text, token } = parser;
  const parts: Expression[] = [];
  let at = endOfTemplateText(text, token.start + 1);
  parser.enter();
  while (at < token.end - 1) {
    parser.resumeAt(at + 2);
    parts.push(parseSequence(parser));
    // What follows the brace is text, and must not be scanned.
    if (!parser.at("}")) parser.expected("`}`");
    at = endOfTemplateText(text, parser.token.end);
  }
  parser.leave();
  if (parts.length === 0) parser.next();
  else parser.resumeAt(token.end);
  const span = parser.spanFrom((prefix ?? token).start);
  if (!prefix) return parts.length === 0 ? literal("string", span) : opaque(parts, span, "string", "string");
  return STRING_TAGS.has(prefix.path.name) && prefix.path.modules.length === 0
    ? opaque(parts, span, "string")
    : taggedTemplate(parser.dialect, prefix, parts, span);
}
