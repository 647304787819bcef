import { isSymbol } from "../../../core/syntax/cursor";
import { argumentOf } from "../../../core/syntax/nodes";
import type { Expression, ParameterNode } from "../../../core/syntax/tree";
import { parseBody } from "./blocks";
import { parseArguments, parseConstructor, parseDictionary, parseList, parseParenthesised } from "./brackets";
import { atMatch, parseIf, parseMatch } from "./branches";
import { applyOperators, applyTo, implicitUnit, referenceTo, type Operation } from "./calls";
import { armOf, booleanAt, isGuardedTest, testOf } from "./conditions";
import { isOperator, type LayoutCursor } from "./layout-cursor";
import { startsLambda } from "./lookahead";
import { parameterOf, parseCasePattern, parseParameters, parsePattern } from "./patterns";
import { parseType } from "./types";

/** What the surroundings of an expression claim for themselves. */
export interface Surroundings {
  readonly takesColon: boolean;
  readonly takesElse: boolean;
  readonly takesIf: boolean;
}

export const ANYWHERE: Surroundings = { takesColon: false, takesElse: false, takesIf: false };
/** The head of an `if`, `match` or `case`, a dictionary entry, or a record field. */
export const BEFORE_COLON: Surroundings = { takesColon: true, takesElse: false, takesIf: false };
export const BEFORE_FILTER: Surroundings = { takesColon: false, takesElse: false, takesIf: true };

export function parseExpression(cursor: LayoutCursor, place: Surroundings): Expression {
  let expression = parseSuffixes(cursor, parseOperand(cursor, place, true), place);
  if (isOperator(cursor.token) && !cursor.token.startsLine) expression = parseOperations(cursor, expression, place);
  if (cursor.atKind("lower") && !cursor.token.startsLine && !place.takesIf) expression = parseTernary(cursor, expression, place);
  return expression;
}

function parseOperations(cursor: LayoutCursor, first: Expression, place: Surroundings): Expression {
  const operations: Operation[] = [];
  while (isOperator(cursor.token) && !cursor.token.startsLine) {
    const { text, start, end } = cursor.next();
    operations.push({
      operator: { text, start, end },
      operand: parseSuffixes(cursor, parseOperand(cursor, place, false), place),
    });
  }
  return applyOperators(first, operations);
}

function parseNested(cursor: LayoutCursor, place: Surroundings): Expression {
  cursor.enter();
  const expression = parseExpression(cursor, place);
  cursor.leave();
  return expression;
}

const parseCondition = (cursor: LayoutCursor, { takesColon }: Surroundings): Expression =>
  parseNested(cursor, { takesColon, takesElse: true, takesIf: false });

/** `a if c else b`, and `e matches p if c else b`. */
function parseTernary(cursor: LayoutCursor, first: Expression, place: Surroundings): Expression {
  let arm;
  if (cursor.acceptWord("if")) arm = armOf(parseCondition(cursor, place), first);
  else if (cursor.atWord("else") && !place.takesElse && isGuardedTest(first)) arm = armOf(first, booleanAt(first));
  else return first;
  if (cursor.token.startsLine || !cursor.acceptWord("else")) cursor.expected("`else`");
  const otherwise = parseNested(cursor, place.takesColon ? BEFORE_COLON : ANYWHERE);
  return { kind: "branch", arms: [arm], otherwise, start: first.start, end: cursor.previousEnd };
}

/** Calls, then an annotation, then `matches`. */
function parseSuffixes(cursor: LayoutCursor, operand: Expression, place: Surroundings): Expression {
  let value = parseCalls(cursor, operand);
  if (!place.takesColon && cursor.atInline(":") && !cursor.peek().startsLine) {
    // The colon may still be that of a head further out, whose last part is a block.
    const type = cursor.attempt(() => (cursor.next(), parseType(cursor)));
    if (type) value = { kind: "annotate", value, type, start: value.start, end: cursor.previousEnd };
  }
  while (cursor.atWord("matches") && !cursor.token.startsLine) {
    cursor.next();
    const pattern = parseCasePattern(cursor);
    const guard = !cursor.token.startsLine && cursor.acceptWord("if") ? parseCondition(cursor, place) : undefined;
    value = testOf(value, pattern, guard, cursor.previousEnd);
  }
  return value;
}

