import { opaque } from "../../../core/syntax/nodes";
import type { Declaration, Expression, Lambda, Let, ParameterNode, Pattern } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { applyLeft } from "./calls";
import { ANYWHERE, parseExpression, type Surroundings } from "./expressions";
import { isCloser, isOpener, type LayoutCursor } from "./layout-cursor";
import { startsBinding } from "./lookahead";
import { bindingOf, parameterOf, parseParameters, parsePattern } from "./patterns";
import { parseType, parseTypeParameters } from "./types";

/** Each `<-` puts the rest of its block in a lambda. Past this many, the rest is checked beside the lambda instead. */
const MAX_NESTED_CONTINUATIONS = 100;

/** These go on with a form around the block. */
const CONTINUING_WORDS: ReadonlySet<string> = new Set(["else", "elif", "case", "for", "in"]);

/** `pattern <- value`; the span runs from the pattern to the arrow. */
interface LeftApply extends Span {
  readonly kind: "left-apply";
  readonly pattern: Pattern;
  readonly value: Expression;
}

/** What a statement is known to declare so far, which stands if the rest of it does not parse. */
export interface Draft {
  declaration: Declaration | undefined;
}

export const startsStatement = (cursor: LayoutCursor): boolean => startsBinding(cursor) || cursor.atKeyword("def");

export function letOf(pattern: Pattern, value: Expression, recursive: boolean, start: number): Let {
  const end = Math.max(pattern.end, value.end);
  return { kind: "let", recursive, bindings: [{ pattern, value, start, end }], start, end };
}

/** What follows `:` or `->`, on the same line or indented below it. */
export function parseBody(cursor: LayoutCursor, place: Surroundings): Expression {
  if (cursor.token.startsLine) {
    if (cursor.token.indent <= cursor.indent) cursor.expected("an indented body");
  } else if (place.takesColon || !startsStatement(cursor)) {
    return parseExpression(cursor, place);
  }
  return parseBlock(cursor, place);
}

/** Bindings, definitions and `<-` lines, then one expression. `stray` is an expression that was read before the block showed. */
export function parseBlock(cursor: LayoutCursor, place: Surroundings, stray?: Expression): Expression {
  const { indent: outer, continuations, token: first } = cursor;
  if (first.startsLine) cursor.indent = first.indent;
  const statements: (Declaration | LeftApply)[] = stray ? [strayLine(cursor, stray, stray.start)] : [];
  let result: Expression | undefined;
  while (!result) {
    const { start, indent } = cursor.token;
    if (cursor.token !== first && (indent < cursor.indent || cursor.atKind("end") || isCloser(cursor.token))) {
      cursor.reportLacking("A block must end with an expression.");
      result = opaque([], { start: cursor.previousEnd, end: cursor.previousEnd });
    } else if (!place.takesColon && startsStatement(cursor)) {
      const draft: Draft = { declaration: undefined };
      const read = (): Declaration | LeftApply => parseStatement(cursor, draft);
      const statement = indent > 0 ? cursor.recoverLines(read, () => draft.declaration) : read();
      if (statement) statements.push(statement);
    } else {
      const read = (): Expression => parseExpression(cursor, place);
      const value = indent > 0 ? cursor.recoverLines(read, () => undefined) : read();
      if (value && !(cursor.indent > outer && continuesBlock(cursor, cursor.indent))) result = value;
      else if (value) statements.push(strayLine(cursor, value, start));
    }
  }
  cursor.indent = outer;
  cursor.continuations = continuations;
  return statements.length === 0
    ? result
    : assemble(statements, result, { start: (stray ?? first).start, end: cursor.previousEnd });
}

/** Whether the current token starts a line at `indent`, and can only start a statement or an expression. */
export function continuesBlock(cursor: LayoutCursor, indent: number): boolean {
  const { token } = cursor;
  if (token.indent !== indent || token.kind === "end") return false;
  if (token.kind === "symbol") return isOpener(token) || token.text === "_";
  return token.kind !== "lower" || !CONTINUING_WORDS.has(token.text) || startsStatement(cursor);
}

/** An expression with statements after it is a binding that is still being typed. */
function strayLine(cursor: LayoutCursor, value: Expression, start: number): Declaration {
  cursor.reportLacking("Expected `=` or `<-`: only the last line of a block can be an expression.");
  return letOf({ kind: "wildcard", start, end: start }, value, false, start);
}

