import { isSymbol } from "../../../../core/syntax/cursor";
import { argumentOf } from "../../../../core/syntax/nodes";
import type { Argument, Expression } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { call, isPlaceholder, pipeFirst, placeholder, type Dot } from "../../lowering/calls";
import { labelledArgument, literal, nameOf, NONE, pathOf, reference } from "../../lowering/nodes";
import { braced } from "./braces";
import { annotated, annotatedExpression } from "./expressions";
import { valueText, type ReasonParser } from "./parser";

interface ArgumentList {
  readonly given: readonly Argument[];
  readonly brackets: Span;
  readonly dots: readonly Dot[];
}

const hasPlaceholder = ({ given }: ArgumentList): boolean => given.some(({ value }) => isPlaceholder(value));

/** Reads the argument lists at the cursor. `piped` stands before `->callee`. */
export function calls(parser: ReasonParser, callee: Expression, allowsBraces: boolean, piped?: Expression): Expression {
  const lists: ArgumentList[] = [];
  do lists.push(argumentList(parser));
  while (parser.at("(") || (allowsBraces && parser.at("{")));

  const { dialect } = parser;
  let result = callee;
  let waiting = piped;
  for (const { given, brackets, dots } of lists.length > 1 && mustJoin(lists) ? [joined(lists)] : lists) {
    // The pipe binds first, so `x->f(. a)` is `f(x)(. a)`.
    if (waiting && (dots.length > 0 || callee.kind !== "reference")) {
      result = pipeFirst(dialect, waiting, callee);
      waiting = undefined;
    }
    result = call(dialect, result, given, brackets, dots);
    if (waiting) result = pipeFirst(dialect, waiting, result);
    waiting = undefined;
  }
  return result;
}

/** To the compiler `f(a)(b)` is `f(a, b)`. That shows after a dot, with a placeholder, and with a label in a later list. */
function mustJoin(lists: readonly ArgumentList[]): boolean {
  return lists.some((list, index) => {
    const isPlain = list.dots[0]?.index !== 0;
    const continuesDotted = isPlain && (lists[index - 1]?.dots.length ?? 0) > 0;
    return continuesDotted || hasPlaceholder(list) || (index > 0 && isPlain && list.given.some(({ label }) => label));
  });
}

function joined(lists: readonly ArgumentList[]): ArgumentList {
  const given: Argument[] = [];
  const dots: Dot[] = [];
  for (const list of lists) {
    for (const dot of list.dots) dots.push({ ...dot, index: dot.index + given.length });
    for (const each of list.given) given.push(each);
    if (list.given.length === 0) given.push(argumentOf(literal("unit", list.brackets), "implicit-unit"));
  }
  return { given, dots, brackets: { start: lists[0]?.brackets.start ?? 0, end: lists.at(-1)?.brackets.end ?? 0 } };
}

function argumentList(parser: ReasonParser): ArgumentList {
  const { start } = parser.token;
  if (parser.at("{")) return { given: [argumentOf(braced(parser))], brackets: parser.spanFrom(start), dots: NONE };
  parser.enter();
  parser.next();
  const given: Argument[] = [];
  let dots: Dot[] | undefined;
  while (!parser.at(")")) {
    if (parser.at(".")) dots = parser.withDot(dots, given.length);
    if (given.length === 0 && parser.at(")")) break;
    if (parser.at("~")) given.push(labelled(parser));
    else given.push(argumentOf(atPlaceholder(parser) ? placeholder(parser.next()) : annotatedExpression(parser)));
    if (!parser.accept(",")) break;
  }
  parser.close(")");
  return { given, brackets: parser.spanFrom(start), dots: dots ?? NONE };
}

const atPlaceholder = (parser: ReasonParser): boolean => parser.at("_") && !isSymbol(parser.peek(), "=>");

function labelled(parser: ReasonParser): Argument {
  const { start } = parser.next();
  const isEnclosed = parser.accept("(");
  const path = parser.lowerPath("a label");
  const label = nameOf(path.name, { start: path.end - path.name.length, end: path.end });
  const hasValue = parser.acceptPrefix("=");
  const forwarded = parser.acceptPrefix("?");
  let value: Expression;
  if (!hasValue || parser.at(":")) value = annotated(parser, reference(pathOf(path.modules, valueText(path.name), path)));
  else value = atPlaceholder(parser) ? placeholder(parser.next()) : annotatedExpression(parser);
  if (isEnclosed) parser.expect(")");
  return labelledArgument(label, value, forwarded, parser.spanFrom(start));
}
