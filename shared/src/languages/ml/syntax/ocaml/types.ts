import { isSymbol } from "../../../../core/syntax/cursor";
import {
  NO_PAYLOAD,
  type FieldDeclaration,
  type ModuleNode,
  type ParameterType,
  type TypeNode,
} from "../../../../core/syntax/tree";
import { functionType } from "../../lowering/functions";
import { builtinType, enclose, namedType, NONE, typeVariable, unknownType } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { modulePath } from "../common/module-forms";
import { atExtensionNode, attributes, keywordSuffix, skipExtensionNode } from "./attributes";
import { moduleType } from "./modules";

/** An attribute after a type belongs to all of it: in `a -> b -> c [@bs]` the whole chain is dotted. */
export function typeExpression(reader: CamlReader): TypeNode {
  let result = reader.attributed(bareType(reader), attributes(reader, "[@"));
  while (reader.accept("as")) {
    reader.typeParameter();
    result = reader.attributed(result, attributes(reader, "[@"));
  }
  return result;
}

/** A type that may start with `'a.`, without the attributes after it. */
export function polymorphicType(reader: CamlReader): TypeNode {
  const { start } = reader.token;
  const variables = reader.quantifiers();
  const body = bareType(reader);
  if (reader.accept("as")) reader.typeParameter();
  return variables.length === 0 ? body : { kind: "forall", start, end: body.end, variables, type: body };
}

/** The same with its attributes. */
export function quantifiedType(reader: CamlReader): TypeNode {
  const { start } = reader.token;
  const variables = reader.quantifiers();
  const body = typeExpression(reader);
  return variables.length === 0 ? body : { kind: "forall", start, end: body.end, variables, type: body };
}

const atLabelledType = (reader: CamlReader): boolean => reader.atKind("lower") && isSymbol(reader.peek(), ":");

function bareType(reader: CamlReader): TypeNode {
  reader.enter();
  const parameters: ParameterType[] = [];
  for (;;) {
    const { start } = reader.token;
    const optional = reader.accept("?");
    const label = atLabelledType(reader) ? reader.next().text : undefined;
    if (label !== undefined) reader.next();
    const operand = tupleType(reader);
    if (reader.atPrefix("->")) {
      parameters.push(reader.parameterOfType(operand, start, label, optional));
      reader.acceptPrefix("->");
      continue;
    }
    reader.leave();
    const [first] = parameters;
    const end = parameters.at(-1)?.end ?? start;
    // A label that no arrow follows is that of a tuple's first part.
    const result = label === undefined ? operand : unknownType(operand);
    return first ? functionType(reader.dialect, parameters, { start: first.start, end }, result) : result;
  }
}

/** `a * b`: a tuple's elements, or a constructor's fields. */
export function factors(reader: CamlReader): TypeNode[] {
  const elements = [appliedType(reader)];
  while (reader.acceptPrefix("*")) {
    if (atLabelledType(reader)) reader.resumeAt(reader.peek().end);
    elements.push(appliedType(reader));
  }
  return elements;
}

function tupleType(reader: CamlReader): TypeNode {
  const { start } = reader.token;
  const elements = factors(reader);
  return elements.length === 1 && elements[0] ? elements[0] : { kind: "tuple", start, end: reader.previousEnd, elements };
}

const atTypeName = (reader: CamlReader): boolean => reader.atKind("lower") || reader.atKind("upper") || reader.at("#");

const atFunctor = (reader: CamlReader): boolean =>
  reader.atKind("upper") &&
  reader.looksAhead(() => {
    reader.qualifiers();
    return reader.atKind("upper") && isSymbol(reader.peek(), "(");
  });

/** `F(X).t`, with one argument that is a path. */
function typeOfFunctor(reader: CamlReader, start: number, typeArguments: readonly TypeNode[]): TypeNode {
  const functor = modulePath(reader);
  reader.expect("(");
  const given = modulePath(reader);
  reader.expect(")");
  const within: ModuleNode = { kind: "apply", ...reader.spanFrom(functor.start), functor, argument: given };
  reader.expect(".");
  const path = reader.lowerPath("a type");
  return { kind: "named", ...reader.spanFrom(start), path, arguments: typeArguments, within };
}

