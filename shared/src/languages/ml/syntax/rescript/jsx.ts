import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Argument, Expression, Name, Path } from "../../../../core/syntax/tree";
import { element } from "../../lowering/jsx";
import { labelledArgument, nameOf, NONE, pathOf, reference } from "../../lowering/nodes";
import { tagSpelling } from "../common/value-forms";
import { parseAtom } from "./atoms";
import { parseAttributes } from "./attributes";
import { parseAnnotatedExpression, parsePostfix } from "./expressions";
import { member } from "./lists";
import { isWord, type RescriptParser } from "./parser";

export function parseElement(parser: RescriptParser): Expression {
  const start = parser.open("<");
  const tag = parser.at(">") ? undefined : parseTag(parser);
  const propsStart = parser.previousEnd;
  const props: Argument[] = [];
  let spread: Expression | undefined;
  let isWhole = true;
  const parseProp = (): true => {
    if (parser.at("{")) spread = parseSpread(parser);
    else props.push(parseLabelled(parser));
    return true;
  };
  while (!parser.at(">") && !parser.at("/")) if (member(parser, "child", parseProp) === undefined) isWhole = false;
  const propsSpan = parser.spanFrom(propsStart);

  const children: Expression[] = [];
  let spreadsChildren = false;
  const isEmpty = parser.accept("/");
  parser.expect(">");
  if (!isEmpty) {
    spreadsChildren = parser.accept("...");
    const parseChild = (): Expression => parsePostfix(parser, parseChildAtom(parser), false);
    while (!(parser.at("<") && isSymbol(parser.peek(), "/"))) {
      const childStart = parser.token.start;
      children.push(member(parser, "child", parseChild) ?? opaque(NONE, parser.spanFrom(childStart)));
    }
    parseClosingTag(parser, tag, start);
  }
  parser.leave();
  const end = parser.previousEnd;
  if (!isWhole) return opaque([...props.map(({ value }) => value), ...children], { start, end });
  return element(parser.dialect, { start, end, tag, props, spread, children, spreadsChildren, propsSpan });
}

function parseChildAtom(parser: RescriptParser): Expression {
  parseAttributes(parser);
  return parseAtom(parser);
}

function parseClosingTag(parser: RescriptParser, opened: Path | undefined, start: number): void {
  parser.next();
  parser.next();
  const closed = parser.at(">") ? undefined : parseTag(parser);
  if (tagSpelling(closed) !== tagSpelling(opened)) {
    parser.refuse(`\`<${tagSpelling(opened)}>\` is closed by \`</${tagSpelling(closed)}>\`.`, {
      start,
      end: opened?.end ?? start + 1,
    });
  }
  parser.expect(">");
}

function parseTag(parser: RescriptParser): Path {
  const { start } = parser.token;
  const modules = parser.qualifiers();
  const last = parser.atKind("upper") ? parser.next() : parseHyphenated(parser, "the name of an element");
  return pathOf(modules, last.text, parser.spanFrom(start));
}

/** `aria-label` */
function parseHyphenated(parser: RescriptParser, what: string): Name {
  const first = parser.expectKind("lower", what);
  let { text } = first;
  while (parser.at("-") && parser.touching() && (isWord(parser.peek()) || parser.peek().kind === "integer")) {
    const { start } = parser.next();
    text += parser.text.slice(start, parser.next().end);
  }
  return nameOf(text, parser.spanFrom(first.start));
}

function parseSpread(parser: RescriptParser): Expression {
  parser.open("{");
  parser.expect("...");
  const value = parseAnnotatedExpression(parser);
  parser.close("}");
  return value;
}

function parseLabelled(parser: RescriptParser): Argument {
  const { start } = parser.token;
  const isPunnedOption = parser.accept("?");
  const label = parseHyphenated(parser, "a prop, `>` or `/>`");
  if (isPunnedOption || !parser.accept("=")) {
    return labelledArgument(label, reference(pathOf(NONE, label.text, label)), isPunnedOption, parser.spanFrom(start));
  }
  const forwarded = parser.accept("?");
  return labelledArgument(label, parsePostfix(parser, parseAtom(parser), true), forwarded, parser.spanFrom(start));
}
