// Counts may agree by chance. These tell whether the known types agree too, and change no shape in finding out.

import type { NameRecord } from "../../core/analysis";
import type { Evidence } from "../../core/contract/fix";
import type { Item, Origin } from "../../core/items/item";
import { expand, isData } from "../../core/shapes/instantiate";
import { CALL, UNKNOWN, type Shape, type Variable } from "../../core/shapes/shape";
import type { Expression, Literal, Pattern } from "../../core/syntax/tree";
import type { TreeIndex } from "../../core/syntax/tree-index";
import { likeness } from "../../core/wording/alignment";
import { isUnitParameter } from "../../core/wording/parameters";
import { contains } from "../../text/span";

/** Inference records no shape for a literal, so it stands for its own. */
export type Known = Shape | Literal;

/** A variable may come to contain itself, so the comparison stops here. */
const MAX_DEPTH = 8;

/** Remembers what each variable has stood for. */
export class Agreement {
  private readonly bindings = new Map<Variable, Shape>();

  seen(shape: Shape): Shape {
    const expanded = expand(shape);
    const bound = expanded.kind === "variable" ? this.bindings.get(expanded) : undefined;
    return bound ? this.seen(bound) : expanded;
  }

  holds(given: Known, wanted: Shape, depth = 0): boolean {
    if (given.kind === "literal") return takesLiteral(this.seen(wanted), given);
    const [a, b] = [this.seen(given), this.seen(wanted)];
    if (a === b || a.kind === "unknown" || b.kind === "unknown" || depth > MAX_DEPTH) return true;
    if (b.kind === "variable") this.bindings.set(b, a);
    else if (a.kind === "variable") this.bindings.set(a, b);
    const alike = likeness(a, b);
    if (alike <= 0) return alike === 0;
    const [own, other] = [partsOf(a), partsOf(b)];
    // A curried chain may be cut anywhere, so only exact functions have to match in count.
    if (own.length !== other.length) return [a, b].some((each) => each.kind === "function" && each.convention !== "exact");
    return own.every((part, index) => this.holds(part, other[index] ?? UNKNOWN, depth + 1));
  }
}

function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "function")
    return [...shape.parameters.filter(({ optional }) => !optional).map((parameter) => parameter.shape), shape.result];
  if (shape.kind === "tuple") return shape.elements;
  return shape.kind === "named" ? shape.arguments : [];
}

function takesLiteral(shape: Shape, { type }: Literal): boolean {
  if (shape.kind !== "named" || !isData(shape)) return shape.kind !== "function" && !isData(shape);
  if (type === "unit") return isUnitParameter({ label: undefined, name: undefined, optional: false, shape, flag: CALL });
  return shape.definition.name.toLowerCase().startsWith(type.toLowerCase());
}

/** What inference learned of an expression that stands in a wrong place, or in a call of something unknown. */
export function knownOf(evidence: Evidence, item: Item, expression: Expression): Known {
  if (expression.kind === "literal") return expression;
  const tree = evidence.tree(item);
  const flowing = tree?.flows.get(expression)?.[0]?.actual;
  if (flowing) return flowing;
  if (expression.kind === "call") return tree?.calls.get(expression)?.result ?? UNKNOWN;
  if (expression.kind === "lambda")
    return evidence.trace(item)?.lambdas.find(({ lambda }) => lambda === expression)?.shape ?? UNKNOWN;
  return recordOf(evidence, item, expression)?.shape ?? UNKNOWN;
}

/** What inference found for a name or a field where it is used. */
export function recordOf(evidence: Evidence, item: Item, expression: Expression): NameRecord | undefined {
  if (expression.kind !== "reference" && expression.kind !== "access") return undefined;
  const { name, end } = expression.path;
  return evidence
    .tree(item)
    ?.named(name)
    .find(({ span }) => span.end === end);
}

/** The declaration and the uses of the name that `pattern` is. */
function recordsOf(tree: TreeIndex | undefined, item: Item, pattern: Pattern): NameRecord[] {
  const bare = pattern.kind === "annotate" ? pattern.pattern : pattern;
  if (bare.kind !== "binding" || !tree) return [];
  return tree.named(bare.name).filter(({ origin }) => origin?.item === item && contains(bare, origin.span));
}

/** What a pattern matches, by its own form and by what the uses of its name expect. */
export function knownOfPattern(evidence: Evidence, item: Item, pattern: Pattern): Known {
  if (pattern.kind === "literal") return pattern;
  const tree = evidence.tree(item);
  const shapes = recordsOf(tree, item, pattern).flatMap(({ span, shape }) => {
    const use = tree?.useEndingAt(span.end);
    return [shape, ...((use && tree?.flows.get(use)) ?? []).map(({ expected }) => expected)];
  });
  return shapes.find((shape) => isData(expand(shape)) || expand(shape).kind === "function") ?? UNKNOWN;
}

/** An overloaded `+` says nothing of its operand's type, except that it is no tuple. */
export function isComputedWith(evidence: Evidence, item: Item, pattern: Pattern): boolean {
  const tree = evidence.tree(item);
  return recordsOf(tree, item, pattern).some(({ span }) => {
    const use = tree?.useEndingAt(span.end);
    const parent = use && tree?.parents.get(use);
    return parent?.kind === "call" && parent.style === "operator" && /^[-+*/%]$/.test(item.textOf(parent.callee));
  });
}

/** Whether the function that is defined at `origin` computes with each of its parameters, so that none is a tuple. */
export function computesWithAll(evidence: Evidence, origin: Origin | undefined): boolean {
  const value = origin && evidence.tree(origin.item)?.bindings.find(({ pattern }) => contains(pattern, origin.span))?.value;
  return (
    origin !== undefined &&
    value?.kind === "lambda" &&
    value.parameters.every(({ pattern }) => isComputedWith(evidence, origin.item, pattern))
  );
}

/**
 * Whether `parts` can only be the elements of a tuple. If one of them could be the whole tuple, the others may as well
 * be forgotten or surplus: `Map.set(map, (1, 2))`.
 */
export function areOnlyElements(parts: readonly Known[], elements: readonly Known[], areNumbers = false): boolean {
  const whole: Shape = { kind: "tuple", elements: elements.map((each) => (each.kind === "literal" ? UNKNOWN : each)) };
  return (areNumbers || !parts.some((part) => mayBe(part, whole))) && agreeInOrder(parts, elements);
}

export const mayBe = (known: Known, shape: Shape): boolean => new Agreement().holds(known, shape);

export function agreeInOrder(left: readonly Known[], right: readonly Known[]): boolean {
  const agreement = new Agreement();
  return left.every((own, index) => {
    const other = right[index] ?? UNKNOWN;
    if (other.kind !== "literal") return agreement.holds(own, other);
    return own.kind === "literal" ? own.type === other.type : agreement.holds(other, own);
  });
}
