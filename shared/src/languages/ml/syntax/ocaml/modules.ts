import { isSymbol } from "../../../../core/syntax/cursor";
import type { Declaration, ModuleNode, Name, TypeRefinement } from "../../../../core/syntax/tree";
import type { CamlReader } from "../common/caml-reader";
import {
  functorOf,
  modulePath,
  moduleTypePath,
  refined,
  sealed,
  unknownModule,
  type FunctorParameter,
} from "../common/module-forms";
import { readMembers, structureOf } from "../common/structures";
import { atExtensionNode, attributes, keywordSuffix, skipExtensionNode } from "./attributes";
import { expression } from "./expressions";
import { item } from "./items";
import { typeParameters } from "./type-declarations";
import { typeExpression } from "./types";

/** From the word `module`. */
export function moduleItem(reader: CamlReader): Declaration {
  const { start } = reader.next();
  const isType = reader.accept("type");
  const { transform } = keywordSuffix(reader);
  const recursive = reader.accept("rec");
  const modules: { name: Name; value: ModuleNode }[] = [];
  do {
    attributes(reader, "[@");
    const name = reader.accept("_") ? { ...reader.spanFrom(start), text: "_" } : reader.anyName("a module name");
    if (!isType) modules.push({ name, value: moduleBinding(reader) });
    else
      modules.push({
        name,
        value: reader.accept("=") || reader.accept(":=") ? moduleType(reader) : unknownModule(reader, start),
      });
    attributes(reader, "[@@");
  } while (recursive && reader.accept("and"));
  const lowered = transform === undefined ? modules : modules.map(({ name }) => ({ name, value: unknownModule(reader, start) }));
  return {
    kind: "modules",
    start,
    end: reader.previousEnd,
    namespace: isType ? "moduleType" : "module",
    recursive,
    modules: lowered,
  };
}

function moduleBinding(reader: CamlReader): ModuleNode {
  const parameters = functorParameters(reader);
  const signature = reader.accept(":") ? moduleType(reader) : undefined;
  if (signature && !reader.at("=")) return functorOf(parameters, signature);
  if (!reader.accept(":=")) reader.expect("=");
  const value = moduleExpression(reader);
  return functorOf(parameters, sealed(value, signature));
}

function functorParameters(reader: CamlReader): FunctorParameter[] {
  const parameters: FunctorParameter[] = [];
  while (reader.at("(")) {
    const { start } = reader.next();
    const name = reader.at(")") ? undefined : reader.next();
    const parameterType = name && reader.accept(":") ? moduleType(reader) : undefined;
    parameters.push({ start, name: name?.kind === "upper" ? name.text : undefined, type: parameterType });
    reader.expect(")");
  }
  return parameters;
}

function functor(reader: CamlReader, body: (reader: CamlReader) => ModuleNode): ModuleNode {
  attributes(reader, "[@");
  const parameters = functorParameters(reader);
  reader.expect("->");
  return functorOf(parameters, body(reader));
}

function structure(reader: CamlReader, signature: boolean): ModuleNode {
  const opening = reader.mark();
  const { start } = reader.next();
  attributes(reader, "[@");
  const members = readMembers(reader, signature ? "signature" : "structure", () => item(reader, signature));
  if (!reader.closeBlock(opening)) return unknownModule(reader, start);
  return structureOf(reader, start, signature, members);
}

export function moduleExpression(reader: CamlReader): ModuleNode {
  reader.enter();
  const { start } = reader.token;
  let result: ModuleNode;
  if (reader.accept("functor")) result = functor(reader, moduleExpression);
  else if (reader.at("struct")) result = structure(reader, false);
  else if (atExtensionNode(reader)) result = unknownModule(reader, skipExtensionNode(reader).start);
  else result = (reader.at("(") ? parenthesised(reader) : undefined) ?? modulePath(reader);
  attributes(reader, "[@");
  for (let levels = 1; reader.at("("); levels++) {
    reader.limitNesting(levels);
    result = { kind: "apply", start, functor: result, argument: parenthesised(reader), end: reader.previousEnd };
    attributes(reader, "[@");
  }
  reader.leave();
  return result;
}

/** Undefined for `()`. */
function parenthesised(reader: CamlReader): ModuleNode | undefined {
  const { start } = reader.next();
  if (reader.accept(")")) return undefined;
  let result: ModuleNode;
  if (reader.accept("val")) {
    attributes(reader, "[@");
    const value = expression(reader);
    let signature: ModuleNode | undefined;
    while (reader.accept(":") || reader.accept(":>")) signature = moduleType(reader);
    result = { kind: "unpack", start, end: reader.previousEnd, value, signature };
  } else {
    result = moduleExpression(reader);
    if (reader.accept(":")) result = sealed(result, moduleType(reader));
  }
  reader.expect(")");
  return result;
}

export function moduleType(reader: CamlReader): ModuleNode {
  reader.enter();
  const { start } = reader.token;
  let result = simpleModuleType(reader);
  attributes(reader, "[@");
  for (let levels = 1; reader.at("with"); levels++) {
    reader.limitNesting(levels);
    const readHead = (): Pick<TypeRefinement, "path" | "parameters"> => ({
      parameters: typeParameters(reader),
      path: reader.lowerPath("a type's name"),
    });
    result = refined(reader, result, readHead, () => typeExpression(reader), moduleType);
    attributes(reader, "[@");
  }
  if (reader.accept("->")) result = functorOf([{ start, name: undefined, type: result }], moduleType(reader));
  reader.leave();
  return result;
}

function simpleModuleType(reader: CamlReader): ModuleNode {
  if (reader.accept("functor")) return functor(reader, moduleType);
  if (atExtensionNode(reader)) return unknownModule(reader, skipExtensionNode(reader).start);
  if (reader.at("sig")) return structure(reader, true);
  if (reader.accept("module")) {
    reader.expect("type");
    reader.expect("of");
    attributes(reader, "[@");
    return moduleExpression(reader);
  }
  if (!reader.at("(")) return moduleTypePath(reader);
  if (isSymbol(reader.peek(), ")") || isSymbol(reader.after(reader.peek()), ":")) return functor(reader, moduleType);
  reader.next();
  const inner = moduleType(reader);
  reader.expect(")");
  return inner;
}
