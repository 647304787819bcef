// Functions, constants and types: what can stand both at the top level and in a class.

import { opaque } from "../../../core/syntax/nodes";
import type { Expression, Name, Path, TypeNode } from "../../../core/syntax/tree";
import { spanOf } from "../../../text/span";
import type {
  AliasSyntax,
  CaseSyntax,
  ConstantSyntax,
  DeclaredSyntax,
  FunctionSyntax,
  MemberSyntax,
  WrittenConstraint,
} from "../syntax";
import { AWAITABLE } from "../vocabulary";
import { parseExpression } from "./expressions";
import {
  isLayoutWord,
  layoutComments,
  layoutOf,
  parseBounds,
  parseConditions,
  parseParameters,
  parseTypeParameters,
  type Prefix,
} from "./signatures";
import { isOneOf, nameOf, symbolSet, type SkipCursor } from "./skip-cursor";
import { parseBlock, parseBranches, parseLeftOvers } from "./statements";
import { annotate, block, reference, statementsOf, unwritten } from "./sugar";
import { parseType, parseTypePath, unknownType } from "./types";

const OPERATOR_NAMES = symbolSet("|| && == != <= < >= > + - * / % !");

/** A declaration up to its name. */
export type Opening = Pick<DeclaredSyntax, "start" | "name" | "global" | "annotations" | "modifiers" | "keyword">;

/** Reads from the keyword. Without a name, as while one is being typed, the declaration gets an empty one. */
export function parseOpening(cursor: SkipCursor, prefix: Prefix, isName: () => boolean, hasKeyword = true): Opening {
  const keyword = spanOf(hasKeyword ? cursor.next() : cursor.token);
  const global = cursor.accept(".");
  let name: Name = unwritten("", cursor.previousEnd);
  if (isName()) name = nameOf(cursor.next());
  else cursor.lacks("a name");
  return { start: prefix.start, name, global, annotations: prefix.annotations, modifiers: prefix.modifiers, keyword };
}

/** Undefined if no member starts after the prefix. */
export function parseMember(cursor: SkipCursor, prefix: Prefix): MemberSyntax | undefined {
  if (cursor.at("fun")) return parseFunction(cursor, prefix);
  if (cursor.at("const")) return parseConstant(cursor, prefix);
  return cursor.atWord("type") ? parseAlias(cursor, prefix) : undefined;
}

/** What a function's body must give: for an `async` one, the `T` of `^T`. */
export function bodyType({ result, modifiers }: Pick<FunctionSyntax, "result" | "modifiers">): TypeNode {
  if (!modifiers.includes("async")) return result;
  return (result.kind === "builtin" && result.name === AWAITABLE ? result.arguments[0] : undefined) ?? unknownType(result);
}

const parseFrom = (cursor: SkipCursor): Path | undefined => {
  if (!cursor.acceptWord("from")) return undefined;
  const parent = parseTypePath(cursor);
  if (cursor.at("<")) cursor.list(">", parseType);
  return parent;
};

function parseFunction(cursor: SkipCursor, prefix: Prefix): FunctionSyntax {
  const layouts = layoutComments(cursor.text, prefix.triviaStart, cursor.token.start);
  const comments = layouts.map(({ parameter, name }) => `${parameter.text}:${name}`).join();
  const opening = parseOpening(cursor, prefix, () => cursor.atKind("lower") || isOneOf(cursor.token, OPERATOR_NAMES));
  const from = parseFrom(cursor);
  const typeParameters = parseTypeParameters(cursor, layouts);
  const conditions = parseConditions(cursor, layouts);
  const here = cursor.spanFrom(cursor.previousEnd);
  const parameters = from ? { ...here, named: false, parameters: [] } : parseParameters(cursor, false);
  const result = !from && cursor.require(":") ? parseResult(cursor) : unknownType(cursor.spanFrom(cursor.previousEnd));
  const broken = cursor.faults > 0;
  const fingerprint = `${broken} ${comments} ${cursor.text.slice(prefix.start, cursor.previousEnd)}`;
  if (broken && !cursor.token.startsLine) cursor.skipTo("{");

  const returns = bodyType({ result, modifiers: prefix.modifiers });
  cursor.returns = returns;
  const cases = parseCases(cursor);
  const body = cases.length > 0 || cursor.accept(";") ? undefined : parseFunctionBody(cursor);
  cursor.returns = undefined;
  const end = cursor.previousEnd;
  const caseBodies = cases.map((each) => annotate(each.body, returns));
  cursor.bodies.set(opening.start, body ?? opaque(caseBodies, { start: opening.start, end }));
  return {
    kind: "function",
    ...opening,
    end,
    fingerprint,
    broken,
    typeParameters,
    conditions,
    layouts,
    parameters,
    result,
    hasBody: body !== undefined,
    cases: cases.map(({ syntax }) => syntax),
    from,
  };
}

