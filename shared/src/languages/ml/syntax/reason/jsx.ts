import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Argument, Expression, Path } from "../../../../core/syntax/tree";
import { element } from "../../lowering/jsx";
import { labelledArgument, NONE, pathOf, reference } from "../../lowering/nodes";
import { tagSpelling } from "../common/value-forms";
import { valueText, type ReasonParser } from "./parser";
import { simpleExpression } from "./postfix";

/** From a `<`, which the scanner may have joined to what follows. */
export function jsxElement(parser: ReasonParser): Expression {
  const { start } = parser.token;
  if (parser.atPrefix("</")) parser.expected("an expression");
  parser.enter();
  parser.expectPrefix("<");
  const tag = parser.atPrefix(">") ? undefined : tagName(parser);
  const appliesFunctor = parser.at("(");
  while (parser.at("(")) {
    parser.skipBrackets();
    if (parser.accept(".")) tagName(parser);
  }
  const propsStart = parser.previousEnd;
  const props: Argument[] = [];
  while (parser.atKind("lower") || parser.at("?")) props.push(prop(parser));
  const propsSpan = parser.spanFrom(propsStart);
  const children: Expression[] = [];
  let spreadsChildren = false;
  if (!parser.acceptPrefix("/>")) {
    if (!parser.acceptPrefix(">")) parser.expected("`>` or `/>`");
    spreadsChildren = parser.accept("...");
    while (!parser.atPrefix("</")) children.push(child(parser, tag));
    closingTag(parser, appliesFunctor ? undefined : tagSpelling(tag));
  }
  parser.leave();
  const span = parser.spanFrom(start);
  if (appliesFunctor) return opaque([...props.map(({ value }) => value), ...children], span);
  return element(parser.dialect, { start, end: span.end, tag, props, spread: undefined, children, spreadsChildren, propsSpan });
}

function tagName(parser: ReasonParser): Path {
  const { start } = parser.token;
  return pathOf(parser.qualifiers(), parser.anyName("a tag's name").text, parser.spanFrom(start));
}

function prop(parser: ReasonParser): Argument {
  const { start } = parser.token;
  const isPunnedOption = parser.accept("?");
  const label = parser.lowerName("a prop");
  const hasValue = !isPunnedOption && parser.acceptPrefix("=");
  const forwarded = isPunnedOption || (hasValue && parser.acceptPrefix("?"));
  const value = hasValue ? simpleExpression(parser) : reference(pathOf(NONE, valueText(label.text), label));
  return labelledArgument(label, value, forwarded, parser.spanFrom(start));
}

const ENDS_CHILDREN = [";", ")", "}", "let"];

function child(parser: ReasonParser, tag: Path | undefined): Expression {
  const { token } = parser;
  if (token.kind === "end" || ENDS_CHILDREN.some((symbol) => isSymbol(token, symbol)))
    parser.expected(`\`</${tagSpelling(tag)}>\``);
  return simpleExpression(parser, "child");
}

function closingTag(parser: ReasonParser, opened: string | undefined): void {
  const { start } = parser.token;
  parser.expectPrefix("</");
  const closed = parser.atPrefix(">") ? "" : tagSpelling(tagName(parser));
  parser.expectPrefix(">");
  if (opened !== undefined && closed !== opened) {
    parser.refuse(`Expected \`</${opened}>\`, but found \`</${closed}>\`.`, parser.spanFrom(start));
  }
}
