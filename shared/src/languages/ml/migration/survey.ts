// All that inference learned about one item that is migrated.

import type { Trace } from "../../../core/analysis";
import type { PlacedFact } from "../../../core/facts";
import type { Item } from "../../../core/items/item";
import type { ConformanceFlow } from "../../../core/modules/conformance";
import type { Access, Declaration, Expression, ModuleNode, Pattern, TypeNode } from "../../../core/syntax/tree";
import type { Site } from "../../../fixes/writing/site";
import type { Dialect } from "../lowering/dialect";
import type { RescriptFrontend } from "../projects/rescript/frontend";
import { isImmutableField } from "./fields";

export type TargetVersion = 11 | 12;

export type Node = Declaration | Expression | ModuleNode | Pattern | TypeNode;

export interface SurveyedItem extends Site {
  readonly dialect: Dialect;
  readonly trace: Trace;
  readonly facts: readonly PlacedFact[];
  /** Every node of its tree, parents first. */
  readonly nodes: readonly Node[];
}

export interface SignatureFlow extends ConformanceFlow {
  /** Where a file is compared with its interface, the file's last item. */
  readonly lastItem?: Item | undefined;
}

export const signatureFlowsIn = ({ flows }: Trace): SignatureFlow[] =>
  flows.filter((flow): flow is SignatureFlow => "origin" in flow);

export function surveyedItem(frontend: RescriptFrontend, item: Item, trace: Trace, facts: readonly PlacedFact[]): SurveyedItem {
  const { path } = item.file;
  const isImmutable = (access: Access): boolean => isImmutableField(trace, access.path);
  const nodes = nodesOf(trace.declarations);
  return { item, notation: frontend.notation(path), dialect: frontend.dialect(path), trace, facts, nodes, isImmutable };
}

/** The tree is plain data, so it can be walked without knowing each kind. These keys only repeat what others hold. */
const REPEATING_KEYS = new Set(["parts", "writtenType", "attributes", "path", "name", "label"]);

export function nodesOf(root: object): Node[] {
  const nodes: Node[] = [];
  for (let waiting: object[] = [root], next; (next = waiting.pop());) {
    if ("kind" in next) nodes.push(next as Node);
    if (Array.isArray(next)) {
      for (const element of next as unknown[]) if (typeof element === "object" && element !== null) waiting.push(element);
      continue;
    }
    for (const key in next) {
      const value = (next as Record<string, unknown>)[key];
      if (typeof value !== "object" || value === null) continue;
      if (!REPEATING_KEYS.has(key) || (key === "parts" && "kind" in next && next.kind === "opaque")) waiting.push(value);
    }
  }
  return nodes;
}