function parseStatement(cursor: LayoutCursor, draft: Draft): Declaration | LeftApply {
  const { start } = cursor.token;
  let statement: Declaration | LeftApply;
  if (cursor.atKeyword("def") && !startsBinding(cursor)) {
    statement = parseDefinition(cursor, draft);
  } else {
    const pattern = parseDraftedPattern(cursor, draft);
    const binder = cursor.at("<-") ? cursor.next() : cursor.expect("=");
    const value = parseBoundValue(cursor);
    if (binder.text === "=") statement = letOf(pattern, value, false, start);
    else statement = { kind: "left-apply", pattern, value, start, end: binder.end };
  }
  if (!isCloser(cursor.token)) cursor.expectLineEnd();
  if (statement.kind !== "left-apply" || ++cursor.continuations <= MAX_NESTED_CONTINUATIONS) return statement;
  const call = continued({ ...statement, pattern: { kind: "wildcard", start, end: start } }, opaque([], statement));
  return letOf(statement.pattern, opaque([call], call), false, start);
}

export function parseDraftedPattern(cursor: LayoutCursor, draft: Draft): Pattern {
  const { kind, text, start, end } = cursor.token;
  if (kind === "lower") draft.declaration = letOf(bindingOf({ text, start, end }), opaque([], { start, end }), false, start);
  const pattern = parsePattern(cursor);
  draft.declaration = letOf(pattern, opaque([], pattern), false, start);
  return pattern;
}

export function parseBoundValue(cursor: LayoutCursor): Expression {
  const outer = cursor.indent;
  if (cursor.token.startsLine) {
    if (cursor.token.indent <= outer) cursor.expected("a value");
    cursor.indent = cursor.token.indent;
  }
  const value = parseExpression(cursor, ANYWHERE);
  cursor.indent = outer;
  return value;
}

/** `def f(a)(b) -> R: body` is a recursive binding of one lambda for each group. */
export function parseDefinition(cursor: LayoutCursor, draft: Draft): Declaration {
  const { start } = cursor.next();
  const name = cursor.valueName();
  draft.declaration = letOf(bindingOf(name), opaque([], name), false, start);
  parseTypeParameters(cursor);
  const groups: { parameters: ParameterNode[]; parametersSpan: Span }[] = [];
  do {
    const opener = cursor.token;
    groups.push({ parameters: parseParameters(cursor), parametersSpan: { start: opener.start, end: cursor.previousEnd } });
  } while (cursor.atTouching("("));

  const define = (body: Expression, resultType: Lambda["resultType"]): Declaration => {
    const value = groups.reduceRight<Expression>(
      (inner, { parameters, parametersSpan }) => ({
        kind: "lambda",
        convention: "exact",
        parameters,
        parametersSpan,
        body: inner,
        form: "definition",
        resultType: inner === body ? resultType : undefined,
        start: parametersSpan.start,
        end: cursor.previousEnd,
      }),
      body,
    );
    return letOf(bindingOf(name), value, true, start);
  };
  const resultType = cursor.accept("->") ? parseType(cursor) : undefined;
  cursor.expect(":");
  // Until the colon is typed, more parameters may come, and callers are not held to those so far.
  draft.declaration = define(opaque([], name), undefined);
  cursor.enter();
  draft.declaration = define(parseBody(cursor, ANYWHERE), resultType);
  cursor.leave();
  return draft.declaration;
}

/** The lambda's span is only `pattern <-`, so that a finding about it does not cover the rest of the block. */
function continued({ pattern, value, start, end }: LeftApply, body: Expression): Expression {
  const parametersSpan = { start, end: pattern.end };
  const parameters = [parameterOf(pattern)];
  return applyLeft(value, {
    kind: "lambda",
    convention: "exact",
    parameters,
    parametersSpan,
    body,
    form: "continuation",
    start,
    end,
  });
}

function assemble(statements: readonly (Declaration | LeftApply)[], last: Expression, { start, end }: Span): Expression {
  let result = last;
  let declarations: Declaration[] = [];
  for (const statement of statements.toReversed()) {
    if (statement.kind !== "left-apply") {
      declarations.push(statement);
      continue;
    }
    result = continued(statement, {
      kind: "block",
      declarations: declarations.reverse(),
      result,
      start: statement.value.end,
      end,
    });
    declarations = [];
  }
  return { kind: "block", declarations: declarations.reverse(), result, start, end };
}
