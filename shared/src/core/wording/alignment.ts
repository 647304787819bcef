// When a call has the wrong count, the arguments' shapes often tell which one is missing or surplus.

import type { Callee, TooManyArguments } from "../facts";
import { expand } from "../shapes/instantiate";
import { UNKNOWN, type Parameter, type Shape } from "../shapes/shape";
import type { Argument, Call } from "../syntax/tree";
import { reachableParameters } from "./calls";
import { isUnitParameter, required } from "./parameters";

/** Beyond this the table below would cost more than the answer is worth. */
const MAX_ALIGNED = 40;

/** 1 if two shapes are of one kind, -1 if they cannot be the same, and 0 if either may be anything. */
export function likeness(left: Shape, right: Shape): -1 | 0 | 1 {
  const [a, b] = [expand(left), expand(right)];
  const isOpen = (shape: Shape): boolean =>
    shape.kind === "unknown" ||
    shape.kind === "variable" ||
    shape.kind === "record" ||
    (shape.kind === "named" && shape.definition.nature === "provisional");
  if (isOpen(a) || isOpen(b)) return 0;
  if (a.kind === "named" && b.kind === "named") return a.definition === b.definition ? 1 : -1;
  if (a.kind === "tuple" && b.kind === "tuple") return a.elements.length === b.elements.length ? 1 : -1;
  return a.kind === b.kind ? 1 : -1;
}

const isBuiltin = (shape: Shape): boolean => shape.kind !== "named" || shape.definition.origin === undefined;

/** Like a negative `likeness`, but certain: one declared type may be a subclass of another, or its abstract name. */
export function cannotFit(argument: Shape, parameter: Shape): boolean {
  const [a, b] = [expand(argument), expand(parameter)];
  return likeness(a, b) < 0 && (a.kind !== b.kind || isBuiltin(a) || isBuiltin(b));
}

/** A function is more likely meant for a callback than for a parameter that takes anything. Of other values that says nothing. */
function pairCost(left: Shape, right: Shape): number {
  const alike = likeness(left, right);
  return alike < 0 ? 2 : alike > 0 && expand(left).kind === "function" ? -1 : 0;
}

/**
 * The positions in `longer` that are left over when `shorter` is laid along it in order. They are the last ones, unless
 * other pairs fit better. The first `fixed` stay paired.
 */
export function leftOver(longer: readonly Shape[], shorter: readonly Shape[], fixed = 0): number[] {
  const all = longer.map((_, index) => index);
  if (longer.length > MAX_ALIGNED || shorter.length >= longer.length) return all.slice(shorter.length);
  const cost = (long: number, short: number): number => pairCost(longer[long] ?? UNKNOWN, shorter[short] ?? UNKNOWN);
  // least[short][long]: the least cost at which shorter[short..] lies along longer[long..].
  const least = Array.from({ length: shorter.length + 1 }, (_, short) =>
    all.concat(0).map(() => (short === shorter.length ? 0 : Infinity)),
  );
  const at = (short: number, long: number): number => least[short]?.[long] ?? Infinity;
  for (let short = shorter.length - 1; short >= 0; short--) {
    for (let long = longer.length - 1; long >= 0; long--) {
      least[short]?.splice(long, 1, Math.min(cost(long, short) + at(short + 1, long + 1), at(short, long + 1)));
    }
  }
  let short = 0;
  return all.filter((long) => {
    const pairs = short < shorter.length && (short < fixed || cost(long, short) + at(short + 1, long + 1) <= at(short, long + 1));
    if (pairs) short++;
    return !pairs;
  });
}

const shapesOf = (call: Call, argumentShapes: readonly Shape[] | undefined): { argument: Argument; shape: Shape }[] =>
  call.arguments.flatMap((argument, index) => (argument.label ? [] : [{ argument, shape: argumentShapes?.[index] ?? UNKNOWN }]));

/** What stands before a pipe or a dot is first for certain. */
const fixedCount = ({ arguments: [first] }: Call): number => Number(first?.role === "piped-first" || first?.role === "receiver");

export interface MissingArgument {
  readonly parameter: Parameter;
  /** The argument that it belongs before; undefined if it comes last or has a label. */
  readonly before: Argument | undefined;
}

/** The required parameters that a short call lacks. `dropsUnit` tells that its empty brackets were meant to hold them. */
export function gapsOf({ call, callee, remaining, argumentShapes, takesUnitForNone }: ShortCall): {
  readonly gaps: readonly MissingArgument[];
  readonly dropsUnit: boolean;
} {
  const missing = required(remaining);
  const unplaced = { gaps: missing.map((parameter) => ({ parameter, before: undefined })), dropsUnit: false };
  if (takesUnitForNone) return { ...unplaced, dropsUnit: true };
  const given = shapesOf(call, argumentShapes);
  const count = given.length + missing.filter(({ label }) => label === undefined).length;
  const positional = reachableParameters(callee.shape)
    .filter(({ label }) => label === undefined)
    .slice(0, count);
  if (positional.length < count) return unplaced;

  const unit = given.findIndex(({ argument }) => argument.role === "implicit-unit");
  const dropsUnit = unit >= 0 && !positional.slice(unit).some(isUnitParameter);
  if (dropsUnit) given.splice(unit, 1);
  const shapes = given.map(({ argument, shape }) =>
    argument.role === "implicit-unit" ? (positional.find(isUnitParameter)?.shape ?? shape) : shape,
  );
  const last = given.at(-1)?.argument.role;
  const isLastFixed =
    last === "continuation" ||
    (last === "piped-last" && likeness(shapes.at(-1) ?? UNKNOWN, positional.at(-1)?.shape ?? UNKNOWN) >= 0);
  const cut = isLastFixed ? -1 : undefined;
  const places = leftOver(
    positional.slice(0, cut).map(({ shape }) => shape),
    shapes.slice(0, cut),
    fixedCount(call),
  );
  const gaps = places.flatMap((place, passed) =>
    positional.slice(place, place + 1).map((parameter) => ({ parameter, before: given[place - passed]?.argument })),
  );
  return { gaps: [...unplaced.gaps.filter(({ parameter }) => parameter.label !== undefined), ...gaps], dropsUnit };
}

export interface ShortCall {
  readonly call: Call;
  readonly callee: Callee;
  readonly remaining: readonly Parameter[];
  readonly argumentShapes?: readonly Shape[] | undefined;
  readonly takesUnitForNone?: boolean | undefined;
}

/** The arguments that a long call could best do without. What is piped in or follows `<-` is never among them, if others will do. */
export function surplusOf({ call, callee, surplus, further, argumentShapes }: TooManyArguments): readonly Argument[] {
  if (further || surplus.some(({ label }) => label)) return surplus;
  const given = shapesOf(call, argumentShapes);
  const kept = given.length - surplus.length;
  const positional = reachableParameters(callee.shape)
    .filter(({ label }) => label === undefined)
    .slice(0, kept);
  const last = given.at(-1)?.argument.role;
  const cut = kept > fixedCount(call) && (last === "continuation" || last === "piped-last") ? -1 : undefined;
  if (positional.length < kept) return surplus;
  const places = leftOver(
    given.slice(0, cut).map(({ shape }) => shape),
    positional.slice(0, cut).map(({ shape }) => shape),
    fixedCount(call),
  );
  return places.flatMap((place) => given[place]?.argument ?? []);
}
