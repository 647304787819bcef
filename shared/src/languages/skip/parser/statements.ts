import { opaque } from "../../../core/syntax/nodes";
import type { Block, Case, Declaration, Expression, Pattern } from "../../../core/syntax/tree";
import { parseExpression, startsNamedLambda } from "./expressions";
import { narrowed, parsePattern } from "./patterns";
import { isOneOf, nameOf, symbolSet, trimmed, type SkipCursor } from "./skip-cursor";
import { access, assignment, block, evaluate, isAssignable, statementsOf, unwritten, withoutBang } from "./sugar";
import { parseType } from "./types";

const SEQUENCE_ENDS = symbolSet("} |");
const STATEMENT_STARTS = symbolSet("( { ! if for while do loop try return throw yield break this static mutable await");
const NO_STATEMENTS: readonly Declaration[] = [];
const SELECTORS = symbolSet(". ::");

/** An expression, a binding or an assignment. */
function parseBinding(cursor: SkipCursor, first?: Expression): Declaration {
  const target = parseExpression(cursor, first);
  if (cursor.accept("=.")) {
    if (!cursor.atKind("lower")) cursor.lacks("a method's name");
    const place = withoutBang(target);
    const value = cursor.atKind("lower") ? parseExpression(cursor, access(place, nameOf(cursor.next()), "member")) : place;
    return evaluate(opaque([value], cursor.spanFrom(target.start), "unit"));
  }
  if (!cursor.at("=") && !cursor.at(":")) return evaluate(target);
  const assignable = isAssignable(target);
  if (!assignable) cursor.fault("Only a name, a field, an index or a tuple of these can be assigned.", target);
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  const value = cursor.require("=") ? parseExpression(cursor) : opaque([], cursor.spanFrom(cursor.previousEnd));
  const span = cursor.spanFrom(target.start);
  return assignable ? assignment(span, target, type, value) : evaluate(opaque([value], span));
}

/** The body of a lambda, a loop or an arm of `if`, which may be a single binding. */
export function parseBody(cursor: SkipCursor): Expression {
  // Going straight to a block spares the stack at every level of nesting.
  const first = cursor.at("{") && !startsNamedLambda(cursor) ? parseBlock(cursor) : undefined;
  cursor.enter();
  const body = parseBinding(cursor, first);
  cursor.leave();
  return body.kind === "evaluate" ? body.value : block(body, [body], undefined);
}

const endsSequence = (cursor: SkipCursor): boolean =>
  cursor.atKind("end") ||
  isOneOf(cursor.token, SEQUENCE_ENDS) ||
  cursor.startsDeclaration(cursor.token) ||
  startsTypeConstant(cursor);

const startsTypeConstant = (cursor: SkipCursor): boolean => cursor.atWord("type") && cursor.peek().kind === "upper";

/** A statement with the `;` after it. A broken one may come with others that were found in its lines. */
function parseStatement(cursor: SkipCursor): Declaration[] | Declaration {
  const first = cursor.token;
  const statement = parseBinding(cursor);
  const isEnded = cursor.accept(";") || (cursor.token !== first && endsSequence(cursor));
  if (!isEnded) cursor.lacks("`;`");
  if (cursor.faults === 0) return statement;
  if (cursor.token === first) cursor.next();
  while (!isEnded && !cursor.token.startsLine && !endsSequence(cursor) && !cursor.accept(";")) {
    cursor.skipTo(";", "|");
    if (cursor.at(")") || cursor.at("]")) cursor.next();
  }
  return cursor.token.startsLine ? [statement, ...parseLeftOvers(cursor)] : statement;
}

/** Checks what it can of the lines that belong to a broken statement or head. Their faults follow from the first, and are dropped. */
export function parseLeftOvers(cursor: SkipCursor): Declaration[] {
  const reported = cursor.problems.length;
  const statements: Declaration[] = [];
  cursor.enter();
  while (cursor.isLeftOver(cursor.token)) {
    const { token } = cursor;
    if (cursor.at("|")) {
      statements.push(evaluate(strayBranches(cursor)));
    } else if (token.kind !== "symbol" || isOneOf(token, STATEMENT_STARTS)) {
      statements.push(cursor.statement(parseBinding));
      if (cursor.token === token) cursor.next();
    } else if (isOneOf(cursor.next(), SELECTORS) && cursor.isLeftOver(cursor.token)) {
      // The rest of a method chain would read as a call of a global function.
      cursor.next();
    }
  }
  cursor.leave();
  cursor.problems.length = reported;
  return statements;
}

