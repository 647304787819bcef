// Classes and objects have no shape, so only the calls that are written inside them are checked.

import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration, Expression, Name, Pattern } from "../../../../core/syntax/tree";
import { binding, block, letOf, NONE, wildcard } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { classTypes } from "../common/module-forms";
import { opaquePattern } from "../common/value-forms";
import { atExtensionNode, attributes, keywordSuffix, skipExtensionNode } from "./attributes";
import { argumentList } from "./calls";
import { functionOf, parameterList } from "./functions";
import { letBinding, letHead } from "./lets";
import { simplePattern } from "./patterns";
import { sequence } from "./sequences";
import { ITEM_WORDS, nestingStep } from "./tokens";
import { quantifiedType, typeExpression } from "./types";

/** From the word `class`. */
export function classItem(reader: CamlReader, inSignature: boolean): Declaration[] {
  const { start } = reader.next();
  const isType = reader.accept("type");
  keywordSuffix(reader);
  const names: Name[] = [];
  const bodies: Expression[] = [];
  do {
    attributes(reader, "[@");
    reader.accept("virtual");
    if (reader.at("[")) reader.skipBrackets();
    const name = reader.lowerName("a class's name");
    names.push(name);
    const list = isType || inSignature ? undefined : parameterList(reader);
    if (reader.accept(":")) skipClassType(reader);
    if (!inSignature || isType) reader.expectPrefix("=");
    if (list) bodies.push(functionOf(reader, list, { start: name.start, form: "definition" }, classExpression(reader)));
    else if (isType) skipClassType(reader);
    attributes(reader, "[@@");
  } while (reader.accept("and"));
  const span = reader.spanFrom(start);
  return [classTypes(names, start, span.end), letOf(wildcard(span), opaque(bodies, span), span)];
}

/** Up to an `=`, an unmatched closer, or whatever starts the next binding or item. */
function skipClassType(reader: CamlReader): void {
  while (reader.at("let") && isSymbol(reader.peek(), "open")) {
    reader.skipUntil((token) => isSymbol(token, "in"));
    reader.next();
  }
  for (let depth = 0; !reader.atKind("end") && !reader.atKind("invalid"); reader.next()) {
    const { token } = reader;
    if (depth === 0 && token.kind === "symbol" && (ITEM_WORDS.has(token.text) || ["=", "and", "[@@"].includes(token.text)))
      return;
    depth += nestingStep(token);
    if (depth < 0) return;
  }
}

function classExpression(reader: CamlReader): Expression {
  const { start } = reader.token;
  reader.enter();
  let value: Expression;
  if (reader.accept("fun")) {
    attributes(reader, "[@");
    const list = parameterList(reader);
    reader.expectPrefix("->");
    value = functionOf(reader, list, { start }, classExpression(reader));
  } else if (reader.at("let")) {
    const { declarations } = letHead(reader);
    reader.expect("in");
    value = block(declarations, classExpression(reader), reader.spanFrom(start));
  } else {
    const parts = [simpleClass(reader), ...argumentList(reader).map((each) => each.value)];
    value = opaque(parts, reader.spanFrom(start));
  }
  attributes(reader, "[@");
  reader.leave();
  return value;
}

function simpleClass(reader: CamlReader): Expression {
  const { start } = reader.token;
  if (reader.at("object")) return objectExpression(reader);
  if (atExtensionNode(reader)) return opaque(NONE, skipExtensionNode(reader));
  if (reader.accept("(")) {
    const inner = classExpression(reader);
    if (reader.accept(":")) skipClassType(reader);
    reader.expect(")");
    return inner;
  }
  if (reader.at("[")) reader.skipBrackets();
  reader.lowerPath("a class");
  return opaque(NONE, reader.spanFrom(start));
}

/** From the word `object`. Its variables, and the names for itself and its parents, hide outer names. */
export function objectExpression(reader: CamlReader): Expression {
  const start = reader.open("object");
  const { transform } = keywordSuffix(reader);
  const bound: Pattern[] = reader.at("(") ? [simplePattern(reader)] : [];
  const initialValues: Expression[] = [];
  const bodies: Expression[] = [];
  while (!reader.at("end")) {
    if (reader.at("val")) initialValues.push(...member(reader, bound));
    else if (reader.at("method")) bodies.push(...member(reader, []));
    else if (reader.at("inherit")) initialValues.push(inheritance(reader, bound));
    else bodies.push(...otherMember(reader));
    attributes(reader, "[@@");
  }
  reader.close("end");
  const span = reader.spanFrom(start);
  const names = letOf(opaquePattern(reader, start, bound), opaque(NONE, span), span);
  return opaque(transform === undefined ? [...initialValues, block([names], opaque(bodies, span), span)] : NONE, span);
}

/** A `val` or a `method`. Adds its name to `bound`, and gives its value if it has one. */
function member(reader: CamlReader, bound: Pattern[]): Expression[] {
  reader.next();
  reader.accept("!");
  attributes(reader, "[@");
  let isVirtual = false;
  while (reader.at("mutable") || reader.at("private") || reader.at("virtual")) {
    if (reader.next().text === "virtual") isVirtual = true;
  }
  const { token: name } = reader;
  bound.push(binding(name.text, name));
  if (!isVirtual) return [letBinding(reader).value];
  reader.lowerName();
  reader.expect(":");
  quantifiedType(reader);
  return [];
}

function inheritance(reader: CamlReader, bound: Pattern[]): Expression {
  reader.next();
  reader.accept("!");
  attributes(reader, "[@");
  const parent = classExpression(reader);
  const name = reader.accept("as") ? reader.lowerName() : undefined;
  if (name) bound.push(binding(name.text, name));
  return parent;
}

function otherMember(reader: CamlReader): Expression[] {
  if (reader.accept("initializer")) {
    attributes(reader, "[@");
    return [sequence(reader)];
  }
  if (reader.at("[@@@") || reader.at("[%%")) reader.skipBrackets();
  else if (reader.accept("constraint")) {
    typeExpression(reader);
    reader.expectPrefix("=");
    typeExpression(reader);
  } else reader.expected("a method, a value or `end`");
  return [];
}
