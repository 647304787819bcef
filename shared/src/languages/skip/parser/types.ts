import { isSymbol, type Token } from "../../../core/syntax/cursor";
import type { ParameterType, Path, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { AWAITABLE, GLOBAL, OWN_TYPE_CONSTANT } from "../vocabulary";
import { isOneOf, symbolSet, type SkipCursor } from "./skip-cursor";

export const NO_MODULES: readonly string[] = [];
export const GLOBAL_MODULE: readonly string[] = [GLOBAL];
const NO_TYPES: readonly TypeNode[] = [];
const TYPE_STARTS = symbolSet(". ( { mutable readonly ? ^ void this untracked");

export const unknownType = ({ start, end }: Span): TypeNode => ({ kind: "unknown", start, end });
export const namedType = (path: Path, typeArguments = NO_TYPES, end = path.end): TypeNode => ({
  kind: "named",
  start: path.start,
  end,
  path,
  arguments: typeArguments,
});

export const isArrow = (token: Token): boolean => token.kind === "symbol" && (token.text === "->" || token.text === "~>");

export function startsType(token: Token): boolean {
  if (token.kind === "lower") return token.text === "_" || token.text === "inst";
  return token.kind === "upper" || isOneOf(token, TYPE_STARTS);
}

export function parseType(cursor: SkipCursor): TypeNode {
  const { start } = cursor.token;
  cursor.accept("untracked");
  if (cursor.at("(") || cursor.at("{")) return bracketedType(cursor, start);
  const type = simpleType(cursor);
  if (!isArrow(cursor.token)) return type;
  return functionType(cursor, start, [{ start, end: type.end, label: undefined, optional: false, type }]);
}

function bracketedType(cursor: SkipCursor, start: number): TypeNode {
  const { faults } = cursor;
  const named = cursor.at("{");
  const parameters = named ? cursor.list("}", labelledParameter) : cursor.list(")", positionalParameter);
  if (named && !isArrow(cursor.token)) cursor.lacks("`->` or `~>`");
  const type = isArrow(cursor.token) ? functionType(cursor, start, parameters) : tupleType(cursor, start, parameters);
  return cursor.faults > faults ? unknownType(type) : type;
}

function tupleType(cursor: SkipCursor, start: number, parameters: readonly ParameterType[]): TypeNode {
  const end = cursor.previousEnd;
  const [only] = parameters;
  if (!only) cursor.fault("`()` is not a type. Write `void`.", { start, end });
  return only && parameters.length === 1
    ? only.type
    : { kind: "tuple", start, end, elements: parameters.map(({ type }) => type) };
}

function functionType(cursor: SkipCursor, start: number, parameters: readonly ParameterType[]): TypeNode {
  const parametersSpan = cursor.spanFrom(start);
  cursor.next();
  const result = nestedType(cursor);
  return { kind: "function", start, end: cursor.previousEnd, convention: "exact", parameters, parametersSpan, result };
}

function nestedType(cursor: SkipCursor): TypeNode {
  cursor.enter();
  const type = parseType(cursor);
  cursor.leave();
  return type;
}

function positionalParameter(cursor: SkipCursor): ParameterType {
  const { start } = cursor.token;
  const name = cursor.atKind("lower") && isSymbol(cursor.peek(), ":") ? cursor.next().text : undefined;
  if (name !== undefined) cursor.next();
  const type = parseType(cursor);
  return { start, end: cursor.previousEnd, label: undefined, optional: false, type, name };
}

function labelledParameter(cursor: SkipCursor): ParameterType {
  const { start } = cursor.token;
  const label = cursor.requireName("lower", "a parameter's name")?.text;
  cursor.require(":");
  const type = parseType(cursor);
  return { start, end: cursor.previousEnd, label, optional: false, type, name: label };
}

function simpleType(cursor: SkipCursor): TypeNode {
  const first = cursor.token;
  // Mutability has no bearing on arity or layout.
  while (cursor.at("mutable") || cursor.at("readonly")) cursor.next();
  const { start, end, text } = cursor.token;
  const type = cursor.at("(") ? tupleType(cursor, start, cursor.list(")", positionalParameter)) : undefined;
  if (type) return type;
  if (cursor.at("{")) return bracketedType(cursor, start);
  if (cursor.atKind("upper") || cursor.at(".") || cursor.at("this") || cursor.atWord("inst"))
    return classType(cursor, first.start);
  if (cursor.accept("void")) return { kind: "builtin", start, end, name: "unit", arguments: NO_TYPES };
  if (cursor.acceptWord("_")) return { kind: "variable", start, end, name: undefined };
  if (cursor.accept("?") || cursor.accept("^")) {
    const element = nestedType(cursor);
    return { kind: "builtin", start, end: cursor.previousEnd, name: text === "?" ? "option" : AWAITABLE, arguments: [element] };
  }
  cursor.lacks("a type");
  if (cursor.atKind("lower") && !cursor.token.startsLine) cursor.next();
  return unknownType(cursor.spanFrom(first.start));
}

/** `C`, `M.C`, `.C`, `this` or `inst`. */
export function parseTypePath(cursor: SkipCursor): Path {
  const { start } = cursor.token;
  if (cursor.accept("this") || cursor.acceptWord("inst"))
    return { start, end: cursor.previousEnd, modules: NO_MODULES, name: "this" };
  let modules = cursor.accept(".") ? GLOBAL_MODULE : NO_MODULES;
  let name = cursor.requireName("upper", "a type")?.text ?? "";
  if (cursor.at(".") && cursor.peek().kind === "upper") {
    cursor.next();
    modules = [name];
    name = cursor.next().text;
  }
  return { start, end: cursor.previousEnd, modules, name };
}

export function classType(cursor: SkipCursor, start = cursor.token.start): TypeNode {
  const path = parseTypePath(cursor);
  const constants: string[] = [];
  while (cursor.accept("::")) constants.push(cursor.requireName("upper", "the name of a type constant")?.text ?? "");
  const typeArguments = cursor.at("<") ? cursor.list(">", parseType) : NO_TYPES;
  if (path.name === "this" && constants.length === 1 && typeArguments.length === 0)
    return namedType({ ...path, end: cursor.previousEnd, name: OWN_TYPE_CONSTANT + constants.join() });
  // Each subclass picks its own type constants.
  if (constants.length > 0) return unknownType(cursor.spanFrom(start));
  return { kind: "named", start, end: cursor.previousEnd, path, arguments: typeArguments };
}

/** In an expression `<` starts type arguments whenever they parse, and is a comparison otherwise. */
export function typeArgumentsIfAny(cursor: SkipCursor): readonly TypeNode[] | undefined {
  if (!cursor.at("<")) return undefined;
  const first = cursor.peek();
  if (!startsType(first) && !isSymbol(first, ">")) return undefined;
  return cursor.trial(() => cursor.list(">", parseType));
}