/** Branches whose `match {` is missing. Their patterns still bind their names. */
function strayBranches(cursor: SkipCursor): Expression {
  const { start } = cursor.token;
  const cases = parseBranches(cursor, false);
  return { kind: "match", start, end: cursor.previousEnd, subject: opaque([], { start, end: start }), cases };
}

/** Statements up to the `}` or the `|` that ends them. */
function parseSequence(cursor: SkipCursor, start: number): Block {
  const statements: Declaration[] = [];
  if (endsSequence(cursor)) cursor.lacks("an expression");
  while (!endsSequence(cursor)) {
    const parsed = cursor.statement(parseStatement);
    if (!Array.isArray(parsed)) statements.push(parsed);
    else for (const statement of parsed) statements.push(statement);
  }
  const last = statements.at(-1);
  const span = cursor.spanFrom(start);
  if (!last || cursor.lastStatementBroke) return block(span, statements, opaque([], span));
  if (last.kind !== "evaluate") return block(span, trimmed(statements), undefined);
  return block(span, statements.length === 1 ? NO_STATEMENTS : statements.slice(0, -1), last.value);
}

export function parseBlock(cursor: SkipCursor): Expression {
  const { start } = cursor.token;
  if (!cursor.require("{")) return opaque([], cursor.spanFrom(start));
  cursor.enter();
  const sequence = parseSequence(cursor, start);
  if (cursor.at("|")) cursor.lacks("`}`");
  const { declarations, result } = cursor.at("|") ? block(sequence, statementsOf(sequence), strayBranches(cursor)) : sequence;
  closeBraces(cursor);
  cursor.leave();
  return block(cursor.spanFrom(start), declarations, result);
}

function closeBraces(cursor: SkipCursor): void {
  if (cursor.accept("}")) return;
  // A broken last statement has been reported, and may have taken the brace.
  if (cursor.lastStatementBroke) cursor.faults++;
  else cursor.lacks("`}`");
}

/** `{ | pattern -> .. }` */
export function parseBranchBlock(cursor: SkipCursor): readonly Case[] {
  if (!cursor.require("{")) return [];
  cursor.enter();
  const cases = parseBranches(cursor, false);
  closeBraces(cursor);
  cursor.leave();
  return cases;
}

/** In the branches that make a method's body, `this` is of the class that the branch matches. */
export function parseBranches(cursor: SkipCursor, narrowsThis: boolean): readonly Case[] {
  const cases: Case[] = [];
  const { margin } = cursor;
  cursor.margin = Math.max(margin, cursor.token.indent);
  cursor.accept("|");
  do {
    const {
      faults,
      token: { start },
    } = cursor;
    // Each branch reports its own fault, and leaves the `match` around it sound.
    cursor.faults = 0;
    const patterns: Pattern[] = [];
    do {
      const pattern = parsePattern(cursor);
      patterns.push(narrowsThis ? narrowed(unwritten("this", pattern.start), pattern, pattern) : pattern);
    } while (cursor.accept("|"));
    const [only] = patterns;
    const pattern: Pattern = only && patterns.length === 1 ? only : { kind: "all", start, end: cursor.previousEnd, patterns };
    const guard = cursor.accept("if") ? parseCondition(cursor) : undefined;
    if (!cursor.require("->")) {
      if (!cursor.token.startsLine) cursor.skipTo("->", "|");
      cursor.accept("->");
    }
    cases.push({ pattern, guard, body: parseSequence(cursor, cursor.token.start) });
    cursor.faults = faults;
  } while (cursor.accept("|"));
  cursor.margin = margin;
  return trimmed(cases);
}

export function parseCondition(cursor: SkipCursor): Expression {
  const { start } = cursor.token;
  if (!cursor.require("(")) {
    cursor.skipTo("{", "->");
    return opaque([], cursor.spanFrom(start));
  }
  return parseToClosingParenthesis(cursor);
}

export function parseToClosingParenthesis(cursor: SkipCursor): Expression {
  cursor.enter();
  const value = parseExpression(cursor);
  if (!cursor.require(")")) {
    cursor.skipTo(")", "{");
    cursor.accept(")");
  }
  cursor.leave();
  return value;
}
