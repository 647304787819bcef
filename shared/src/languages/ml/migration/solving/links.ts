// A function as a chain of single parameters, and two shapes side by side.

import { MAX_SHAPE_NODES } from "../../../../core/limits";
import { builtinShape } from "../../../../core/shapes/builtins";
import { stagesOf } from "../../../../core/shapes/chain";
import { expand } from "../../../../core/shapes/instantiate";
import { CALL, fieldsOf, resolve, UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../../../../core/shapes/shape";

export interface Link {
  readonly parameter: Parameter;
  /** The function of the chain that has the parameter. */
  readonly stage: FunctionShape;
  readonly endsStage: boolean;
}

/** Uncurried, `(. ()) => e` takes a unit like any other `() => e`. */
const NO_PARAMETER: Parameter = { label: undefined, name: undefined, optional: false, shape: builtinShape("unit"), flag: CALL };

/** Empty for what is no function. */
export function linksOf(shape: Shape): Link[] {
  const first = expand(shape);
  if (first.kind !== "function") return [];
  return stagesOf(first).flatMap((stage) => {
    const parameters = stage.parameters.length > 0 ? stage.parameters : [NO_PARAMETER];
    return parameters.map((parameter, index) => ({ parameter, stage, endsStage: index === parameters.length - 1 }));
  });
}

/** A parameter of a function beside that of the type which it has to fit. */
export interface Pair {
  readonly actual: Link;
  /** Undefined for an optional parameter that curried code drops to make the function fit. */
  readonly expected: Link | undefined;
}

/** As far as both chains go and agree. */
export function pairsOf(actual: readonly Link[], expected: readonly Link[]): Pair[] {
  const pairs: Pair[] = [];
  let given = 0;
  for (const own of actual) {
    const wanted = expected[given];
    if (!wanted) break;
    const isDropped = own.parameter.optional && wanted.parameter.label === undefined;
    if (!isDropped && own.parameter.label !== wanted.parameter.label) break;
    pairs.push({ actual: own, expected: isDropped ? undefined : wanted });
    if (!isDropped) given++;
  }
  return pairs;
}

/** Calls `visit` with each two functions that meet when one shape fits another. Only the outermost two are not `nested`. */
export function visitMeetings(actual: Shape, expected: Shape, visit: (pairs: readonly Pair[], nested: boolean) => void): void {
  const waiting: (readonly [Shape, Shape])[] = [[actual, expected]];
  const meet = (own: readonly Shape[], wanted: readonly Shape[]): void =>
    own.forEach((shape, index) => waiting.push([shape, wanted[index] ?? UNKNOWN]));
  for (let visited = 0, next; visited < MAX_SHAPE_NODES && (next = waiting.pop()); visited++) {
    const [written, writtenWanted] = [resolve(next[0]), resolve(next[1])];
    if (written === writtenWanted) continue;
    const own = expand(written);
    const wanted = expand(writtenWanted);
    if (own.kind === "named" && wanted.kind === "named" && own.definition.name === wanted.definition.name)
      meet(own.arguments, wanted.arguments);
    else if (own.kind === "tuple" && wanted.kind === "tuple") meet(own.elements, wanted.elements);
    else if (own.kind === "record" && wanted.kind === "record") {
      meet(
        fieldsOf(own).map(({ shape }) => shape),
        fieldsOf(own).map(({ name }) => fieldsOf(wanted).find((field) => field.name === name)?.shape ?? UNKNOWN),
      );
    } else if (own.kind === "function" && wanted.kind === "function") {
      const pairs = pairsOf(linksOf(own), linksOf(wanted));
      visit(pairs, visited > 0);
      for (const pair of pairs) if (pair.expected) waiting.push([pair.actual.parameter.shape, pair.expected.parameter.shape]);
      const last = pairs.at(-1);
      if (last?.expected?.endsStage && last.actual.endsStage)
        waiting.push([last.actual.stage.result, last.expected.stage.result]);
    }
  }
}

/** Calls `visit` with each function inside a shape. `isGiven` is true of those that its user supplies. */
export function visitFunctions(root: Shape, entersTypes: boolean, visit: (shape: FunctionShape, isGiven: boolean) => void): void {
  const entered = new Set<unknown>();
  const waiting: (readonly [Shape, boolean])[] = [[root, false]];
  for (let visited = 0, next; visited < MAX_SHAPE_NODES && (next = waiting.pop()); visited++) {
    const shape = expand(next[0]);
    const isGiven = next[1];
    const add = (parts: Iterable<{ readonly shape: Shape }>, side: boolean): void => {
      for (const part of parts) waiting.push([part.shape, side]);
    };
    if (shape.kind === "function") {
      visit(shape, isGiven);
      add(shape.parameters, !isGiven);
      waiting.push([shape.result, isGiven]);
    } else if (shape.kind === "record") add(shape.fields, isGiven);
    else if (shape.kind === "tuple" || shape.kind === "named") {
      for (const part of shape.kind === "tuple" ? shape.elements : shape.arguments) waiting.push([part, isGiven]);
      if (shape.kind === "tuple" || !entersTypes || entered.has(shape.definition)) continue;
      entered.add(shape.definition);
      add(shape.definition.fields?.values() ?? [], isGiven);
      for (const { positional } of shape.definition.constructors?.values() ?? []) add(positional ?? [], isGiven);
    }
  }
}
