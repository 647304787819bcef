import type { Span } from "../../text/span";
import type { Origin } from "../items/item";
import { conformance } from "../modules/conformance";
import { known, lookupPath, UNKNOWN_MODULE, type Module } from "../modules/scope";
import { Structure } from "../modules/structure";
import { NO_PAIRS, pairAbstractTypes, UNKNOWN_TYPE, withTypes } from "../modules/substitution";
import { inspect } from "../shapes/instantiate";
import type { Shape, TypeDefinition } from "../shapes/shape";
import type { ModuleNode, Modules } from "../syntax/tree";
import { declare, type Define } from "./declarations";
import { applyFunctor, evaluateFunctor, isStructure, requireStructure, withRigidTypes } from "./functors";
import type { Inference } from "./inference";
import { deferSeal, enterBody, type Inside } from "./split-modules";
import { closedContext, draftType } from "./type-declarations";
import { shapeOfType } from "./types";

export type ModuleOfKind<Kind extends ModuleNode["kind"]> = Extract<ModuleNode, { kind: Kind }>;

export function declareModules(inference: Inference, { namespace, modules, recursive }: Modules, define: Define): void {
  const { scope } = inference;
  const mark = scope.mark();
  if (recursive) {
    for (const { name } of modules) scope.define(namespace, name.text, UNKNOWN_MODULE);
    for (const { name, value } of modules)
      if (value.kind === "seal") scope.define(namespace, name.text, evaluateModule(inference, value.signature));
  }
  const evaluated = modules.map(({ name, value }) => {
    inference.modules.push(name.text);
    const module = evaluateModule(inference, value);
    inference.modules.pop();
    return { name, module };
  });
  scope.restore(mark);
  for (const { name, module } of evaluated) define(namespace, name.text, module);
}

export function evaluateModule(inference: Inference, node: ModuleNode): Module {
  switch (node.kind) {
    case "unknown":
      return UNKNOWN_MODULE;
    case "path": {
      const module = known<"module" | "moduleType">(
        lookupPath(inference.scope, node.namespace, node.path.modules, node.path.name),
      );
      if (!module) return UNKNOWN_MODULE;
      // Two modules of one module type have different abstract types.
      return node.namespace === "moduleType" && module !== UNKNOWN_MODULE ? withTypes(module, NO_PAIRS) : module;
    }
    case "structure": {
      if (node.isSplit) return enterBody(inference, node.signature);
      const exports = new Structure(inference.item);
      return inside(inference, node.signature, () => {
        for (const declaration of node.declarations) declare(inference, declaration, { exports });
        return exports;
      });
    }
    case "functor":
      return evaluateFunctor(inference, node);
    case "apply":
      return applyFunctor(inference, node);
    case "seal": {
      const enteredBefore = inference.entered;
      const module = evaluateModule(inference, node.module);
      const { entered } = inference;
      const signature = evaluateModule(inference, node.signature);
      checkAgainst(inference, module, signature, node.module, entered === enteredBefore ? undefined : entered);
      return withRigidTypes(signature);
    }
    case "refine":
      return refine(inference, node);
    case "unpack": {
      const shape = inference.infer(node.value);
      return node.signature ? unpackAs(inference, shape, node.signature) : unpacked(shape);
    }
  }
}

export function unpackAs(inference: Inference, shape: Shape, signature: ModuleNode): Module {
  const module = evaluateModule(inference, signature);
  inference.learn(shape, { kind: "package", module });
  return module;
}

export function unpacked(shape: Shape): Module {
  const packed = inspect(shape);
  return packed.kind === "package" ? withTypes(packed.module, NO_PAIRS) : UNKNOWN_MODULE;
}

export function inside(inference: Inference, dependent: boolean, evaluate: () => Module): Module {
  const mark = inference.scope.mark();
  const outer = inference.dependent;
  inference.dependent ||= dependent;
  const module = evaluate();
  inference.dependent = outer;
  inference.scope.restore(mark);
  return module;
}

/** `split` is given for a module whose members are items of their own. */
export function checkAgainst(inference: Inference, module: Module, signature: Module, span: Span, split?: Inside): void {
  if (isStructure(signature)) requireStructure(inference, module, span);
  if (split) deferSeal(split, module, signature, span);
  else checkConformance(inference, module, signature, inference.originOf(span));
}

export function checkConformance(inference: Inference, module: Module, signature: Module, where: Origin): void {
  const { facts, flows } = conformance(module, signature, inference.conventions, where);
  for (const fact of facts) {
    // An edit of the item that the fact lies on may move it.
    fact.item.file.engine.track(fact.item, undefined);
    inference.place(fact);
  }
  for (const flow of flows) inference.trace?.flows.push(flow);
}

function refine(inference: Inference, node: ModuleOfKind<"refine">): Module {
  const signature = evaluateModule(inference, node.signature);
  // A refinement that we do not follow may settle any of the types.
  const pairs = node.isIncomplete ? pairAbstractTypes(signature, () => UNKNOWN_TYPE) : new Map<TypeDefinition, TypeDefinition>();
  const removed = new Set(node.removedModules);
  for (const { path, parameters, type, removes } of node.types) {
    const refined = known<"type">(lookupPath(signature, "type", path.modules, path.name));
    const draft = draftType(inference, { text: path.name, start: path.start, end: path.end }, parameters, "provisional");
    draft.alias = shapeOfType(type, closedContext(inference, parameters, draft.parameters));
    draft.dependent = true;
    if (refined) pairs.set(refined, draft);
    if (removes && path.modules.length === 0) removed.add(path.name);
  }
  return withTypes(signature, pairs, removed);
}
