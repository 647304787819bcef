import type { Argument, Expression, Name, Path } from "../../../../core/syntax/tree";
import { element } from "../../lowering/jsx";
import { labelledArgument, nameOf, NONE, opaque, pathOf, reference } from "../../lowering/nodes";
import { parseAtom } from "./atoms";
import { parseAttributes } from "./attributes";
import { parseAnnotatedExpression, parsePostfix } from "./expressions";
import { isSymbol, isWord, type Parser } from "./parser";
import { member } from "./recovery";

export function parseElement(parser: Parser): Expression {
  const start = parser.open("<");
  const tag = parser.at(">") ? undefined : parseTag(parser);
  const propsStart = parser.previousEnd;
  const props: Argument[] = [];
  let spread: Expression | undefined;
  let isWhole = true;
  const parseProp = (): unknown => (parser.at("{") ? (spread = parseSpread(parser)) : props.push(parseLabelled(parser)));
  while (!parser.at(">") && !parser.at("/")) if (member(parser, "child", parseProp) === undefined) isWhole = false;
  const propsSpan = parser.from(propsStart);

  const children: Expression[] = [];
  let spreadsChildren = false;
  const isEmpty = parser.accept("/");
  parser.expect(">");
  if (!isEmpty) {
    spreadsChildren = parser.accept("...");
    const parseChild = (): Expression => parsePostfix(parser, parseChildAtom(parser), false);
    while (!(parser.at("<") && isSymbol(parser.peek(), "/"))) {
      const childStart = parser.token.start;
      children.push(member(parser, "child", parseChild) ?? opaque(NONE, parser.from(childStart)));
    }
    parseClosingTag(parser, tag, start);
  }
  parser.leave();
  const end = parser.previousEnd;
  if (!isWhole) return opaque([...props.map(({ value }) => value), ...children], { start, end });
  return element(parser.dialect, { start, end, tag, props, spread, children, spreadsChildren, propsSpan });
}

function parseChildAtom(parser: Parser): Expression {
  parseAttributes(parser);
  return parseAtom(parser);
}

const spelling = (tag: Path | undefined): string => (tag ? [...tag.modules, tag.name].join(".") : "");

function parseClosingTag(parser: Parser, opened: Path | undefined, start: number): void {
  parser.next();
  parser.next();
  const closed = parser.at(">") ? undefined : parseTag(parser);
  if (spelling(closed) !== spelling(opened)) {
    parser.refuse(`\`<${spelling(opened)}>\` is closed by \`</${spelling(closed)}>\`.`, { start, end: opened?.end ?? start + 1 });
  }
  parser.expect(">");
}

function parseTag(parser: Parser): Path {
  const { start } = parser.token;
  const modules = parser.qualifiers();
  const last = parser.atKind("upper") ? parser.next() : parseHyphenated(parser, "the name of an element");
  return pathOf(modules, last.text, parser.from(start));
}

/** `aria-label` */
function parseHyphenated(parser: Parser, what: string): Name {
  const first = parser.expectKind("lower", what);
  let { text } = first;
  while (parser.at("-") && parser.touching() && (isWord(parser.peek()) || parser.peek().kind === "integer")) {
    const { start } = parser.next();
    text += parser.text.slice(start, parser.next().end);
  }
  return nameOf(text, parser.from(first.start));
}

function parseSpread(parser: Parser): Expression {
  parser.open("{");
  parser.expect("...");
  const value = parseAnnotatedExpression(parser);
  parser.close("}");
  return value;
}

function parseLabelled(parser: Parser): Argument {
  const { start } = parser.token;
  const isPunnedOption = parser.accept("?");
  const label = parseHyphenated(parser, "a prop, `>` or `/>`");
  if (isPunnedOption || !parser.accept("=")) {
    return labelledArgument(label, reference(pathOf(NONE, label.text, label)), isPunnedOption, parser.from(start));
  }
  const forwarded = parser.accept("?");
  return labelledArgument(label, parsePostfix(parser, parseAtom(parser), true), forwarded, parser.from(start));
}