function parseCalls(cursor: LayoutCursor, operand: Expression): Expression {
  for (let value = operand; ;) {
    if (cursor.atTouching("(")) {
      const { start } = cursor.token;
      const given = parseArguments(cursor);
      const span = { start, end: cursor.previousEnd };
      value = applyTo(value, given.length > 0 ? given : [implicitUnit(span)], span, { start: value.start, end: span.end });
    } else if (cursor.atTouching(".") || (cursor.atInline("\\") && isSymbol(cursor.peek(), "."))) {
      value = parseDotCall(cursor, value);
    } else {
      return value;
    }
  }
}

function parseDotCall(cursor: LayoutCursor, receiver: Expression): Expression {
  cursor.accept("\\");
  const dot = cursor.next();
  if (!cursor.touching()) cursor.refuse("Expected the name of a function after this dot.", dot);
  const callee = cursor.at("(")
    ? parseCompound(cursor, parseParenthesised)
    : referenceTo(cursor.valueName("the name of a function"));
  if (!cursor.atTouching("(")) {
    cursor.report("A dot call needs its brackets, even if the value before the dot is its only argument.", callee);
    return applyTo(callee, [argumentOf(receiver, "receiver")], undefined, { start: receiver.start, end: callee.end });
  }
  const { start } = cursor.token;
  const given = [argumentOf(receiver, "receiver"), ...parseArguments(cursor)];
  const end = cursor.previousEnd;
  return applyTo(callee, given, { start, end }, { start: receiver.start, end });
}

function parseOperand(cursor: LayoutCursor, place: Surroundings, isFirst: boolean): Expression {
  const { kind, text, start, end } = cursor.token;
  if (startsLambda(cursor, isFirst) || cursor.at("\\")) return parseLambda(cursor, place);
  if (kind === "lower") {
    if (cursor.atKeyword("if")) return parseCompound(cursor, parseIf);
    if (atMatch(cursor)) return parseCompound(cursor, parseMatch);
    return cursor.isReserved(cursor.token) ? cursor.expected("an expression") : referenceTo(cursor.valueName());
  }
  if (kind === "upper") return parseCompound(cursor, parseConstructor);
  if (kind === "string") {
    const parts = cursor.stringHoles(() => parseNested(cursor, ANYWHERE));
    return parts.length > 0
      ? { kind: "opaque", parts, type: "String", start, end }
      : { kind: "literal", type: "String", start, end };
  }
  if (text === "(") return parseCompound(cursor, parseParenthesised);
  if (text === "[") return parseCompound(cursor, parseList);
  if (text === "{") return parseCompound(cursor, parseDictionary);
  return { kind: "literal", type: cursor.acceptConstant() ?? cursor.expected("an expression"), start, end: cursor.previousEnd };
}

function parseCompound(cursor: LayoutCursor, parse: (cursor: LayoutCursor) => Expression): Expression {
  cursor.enter();
  const expression = parse(cursor);
  cursor.leave();
  return expression;
}

function parseLambda(cursor: LayoutCursor, place: Surroundings): Expression {
  const { start } = cursor.token;
  const parameters = parseLambdaParameters(cursor);
  const parametersSpan = { start, end: cursor.previousEnd };
  cursor.expect("->");
  cursor.enter();
  const body = parseBody(cursor, place.takesColon ? BEFORE_COLON : ANYWHERE);
  cursor.leave();
  return {
    kind: "lambda",
    convention: "exact",
    parameters,
    parametersSpan,
    body,
    form: "written",
    start,
    end: cursor.previousEnd,
  };
}

/** Older compilers also take `\a, b -> e`, in which brackets make a tuple. */
function parseLambdaParameters(cursor: LayoutCursor): ParameterNode[] {
  if (cursor.at("(")) return parseParameters(cursor);
  if (!cursor.accept("\\")) return [parameterOf(parseCasePattern(cursor))];
  const parameters = [];
  do parameters.push(parameterOf(parsePattern(cursor)));
  while (cursor.accept(","));
  return parameters;
}
