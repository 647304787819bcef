import type { Entries, HIDDEN, Module, Namespace, Value } from "../modules/scope";
import type { Structure } from "../modules/structure";
import { inspect } from "../shapes/instantiate";
import { GENERIC } from "../shapes/shape";
import type { Declaration, Evaluate, ValueDeclaration } from "../syntax/tree";
import { discard } from "./dropped";
import { requireStructure } from "./functors";
import type { Inference } from "./inference";
import { declareLet } from "./lets";
import { declareModules } from "./modules";
import { openedModule } from "./opens";
import { declareExtension, declareTypes } from "./type-declarations";
import { shapeOfType } from "./types";

/** The module that declarations go into, besides the scope. */
export interface Destination {
  readonly exports: Structure;
  /** Gets what is private or merely opened too. */
  readonly sees?: Structure | undefined;
}

export type Define = <N extends Namespace>(namespace: N, name: string, entry: Entries[N] | typeof HIDDEN) => void;

/** Brings a declaration into scope. One in a block has no destination. */
export function declare(inference: Inference, declaration: Declaration, destination?: Destination): void {
  const exports = "private" in declaration && declaration.private ? undefined : destination?.exports;
  const define: Define = (namespace, name, entry) => {
    inference.scope.define(namespace, name, entry);
    exports?.define(namespace, name, entry);
    destination?.sees?.define(namespace, name, entry);
  };
  const include = (module: Module): void => {
    inference.scope.open(module);
    exports?.include(module);
    destination?.sees?.include(module);
  };
  switch (declaration.kind) {
    case "let":
      return declareLet(inference, declaration, define, !destination);
    case "evaluate":
      return evaluate(inference, declaration, !destination);
    case "value":
      return declareValue(inference, declaration, define);
    case "types":
      return declareTypes(inference, declaration, define, include);
    case "extension":
      return declareExtension(inference, declaration, define);
    case "modules":
      return declareModules(inference, declaration, define);
    case "open": {
      const module = openedModule(inference, declaration);
      requireStructure(inference, module, declaration.module);
      inference.scope.open(module);
      destination?.sees?.include(module);
      if (declaration.exported) exports?.include(module);
    }
  }
}

function evaluate(inference: Inference, { value }: Evaluate, inBlock: boolean): void {
  const { statementsAreUnit, ignoredPartialIsError } = inference.conventions;
  if (!inBlock) inference.level++;
  const shape = inference.infer(value);
  if (!inBlock) inference.level--;
  const mustBeUnit = statementsAreUnit && inBlock;
  discard(inference, value, shape, mustBeUnit || (statementsAreUnit && ignoredPartialIsError) ? "statement" : undefined);
  if (mustBeUnit && inspect(shape).kind === "variable") inference.learn(shape, inference.builtin("unit"));
}

function declareValue(inference: Inference, { name, type, external }: ValueDeclaration, define: Define): void {
  const { scope, conventions, trace, moduleOf } = inference;
  const shape = shapeOfType(type, {
    scope,
    conventions,
    trace,
    moduleOf,
    reporter: inference,
    variables: new Map(),
    level: GENERIC,
  });
  const value: Value = {
    name: name.text,
    shape,
    origin: inference.originOf(name),
    definedAs: external ? "external" : type.kind === "function" ? "function" : "value",
    sink: external && conventions.sinkOf?.(external),
  };
  if (external) inference.externals.push({ value, external, modules: [...inference.modules] });
  if (trace) inference.noteName({ span: name, name: name.text, shape: value.shape, origin: value.origin, value, declares: true });
  define("value", name.text, value);
}
