// A short call is either a closure that the author meant or an argument that they forgot. What becomes of its result
// tells which: writing the closure out is right if that is called, and hides the mistake if it is printed or dropped.

import type { Evidence } from "../../core/contract/fix";
import type { Item } from "../../core/items/item";
import { expand, isData } from "../../core/shapes/instantiate";
import type { FunctionShape, Shape } from "../../core/shapes/shape";
import type { Call, Expression, Pattern } from "../../core/syntax/tree";
import type { Parent, TreeIndex } from "../../core/syntax/tree-index";

export interface Fate {
  /** It is taken for something that no function is, or thrown away. */
  misused: boolean;
  /** It goes where anything may go, or is returned to callers that are not known. */
  unclear: boolean;
  /** It is an argument of a call that is short itself, so it may be meant for another parameter. */
  misplaced: boolean;
  /** The function types that it is given to. */
  readonly expected: FunctionShape[];
  /** Each use that calls it, with the calls that follow directly. */
  readonly calls: { readonly item: Item; readonly chain: readonly Call[] }[];
}

/** How the closure lies inside the value that is followed, outermost first. */
type Wrapping = readonly ("result" | "content" | number)[];

/** A value may be passed on for ever; by then the answer is that it is unclear. */
const MAX_STEPS = 2000;

export function fateOf(evidence: Evidence, item: Item, call: Call): Fate {
  const fate: Fate = { misused: false, unclear: false, misplaced: false, expected: [], calls: [] };
  const follower = new Follower(evidence, fate);
  follower.queue.push({ item, node: call, wrapping: [] });
  for (let steps = 0, next; (next = follower.queue.pop()); steps++) {
    if (steps > MAX_STEPS) return { ...fate, unclear: true };
    follower.follow(next);
  }
  return fate;
}

interface Carrier {
  readonly item: Item;
  readonly node: Expression;
  readonly wrapping: Wrapping;
}

/** `call`, then each call of the result of the one before. */
export function callChain(index: TreeIndex, call: Call): Call[] {
  const chain = [call];
  for (
    let outer = index.parents.get(call);
    outer?.kind === "call" && outer.callee === chain.at(-1);
    outer = index.parents.get(outer)
  )
    chain.push(outer);
  return chain;
}

class Follower {
  readonly queue: Carrier[] = [];
  private readonly seen = new Set<Expression>();

  constructor(
    private readonly evidence: Evidence,
    private readonly fate: Fate,
  ) {}

  follow(carrier: Carrier): void {
    const { item, node, wrapping } = carrier;
    if (this.seen.has(node)) return;
    this.seen.add(node);
    const index = this.evidence.tree(item);
    const parent = index?.parents.get(node);
    const flows = index?.flows.get(node) ?? [];
    if (
      flows.some(
        ({ actual, expected }) => unwrapped(expected, wrapping) !== unwrapped(actual, wrapping) && this.meets(expected, wrapping),
      )
    )
      return;
    if (!index || !parent) this.fate.unclear = true;
    else this.rise(carrier, parent, index);
  }

  /** Whether `expected` says what the closure must be. */
  private meets(expected: Shape, wrapping: Wrapping): boolean {
    const wanted = unwrapped(expected, wrapping);
    if (wanted?.kind === "function") this.fate.expected.push(wanted);
    else if (wanted && isData(wanted)) this.fate.misused = true;
    else return false;
    return true;
  }

  private rise({ item, node, wrapping }: Carrier, parent: Parent, index: TreeIndex): void {
    const pass = (to: Expression, wrapped: Wrapping = wrapping): void =>
      void this.queue.push({ item, node: to, wrapping: wrapped });
    switch (parent.kind) {
      case "statement":
        return this.misuse([]);
      case "binding":
        return this.bind(item, parent.binding.pattern, wrapping, parent.local);
      case "lambda":
        return parent.body === node
          ? pass(parent, parent.resultWrapper ? ["result", "content", ...wrapping] : ["result", ...wrapping])
          : undefined;
      case "call":
        if (parent.callee !== node)
          return parent.style === "operator" ? this.misuse(wrapping) : this.give({ item, node, wrapping }, parent);
        if (wrapping[0] === "result") return pass(parent, wrapping.slice(1));
        return void (wrapping.length === 0 && this.fate.calls.push({ item, chain: callChain(index, parent) }));
      case "block":
      case "annotate":
        return pass(parent);
      case "branch":
        if (parent.arms.some(({ condition }) => condition === node) || !parent.otherwise) return this.misuse(wrapping);
        return [...parent.arms.map(({ body }) => body), parent.otherwise].some(isPlainData)
          ? this.misuse(wrapping)
          : pass(parent);
      case "match":
        if (parent.subject === node && !parent.catches)
          return parent.cases.forEach(({ pattern }) => this.bind(item, pattern, wrapping, false));
        return parent.cases.some(({ guard, body }) => guard === node || isPlainData(body)) ? this.misuse(wrapping) : pass(parent);
      case "tuple":
        return pass(parent, [parent.elements.indexOf(node), ...wrapping]);
      case "collection":
        if (parent.spreads.includes(node)) return wrapping.length > 0 ? pass(parent) : this.misuse(wrapping);
        return wrapping.length === 0 && parent.elements.some(isPlainData)
          ? this.misuse(wrapping)
          : pass(parent, ["content", ...wrapping]);
      case "construct":
        return parent.arguments?.length === 1 ? pass(parent, ["content", ...wrapping]) : this.escape(wrapping);
      case "unwrap":
        return wrapping[0] === "content" ? pass(parent, wrapping.slice(1)) : this.misuse(wrapping);
      case "access":
        return this.misuse(wrapping);
      default:
        return this.escape(wrapping);
    }
  }

