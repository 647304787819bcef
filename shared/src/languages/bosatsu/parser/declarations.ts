// The top-level declarations of types and externals.

import { opaque } from "../../../core/syntax/nodes";
import type {
  ConstructorDeclaration,
  Declaration,
  FieldDeclaration,
  Name,
  ParameterType,
  TypeDeclaration,
  TypeNode,
} from "../../../core/syntax/tree";
import { letOf } from "./blocks";
import { ANYWHERE, parseExpression } from "./expressions";
import type { LayoutCursor } from "./layout-cursor";
import { startsBinding } from "./lookahead";
import { bindingOf } from "./patterns";
import { collectVariables, functionType, parameterType, parseType, parseTypeParameters } from "./types";

/** Each parser fills it as it reads, so that a half-typed declaration still binds its name. */
export interface DeclarationSoFar {
  /** Seen in the whole file. */
  hoisted: Declaration[];
  /** The default values of fields, as bindings of nothing. */
  readonly defaults: Declaration[];
}

function typesOf(type: TypeDeclaration): Declaration {
  return { kind: "types", recursive: true, types: [type], start: type.start, end: type.end };
}

const unknownType = (name: Name): Declaration =>
  typesOf({
    name,
    parameters: [],
    alias: { kind: "unknown", start: name.start, end: name.end },
    start: name.start,
    end: name.end,
  });

function unknownConstructor(name: Name): Declaration {
  const { start, end } = name;
  return { kind: "extension", constructors: [{ name, fields: [], start, end }], unknownFields: true, start, end };
}

export function parseStruct(cursor: LayoutCursor, declared: DeclarationSoFar): void {
  const { start } = cursor.next();
  const name = cursor.upperName("the name of the struct");
  declared.hoisted = [unknownType(name), unknownConstructor(name)];
  const parameters = parseTypeParameters(cursor);
  const constructors = [parseFields(cursor, name, [], declared)];
  cursor.expectItemEnd();
  declared.hoisted = [dataType(name, parameters, constructors, start, cursor.previousEnd)];
}

export function parseEnum(cursor: LayoutCursor, declared: DeclarationSoFar): void {
  const { start } = cursor.next();
  const name = cursor.upperName("the name of the enum");
  declared.hoisted = [unknownType(name)];
  const parameters = parseTypeParameters(cursor);
  cursor.expect(":");
  if (cursor.token.indent === 0) cursor.expected("a variant");

  const constructors: Variant[] = [];
  const unread = new Set<Name>();
  const readLine = (): boolean => {
    do {
      const variant = cursor.upperName("a variant");
      declared.hoisted.push(unknownConstructor(variant));
      unread.add(variant);
      constructors.push(parseFields(cursor, variant, parseTypeParameters(cursor) ?? [], declared));
      unread.delete(variant);
    } while (cursor.accept(",") && !cursor.atLineEnd());
    cursor.expectLineEnd();
    return true;
  };
  // After a first variant on the head's line, the others stand in the first column.
  const inline = !cursor.token.startsLine;
  do {
    if (cursor.token.indent > 0) cursor.recoverLines(readLine, () => false);
    else readLine();
  } while (!cursor.atKind("end") && (cursor.token.indent > 0 || (inline && cursor.atKind("upper") && !startsBinding(cursor))));
  declared.hoisted = [
    dataType(name, parameters, constructors, start, cursor.previousEnd),
    ...[...unread].map(unknownConstructor),
  ];
}

export function parseAlias(cursor: LayoutCursor, declared: DeclarationSoFar): void {
  const { start } = cursor.next();
  const name = cursor.upperName("the name of the type");
  declared.hoisted = [unknownType(name)];
  const written = parseTypeParameters(cursor);
  cursor.expect("=");
  const alias = parseType(cursor);
  cursor.expectItemEnd();
  const variables = new Set(written);
  collectVariables(alias, variables);
  declared.hoisted = [typesOf({ name, parameters: [...variables], alias, start, end: cursor.previousEnd })];
}

export function parseExternal(cursor: LayoutCursor, declared: DeclarationSoFar): void {
  const { start, end } = cursor.next();
  if (cursor.atKeyword("struct")) {
    cursor.next();
    const name = cursor.upperName("the name of the struct");
    declared.hoisted = [unknownType(name)];
    const parameters = parseTypeParameters(cursor) ?? [];
    declared.hoisted = [typesOf({ name, parameters, start, end: cursor.previousEnd })];
    return;
  }
  const isFunction = cursor.acceptWord("def");
  const name = cursor.valueName();
  declared.hoisted = [letOf(bindingOf(name), opaque([], name), false, start)];
  const type = isFunction ? parseSignature(cursor) : (cursor.expect(":"), parseType(cursor));
  cursor.expectItemEnd();
  const external = { symbol: name.text, attributes: [], writtenType: type, keyword: { start, end } };
  declared.hoisted = [{ kind: "value", name, type, external, start, end: cursor.previousEnd }];
}

/** `[a](x: A, y: B) -> R`. */
export function parseSignature(cursor: LayoutCursor): TypeNode {
  parseTypeParameters(cursor);
  const { start } = cursor.expect("(");
  if (cursor.at(")")) cursor.expected("a parameter");
  const parameters = cursor.separated(")", (): ParameterType => {
    const name = cursor.valueName("a parameter");
    cursor.expect(":");
    return parameterType(parseType(cursor), name.text, { start: name.start, end: cursor.previousEnd });
  });
  const parametersSpan = { start, end: cursor.previousEnd };
  cursor.expect("->");
  return functionType(parameters, parametersSpan, parseType(cursor));
}

/** `own` lists the type variables that belong to the variant and not to its enum. */
interface Variant extends ConstructorDeclaration {
  readonly own: readonly string[];
}

/** A field without a type has a type parameter of its own, under a name that no source can write: `?Point?x`. */
export const IMPLIED = "?";

function parseFields(cursor: LayoutCursor, name: Name, own: readonly string[], declared: DeclarationSoFar): Variant {
  let fields: FieldDeclaration[] = [];
  if (cursor.atTouching("(")) {
    cursor.next();
    fields = cursor.separated(")", (): FieldDeclaration => {
      const { text, start, end } = cursor.valueName("a field");
      const implied: TypeNode = { kind: "variable", name: `${IMPLIED}${name.text}${IMPLIED}${text}`, start, end };
      const type = cursor.accept(":") ? parseType(cursor) : implied;
      const optional = cursor.accept("=");
      if (optional) {
        const pattern = { kind: "annotate", pattern: { kind: "wildcard", start, end }, type, start, end } as const;
        declared.defaults.push(letOf(pattern, parseExpression(cursor, ANYWHERE), false, start));
      }
      return { name: text, optional, type, start, end: cursor.previousEnd };
    });
  }
  return { name, fields, own, start: name.start, end: cursor.previousEnd };
}

/** Unless they are written, a type's parameters are its fields' variables in order, and then one for each field without a type. */
function dataType(name: Name, written: string[] | undefined, constructors: Variant[], start: number, end: number): Declaration {
  const variables = new Set(written);
  for (const { fields, own } of constructors) for (const { type } of fields) collectVariables(type, variables, own);
  const isImplied = (variable: string): number => Number(variable.startsWith(IMPLIED));
  return typesOf({ name, parameters: [...variables].sort((a, b) => isImplied(a) - isImplied(b)), constructors, start, end });
}