/** In `fun f(): {` the brace opens the body, and not the named parameters of a function type. */
function parseResult(cursor: SkipCursor): TypeNode {
  if (!cursor.at("{")) return parseType(cursor);
  const type = cursor.trial(() => parseType(cursor));
  if (!type) cursor.lacks("a result type");
  return type ?? unknownType(cursor.spanFrom(cursor.previousEnd));
}

function parseFunctionBody(cursor: SkipCursor): Expression | undefined {
  const { start } = cursor.token;
  let body: Expression | undefined;
  if (cursor.at("{")) {
    body = parseBlock(cursor);
    // A surplus `}` has ended it early.
    if (!cursor.at("}") && !cursor.atWord("type") && cursor.isLeftOver(cursor.token)) cursor.lacks("the next declaration");
  } else if (cursor.at("|")) {
    const cases = parseBranches(cursor, true);
    body = { kind: "match", start, end: cursor.previousEnd, subject: reference(unwritten("this", start)), cases };
  } else {
    cursor.lacks("a body or `;`");
  }
  const leftOvers = cursor.faults > 0 ? parseLeftOvers(cursor) : [];
  if (leftOvers.length === 0) return body;
  const read = body ? statementsOf(body) : [];
  const span = cursor.spanFrom(start);
  return block(span, [...read, ...leftOvers], opaque([], span));
}

function parseCases(cursor: SkipCursor): { syntax: CaseSyntax; body: Expression }[] {
  const cases = [];
  while (cursor.at("[")) {
    const { start } = cursor.token;
    const constraints = cursor.list("]", caseConstraints).flat();
    const head = cursor.spanFrom(start);
    if (cases.length === 0) cursor.proposed("Sequential cases are", head);
    const body = parseBlock(cursor);
    cases.push({ syntax: { start, end: cursor.previousEnd, head, constraints }, body });
  }
  return cases;
}

function caseConstraints(cursor: SkipCursor): WrittenConstraint[] {
  const constraints: WrittenConstraint[] = [];
  const parameter = cursor.acceptWord("fallback") ? undefined : cursor.requireName("upper", "a type parameter or `fallback`");
  if (!parameter || !cursor.require(":")) return constraints;
  do {
    if (isLayoutWord(cursor.token)) constraints.push(layoutOf(cursor.next(), parameter, "case"));
    else cursor.lacks("`empty`, `single`, `immediate`, `pointer` or `objectN`");
  } while (cursor.accept("&"));
  return constraints;
}

function parseConstant(cursor: SkipCursor, prefix: Prefix): ConstantSyntax {
  const opening = parseOpening(cursor, prefix, () => cursor.atKind("lower") || cursor.atKind("upper"));
  const type = !parseFrom(cursor) && cursor.require(":") ? parseType(cursor) : undefined;
  const broken = cursor.faults > 0;
  const fingerprint = `${broken} ${cursor.text.slice(prefix.start, cursor.previousEnd)}`;
  if (cursor.accept("=")) cursor.bodies.set(opening.start, parseExpression(cursor));
  cursor.require(";");
  return { kind: "constant", ...opening, end: cursor.previousEnd, fingerprint, broken, type };
}

function parseAlias(cursor: SkipCursor, prefix: Prefix): AliasSyntax {
  const opening = parseOpening(cursor, prefix, () => cursor.atKind("upper"));
  const typeParameters = parseTypeParameters(cursor, []);
  const bounds = cursor.accept(":") ? parseBounds(cursor, undefined, []) : [];
  const isDefault = Boolean(cursor.acceptWord("default"));
  const type = isDefault || cursor.accept("=") ? parseType(cursor) : undefined;
  cursor.require(";");
  const broken = cursor.faults > 0;
  const end = cursor.previousEnd;
  return {
    kind: "alias",
    ...opening,
    end,
    fingerprint: `${broken} ${cursor.text.slice(prefix.start, end)}`,
    broken,
    typeParameters,
    bounds,
    type,
    isDefault,
  };
}