function namedBy(reader: CamlReader, start: number, typeArguments: readonly TypeNode[]): TypeNode {
  const isClass = reader.accept("#");
  const applied = !isClass && atFunctor(reader) ? reader.attempt(() => typeOfFunctor(reader, start, typeArguments)) : undefined;
  if (applied) return applied;
  const path = reader.typePath("a type", false);
  return path && !isClass ? namedType(path, typeArguments, reader.spanFrom(start)) : unknownType(reader.spanFrom(start));
}

export function appliedType(reader: CamlReader): TypeNode {
  const { start } = reader.token;
  let result = simpleType(reader);
  for (let levels = 1; atTypeName(reader); levels++) {
    reader.limitNesting(levels);
    result = namedBy(reader, start, [result]);
  }
  return result;
}

function simpleType(reader: CamlReader): TypeNode {
  const { start } = reader.token;
  if (reader.looksAhead(() => reader.qualifiers().length > 0 && reader.at("("))) {
    // `M.(t)` opens the module around a type.
    reader.qualifiers();
    reader.skipBrackets();
    return unknownType(reader.spanFrom(start));
  }
  if (atTypeName(reader)) return namedBy(reader, start, NONE);
  if (reader.accept("'")) return typeVariable(reader.anyName("a type variable").text, reader.spanFrom(start));
  if (reader.accept("_")) return typeVariable(undefined, reader.spanFrom(start));
  if (reader.acceptPrefix("<")) return objectType(reader, start);
  if (reader.at("[") || reader.at("[<") || reader.at("[>") || reader.at("[|")) return variantType(reader);
  if (atExtensionNode(reader)) return unknownType(skipExtensionNode(reader));
  if (!reader.accept("(")) return reader.expected("a type");
  if (reader.accept("module")) {
    keywordSuffix(reader);
    const module = moduleType(reader);
    reader.expect(")");
    return { kind: "package", start, end: reader.previousEnd, module };
  }
  const types = reader.separated(")", () => typeExpression(reader));
  return types.length === 1 && types[0] ? enclose(types[0], start, reader.previousEnd) : namedBy(reader, start, types);
}

function objectType(reader: CamlReader, start: number): TypeNode {
  const fields: FieldDeclaration[] = [];
  while (!reader.atPrefix(">") && !reader.accept("..")) {
    if (reader.atKind("lower") && isSymbol(reader.peek(), ":")) {
      const name = reader.next();
      reader.next();
      const fieldType = reader.attributed(polymorphicType(reader), attributes(reader, "[@"));
      fields.push({ start: name.start, end: reader.previousEnd, name: name.text, optional: false, type: fieldType });
    } else typeExpression(reader);
    if (!reader.accept(";")) break;
    attributes(reader, "[@");
  }
  reader.expectPrefix(">");
  return { kind: "record", start, end: reader.previousEnd, flavour: "object", fields };
}

function variantType(reader: CamlReader): TypeNode {
  const { start } = reader.next();
  const fields: FieldDeclaration[] = [];
  reader.accept("|");
  while (!reader.at("]") && !reader.at(">")) {
    if (reader.accept("`")) {
      const name = reader.anyName("a tag");
      let payload = builtinType(NO_PAYLOAD, NONE, name);
      if (reader.accept("of")) {
        reader.accept("&");
        do payload = bareType(reader);
        while (reader.accept("&"));
      }
      attributes(reader, "[@");
      fields.push({ start: name.start, end: reader.previousEnd, name: name.text, optional: false, type: payload });
    } else typeExpression(reader);
    if (!reader.accept("|")) break;
  }
  if (reader.accept(">")) while (reader.accept("`")) reader.next();
  reader.expect("]");
  return { kind: "record", start, end: reader.previousEnd, flavour: "tag", fields };
}
