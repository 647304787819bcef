import type { FunctionType, TypeNode } from "../../core/syntax/tree";
import type { Span } from "../../text/span";
import type { LineCursor } from "./line-cursor";

/** What stands before an arrow: one type, or several in brackets. */
interface Operand extends Span {
  readonly types: readonly TypeNode[];
}

export function parseType(cursor: LineCursor): TypeNode {
  const { groups, result } = parseChain(cursor);
  return groups.reduceRight((inner, group) => functionType(group, inner, false), result);
}

function functionType({ types, start, end }: Operand, result: TypeNode, abstractArity: boolean): FunctionType {
  const parameters = types.map((type) => ({ label: undefined, optional: false, type, start: type.start, end: type.end }));
  const parametersSpan = { start, end };
  return { kind: "function", convention: "flagged", parameters, parametersSpan, result, abstractArity, start, end: result.end };
}

/** `a -> (b, c) -> r`. Each arrow nests the type one level. */
function parseChain(cursor: LineCursor): { groups: Operand[]; result: TypeNode } {
  const groups: Operand[] = [];
  cursor.enter();
  for (;;) {
    const operand = parseOperand(cursor);
    // A class constraint, `arith 'a =>`, has no bearing on arity.
    if (cursor.accept("=>")) continue;
    if (!cursor.accept("->")) {
      for (let level = 0; level <= groups.length; level++) cursor.leave();
      return { groups, result: asType(operand) };
    }
    groups.push(operand);
    cursor.enter();
  }
}

function asType({ types, start, end }: Operand): TypeNode {
  return types.length === 1 && types[0] ? { ...types[0], start, end } : { kind: "tuple", elements: types, start, end };
}

const lone = (type: TypeNode): Operand => ({ types: [type], start: type.start, end: type.end });

/** A variable of one letter may drop its quote. */
const isBareVariable = (name: string): boolean => /^\p{L}$/u.test(name);

const atAtom = (cursor: LineCursor): boolean =>
  cursor.atKind("lower") || cursor.atKind("other") || cursor.at("(") || cursor.at("[") || cursor.at("{");

function parseAtoms(cursor: LineCursor): TypeNode[] {
  const atoms: TypeNode[] = [];
  while (atAtom(cursor)) atoms.push(asType(parseAtom(cursor)));
  return atoms;
}

function parseOperand(cursor: LineCursor): Operand {
  const { start } = cursor.token;
  if (cursor.accept("cfn")) {
    if (!atAtom(cursor)) cursor.expected("the type of a parameter");
    const group = { types: parseAtoms(cursor), start, end: cursor.previousEnd };
    cursor.expect("=>");
    return lone(functionType(group, parseType(cursor), false));
  }
  if (!cursor.atKind("lower") || isBareVariable(cursor.token.text)) return parseAtom(cursor);
  return lone({ kind: "builtin", name: cursor.next().text, arguments: parseAtoms(cursor), start, end: cursor.previousEnd });
}

function parseAtom(cursor: LineCursor): Operand {
  if (!atAtom(cursor)) cursor.expected("a type");
  const { kind, text, start, end } = cursor.next();
  if (kind === "lower" && isBareVariable(text)) return lone({ kind: "variable", name: text, start, end });
  if (kind === "lower") return lone({ kind: "builtin", name: text, arguments: [], start, end });
  if (kind === "other") return lone({ kind: "variable", name: text.slice(1), start, end });
  if (text === "[") return lone(parseAbstract(cursor, start));
  const types = cursor.separated(text === "(" ? ")" : "}", () => parseType(cursor));
  const span = { start, end: cursor.previousEnd };
  return types.length > 0 ? { types, ...span } : lone({ kind: "builtin", name: "unit", arguments: [], ...span });
}

/** `[a -> b -> r]` is one group whose flags are open. */
function parseAbstract(cursor: LineCursor, start: number): TypeNode {
  const { groups, result } = parseChain(cursor);
  const last = groups.at(-1) ?? cursor.expected("`->`");
  const group = { types: groups.flatMap(({ types }) => types), start, end: last.end };
  return { ...functionType(group, result, true), end: cursor.expect("]").end };
}
