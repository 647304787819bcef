import { opaque } from "../../../../core/syntax/nodes";
import type { Expression, Path } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { construct } from "../../lowering/calls";
import { extension } from "../../lowering/control";
import { block, literal, nameOf, NONE, pathOf, reference, tag } from "../../lowering/nodes";
import { unary } from "../../lowering/operators";
import { inParentheses } from "../common/value-forms";
import { skipExtension } from "./attributes";
import { braced } from "./braces";
import { annotatedExpression } from "./expressions";
import { jsxElement } from "./jsx";
import { isTightPrefix } from "./operators";
import type { ReasonParser } from "./parser";
import { constantType } from "./patterns";
import { simpleExpression } from "./postfix";

/** With `allowsBraces`, a constructor takes braces that follow it as its argument. */
export function primary(parser: ReasonParser, allowsBraces: boolean): Expression {
  const { token } = parser;
  const { kind, start } = token;
  if (kind === "lower" || parser.atOperatorName()) return valueAt(parser, start, NONE);
  if (kind === "upper") return qualified(parser, allowsBraces);
  const constant = constantType(token);
  if (constant) return literal(constant, parser.next());
  switch (kind === "symbol" ? token.text : "") {
    case "(":
      return parenthesised(parser);
    case "{":
      return braced(parser);
    case "[":
      return collection(parser, "list", "]", annotatedExpression);
    case "[|":
      return collection(parser, "array", "|]", annotatedExpression);
    case "`":
      parser.next();
      return tag(parser.anyName("a tag"), tagPayloads(parser, allowsBraces), parser.spanFrom(start));
    case "[%":
      return extension(skipExtension(parser), parser.spanFrom(start));
    case "new":
      parser.next();
      parser.lowerPath("a class");
      return opaque(NONE, parser.spanFrom(start));
    default:
      if (parser.atPrefix("<")) return jsxElement(parser);
      return isTightPrefix(token) ? prefixed(parser) : parser.expected("an expression");
  }
}

function valueAt(parser: ReasonParser, start: number, modules: readonly string[]): Expression {
  return reference(pathOf(modules, parser.valueName().text, parser.spanFrom(start)));
}

function prefixed(parser: ReasonParser): Expression {
  const operator = parser.next();
  parser.enter();
  const operand = simpleExpression(parser, "subject");
  parser.leave();
  return unary(parser.dialect, nameOf(operator.text, operator), operand);
}

export function parenthesised(parser: ReasonParser): Expression {
  const { start } = parser.token;
  return inParentheses(parser.bracketed("(", ")", annotatedExpression), parser.spanFrom(start));
}

type Collection<T> = Span & { kind: "collection"; type: string; elements: T[]; spreads: T[] };

/** A list or an array, of expressions or of patterns. */
export function collection<T>(
  parser: ReasonParser,
  type: string,
  close: string,
  read: (parser: ReasonParser) => T,
): Collection<T> {
  const { start, text } = parser.token;
  const elements: T[] = [];
  const spreads: T[] = [];
  parser.bracketed(text, close, () => (parser.accept("...") ? spreads : elements).push(read(parser)));
  return { kind: "collection", start, end: parser.previousEnd, type, elements, spreads };
}

function tagPayloads(parser: ReasonParser, allowsBraces: boolean): readonly Expression[] {
  if (parser.at("(")) return [parenthesised(parser)];
  return allowsBraces && parser.at("{") ? [braced(parser)] : NONE;
}

/** A constructor, a module's value, or `M.(e)`. */
function qualified(parser: ReasonParser, allowsBraces: boolean): Expression {
  const path = parser.upperPath();
  if (parser.accept(".")) {
    return parser.atKind("lower") || parser.atOperatorName()
      ? valueAt(parser, path.start, [...path.modules, path.name])
      : localOpen(parser, path);
  }
  const { start } = parser.token;
  if (parser.at("("))
    return construct(parser.dialect, path, parser.bracketed("(", ")", annotatedExpression), parser.spanFrom(start));
  return construct(parser.dialect, path, allowsBraces && parser.at("{") ? [braced(parser)] : undefined);
}

function localOpen(parser: ReasonParser, path: Path): Expression {
  if (!parser.at("(") && !parser.at("{") && !parser.at("[") && !parser.at("[|")) parser.expected("a name");
  const { start, end } = path;
  const inner = primary(parser, true);
  const module = { kind: "path", start, end, namespace: "module", path } as const;
  return block([{ kind: "open", start, end, module, exported: false }], inner, parser.spanFrom(start));
}