  /** A call that is short itself checks none of its arguments, but a callback is still a callback. */
  private give({ item, node, wrapping }: Carrier, call: Call): void {
    const record = this.evidence.tree(item)?.calls.get(call);
    const parameter = record?.matches.find(({ argument }) => argument.value === node)?.parameter;
    const wanted = parameter && unwrapped(parameter.shape, wrapping);
    const isShort =
      record !== undefined && call.convention === "exact" && call.arguments.length < record.callee.shape.parameters.length;
    if (!isShort || wanted?.kind !== "function") return this.escape(wrapping);
    this.fate.expected.push(wanted);
    this.fate.misplaced = true;
  }

  /** The value is needed as data, which is fine if the closure is only inside it. */
  private misuse(wrapping: Wrapping): void {
    if (wrapping.length === 0) this.fate.misused = true;
    else this.escape(wrapping);
  }

  /** Putting a closure into data is deliberate. Passing it on bare, or returning it, may not be. */
  private escape(wrapping: Wrapping): void {
    if (wrapping.length === 0 || wrapping.includes("result")) this.fate.unclear = true;
  }

  private bind(item: Item, pattern: Pattern, wrapping: Wrapping, local: boolean): void {
    const [outer, ...inner] = wrapping;
    switch (pattern.kind) {
      case "binding":
        return this.bindName(item, pattern, wrapping, local);
      case "annotate":
        return this.bind(item, pattern.pattern, wrapping, local);
      case "all":
        return pattern.patterns.forEach((each) => this.bind(item, each, wrapping, false));
      case "tuple": {
        const part = typeof outer === "number" ? pattern.elements[outer] : undefined;
        return part ? this.bind(item, part, inner, local) : this.misuse(wrapping);
      }
      case "constructor": {
        const part = outer === "content" && pattern.arguments?.length === 1 ? pattern.arguments[0] : undefined;
        return part ? this.bind(item, part.pattern, inner, false) : this.misuse(wrapping);
      }
      default:
        return this.misuse(wrapping);
    }
  }

  private bindName(item: Item, pattern: Pattern & { readonly name: string }, wrapping: Wrapping, local: boolean): void {
    const { evidence } = this;
    const declared = evidence
      .tree(item)
      ?.named(pattern.name)
      .find(({ declares, span }) => declares && span.start >= pattern.start && span.end <= pattern.end);
    if (!declared?.origin) return this.escape([]);
    const signature = local ? undefined : evidence.declaredShape(pattern.name, declared.origin);
    if (signature) this.meets(signature, wrapping);
    let used = false;
    for (const use of evidence.uses(pattern.name, declared.origin)) {
      const node = evidence.tree(use.item)?.useEndingAt(use.span.end);
      if (node) this.queue.push({ item: use.item, node, wrapping });
      used = true;
    }
    if (used) return;
    if (local || pattern.name.startsWith("_")) this.misuse(wrapping);
    else if (wrapping.includes("result")) this.fate.unclear = true;
  }
}

const isPlainData = ({ kind }: Expression): boolean =>
  kind === "literal" || kind === "tuple" || kind === "record" || kind === "collection";

function unwrapped(whole: Shape, wrapping: Wrapping): Shape | undefined {
  let shape: Shape | undefined = whole;
  for (const step of wrapping) {
    const seen: Shape | undefined = shape && expand(shape);
    if (step === "result") shape = seen?.kind === "function" ? seen.result : undefined;
    else if (step === "content") shape = seen?.kind === "named" && seen.arguments.length === 1 ? seen.arguments[0] : undefined;
    else shape = seen?.kind === "tuple" ? seen.elements[step] : undefined;
  }
  return shape && expand(shape);
}
