// The small nodes of the core tree, made in one place so that all of a kind have one layout.

import type {
  Argument,
  Attribute,
  Block,
  Declaration,
  Expression,
  Let,
  Literal,
  Name,
  Path,
  Pattern,
  RecordLiteral,
  Reference,
  TypeNode,
} from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";

/** An attribute with all that lowering reads of its payload. */
export interface WrittenAttribute extends Attribute {
  /** The lower-case names in the payload: `@deriving({abstract: light})` has "abstract" and "light". */
  readonly words: readonly string[];
  /** The payload of `@send.pipe(: t)`. */
  readonly type: TypeNode | undefined;
}

/** An empty list that may be shared. */
export const NONE: readonly never[] = [];

/** `name` as written, with any `bs.`. */
export function attribute(
  name: string,
  { start, end }: Span,
  strings: readonly string[] = NONE,
  words: readonly string[] = NONE,
  type?: TypeNode,
): WrittenAttribute {
  return { start, end, name: name.startsWith("bs.") ? name.slice("bs.".length) : name, strings, words, type };
}

export function findAttribute<A extends Attribute>(attributes: readonly A[] | undefined, name: string): A | undefined {
  if (attributes?.length) for (const each of attributes) if (each.name === name) return each;
  return undefined;
}

export const nameOf = (text: string, { start, end }: Span): Name => ({ start, end, text });

export const pathOf = (modules: readonly string[], name: string, { start, end }: Span): Path => ({ start, end, modules, name });

export const reference = (path: Path): Reference => ({ kind: "reference", start: path.start, end: path.end, path });

/** `type` is "unit", "bool", "int", "float", "string", "char", "bigint" or "int64". */
export const literal = (type: string, { start, end }: Span): Literal => ({ kind: "literal", start, end, type });

export const block = (declarations: readonly Declaration[], result: Expression | undefined, { start, end }: Span): Block => ({
  kind: "block",
  start,
  end,
  declarations,
  result,
});

export const labelledArgument = (label: Name, value: Expression, forwarded: boolean, { start, end }: Span): Argument => ({
  start,
  end,
  role: "written",
  label,
  forwarded,
  value,
});

/** A polymorphic variant. Several payloads are one tuple. */
export function tag(name: Name, payloads: readonly Expression[], { start, end }: Span): RecordLiteral {
  const first = payloads[0];
  const value: Expression | undefined =
    first && payloads.length > 1
      ? { kind: "tuple", start: first.start, end: payloads.at(-1)?.end ?? end, elements: payloads }
      : first;
  const fields = value ? [{ path: pathOf(NONE, name.text, name), forwarded: false, value }] : NONE;
  return { kind: "record", start, end, flavour: "tag", fields, spread: undefined, bareTag: value ? undefined : name.text };
}

export function tagPattern(name: Name, payloads: readonly Pattern[], { start, end }: Span): Pattern {
  const first = payloads[0];
  const value: Pattern | undefined =
    first && payloads.length > 1
      ? { kind: "tuple", start: first.start, end: payloads.at(-1)?.end ?? end, elements: payloads }
      : first;
  return {
    kind: "record",
    start,
    end,
    flavour: "tag",
    fields: value ? [{ path: pathOf(NONE, name.text, name), forwarded: false, value }] : NONE,
    bareTag: value ? undefined : name.text,
  };
}

export const wildcard = ({ start, end }: Span): Pattern => ({ kind: "wildcard", start, end });

export const binding = (name: string, { start, end }: Span): Pattern => ({ kind: "binding", start, end, name });

export const literalPattern = (type: string, { start, end }: Span): Pattern => ({ kind: "literal", start, end, type });

export const unknownType = ({ start, end }: Span): TypeNode => ({ kind: "unknown", start, end });

export const typeVariable = (name: string | undefined, { start, end }: Span): TypeNode => ({
  kind: "variable",
  start,
  end,
  name,
});

export const namedType = (path: Path, typeArguments: readonly TypeNode[], { start, end }: Span): TypeNode => ({
  kind: "named",
  start,
  end,
  path,
  arguments: typeArguments,
});

export const builtinType = (name: string, typeArguments: readonly TypeNode[], { start, end }: Span): TypeNode => ({
  kind: "builtin",
  start,
  end,
  name,
  arguments: typeArguments,
});

export const isUnitType = (type: TypeNode): boolean =>
  type.kind === "builtin"
    ? type.name === "unit"
    : type.kind === "named" && type.path.name === "unit" && type.path.modules.length === 0;

export function letOf(pattern: Pattern, value: Expression, { start, end }: Span): Let {
  return { kind: "let", start, end, recursive: false, bindings: [{ start, end, pattern, value }], private: false };
}

/** Widens a node that was just made over the parentheses around it. */
export function enclose<Node extends Span>(node: Node, start: number, end: number): Node {
  const own: { start: number; end: number } = node;
  own.start = start;
  own.end = end;
  return node;
}

/** The compiler does not see braces around a single expression. */
export function unbraced(expression: Expression): Expression {
  let at = expression;
  while (at.kind === "block" && at.declarations.length === 0 && at.result) at = at.result;
  return at;
}
