// What a `let` tells without its expression being read: an annotation, its parameters, or the name that it repeats.

import { isSymbol } from "../../../../core/syntax/cursor";
import type { Binding, Declaration, Name, ParameterType, Path, TypeNode } from "../../../../core/syntax/tree";
import { functionType } from "../../lowering/functions";
import {
  binding,
  builtinType,
  findAttribute,
  nameOf,
  NONE,
  pathOf,
  reference,
  unknownType,
  type WrittenAttribute,
} from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { bracketStep } from "../common/ml-cursor";
import { atBindingEnd, skipExpression } from "./skipping";
import { attributes, type } from "./types";

/** Attributes that leave a function's type as it is written. Any other may belong to a transform. */
const INERT_ATTRIBUTES = new Set(["inline", "inlined", "deprecated", "warning", "doc", "dead", "live", "genType", "gentype"]);

const isInert = ({ name }: WrittenAttribute): boolean => INERT_ATTRIBUTES.has(name) || name.startsWith("ocaml.");

const atOperatorName = (reader: CamlReader): boolean =>
  reader.at("(") && reader.peek().kind === "symbol" && isSymbol(reader.after(reader.peek()), ")") && reader.peek().text !== "_";

export function valueName(reader: CamlReader): Name {
  if (!reader.at("(")) return reader.lowerName();
  const { start } = reader.next();
  let spelling = "";
  // An index operator, `( .%() )`, has brackets of its own.
  for (let depth = bracketStep(reader.token); depth >= 0 && !reader.atKind("end"); depth += bracketStep(reader.token)) {
    spelling += reader.next().text;
  }
  reader.expect(")");
  return nameOf(spelling, reader.spanFrom(start));
}

const valueOf = (name: Name, valueType: TypeNode): Declaration => ({
  kind: "value",
  start: name.start,
  end: Math.max(name.end, valueType.end),
  name,
  type: valueType,
  external: undefined,
  private: false,
});

/** From the word `let`. */
export function letItem(reader: CamlReader): Declaration[] {
  const { start } = reader.next();
  const isExtended = reader.accept("%") && reader.attributeName() !== "";
  if (reader.at("open") || reader.at("module") || reader.at("exception")) {
    skipExpression(reader);
    return [];
  }
  const aliases: Binding[] = [];
  const values: Declaration[] = [];
  do {
    const leading = attributes(reader, "[@");
    reader.accept("rec");
    const names: Name[] = [];
    const meaning = bindingOf(reader, names);
    const isPlain = [...leading, ...attributes(reader, "[@@")].every(isInert) && !isExtended;
    for (const name of names) {
      if (!isPlain || !meaning) values.push(valueOf(name, unknownType(name)));
      else if ("kind" in meaning) values.push(valueOf(name, meaning));
      else aliases.push({ start: name.start, end: meaning.end, pattern: binding(name.text, name), value: reference(meaning) });
    }
  } while (reader.accept("and"));
  // The aliases go first, since they must not see the names that are bound beside them.
  if (aliases.length === 0) return values;
  return [{ kind: "let", start, end: reader.previousEnd, recursive: false, bindings: aliases, private: false }, ...values];
}

/** Reads one binding, adds what it binds to `names`, and gives its type or the path that it repeats. */
function bindingOf(reader: CamlReader, names: Name[]): TypeNode | Path | undefined {
  const began = reader.mark();
  const isPattern = [",", "as", "::"].some((symbol) => isSymbol(reader.peek(), symbol));
  let meaning: TypeNode | Path | undefined;
  if ((reader.atKind("lower") && !isPattern) || atOperatorName(reader)) {
    names.push(valueName(reader));
    meaning = reader.attempt(() => meaningOf(reader));
  } else {
    skipExpression(reader, "=", (token) => {
      if (token.kind === "lower") names.push(nameOf(token.text, token));
    });
  }
  reader.reset(began);
  skipExpression(reader);
  return meaning;
}

function meaningOf(reader: CamlReader): TypeNode | Path | undefined {
  const parameters = parameterList(reader, "=");
  let result: TypeNode | undefined;
  if (reader.accept(":")) {
    if (reader.at("type")) return undefined;
    reader.quantifiers();
    result = type(reader);
  }
  reader.expectPrefix("=");
  if (!result && parameters.length === 0 && !reader.at("fun") && !reader.at("function"))
    return alias(reader) ?? annotation(reader);
  return chain(reader, parameters, result ?? lambdaType(reader));
}

