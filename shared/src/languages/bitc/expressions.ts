import type { Argument, Expression, Lambda, ParameterNode, Pattern } from "../../core/syntax/tree";
import type { Span } from "../../text/span";
import type { LineCursor } from "./line-cursor";

export interface DefinitionHead {
  readonly parameters: readonly ParameterNode[];
  readonly parametersSpan: Span;
}

export function parseParameters(cursor: LineCursor): DefinitionHead {
  const first = cursor.token;
  const parameters: ParameterNode[] = [];
  while (cursor.atKind("lower") || cursor.at("(")) {
    const { text, start, end } = cursor.next();
    let pattern: Pattern = text === "_" ? { kind: "wildcard", start, end } : { kind: "binding", name: text, start, end };
    if (text === "(") pattern = { kind: "literal", type: "unit", start, end: cursor.expect(")").end };
    parameters.push({ label: undefined, optional: false, pattern, default: undefined, start, end: pattern.end });
  }
  return { parameters, parametersSpan: { start: first.start, end: cursor.previousEnd } };
}

export function lambdaOf(
  { parameters, parametersSpan }: DefinitionHead,
  body: Expression,
  form: Lambda["form"],
  start: number,
): Lambda {
  return { kind: "lambda", convention: "flagged", parameters, parametersSpan, body, form, start, end: body.end };
}

const atAtom = (cursor: LineCursor): boolean =>
  cursor.atKind("lower") || cursor.atKind("integer") || cursor.at("(") || cursor.at("fn");

export function parseExpression(cursor: LineCursor): Expression {
  const callee = parseAtom(cursor);
  if (!atAtom(cursor)) return callee;
  const { start } = cursor.token;
  const given: Argument[] = [];
  while (atAtom(cursor)) {
    const value = parseAtom(cursor);
    given.push({ role: "written", label: undefined, forwarded: false, value, start: value.start, end: value.end });
  }
  const end = cursor.previousEnd;
  return {
    kind: "call",
    callee,
    arguments: given,
    argumentsSpan: { start, end },
    style: "juxtaposed",
    convention: "flagged",
    adapts: false,
    start: callee.start,
    end,
  };
}

function parseAtom(cursor: LineCursor): Expression {
  if (!atAtom(cursor)) cursor.expected("an expression");
  const { kind, text, start, end } = cursor.next();
  if (kind === "lower") return { kind: "reference", path: { modules: [], name: text, start, end }, start, end };
  if (kind === "integer") return { kind: "literal", type: "int32", start, end };
  cursor.enter();
  const atom = text === "fn" ? parseClosure(cursor, start) : parseBracketed(cursor, start);
  cursor.leave();
  return atom;
}

function parseClosure(cursor: LineCursor, start: number): Expression {
  const head = parseParameters(cursor);
  if (head.parameters.length === 0) cursor.expected("a parameter");
  cursor.expect("->");
  return lambdaOf(head, parseExpression(cursor), "written", start);
}

function parseBracketed(cursor: LineCursor, start: number): Expression {
  if (cursor.accept(")")) return { kind: "literal", type: "unit", start, end: cursor.previousEnd };
  return { ...parseExpression(cursor), start, end: cursor.expect(")").end };
}
