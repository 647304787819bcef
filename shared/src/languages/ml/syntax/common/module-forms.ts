// The parts of the module language that the syntaxes share.

import { isSymbol, type Cursor } from "../../../../core/syntax/cursor";
import type { Declaration, ModuleNode, Name, TypeNode, TypeRefinement } from "../../../../core/syntax/tree";
import { NONE, unknownType } from "../../lowering/nodes";
import type { CamlReader } from "./caml-reader";

export interface FunctorParameter {
  readonly start: number;
  readonly name: string | undefined;
  readonly type: ModuleNode | undefined;
}

export const functorOf = (parameters: readonly FunctorParameter[], result: ModuleNode): ModuleNode =>
  parameters.reduceRight<ModuleNode>(
    (body, { start, name, type }) => ({ kind: "functor", start, end: body.end, parameter: name, parameterType: type, body }),
    result,
  );

export function sealed(module: ModuleNode, signature: ModuleNode | undefined): ModuleNode {
  if (!signature) return module;
  const start = Math.min(module.start, signature.start);
  return { kind: "seal", start, end: Math.max(module.end, signature.end), module, signature };
}

export const unknownModule = (reader: CamlReader, start: number): ModuleNode => ({
  kind: "unknown",
  start,
  end: reader.previousEnd,
});

export function modulePath(reader: CamlReader): ModuleNode {
  const path = reader.upperPath();
  return { kind: "path", start: path.start, end: path.end, namespace: "module", path };
}

export function moduleTypePath(reader: CamlReader): ModuleNode {
  const { start } = reader.token;
  const path = reader.typePath("a module type", true);
  return path ? { kind: "path", start, end: path.end, namespace: "moduleType", path } : unknownModule(reader, start);
}

/** Whether an `and` goes on with a `with`, and not with the recursive modules around it. */
export const continuesRefinements = (reader: Cursor): boolean =>
  reader.at("and") && (isSymbol(reader.peek(), "type") || isSymbol(reader.peek(), "module"));

/** `with module A = B` is passed over, which leaves the refinement incomplete. Gives the module that a `:=` removes. */
function skipModuleRefinement<R extends CamlReader>(reader: R, readModuleType: (reader: R) => ModuleNode): string[] {
  reader.expect("module");
  const isType = reader.accept("type");
  const path = reader.typePath("a name", true);
  const removes = reader.accept(":=");
  if (!removes) reader.expect("=");
  if (isType) {
    readModuleType(reader);
    return [];
  }
  do {
    reader.upperPath();
    while (reader.at("(")) reader.skipBrackets();
  } while (reader.accept("."));
  return removes && path?.modules.length === 0 ? [path.name] : [];
}

/** Reads each `with …` after a module type. The two syntaxes differ in how `readHead` finds a type's name and parameters. */
export function refined<R extends CamlReader>(
  reader: R,
  written: ModuleNode,
  readHead: () => Pick<TypeRefinement, "path" | "parameters">,
  readType: () => TypeNode,
  readModuleType: (reader: R) => ModuleNode,
): ModuleNode {
  const types: TypeRefinement[] = [];
  const removedModules: string[] = [];
  let isIncomplete = false;
  if (!reader.at("with")) return written;
  while (reader.at("with") || continuesRefinements(reader)) {
    reader.next();
    if (!reader.accept("type")) {
      removedModules.push(...skipModuleRefinement(reader, readModuleType));
      isIncomplete = true;
      continue;
    }
    const { path, parameters } = readHead();
    const removes = reader.accept(":=");
    if (!removes) reader.expectPrefix("=");
    const isPrivate = reader.accept("private") || reader.accept("pri");
    const type = readType();
    if (!isPrivate) types.push({ path, parameters, type, removes });
  }
  return {
    kind: "refine",
    start: written.start,
    end: reader.previousEnd,
    signature: written,
    types,
    isIncomplete,
    removedModules,
  };
}

/** Of a class only the name of its type is kept. */
export function classTypes(names: readonly Name[], start: number, end: number): Declaration {
  const types = names.map((name) => ({ start: name.start, end: name.end, name, parameters: NONE, alias: unknownType(name) }));
  return { kind: "types", start, end, recursive: false, types };
}