function chain(reader: CamlReader, parameters: readonly ParameterType[], result: TypeNode): TypeNode {
  const [first] = parameters;
  if (!first) return result;
  const span = { start: first.start, end: parameters.at(-1)?.end ?? first.end };
  return functionType(reader.dialect, parameters, span, result);
}

/** The type of a body that starts with `fun` or `function`, and otherwise unknown. */
function lambdaType(reader: CamlReader): TypeNode {
  const { token } = reader;
  const unknown = unknownType(token);
  if (!reader.accept("fun") && !reader.accept("function")) return unknown;
  const own = attributes(reader, "[@");
  if (reader.at("%") || (own.length > 0 && (token.text === "function" || !findAttribute(own, "bs")))) return unknown;
  if (token.text === "function") return chain(reader, [reader.parameterOfType(unknown, token.start)], unknown);
  const parameters = parameterList(reader, "->");
  if (!reader.accept("->")) return own.length > 0 ? unknown : chain(reader, parameters, unknown);
  reader.enter();
  const result = own.length > 0 && reader.at("function") ? unknown : lambdaType(reader);
  reader.leave();
  return reader.attributed(chain(reader, parameters, result), own);
}

function alias(reader: CamlReader): Path | undefined {
  const began = reader.mark();
  const { start } = reader.token;
  const modules = reader.qualifiers();
  const name = reader.atKind("lower") || atOperatorName(reader) ? valueName(reader) : undefined;
  if (name && atBindingEnd(reader)) return pathOf(modules, name.text, reader.spanFrom(start));
  reader.reset(began);
  return undefined;
}

/** `(e : t)` */
function annotation(reader: CamlReader): TypeNode | undefined {
  if (!reader.accept("(") || reader.at("module")) return undefined;
  const colon = skipExpression(reader);
  if (!colon) return undefined;
  reader.resumeAt(colon.end);
  const written = type(reader);
  reader.expect(")");
  return atBindingEnd(reader) ? written : undefined;
}

function parameterList(reader: CamlReader, closer: string): ParameterType[] {
  const parameters: ParameterType[] = [];
  while (!reader.at(closer) && !reader.at(":")) {
    // A locally abstract type would be looked up as a declared one.
    if (reader.at("(") && isSymbol(reader.peek(), "type")) reader.refuse("Locally abstract types are not read.");
    parameters.push(parameter(reader));
  }
  return parameters;
}

function parameter(reader: CamlReader): ParameterType {
  const { start } = reader.token;
  const optional = reader.accept("?");
  if (!optional && !reader.accept("~")) {
    const { name, type: patternType } = pattern(reader);
    return { ...reader.parameterOfType(patternType, start), name };
  }
  const isBare = reader.atKind("lower");
  const punned = pattern(reader);
  const renamed = isBare && reader.at(":") && reader.touching() && reader.accept(":") ? pattern(reader) : punned;
  if (punned.name === undefined) reader.expected("a label");
  // An optional parameter's annotation may be that of the option.
  return reader.parameterOfType(optional ? unknownType(renamed.type) : renamed.type, start, punned.name, optional);
}

function pattern(reader: CamlReader): { name: string | undefined; type: TypeNode } {
  const first = reader.token;
  const unknown = unknownType(first);
  if (reader.atKind("lower")) return { name: reader.next().text, type: unknown };
  if (reader.accept("_")) return { name: undefined, type: unknown };
  if (bracketStep(first) <= 0) return reader.expected("a parameter");
  const began = reader.mark();
  const second = reader.peek();
  const third = reader.after(second);
  const name = second.kind === "lower" && [":", "=", ")"].some((symbol) => isSymbol(third, symbol)) ? second.text : undefined;
  let patternType = isSymbol(first, "(") && isSymbol(second, ")") ? builtinType("unit", NONE, first) : unknown;
  if (name !== undefined && isSymbol(first, "(") && isSymbol(third, ":")) {
    reader.resumeAt(third.end);
    patternType = type(reader);
    reader.reset(began);
  }
  reader.skipBrackets();
  return { name, type: patternType };
}
