// The expressions that start with a reserved word.

import { opaque } from "../../../core/syntax/nodes";
import type { Branch, Expression, Pattern } from "../../../core/syntax/tree";
import { parseExpression } from "./expressions";
import { bindingOf, wildcard } from "./patterns";
import { trimmed, type SkipCursor } from "./skip-cursor";
import { parseBlock, parseBody, parseBranchBlock, parseCondition, parseToClosingParenthesis } from "./statements";
import { annotate, bind, block, elementOf, evaluate } from "./sugar";
import { GLOBAL_MODULE, namedType } from "./types";

type Form = (cursor: SkipCursor, start: number) => Expression;

/** Undefined if no such expression starts here. */
export function parseControl(cursor: SkipCursor): Expression | undefined {
  const { token } = cursor;
  const form = token.kind === "symbol" ? formOf(token.text) : undefined;
  if (!form || cursor.startsDeclaration(token)) return undefined;
  cursor.next();
  return form(cursor, token.start);
}

function formOf(word: string): Form | undefined {
  switch (word) {
    case "if":
      return conditional;
    case "try":
      return attempt;
    case "for":
      return forLoop;
    case "while":
      return (cursor, start) => loopEnd(cursor, start, [parseCondition(cursor), parseBody(cursor)]);
    case "do":
      return doLoop;
    case "loop":
      return (cursor, start) => ending(cursor, start, [parseBody(cursor)]);
    case "return":
      return (cursor, start) => ending(cursor, start, [annotate(operand(cursor), cursor.returns)], "never");
    case "throw":
    case "break":
      return (cursor, start) => ending(cursor, start, [operand(cursor)], "never");
    case "continue":
      return (cursor, start) => ending(cursor, start, [], "never");
    case "yield":
      return (cursor, start) =>
        cursor.accept("break") ? ending(cursor, start, [], "never") : ending(cursor, start, [operand(cursor)], "unit");
    case "untracked":
      return (cursor, start) => ({ ...operand(cursor), start });
    case "#forEachField":
    case "#forEachFunction":
      return repetitionMacro;
    case "#log":
      return (cursor, start) => ending(cursor, start, macroArguments(cursor, parseExpression));
    case "#env":
      return (cursor, start) => ending(cursor, start, macroArguments(cursor, parseExpression), "string");
    default:
      return undefined;
  }
}

const ending = (cursor: SkipCursor, start: number, parts: readonly Expression[], type?: string): Expression =>
  opaque(parts, cursor.spanFrom(start), type);

function operand(cursor: SkipCursor): Expression {
  cursor.enter();
  const value = parseExpression(cursor);
  cursor.leave();
  return value;
}

function conditional(cursor: SkipCursor, start: number): Expression {
  const arms: Branch["arms"][number][] = [];
  let otherwise: Expression | undefined;
  for (;;) {
    arms.push({ condition: parseCondition(cursor), body: parseBody(cursor) });
    if (!cursor.accept("else")) break;
    if (cursor.accept("if")) continue;
    otherwise = parseBody(cursor);
    break;
  }
  return { kind: "branch", start, end: cursor.previousEnd, arms: trimmed(arms), otherwise };
}

function attempt(cursor: SkipCursor, start: number): Expression {
  const subject = parseBlock(cursor);
  const branches = cursor.require("catch") ? parseBranchBlock(cursor) : [];
  const cases = branches.map((branch) => ({ ...branch, pattern: asException(branch.pattern) }));
  return { kind: "match", start, end: cursor.previousEnd, subject, cases, catches: true };
}

function asException(pattern: Pattern): Pattern {
  const { start, end } = pattern;
  return {
    kind: "annotate",
    start,
    end,
    pattern,
    type: namedType({ start, end: start, modules: GLOBAL_MODULE, name: "Exception" }),
  };
}

/** With an `else`, a loop's value is that of the `else` or of a `break`. */
function loopEnd(cursor: SkipCursor, start: number, parts: readonly Expression[]): Expression {
  return cursor.accept("else") ? ending(cursor, start, [...parts, parseBody(cursor)]) : ending(cursor, start, parts, "unit");
}

function doLoop(cursor: SkipCursor, start: number): Expression {
  const body = parseBody(cursor);
  return loopEnd(cursor, start, cursor.require("while") ? [body, parseCondition(cursor)] : [body]);
}

function loopName(cursor: SkipCursor): Pattern {
  const name = cursor.requireName("lower", "a name");
  return name ? bindingOf(name) : wildcard(cursor.spanFrom(cursor.previousEnd));
}

function forLoop(cursor: SkipCursor, start: number): Expression {
  if (!cursor.require("(")) return ending(cursor, start, []);
  const from = cursor.token.start;
  const elements = cursor.at("(") ? [...cursor.list(")", loopName)] : [loopName(cursor)];
  const keyed = cursor.accept("=>");
  if (keyed) elements.push(loopName(cursor));
  const [only] = elements;
  const pattern: Pattern = only && elements.length === 1 ? only : { kind: "tuple", ...cursor.spanFrom(from), elements };
  cursor.require("in");
  const element = elementOf(parseToClosingParenthesis(cursor), keyed ? "items" : "values");
  const head = bind(cursor.spanFrom(from), pattern, element);
  const body = evaluate(parseBody(cursor));
  return loopEnd(cursor, start, [block(cursor.spanFrom(start), [head, body], undefined)]);
}

function macroArguments<T>(cursor: SkipCursor, argument: (cursor: SkipCursor) => T): readonly T[] {
  if (cursor.at("(")) return cursor.list(")", argument);
  cursor.lacks("`(`");
  return [];
}

/** Its `#names` are never declared, and so stay unknown. */
function repetitionMacro(cursor: SkipCursor, start: number): Expression {
  macroArguments(cursor, () => {
    const isAnnotation = cursor.accept("@");
    cursor.requireName("lower", "a macro name");
    if (isAnnotation && cursor.at("(")) cursor.list(")", parseExpression);
  });
  return ending(cursor, start, [parseBody(cursor)]);
}
