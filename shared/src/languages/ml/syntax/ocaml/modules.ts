import { isSymbol } from "../../../../core/syntax/cursor";
import type { Declaration, ModuleNode, Name } from "../../../../core/syntax/tree";
import { NONE, opaque } from "../../lowering/nodes";
import { items } from "./items";
import {
  functorOf,
  modulePath,
  moduleTypePath,
  refined,
  sealed,
  unknownModule,
  type FunctorParameter,
} from "../common/module-forms";
import type { CamlReader } from "../common/caml-reader";
import { skipExpression } from "./skipping";
import { typeParameters } from "./type-declarations";
import { attributes, type } from "./types";

/** From the word `module`. */
export function moduleItem(reader: CamlReader): Declaration {
  const { start } = reader.next();
  attributes(reader, "[@");
  const isType = reader.accept("type");
  const recursive = reader.accept("rec");
  const modules: { name: Name; value: ModuleNode }[] = [];
  do {
    const name = reader.accept("_") ? { ...reader.spanFrom(start), text: "_" } : reader.anyName("a module name");
    if (!isType) modules.push({ name, value: moduleBinding(reader) });
    else modules.push({ name, value: reader.accept("=") ? moduleType(reader) : unknownModule(reader, start) });
    attributes(reader, "[@@");
  } while (recursive && reader.accept("and"));
  return { kind: "modules", start, end: reader.previousEnd, namespace: isType ? "moduleType" : "module", recursive, modules };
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
  const parameters = functorParameters(reader);
  reader.expect("->");
  return functorOf(parameters, body(reader));
}

function structure(reader: CamlReader, signature: boolean): ModuleNode {
  const opening = reader.mark();
  const { start } = reader.next();
  attributes(reader, "[@");
  const declarations = items(reader, signature);
  if (!reader.closeBlock(opening)) return unknownModule(reader, start);
  return { kind: "structure", start, end: reader.previousEnd, signature, declarations };
}

export function moduleExpression(reader: CamlReader): ModuleNode {
  reader.enter();
  const { start } = reader.token;
  let result: ModuleNode;
  if (reader.accept("functor")) result = functor(reader, moduleExpression);
  else if (reader.at("struct")) result = structure(reader, false);
  else result = (reader.at("(") ? parenthesised(reader) : undefined) ?? modulePath(reader);
  while (reader.at("("))
    result = { kind: "apply", start, functor: result, argument: parenthesised(reader), end: reader.previousEnd };
  attributes(reader, "[@");
  reader.leave();
  return result;
}

/** Undefined for `()`. */
function parenthesised(reader: CamlReader): ModuleNode | undefined {
  const { start } = reader.next();
  if (reader.accept(")")) return undefined;
  let result: ModuleNode;
  if (reader.accept("val")) {
    const colon = skipExpression(reader);
    if (colon) reader.resumeAt(colon.end);
    const signature = colon && moduleType(reader);
    result = { kind: "unpack", start, end: reader.previousEnd, value: opaque(NONE, reader.spanFrom(start)), signature };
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
  let result = refined(
    reader,
    simpleModuleType(reader),
    () => ({ parameters: typeParameters(reader), path: reader.lowerPath("a type's name") }),
    () => type(reader),
  );
  attributes(reader, "[@");
  if (reader.accept("->")) result = functorOf([{ start, name: undefined, type: result }], moduleType(reader));
  reader.leave();
  return result;
}

function simpleModuleType(reader: CamlReader): ModuleNode {
  if (reader.accept("functor")) return functor(reader, moduleType);
  if (reader.at("sig")) return structure(reader, true);
  if (reader.accept("module")) {
    reader.expect("type");
    reader.expect("of");
    return moduleExpression(reader);
  }
  if (!reader.at("(")) return moduleTypePath(reader);
  if (isSymbol(reader.after(reader.peek()), ":")) return functor(reader, moduleType);
  reader.next();
  const inner = moduleType(reader);
  reader.expect(")");
  return inner;
}
