import type { Trace } from "../../core/analysis";
import type { Declaration, ModuleNode } from "../../core/syntax/tree";
import { TreeIndex } from "../../core/syntax/tree-index";

export interface PlacedModule {
  readonly node: ModuleNode;
  /** `shown` where its names stay what they are: under a name of its own, or by `include`. */
  readonly role: "shown" | "opened" | "packed" | "argument" | "sealed" | "functor";
  /** The names of the modules around it, outermost first. */
  readonly holders: readonly string[];
}

/** Every module expression of an item, each before those inside it. */
export function modulesOf(trace: Trace): PlacedModule[] {
  const found: PlacedModule[] = [];
  const addAll = (declarations: readonly Declaration[], holders: readonly string[]): void => {
    for (const declaration of declarations) {
      if (declaration.kind === "open") add(declaration.module, declaration.exported ? "shown" : "opened", holders);
      if (declaration.kind !== "modules" || declaration.namespace !== "module") continue;
      for (const { name, value } of declaration.modules) add(value, "shown", [...holders, name.text]);
    }
  };
  const add = (node: ModuleNode | undefined, role: PlacedModule["role"], holders: readonly string[]): void => {
    if (!node) return;
    found.push({ node, role, holders });
    if (node.kind === "structure") addAll(node.declarations, holders);
    if (node.kind === "functor") add(node.body, "shown", holders);
    if (node.kind === "seal") add(node.module, role === "shown" ? "sealed" : role, holders);
    if (node.kind === "apply") {
      add(node.functor, "functor", holders);
      add(node.argument, "argument", holders);
    }
  };
  addAll(trace.declarations, trace.modules);
  for (const node of TreeIndex.of(trace).parents.keys()) {
    if (node.kind === "pack") add(node.module, "packed", []);
    if (node.kind === "block") addAll(node.declarations, []);
  }
  return found;
}
