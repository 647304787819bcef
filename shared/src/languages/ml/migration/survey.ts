// All that inference learned about the files that are migrated, gathered by item.

import type { Flow, Trace } from "../../../core/analysis";
import type { Notation } from "../../../core/contract/notation";
import type { Item, Origin } from "../../../core/items/item";
import type { Declaration, Expression, ModuleNode, Pattern, TypeNode } from "../../../core/syntax/tree";
import type { Dialect } from "../lowering/dialect";
import type { RescriptFrontend } from "../projects/rescript/frontend";

export type TargetVersion = 11 | 12;

export type Node = Declaration | Expression | ModuleNode | Pattern | TypeNode;

export interface SurveyedItem {
  readonly item: Item;
  readonly notation: Notation;
  readonly dialect: Dialect;
  readonly trace: Trace;
  /** Every node of its tree, parents first. */
  readonly nodes: readonly Node[];
}

/** An implementation against its signature. `origin` is where it is implemented. */
export interface SignatureFlow extends Flow {
  readonly origin: Origin;
}

export interface Survey {
  readonly items: readonly SurveyedItem[];
  readonly signatureFlows: readonly SignatureFlow[];
}

const hasOrigin = (flow: Flow): flow is SignatureFlow => "origin" in flow;

const surveyed = new WeakMap<Trace, SurveyedItem>();

/** `frontend` must keep its traces, and every path must be of a file that parses as a whole. */
export function survey(frontend: RescriptFrontend, paths: readonly string[]): Survey {
  const items: SurveyedItem[] = [];
  const signatureFlows: SignatureFlow[] = [];
  for (const path of paths) {
    const notation = frontend.notation(path);
    const dialect = frontend.dialect(path);
    for (const unit of frontend.units(path)) {
      const trace = unit.trace();
      let entry = surveyed.get(trace);
      if (entry?.notation !== notation) {
        surveyed.set(trace, (entry = { item: unit.item, notation, dialect, trace, nodes: nodesOf(trace.declarations) }));
      }
      items.push(entry);
      for (const flow of trace.flows) if (hasOrigin(flow)) signatureFlows.push(flow);
    }
    for (const flow of frontend.conformance(path)?.flows ?? []) signatureFlows.push(flow);
  }
  return { items, signatureFlows };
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
