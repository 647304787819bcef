// Lambdas and function types whose parameter lists are regrouped.

import type { Lambda } from "../../../core/syntax/tree";
import { plural } from "../../../core/wording/phrases";
import { regroupingEdits, regroupingSpan, splitAtDot, type HeadNode, type Regrouping } from "../../../fixes/writing/regrouping";
import type { Span } from "../../../text/span";
import { flattenType, writtenParts } from "../lowering/functions";
import { findAttribute } from "../lowering/nodes";
import type { SiteChange } from "./change";
import type { Cuts } from "./solving/cuts";
import { headsOf, joinable, type Head } from "./solving/heads";
import type { SurveyedItem } from "./survey";

const NO_SPLITS = new Set<Span>();

/** `added` holds the parameters that lambdas gain. */
export function headChanges(entry: SurveyedItem, cuts: Cuts, added: ReadonlyMap<Lambda, readonly string[]>): SiteChange[] {
  const heads = new Map(headsOf(entry).map((head) => [head.node, head]));
  const changes: SiteChange[] = [];
  const regroup = (regrouping: Regrouping, reason: string, stopsBuild: boolean): void => {
    const isWritten = regrouping.nodes.every((node) => node.kind !== "lambda" || node.form === "written");
    const write: SiteChange["write"] = (inner) => (isWritten ? regroupingEdits(entry, regrouping, inner) : undefined);
    changes.push({ span: regroupingSpan(entry, regrouping), reason, stopsBuild, isPart: regrouping.added.length > 0, write });
  };
  const join = (node: HeadNode, reason: string): void => {
    const nodes = writtenParts(node);
    if (nodes.length > 1) regroup({ nodes, splitsAfter: NO_SPLITS, added: [] }, reason, true);
  };

  const taken = new Set<HeadNode>();
  for (const head of [...heads.values()].sort((a, b) => a.node.start - b.node.start)) {
    if (taken.has(head.node)) continue;
    if (head.node.convention !== "curried") {
      join(head.node, "These arrows are one function so far, and would be several once uncurried.");
      continue;
    }
    const { nodes, splitsAfter, sizes } = regroupingOf(head, heads, cuts);
    for (const node of nodes) taken.add(node);
    const last = nodes.at(-1) ?? head.node;
    const more = (last.kind === "lambda" ? added.get(last) : undefined) ?? [];
    changes.push(...dotChanges(entry, last));
    if (nodes.length === 1 && splitsAfter.size === 0 && more.length === 0) continue;
    sizes.push((sizes.pop() ?? 0) + more.length);
    const takes = sizes.map((size, index) => (index === 0 ? plural(size, "parameter") : size)).join(", then ");
    regroup(
      { nodes, splitsAfter, added: more },
      `To agree with its uses once uncurried, this ${head.node.kind === "lambda" ? "function" : "type"} must take ${takes}.`,
      true,
    );
  }

  for (const node of entry.nodes) {
    if (node.kind === "lambda" && node.bundlesLabels) join(node, "A component takes all its props in one list.");
    if (node.kind !== "value" || !node.external || node.external.symbol.startsWith("%")) continue;
    const { writtenType, attributes } = node.external;
    if (writtenType.kind !== "function" || findAttribute(attributes, "send.pipe")) continue;
    const whole = flattenType(writtenType);
    changes.push(...dotChanges(entry, whole));
    join(whole, `\`${node.name.text}\` is one JavaScript call so far. Uncurried, each arrow would be a call of its own.`);
  }
  return changes;
}

function dotChanges(entry: SurveyedItem, node: HeadNode): SiteChange[] {
  const dot = laterGroup(node)?.dot;
  if (!dot) return [];
  const before = node.parameters.at(-1) ?? dot;
  const reason = "A dot inside a parameter list starts a second function, which uncurried code would join to the first.";
  const write: SiteChange["write"] = () => splitAtDot(entry, before, dot, ") => (");
  return [{ span: { start: before.end, end: dot.start }, shownAt: dot, reason, stopsBuild: true, write }];
}

/** The part after the dot in `(a, . b) => e`. */
function laterGroup(node: HeadNode): HeadNode | undefined {
  const inner = node.kind === "lambda" ? node.body : node.result;
  return (inner.kind === "lambda" || inner.kind === "function") && inner.dot?.start === inner.parametersSpan.start
    ? inner
    : undefined;
}

function regroupingOf(
  first: Head,
  heads: ReadonlyMap<HeadNode, Head>,
  cuts: Cuts,
): { nodes: HeadNode[]; splitsAfter: Set<Span>; sizes: number[] } {
  const nodes: HeadNode[] = [];
  const splitsAfter = new Set<Span>();
  const sizes = [0];
  for (let head: Head | undefined = first; head;) {
    const { node, shape: stage }: Head = head;
    nodes.push(node);
    let goesOn = false;
    for (const [index, parameter] of stage.parameters.entries()) {
      const endsStage = index === stage.parameters.length - 1;
      const written = node.parameters[index];
      sizes.push((sizes.pop() ?? 0) + 1);
      goesOn = cuts.at({ parameter, stage, endsStage }) === "more";
      if (goesOn || endsStage || !written) continue;
      splitsAfter.add(written);
      sizes.push(0);
    }
    const inner: HeadNode | undefined = goesOn ? joinable(node) : undefined;
    head = inner && heads.get(inner);
  }
  return { nodes, splitsAfter, sizes };
}
