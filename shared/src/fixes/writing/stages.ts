// Writes calls under lambdas. A stage runs as soon as it has its arguments: `a => {let step = f(a); b => step(b)}`.

import type { Expression } from "../../core/syntax/tree";
import { withBindings, type BoundValue } from "./bindings";
import type { FreshNames } from "./names";
import type { Site } from "./site";

/** The arguments of one call as they follow its callee, and how many of the lambdas have to be entered to have them. */
export interface StagedCall {
  readonly text: string;
  readonly depth: number;
}

export interface Staging {
  /** Of the lambdas, outermost first, each with its arrow. */
  readonly heads: readonly string[];
  /** Each calls the result of the one before. */
  readonly calls: readonly StagedCall[];
  /** Bound outside all lambdas: before the calls that run there, and after them. */
  readonly early?: readonly BoundValue[];
  readonly late?: readonly BoundValue[];
}

/** Stands for the result of a call that is written only as text. */
const RESULT: Expression = { kind: "opaque", parts: [], start: 0, end: 0 };

export function stagedText(site: Site, names: FreshNames, callee: string, staging: Staging, depth = 0): string {
  const { heads, calls, early = [], late = [] } = staging;
  const head = heads[depth];
  // Without a block to hold its result, a call waits for the last lambda.
  const ready = calls.filter((call) => head === undefined || (site.notation.block && call.depth <= depth));
  const called = callee + ready.map(({ text }) => text).join("");
  const step = head !== undefined && ready.length > 0 ? [{ name: names.take("step"), value: RESULT, text: called }] : [];
  const rest = { heads, calls: calls.slice(ready.length) };
  const result = head === undefined ? called : head + stagedText(site, names, step[0]?.name ?? callee, rest, depth + 1);
  const bindings = [...early, ...step, ...late];
  return bindings.length > 0 ? withBindings(site, bindings, result) : result;
}
