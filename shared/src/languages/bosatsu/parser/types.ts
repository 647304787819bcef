import type { ParameterType, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { pathOf, type LayoutCursor } from "./layout-cursor";
import { PHANTOM } from "./scanner";

const KIND_PART = new RegExp(`^(?:[-+*>]+\\.?|${PHANTOM}|[()])$`, "u");

const NONE: readonly string[] = [];

/** A `forall` makes its variables generic only at the top of a type. Further in, as after `exists`, they may stand for anything. */
export function parseType(cursor: LayoutCursor): TypeNode {
  if (!cursor.atKeyword("forall")) return parseInner(cursor, NONE);
  const { start } = cursor.token;
  return { kind: "forall", variables: parseQuantifier(cursor), type: parseInner(cursor, NONE), start, end: cursor.previousEnd };
}

function parseInner(cursor: LayoutCursor, hidden: readonly string[]): TypeNode {
  cursor.enter();
  const isQuantified = cursor.atKeyword("forall") || cursor.atKeyword("exists");
  const type = isQuantified ? parseInner(cursor, [...hidden, ...parseQuantifier(cursor)]) : parseArrow(cursor, hidden);
  cursor.leave();
  return type;
}

/** `[a, f: * -> *]`, if it is there. */
export function parseTypeParameters(cursor: LayoutCursor): string[] | undefined {
  if (!cursor.atTouching("[")) return undefined;
  cursor.next();
  return cursor.separated("]", () => {
    const { text } = cursor.expectKind("lower", "a type variable");
    if (cursor.accept(":")) skipKind(cursor);
    return text;
  });
}

export const parameterType = (type: TypeNode, name?: string, span: Span = type): ParameterType => ({
  label: undefined,
  optional: false,
  type,
  name,
  start: span.start,
  end: span.end,
});

export function functionType(parameters: readonly ParameterType[], parametersSpan: Span, result: TypeNode): TypeNode {
  return {
    kind: "function",
    convention: "exact",
    parameters,
    parametersSpan,
    result,
    start: parametersSpan.start,
    end: result.end,
  };
}

/** Adds the variables that `type` leaves unbound, in the order in which they first appear. */
export function collectVariables(type: TypeNode, found: Set<string>, bound: readonly string[] = []): void {
  if (type.kind === "variable" && type.name !== undefined && !bound.includes(type.name)) found.add(type.name);
  else if (type.kind === "forall") collectVariables(type.type, found, [...bound, ...type.variables]);
  else for (const part of partsOf(type)) collectVariables(part, found, bound);
}

/** A variable with arguments, `f[a]`, has no shape; but its variables count among a struct's parameters. */
type AppliedVariable = Extract<TypeNode, { kind: "unknown" }> & { readonly parts: readonly TypeNode[] };

function partsOf(type: TypeNode | AppliedVariable): readonly TypeNode[] {
  if (type.kind === "named") return type.arguments;
  if (type.kind === "tuple") return type.elements;
  if (type.kind === "function") return [...type.parameters.map((parameter) => parameter.type), type.result];
  return "parts" in type ? type.parts : [];
}

/** Tells whether the kind's last token also held the dot that ends a quantifier: `forall f: * -> *. T`. */
function skipKind(cursor: LayoutCursor): boolean {
  const first = cursor.token;
  while (cursor.atKind("symbol") && KIND_PART.test(cursor.token.text)) {
    if (cursor.next().text.endsWith(".")) return true;
  }
  return cursor.token === first ? cursor.expected("a kind") : false;
}

function parseQuantifier(cursor: LayoutCursor): string[] {
  cursor.next();
  const variables: string[] = [];
  for (let ended = false; !ended;) {
    variables.push(cursor.expectKind("lower", "a type variable").text);
    ended = cursor.accept(":") && skipKind(cursor);
    if (!ended && (!cursor.accept(",") || cursor.at("."))) {
      cursor.expect(".");
      ended = true;
    }
  }
  return variables;
}

function parseArrow(cursor: LayoutCursor, hidden: readonly string[]): TypeNode {
  const { start } = cursor.token;
  let type: TypeNode;
  let parameters: TypeNode[] = [];
  if (cursor.accept("(")) {
    parameters = cursor.separated(")", () => parseInner(cursor, hidden));
    type = bracketedType(cursor, parameters, start);
  } else if (cursor.atKind("upper")) {
    type = { kind: "named", path: pathOf(cursor.next()), arguments: [], start, end: cursor.previousEnd };
  } else {
    const { text: name, end } = cursor.expectKind("lower", "a type");
    type = hidden.includes(name) ? { kind: "unknown", start, end } : { kind: "variable", name, start, end };
  }
  if (cursor.atTouching("[")) {
    cursor.next();
    type = applied(
      type,
      cursor.separated("]", () => parseInner(cursor, hidden)),
      cursor.previousEnd,
    );
    parameters = [];
  }
  if (!cursor.atInline("->")) return type;
  const parametersSpan = { start, end: cursor.previousEnd };
  cursor.next();
  const group = (parameters.length > 0 ? parameters : [type]).map((each) => parameterType(each));
  return functionType(group, parametersSpan, parseInner(cursor, hidden));
}

function bracketedType(cursor: LayoutCursor, elements: readonly TypeNode[], start: number): TypeNode {
  const end = cursor.previousEnd;
  const [first] = elements;
  if (!first) return { kind: "builtin", name: "unit", arguments: [], start, end };
  const isTuple = elements.length > 1 || cursor.hasCommaBetween(first.end, end);
  return isTuple ? { kind: "tuple", elements, start, end } : { ...first, start, end };
}

function applied(head: TypeNode, typeArguments: readonly TypeNode[], end: number): TypeNode | AppliedVariable {
  if (head.kind === "named") return { ...head, arguments: [...head.arguments, ...typeArguments], end };
  return { kind: "unknown", parts: [head, ...typeArguments], start: head.start, end };
}
